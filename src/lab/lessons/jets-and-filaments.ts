import { figure, measureOf, trendOf, twinIn } from './evidence';
import { type Lesson, step } from './lesson';

const besideNewtonian = { layout: 'halves', flow: { Wi: 0 } };

export const JETS_AND_FILAMENTS: Lesson = {
  name: 'jets-and-filaments',
  title: 'Jets and filaments',
  summary: 'Why a polymer solution draws out into threads, and what that does to a printer’s drop.',
  steps: [
    step({
      start: {
        geometry: { kind: 'filament' },
        fluid: { model: 'oldroyd-b', beta: 1 / 9 },
        flow: { Wi: 0 },
        method: { resolution: 'draft' },
        time: { mode: 'transient', end: 2 },
        view: { field: 'speed', layers: ['tracers'], measure: 'neckRadius' },
      },
      changes: { 'flow.Wi': 4, compare: besideNewtonian },
      situation:
        'Two plates pull a bridge of Newtonian liquid to over seven times its length. It sticks to the plates, and necks in the middle.',
      question: 'Pull an elastic liquid of the same viscosity, at Wi = 4. At the end, its neck will be…',
      choices: { less: 'Thinner', same: 'The same', more: 'Thicker' },
      judge(_, after) {
        const runs = [twinIn(after), after];
        const [plain, elastic] = runs.map((run) => measureOf(run, 'neckRadius'));
        const trouton = runs.map((run) => figure(measureOf(run, 'neckTroutonRatio'), 2));
        return {
          answer: trendOf(plain, elastic),
          finding: `The elastic neck (A) keeps ${figure(100 * elastic, 2)}% of its radius, and the Newtonian one (B) ${figure(100 * plain, 2)}%. Their extensional viscosities there are ${trouton[1]} and ${trouton[0]} times that in shear.`,
        };
      },
      explanation:
        'In a Newtonian liquid the thinnest place has the highest stress, and thins fastest. A polymer hardens where it has been stretched most, so the neck resists, and thicker parts yield instead. The bridge becomes an even thread, as saliva does between finger and thumb.',
      invitation: 'Set Wi to 0.3 and replay. The polymer relaxes as it goes, and the thread is lost.',
      parts: ['playback', 'charts', 'wi'],
    }),
  ],
};
