import { figure, measureOf, nearestFactor, trendOf } from './evidence';
import { type Lesson, type Observation, step } from './lesson';

const EXTENSIBILITY = 100;

const extension = (Wi: number) => ({
  geometry: { kind: 'rheometer', motion: 'planar-extension' },
  fluid: { model: 'fene', beta: 0.1, b: EXTENSIBILITY },
  flow: { Wi },
  method: { resolution: 'draft' },
  view: { field: 'speed', layers: ['molecules'], measure: 'meanSquareLength' },
});

const squareLengthOf = (seen: Observation): number => measureOf(seen, 'meanSquareLength');
const shareOfFullLength = (square: number): string => `${figure(100 * Math.sqrt(square / EXTENSIBILITY), 2)}%`;

export const COIL_STRETCH: Lesson = {
  name: 'coil-stretch',
  title: 'Coil and stretch',
  summary: 'In extension, molecules unravel all at once. In shear they never quite do.',
  steps: [
    step({
      start: extension(0.2),
      changes: { 'flow.Wi': 0.8 },
      situation:
        'Each molecule is a dumbbell: two beads on a spring of limited length, kicked by the solvent. The flow pulls along x and squeezes along y. At Wi = 0.2 their mean square length, ⟨q²⟩, is hardly above its value at rest.',
      question: 'Pull four times faster, at Wi = 0.8. By what factor does ⟨q²⟩ grow?',
      choices: { little: 'Less than 2', proportional: 'About 4', steep: 'More than 8' },
      judge(before, after) {
        const [from, to] = [before, after].map(squareLengthOf);
        return {
          answer: nearestFactor(to / from, { little: 1, proportional: 4, steep: 16 }),
          finding: `⟨q²⟩ went from ${figure(from)} to ${figure(to)}, a factor of ${figure(to / from, 2)}. The molecules went from ${shareOfFullLength(from)} to ${shareOfFullLength(to)} of their full length.`,
        };
      },
      explanation:
        'The flow pulls the beads apart in proportion to their distance, and a gently stretched spring pulls back in proportion too. So one of them wins at every length. Below Wi = ½ it is the spring. Above, it is the flow, until the spring stiffens near its full length. This is the coil-stretch transition.',
      invitation: 'Set Wi to 0.4 and then 0.6, on either side of the threshold. ⟨q²⟩ about triples.',
      parts: ['microscope', 'wi'],
    }),
    step({
      start: extension(0.8),
      changes: { 'geometry.motion': 'shear', 'flow.Wi': 1.6 },
      situation:
        'The molecules are unravelled at Wi = 0.8. Simple shear at twice the rate, Wi = 1.6, stretches the fluid exactly as fast, but also rotates it.',
      question: 'In that shear, the molecules will be…',
      choices: { more: 'Longer', same: 'About as long', less: 'Shorter' },
      judge(before, after) {
        const [from, to] = [before, after].map(squareLengthOf);
        return {
          answer: trendOf(from, to, 0.1 * from),
          finding: `⟨q²⟩ is ${figure(to)} in shear, against ${figure(from)} in extension: ${shareOfFullLength(to)} of the full length, against ${shareOfFullLength(from)}.`,
        };
      },
      explanation:
        'Rotation turns each molecule out of the direction that stretches it. Once it lies along the flow, its beads move at the same speed and the spring recoils. So shear stretches gradually and has no threshold. The kind of flow matters as much as its rate.',
      invitation: 'Raise Wi to 5. The molecules are still shorter than in extension at 0.8.',
      parts: ['microscope', 'wi'],
      controls: ['geometry.motion'],
    }),
  ],
};
