// Random valid scenarios, for properties that must hold for all of them.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { LAYOUTS } from '../src/lab/comparison';
import { withSettings } from '../src/lab/edits';
import { InputError } from '../src/lab/input-error';
import { PRESETS } from '../src/lab/presets';
import { FIELDS } from '../src/lab/registry';
import { LONGEST_NOTE, LONGEST_TITLE, readScenario } from '../src/lab/scenario';
import { LAYERS } from '../src/lab/view-settings';

const AWKWARD = [
  '<script>alert(1)</script>',
  '"><img src=x onerror=alert(1)>',
  '=SUM(A1)',
  '$(date) `date`',
  '#v1.abc.00000000',
  '%23 &amp; =3D \\u0041',
  '__proto__',
  '../..\\',
  '\r\n\t\0',
  '\u202eשלום\u200b\u2028\ufeff',
  '👩‍🔬 流体',
  '\ud800',
];

const words = (longest) =>
  fc
    .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary' }), fc.lorem()), { size: 'medium' })
    .map((pieces) => pieces.join('').slice(0, longest));

const between = (min, max) => fc.double({ min, max, noNaN: true });
const point = fc.tuple(between(-9, 9), between(-9, 9));

const changes = fc.record(
  {
    title: words(LONGEST_TITLE),
    note: words(LONGEST_NOTE),
    seed: fc.nat(),
    'flow.Wi': between(0, 100),
    'flow.Re': between(0, 10),
    'fluid.beta': between(0, 1),
    'view.field': fc.constantFrom(...Object.keys(FIELDS)),
    'view.layers': fc.subarray(Object.keys(LAYERS)),
    'view.range': fc.tuple(between(-9, 0), between(1, 9)),
    'view.camera': fc.record({ x: between(-9, 9), y: between(-9, 9), width: between(0.01, 99) }),
    'view.probes': fc.array(point, { maxLength: 6 }),
    'view.sensitivity': fc.boolean(),
    'view.line': fc.tuple(point, point),
    'view.pathline': point,
    'view.microscope': point,
    units: fc.record({
      relaxationTime: between(0, 1),
      solventViscosity: between(0.1, 9),
      polymerViscosity: between(0, 9),
      size: between(0.01, 1),
      speed: between(0.001, 0.1),
    }),
    compare: fc.record(
      {
        layout: fc.constantFrom(...Object.keys(LAYOUTS)),
        flow: fc.record({ Wi: between(0, 9) }),
        fluid: fc.constantFrom({ model: 'giesekus', alpha: 0.2 }, { beta: 0.3 }),
      },
      { requiredKeys: [] },
    ),
  },
  { requiredKeys: [] },
);

function withSettingIfAllowed(scenario, setting) {
  try {
    return withSettings(scenario, [setting]);
  } catch (error) {
    if (error instanceof InputError) return scenario;
    throw error;
  }
}

/** Any preset, with whichever of some random changes it can take. */
export const anyScenario = fc
  .tuple(fc.constantFrom(...PRESETS), changes)
  .map(([{ document }, settings]) => Object.entries(settings).reduce(withSettingIfAllowed, readScenario(document)));

/** Letters that hardly compress. */
export const noise = (length) => createHash('shake256', { outputLength: length }).digest('base64').slice(0, length);
