import { figure, measureOf, standardErrorOf, trendOf, twinIn } from './evidence';
import { type Lesson, type Run, step } from './lesson';

/** Noise exceeds this many standard errors less than once in a hundred runs. */
const STANDARD_ERRORS = 3;

const noiseOf = (run: Run, name: string): number => STANDARD_ERRORS * standardErrorOf(run, name);
const withError = (run: Run, name: string): string =>
  `${figure(measureOf(run, name), 4)} ± ${figure(standardErrorOf(run, name), 2)}`;

const peterlin = { model: 'fene-p', beta: 0.1 };

export const CLOSURES: Lesson = {
  name: 'closures',
  title: 'From molecules to closures',
  summary: 'When one equation can stand for thousands of molecules, and when it cannot.',
  steps: [
    step({
      start: {
        geometry: { kind: 'rheometer' },
        fluid: { model: 'oldroyd-b', beta: 0.1 },
        flow: { Wi: 1 },
        view: { field: 'speed', layers: ['tracers', 'ellipses'], measure: 'N1' },
      },
      changes: { 'method.polymer': 'particles', 'view.layers': ['molecules'] },
      situation:
        'The Oldroyd-B equation gives this sheared fluid’s stress without following a single molecule. We could instead simulate thousands of dumbbells with linear springs, each kicked at random, and average their tension.',
      question: 'Beside the equation’s normal stress N_1, that of the dumbbells will be…',
      choices: { less: 'Clearly lower', same: 'The same, within their noise', more: 'Clearly higher' },
      judge(before, after) {
        const exact = measureOf(before, 'N1');
        return {
          answer: trendOf(exact, measureOf(after, 'N1'), noiseOf(after, 'N1')),
          finding: `The equation gives ${figure(exact, 4)}, and the dumbbells ${withError(after, 'N1')}.`,
        };
      },
      explanation:
        'The stress needs only the average ⟨qq⟩ of the dumbbells’ end-to-end vectors. With a linear spring, the rate of change of that average depends on nothing but itself. The equation closes exactly, and it is Oldroyd-B. The molecules add only noise, which falls as the square root of their number.',
      invitation: 'Change the resolution, which sets the number of dumbbells, and watch the error bar.',
      parts: ['microscope', 'wi'],
      controls: ['method.resolution'],
    }),
    step({
      start: {
        geometry: { kind: 'rheometer', motion: 'planar-extension' },
        fluid: peterlin,
        flow: { Wi: 3 },
        time: { mode: 'transient', end: 2.5 },
        view: { field: 'speed', layers: ['ellipses'], measure: 'meanSquareLength' },
      },
      changes: {
        fluid: { ...peterlin, model: 'fene' },
        compare: { layout: 'halves', fluid: peterlin, method: { flow: 'homogeneous' } },
      },
      situation:
        'A real chain has a full length, so its spring (FENE) stiffens, and the average no longer closes. Peterlin’s closure, FENE-P, gives every spring the stiffness that belongs to the mean square length. Here it is, suddenly pulled at Wi = 3.',
      question: 'Pull true FENE dumbbells beside it. At a strain of 2.5, their mean square length will be…',
      choices: {
        less: 'Less than the closure’s',
        same: 'The same, within their noise',
        more: 'More than the closure’s',
      },
      judge(_, after) {
        const name = 'meanSquareLength';
        const [closed, sampled] = [twinIn(after), after].map((run) => measureOf(run, name));
        return {
          answer: trendOf(closed, sampled, noiseOf(after, name)),
          finding: `The dumbbells (A) reached ⟨q²⟩ = ${withError(after, name)}, and FENE-P (B) ${figure(closed, 4)}.`,
        };
      },
      explanation:
        'Dumbbells unravel one by one. Those that start along the pull soon reach their full length and stop, while others lag. FENE-P limits only the mean, so it lets its leaders run past the full length, and stretches too suddenly. A closure is a model of a model, and has errors of its own.',
      invitation: 'Run on to t = 8. Once every dumbbell is stretched, the two nearly agree.',
      parts: ['microscope', 'playback', 'charts'],
      controls: ['time.end'],
    }),
  ],
};
