import { fieldAt, figure, measureOf, percentApart, trendOf } from './evidence';
import { type Lesson, type Observation, resultOf, step } from './lesson';

const startUp = (Wi: number, polymer: string) => ({
  geometry: { kind: 'cylinder' },
  fluid: { model: 'oldroyd-b' },
  flow: { Wi },
  method: { resolution: 'draft', polymer },
  time: { mode: 'transient', end: 8 },
});

const IN_THE_WAKE = [3, 0] as const;
/** Two meshes that are this close would pass for agreeing on a plot. */
const AGREEMENT = 0.05;

const fate = {
  mayFail: true,
  parts: ['playback', 'charts', 'wi'],
  choices: {
    sound: 'It will finish, with c positive',
    negative: 'It will finish, but with c negative somewhere',
    broken: 'It will blow up before the end',
  },
  judge(_: Observation, after: Observation) {
    const { time = 0, health } = resultOf(after);
    const hasFailed = after.outcome.status === 'failed';
    return {
      answer: hasFailed ? 'broken' : health.smallestEigenvalue > 0 ? 'sound' : 'negative',
      finding: `The run ${hasFailed ? 'broke down at' : 'reached'} t = ${figure(time, 2)}. The smallest eigenvalue of c was then ${figure(health.smallestEigenvalue, 2)}.`,
    } as const;
  },
} as const;

export const HIGH_WEISSENBERG: Lesson = {
  name: 'high-weissenberg',
  title: 'The high-Weissenberg-number problem',
  summary: 'Why solvers blow up, what the logarithm cures, and what it does not.',
  steps: [
    step({
      ...fate,
      start: startUp(0.3, 'conformation'),
      changes: { 'flow.Wi': 2 },
      situation:
        'The flow starts from rest, on a coarse mesh. The solver works with the conformation c, the mean of qq over the molecules. Its eigenvalues are squared lengths, and the exact equations keep them positive. At Wi = 0.3 all is well.',
      question: 'Run it at Wi = 2. What becomes of the computation?',
      explanation:
        'Stretch grows exponentially along a path, and makes layers thinner than the mesh. A polynomial through such a layer overshoots, and c turns negative. A negative squared length feeds the flow where it should resist, and the error runs away. The fault is in the numbers and not in the fluid.',
      invitation: 'Set Wi to 0.5 and replay. The same method finishes, though c has already dipped below zero.',
    }),
    step({
      ...fate,
      start: startUp(2, 'conformation'),
      changes: { 'method.polymer': 'log-conformation' },
      situation:
        'This is the run that fails. Fattal and Kupferman (2004) proposed solving for the matrix logarithm of c. The fluid and the mesh stay the same, and only the unknown changes.',
      question: 'Solve for log c, at Wi = 2. What becomes of the computation?',
      explanation:
        'The logarithm turns exponential layers into gentle slopes, which polynomials follow well. And whatever error log c has, its exponential is positive.',
      invitation: 'Type 5 for Wi and replay. It still finishes.',
    }),
    step({
      start: startUp(2, 'log-conformation'),
      changes: { 'method.resolution': 'normal' },
      situation: 'The run now finishes, and its picture looks plausible. A right answer would not depend on the mesh.',
      question: 'Repeat it on a finer mesh. What will agree within 5% at the end?',
      choices: {
        both: 'The drag, and the stretch in the wake',
        drag: 'Only the drag',
        stretch: 'Only the stretch in the wake',
        neither: 'Neither',
      },
      judge(before, after) {
        const drag = [before, after].map((seen) => measureOf(seen, 'drag'));
        const stretch = [before, after].map((seen) => fieldAt(seen, 'stretch', IN_THE_WAKE));
        const agrees = ([from, to]: number[]): boolean => trendOf(from, to, AGREEMENT * from) === 'same';
        const [ifStretchDoes, otherwise] = agrees(drag)
          ? (['both', 'drag'] as const)
          : (['stretch', 'neither'] as const);
        return {
          answer: agrees(stretch) ? ifStretchDoes : otherwise,
          finding: `The drag moved by ${percentApart(drag[0], drag[1])}. Two radii behind the cylinder, the stretch went from ${figure(stretch[0])} to ${figure(stretch[1])}, a change of ${percentApart(stretch[0], stretch[1])}.`,
        };
      },
      explanation:
        'The logarithm buys stability, not accuracy. The strand in the wake is still too thin for the mesh, and the drag, a sum over the cylinder, hardly feels it. So a converged drag proves little. Check the quantity that you care about, on two meshes.',
      invitation: 'Turn on the mesh, and compare its cells with the strand.',
      parts: ['view', 'playback', 'wi'],
      controls: ['method.resolution'],
    }),
  ],
};
