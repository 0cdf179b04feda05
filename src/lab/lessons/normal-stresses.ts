import { fieldAt, figure, measureOf, nearestFactor, trendOf } from './evidence';
import { type Lesson, type Observation, resultOf, step } from './lesson';

/** The pressure just off the inner wall, less that just off the outer one. */
const inwardExcessOf = (seen: Observation): number =>
  fieldAt(seen, 'pressure', [1.01, 0]) - fieldAt(seen, 'pressure', [1.99, 0]);

export const NORMAL_STRESSES: Lesson = {
  name: 'normal-stresses',
  title: 'Normal stresses',
  summary: 'Tension along the streamlines, and why a polymer solution climbs a turning rod.',
  steps: [
    step({
      start: {
        geometry: { kind: 'rheometer' },
        fluid: { model: 'oldroyd-b', beta: 0.1 },
        flow: { Wi: 1 },
        view: { layers: ['tracers', 'ellipses'], range: [1, 4.5], measure: 'N1' },
      },
      changes: { 'flow.Wi': 2 },
      situation:
        'Sheared coils lean along the flow and pull like rubber bands. That tension is the first normal stress difference, N_1 = τ_xx − τ_yy. A Newtonian liquid has none. This is an Oldroyd-B fluid at Wi = 1.',
      question: 'Double the shear rate, and the shear stress doubles. What does N_1 do?',
      choices: { same: 'It stays the same', double: 'It doubles too', quadruple: 'It grows fourfold' },
      judge(before, after) {
        // The lab's unit of stress grows with the rate, and η/λ does not.
        const [shear, normal] = ['shearStress', 'N1'].map((name) =>
          [before, after].map((seen) => resultOf(seen).Wi * measureOf(seen, name)),
        );
        return {
          answer: nearestFactor(normal[1] / normal[0], { same: 1, double: 2, quadruple: 4 }),
          finding: `In units of η/λ, the shear stress went from ${figure(shear[0])} to ${figure(shear[1])}, and N_1 from ${figure(normal[0])} to ${figure(normal[1])}.`,
        };
      },
      explanation:
        'Reversing the shear reverses the shear stress but not the tension, so N_1 must start as the square of the rate. For this fluid it stays so: N_1 is 2 Wi times the polymer’s shear stress. The plot gives stress over η times the rate, so there the square is a straight line.',
      invitation: 'Raise the solvent’s share. Only the polymer makes N_1, so it falls while the shear stress stays.',
      parts: ['wi'],
      controls: ['fluid.beta'],
    }),
    step({
      start: {
        geometry: { kind: 'couette' },
        fluid: { model: 'oldroyd-b' },
        flow: { Wi: 0, Re: 5 },
        view: { field: 'pressure', layers: ['tracers', 'ellipses'] },
      },
      changes: { 'flow.Wi': 2 },
      situation:
        'A rod turns in a cup of Newtonian liquid, seen from above. Inertia flings the liquid outward, so the pressure is highest at the cup’s wall, and a free surface would dip at the rod.',
      question: 'Make the liquid elastic, with Wi = 2. Where will the pressure be highest?',
      choices: { more: 'At the rod', less: 'Still at the cup’s wall', same: 'It will be level' },
      judge(before, after) {
        const [from, to] = [before, after].map(inwardExcessOf);
        return {
          answer: trendOf(0, to, 0.1 * Math.abs(from)),
          finding: `The pressure at the rod, less that at the cup’s wall, went from ${figure(from, 2)} to ${figure(to, 2)} ηU/L.`,
        };
      },
      explanation:
        'The streamlines are circles, and tension along a circle squeezes what is inside it. This hoop stress pushes inward as inertia pushes outward, and here it wins. Under a free surface the extra pressure lifts the liquid up the rod: the Weissenberg effect.',
      invitation: 'Raise Re to 30, and inertia wins again.',
      parts: ['wi'],
      controls: ['flow.Re'],
    }),
  ],
};
