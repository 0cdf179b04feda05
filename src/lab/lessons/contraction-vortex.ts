import { figure, measureOf, trendOf } from './evidence';
import { type Lesson, type Observation, step } from './lesson';

const newtonian = (axisymmetric: boolean) => ({
  geometry: { kind: 'contraction', axisymmetric },
  fluid: { model: 'oldroyd-b', beta: 1 / 9 },
  flow: { Wi: 0 },
  view: { field: 'speed', layers: ['tracers', 'streamlines'], camera: { x: -1, y: 2, width: 10 } },
});

const shared = {
  changes: { 'flow.Wi': 1.2 },
  choices: { more: 'Grow', same: 'Stay as it is', less: 'Shrink' },
  parts: ['wi'] as const,
  judge(before: Observation, after: Observation) {
    const [from, to] = [before, after].map((seen) => measureOf(seen, 'vortexLength'));
    const gain = measureOf(after, 'vortexIntensity') / measureOf(before, 'vortexIntensity');
    return {
      answer: trendOf(from, to),
      finding: `The vortex’s length went from ${figure(from)} to ${figure(to)} L, and it carries ${figure(gain, 2)} times as much fluid round as it did.`,
    };
  },
};

export const CONTRACTION_VORTEX: Lesson = {
  name: 'contraction-vortex',
  title: 'Why one vortex shrinks and another grows',
  summary: 'One fluid enters a slit and a pipe, with opposite results.',
  steps: [
    step({
      ...shared,
      start: newtonian(false),
      situation:
        'A Newtonian liquid creeps from a wide slit into one four times narrower. A slow vortex turns in each corner. This is the upper one.',
      question: 'Make it an Oldroyd-B fluid, at Wi = 1.2. The corner vortex will…',
      explanation:
        'In a slit the fluid on the centre line speeds up only fourfold, so it is stretched fourfold, and it relaxes on the way. That is too little for a large extensional stress. The main stream reaches further into the corners instead, and the vortex weakens.',
      invitation: 'Drag Wi to 2. The vortex goes on shrinking.',
    }),
    step({
      ...shared,
      start: newtonian(true),
      situation: 'This looks the same, but is a cut through a round pipe that narrows to a quarter of its diameter.',
      question: 'The same fluid, at the same Wi = 1.2. This time the corner vortex will…',
      explanation:
        'The area now falls sixteenfold, so the fluid on the axis is stretched sixteenfold, and faster. The polymer resists that strongly. The flow eases the stretching by starting to converge further upstream, in a long funnel, and the vortex fills the room around it. Experiments on elastic liquids of constant viscosity show the same contrast.',
      invitation:
        'Switch between the pipe and the slit, and colour them by polymer stretch. Look along the centre line.',
      parts: ['view', 'wi'],
      controls: ['geometry.axisymmetric'],
    }),
  ],
};
