import { fieldAt, figure, trendOf } from './evidence';
import { type Lesson, type Observation, resultOf, step } from './lesson';

/** Of the coil's long axis from the direction of flow, in degrees. */
function tiltOf(seen: Observation): number {
  const [xx, xy, yy] = (['conformationXX', 'conformationXY', 'conformationYY'] as const).map((name) =>
    fieldAt(seen, name, [0, 0]),
  );
  return (90 / Math.PI) * Math.atan2(2 * xy, xx - yy);
}

export const WEISSENBERG_NUMBER: Lesson = {
  name: 'weissenberg-number',
  title: 'What Wi means',
  summary: 'A race between the flow, which deforms a polymer, and the polymer, which relaxes.',
  steps: [
    step({
      start: {
        geometry: { kind: 'rheometer' },
        fluid: { model: 'oldroyd-b' },
        flow: { Wi: 0.1 },
        view: { layers: ['tracers', 'ellipses'], range: [1, 4.5], measure: 'meanSquareLength' },
      },
      changes: { 'flow.Wi': 3 },
      situation:
        'A polymer coil forgets a deformation in its relaxation time λ. The Weissenberg number, Wi, is λ times the rate at which the flow deforms it. Here a solution is sheared at Wi = 0.1. Each ellipse is the average shape of its coils: nearly round, and longest at about 45° to the flow.',
      question: 'Shear it 30 times faster, at Wi = 3. Which way will the stretched coils point?',
      choices: { same: 'Still at about 45°', less: 'More along the flow', more: 'More across the flow' },
      judge(before, after) {
        const [from, to] = [before, after].map(tiltOf);
        return {
          answer: trendOf(from, to, 5),
          finding: `The coils turned from ${figure(from, 2)}° to ${figure(to, 2)}°, and are now ${figure(fieldAt(after, 'stretch', [0, 0]))} times their size at rest.`,
        };
      },
      explanation:
        'Shear stretches at 45° and rotates at the same time. A coil remembers about the last λ of that, which is a strain of Wi. At small Wi it forgets before it has been turned. At large Wi it is drawn out and turned toward the flow: in this fluid, to the angle θ with tan 2θ = 1/Wi.',
      invitation: 'Drag Wi down. The coils round out, and turn back toward 45°.',
      parts: ['wi'],
    }),
    step({
      start: {
        geometry: { kind: 'cylinder' },
        fluid: { model: 'oldroyd-b' },
        units: { size: 5e-3, speed: 0.01, relaxationTime: 0.06, solventViscosity: 0.59, polymerViscosity: 0.41 },
        view: { layers: ['tracers', 'ellipses'], range: [1, 6] },
      },
      changes: { 'units.size': 1e-3 },
      situation:
        'A solution with λ = 0.06 s flows at 10 mm/s past a cylinder of radius 5 mm. The colours show how far its coils are stretched.',
      question: 'Make the whole device five times smaller, with the same liquid at the same speed. The coils will be…',
      choices: { less: 'Stretched less', same: 'Stretched just as much', more: 'Stretched more' },
      judge(before, after) {
        const [from, to] = [before, after].map((seen) => fieldAt(seen, 'stretch', [0, 1.02]));
        return {
          answer: trendOf(from, to),
          finding: `Wi went from ${figure(resultOf(before).Wi, 2)} to ${figure(resultOf(after).Wi, 2)}. Beside the cylinder, the coils went from ${figure(from)} to ${figure(to)} times their size at rest.`,
        };
      },
      explanation:
        'The rate of deformation is a speed over a length, so Wi = λU/L. A fifth of the size does what five times the speed or five times λ would do. The picture is drawn in units of L, and only Wi tells the two devices apart. That is why a liquid that pours like any other can be strongly elastic in a microchannel.',
      invitation: 'Drag Wi back to 0.12, and you have the large device’s flow again.',
      parts: ['wi'],
    }),
  ],
};
