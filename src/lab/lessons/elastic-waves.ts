import { figure, measureOf, nearestFactor, peakOf } from './evidence';
import { type Lesson, step } from './lesson';

/** On the centre line of a channel whose mean speed is 1. */
const STEADY_SPEED = 1.5;

/** `peak` is the top of the colour bar. */
const startUp = (Wi: number, peak: number) => ({
  geometry: { kind: 'channel', drive: 'pressure' },
  fluid: { model: 'oldroyd-b', beta: 0.05 },
  flow: { Wi, Re: 1 },
  method: { resolution: 'draft' },
  time: { mode: 'transient', end: 8 },
  view: { field: 'speed', range: [0, peak], measure: 'centreSpeed' },
});

export const ELASTIC_WAVES: Lesson = {
  name: 'elastic-waves',
  title: 'Elastic waves',
  summary: 'With inertia and elasticity together, a liquid rings like a jelly.',
  steps: [
    step({
      start: startUp(0, 3),
      changes: { 'flow.Wi': 1 },
      situation:
        'A pressure gradient is switched on along a channel of Newtonian liquid. The drag of the walls diffuses inward, and the speed on the centre line climbs smoothly to 1.5 U.',
      question: 'Repeat it with an elastic liquid of the same viscosity, at Wi = 1. The speed on the centre line will…',
      choices: {
        same: 'Climb to 1.5 U as before',
        overshoot: 'Overshoot, and swing about 1.5 U',
        short: 'Stay well short of 1.5 U',
      },
      judge(_, after) {
        const { value, time } = peakOf(after, 'centreSpeed');
        const share = value / STEADY_SPEED;
        return {
          answer: share > 1.05 ? 'overshoot' : share < 0.95 ? 'short' : 'same',
          finding: `It peaked at ${figure(value)} U at t = ${figure(time, 2)}, and ended at ${figure(measureOf(after, 'centreSpeed'))} U.`,
        };
      },
      explanation:
        'Over times shorter than λ the polymer is an elastic solid, and news of the walls travels as a shear wave. Until the wave arrives, the centre accelerates freely. The stretched polymer then pulls it back, and the waves cross to and fro until relaxation and the solvent have damped them.',
      invitation: 'Raise the solvent’s share to 0.9 and replay. The overshoot all but goes.',
      parts: ['playback', 'charts', 'wi'],
      controls: ['fluid.beta'],
    }),
    step({
      start: startUp(1, 6),
      changes: { 'flow.Wi': 4 },
      situation: 'The first peak comes at about t = 1, when the waves from the walls reach the centre line.',
      question: 'Make λ four times longer, at the same viscosity. When will the first peak come?',
      choices: {
        half: 'In half the time',
        same: 'At the same time',
        double: 'After twice as long',
        quadruple: 'After four times as long',
      },
      judge(before, after) {
        const [from, to] = [before, after].map((seen) => peakOf(seen, 'centreSpeed').time);
        return {
          answer: nearestFactor(to / from, { half: 0.5, same: 1, double: 2, quadruple: 4 }),
          finding: `The peak moved from t = ${figure(from, 2)} to t = ${figure(to, 2)}.`,
        };
      },
      explanation:
        'A shear wave travels at √(G/ρ), and the modulus G is the polymer’s viscosity over λ. So a longer memory makes a softer jelly: four times λ halves the speed. With little solvent, the wave crosses the half-width in a time of about √(Re Wi).',
      invitation: 'Raise Re to 4 and replay. A denser liquid is slower too, and the time about doubles again.',
      parts: ['playback', 'charts', 'wi'],
      controls: ['flow.Re'],
    }),
  ],
};
