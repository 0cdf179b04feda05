import { measureOf } from './evidence';
import { type Lesson, type Observation, step } from './lesson';

const crossSlot = (Wi: number) => ({
  geometry: { kind: 'cross-slot' },
  fluid: { model: 'ucm' },
  flow: { Wi },
  method: { resolution: 'draft' },
  view: { layers: ['tracers', 'streamlines'] },
});

/** Less would not show in a split given in whole percent. */
const LEAST_ASYMMETRY = 0.01;

const asymmetryOf = (seen: Observation): number => Math.abs(measureOf(seen, 'asymmetry'));

function splitOf(seen: Observation): string {
  const larger = Math.round(50 * (1 + asymmetryOf(seen)));
  return `${larger}:${100 - larger}`;
}

export const CROSS_SLOT: Lesson = {
  name: 'cross-slot',
  title: 'The cross-slot instability',
  summary: 'A flow with no inertia at all loses its symmetry.',
  steps: [
    step({
      start: crossSlot(0.2),
      changes: { 'flow.Wi': 0.35 },
      situation:
        'Two equal streams of a Maxwell fluid meet head on, and leave up and down. The device is perfectly symmetric, and there is no inertia. At Wi = 0.2 each stream divides equally between the outlets.',
      question: 'Raise Wi to 0.35. How will each stream divide?',
      choices: {
        even: 'Equally, as symmetry demands',
        lopsided: 'Unequally, favouring one outlet',
        whole: 'It will all take one outlet',
      },
      judge(before, after) {
        const asymmetry = asymmetryOf(after);
        return {
          answer: asymmetry < LEAST_ASYMMETRY ? 'even' : asymmetry > 1 - LEAST_ASYMMETRY ? 'whole' : 'lopsided',
          finding: `The split went from ${splitOf(before)} to ${splitOf(after)}.`,
        };
      },
      explanation:
        'Fluid lingers at the centre and is stretched into a taut strand. The symmetric flow still solves the equations, but past a critical Wi the least disturbance grows. The streams then slide past each other, which trades extension at the centre for shear. Either direction is as likely. The lab’s warning is fair: this coarse mesh shows the instability, but does not resolve the strand.',
      invitation: 'Drag Wi down to find the onset. It lies between 0.25 and 0.35.',
      parts: ['wi'],
    }),
    step({
      start: crossSlot(0.35),
      changes: { fluid: { model: 'fene-p', beta: 0, b: 20 } },
      situation:
        'The molecules of a Maxwell fluid can stretch without limit. Those of a FENE-P fluid cannot: with b = 20, they stop at under three times their size at rest.',
      question: 'Change to those short molecules, at the same Wi. The flow will be…',
      choices: { even: 'Symmetric again', less: 'Lopsided, but less so', more: 'At least as lopsided' },
      judge(before, after) {
        const [from, to] = [before, after].map(asymmetryOf);
        return {
          answer: to < LEAST_ASYMMETRY ? 'even' : to < from - LEAST_ASYMMETRY ? 'less' : 'more',
          finding: `The split went from ${splitOf(before)} to ${splitOf(after)}.`,
        };
      },
      explanation:
        'The instability feeds on the stress of stretched molecules, and short ones cannot build enough of it here. So Wi alone does not say whether a flow is stable: the extensibility counts too.',
      invitation: 'Raise b to 10000, and the symmetry breaks again.',
      parts: ['wi'],
      controls: ['fluid.b'],
    }),
  ],
};
