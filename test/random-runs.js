// Seeded walks through the settings, as a curious student takes them. Whatever the lab accepts must give finite
// results or fail with a reason, also when it is changed as it runs.
import { edited } from '../src/lab/edits';
import { InputError } from '../src/lab/input-error';
import { PRESETS } from '../src/lab/presets';
import { applies } from '../src/lab/readers';
import { flowParametersOf, GEOMETRIES } from '../src/lab/registry';
import { CHOSEN_SECTIONS, descriptorOf, essenceOf, readScenario } from '../src/lab/scenario';
import { Session } from '../src/lab/session';
import { KeyedRandom } from '../src/numerics/random';

const EDITS = 8;
const SLICE_MILLISECONDS = 50;

const pick = (items, random) => items[Math.floor(random() * items.length)];

/** Mostly within a factor of three of what is set, and otherwise anywhere, the ends included. */
function numberFor({ min, max, step, integer, logarithmic }, current, random) {
  const least = Math.max(min, step);
  const kind = random();
  const anywhere = logarithmic || !current ? least * (max / least) ** random() : min + random() * (max - min);
  const value =
    kind < 0.15 ? pick([min, max], random) : kind < 0.4 || !current ? anywhere : current * 9 ** (random() - 0.5);
  return Math.min(max, Math.max(min, integer ? Math.round(value) : Number(value.toPrecision(3))));
}

function valueFor(parameter, current, random) {
  if (parameter.type === 'number') return numberFor(parameter, current, random);
  if (parameter.type === 'choice') return pick(parameter.choices, random);
  if (parameter.type === 'switch') return !current;
  if (parameter.type !== 'rows') return current;
  const columns = Object.entries(parameter.columns).filter(([, column]) => column.default !== undefined);
  const row = () =>
    Object.fromEntries(columns.map(([key, column]) => [key, numberFor(column, column.default, random)]));
  return Array.from({ length: pick([1, 2, 3], random) }, row);
}

function randomEdit(scenario, random) {
  const section = pick([...Object.keys(CHOSEN_SECTIONS), 'flow'], random);
  const chosen = CHOSEN_SECTIONS[section];
  const table = chosen ? descriptorOf(scenario, section).parameters : flowParametersOf(scenario.fluid);
  const settings = Object.entries(table).filter(([, parameter]) => applies(parameter, scenario[section]));
  if (chosen && (settings.length === 0 || random() < 0.35))
    return [`${section}.${chosen.key}`, pick(Object.keys(chosen.registry), random)];
  const [key, parameter] = pick(settings, random);
  return [`${section}.${key}`, valueFor(parameter, scenario[section][key], random)];
}

/** After one edit that the lab accepts. */
function afterEdit(scenario, random) {
  for (;;) {
    try {
      return readScenario(edited(scenario, ...randomEdit(scenario, random)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** A scenario some edits from a preset, and two more that each follow from the last by one. */
export function randomWalk(seed) {
  const stream = new KeyedRandom(seed, 0);
  const random = () => stream.uniform();
  const walk = [readScenario(essenceOf(readScenario(pick(PRESETS, random).document)))];
  const count = 3 + Math.floor(random() * EDITS);
  while (walk.length <= count) walk.push(afterEdit(walk.at(-1), random));
  return walk.slice(-3);
}

/** The path of the first number that is not finite. */
function unfinite(value, path) {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : path;
  if (ArrayBuffer.isView(value)) return value.every(Number.isFinite) ? undefined : path;
  for (const [key, member] of Object.entries(value instanceof Object ? value : {})) {
    const found = unfinite(member, `${path}.${key}`);
    if (found) return found;
  }
  return undefined;
}

/** Follows a scenario for some slices of work. Gives its outcome, and throws at a fault. */
export async function tryScenario(session, scenario, slices) {
  const simulation = await session.follow(scenario);
  const { left, right, bottom, top } = GEOMETRIES[scenario.geometry.kind].shape(scenario.geometry).focus;
  const point = [0.7 * left + 0.3 * right, 0.45 * bottom + 0.55 * top];
  let outcome;
  for (let slice = 0; slice < slices && (outcome?.status ?? 'running') === 'running'; slice++)
    outcome = simulation.advance(SLICE_MILLISECONDS);
  const frame = simulation.frame();
  const shown = {
    outcome,
    frame,
    reading: frame && simulation.probe(point),
    charts: simulation.charts(),
    curve: simulation.curve(),
    history: simulation.history(),
  };
  const path = unfinite(shown, 'shown');
  if (path) throw new Error(`${path} is not finite.`);
  if (outcome.status === 'failed' && !/^(?!.*(NaN|undefined|Infinity)).{20,}$/s.test(outcome.reason))
    throw new Error(`The failure gives no clear reason: ${outcome.reason}`);
  return outcome;
}

export async function tryWalk(seed, slices) {
  const session = new Session();
  const outcomes = [];
  for (const scenario of randomWalk(seed)) outcomes.push(await tryScenario(session, scenario, slices));
  return outcomes;
}
