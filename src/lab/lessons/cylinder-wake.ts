import { fieldAt, figure, measureOf, percentApart, trendOf } from './evidence';
import { type Lesson, step } from './lesson';

const benchmark = { geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' } };
const AHEAD = [-2, 0] as const;
const BEHIND = [2, 0] as const;

export const CYLINDER_WAKE: Lesson = {
  name: 'cylinder-wake',
  title: 'The cylinder’s wake',
  summary: 'What memory does to the drag, and to the symmetry of a creeping flow.',
  steps: [
    step({
      start: { ...benchmark, flow: { Wi: 0 }, view: { field: 'speed', layers: ['tracers', 'streamlines'] } },
      changes: { 'flow.Wi': 0.6 },
      situation:
        'A Newtonian liquid creeps past a cylinder that blocks half of a channel. This is the flow on which viscoelastic solvers are compared.',
      question: 'Make it elastic, with Wi = 0.6, at the same viscosity and flow rate. The drag on the cylinder will…',
      choices: { more: 'Rise', same: 'Stay the same', less: 'Fall' },
      judge(before, after) {
        const [from, to] = [before, after].map((seen) => measureOf(seen, 'drag'));
        return {
          answer: trendOf(from, to),
          finding: `The drag went from ${figure(from, 4)} to ${figure(to, 4)} ηU, a change of ${percentApart(from, to)}.`,
        };
      },
      explanation:
        'An Oldroyd-B fluid does not thin in shear, so this is elasticity alone. The polymer needs a time λ to build its stress, and passes the narrow gap before it has done so. At higher Wi the stress of stretching takes over. Experiments with such liquids find a much stronger rise than this model gives.',
      invitation: 'Drag Wi on to 1. The drag is least near 0.7 or 0.8, and then rises. The rings are published values.',
      parts: ['wi'],
    }),
    step({
      start: {
        ...benchmark,
        flow: { Wi: 0.02 },
        view: { layers: ['tracers', 'ellipses'], range: [1, 7], probes: [AHEAD, BEHIND] },
      },
      changes: { 'flow.Wi': 0.7 },
      situation:
        'With almost no memory and no inertia, the flow is the same fore and aft. The colours now show the stretch of the polymer. Two points are marked on the centre line, one radius ahead of the cylinder and one behind.',
      question: 'At Wi = 0.7, where will the polymer be stretched more?',
      choices: { less: 'Ahead, where it meets the cylinder', more: 'Behind, in the wake', same: 'Equally at both' },
      judge(_, after) {
        const [ahead, behind] = [AHEAD, BEHIND].map((point) => fieldAt(after, 'stretch', point));
        return {
          answer: trendOf(ahead, behind),
          finding: `The coils are ${figure(ahead)} times their size at rest ahead of the cylinder, and ${figure(behind)} times behind it.`,
        };
      },
      explanation:
        'Stress depends on where the fluid has been. Ahead, it arrives relaxed. Behind, it has lingered near the rear stagnation point, and then been pulled along the centre line as it sped up. It carries that stretch downstream in a thin strand, which is the hardest part of this flow to resolve.',
      invitation: 'Drag Wi between 0.35 and 0.7. The strand grows far faster than Wi does.',
      parts: ['wi'],
    }),
  ],
};
