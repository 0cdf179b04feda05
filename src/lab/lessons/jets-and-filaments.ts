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
      invitation: 'Set Wi to 0.05 and replay. The polymer now relaxes as it goes, and the two necks are nearly alike.',
      parts: ['playback', 'charts', 'wi'],
    }),
    step({
      start: {
        geometry: { kind: 'nozzle' },
        fluid: { model: 'oldroyd-b', beta: 0.5 },
        flow: { Wi: 0 },
        method: { resolution: 'draft' },
        time: { end: 8 },
        view: { field: 'speed', layers: [], range: [0, 2], measure: 'headPosition' },
      },
      changes: { 'flow.Wi': 1, compare: besideNewtonian },
      situation:
        'An ink-jet nozzle, 50 µm across, is given one pulse. Newtonian ink leaves as a jet, surface tension pinches its tail, and by t = 8 (33 µs) it is flying free.',
      question: 'Give the same pulse to an elastic ink of the same viscosity, at Wi = 1. At t = 8 it will be…',
      choices: { ahead: 'Free, and at least as far on', behind: 'Free, but lagging', tied: 'Still tied to the nozzle' },
      judge(_, after) {
        const runs = [twinIn(after), after];
        const [plain, elastic] = runs.map((run) => measureOf(run, 'headPosition'));
        const freed = runs.map((run) => measureOf(run, 'detachedVolume') / measureOf(run, 'ejectedVolume'));
        const percents = freed.map((share) => `${Math.round(100 * share)}%`);
        return {
          answer: freed[1] < 0.5 ? 'tied' : trendOf(plain, elastic) === 'less' ? 'behind' : 'ahead',
          finding: `The elastic ink (A) has reached x = ${figure(elastic, 2)}, and ${percents[1]} of it has come off. The Newtonian ink (B) has reached ${figure(plain, 2)}, and ${percents[0]} has come off.`,
        };
      },
      explanation:
        'The tail is a filament, and hardens like the last one. Its tension resists the pinch and slows the head. A little polymer is useful for keeping a drop in one piece, but too much pulls it back into the nozzle. Trust the trend and not the moment of breaking: a computed thread breaks when it is one cell thick.',
      invitation: 'Set Wi to 0.05, and the drop gets away again.',
      parts: ['playback', 'charts', 'wi'],
      controls: ['geometry.voltage'],
    }),
  ],
};
