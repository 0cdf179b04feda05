// d/dWi of a result. Steady states of the implicit methods have it from their tangent solve. Any
// other result gets it from two more runs, a little below and above its Wi:
//
//   df/dWi ≈ (f(Wi + δ) − f(Wi − δ))/2δ
import { finish, type Pausable } from '../numerics/pausable';
import { differenceQuotient } from '../solvers/derived-fields';
import type { AnyFieldName } from '../solvers/fields';
import type { Frame, Simulation, Slopes } from '../solvers/simulation';
import { differenceOf } from './composition';
import { pictureOf } from './picture';
import { objectionTo } from './problem';
import type { Scenario } from './scenario';
import { Session } from './session';

export interface Sensitivity extends Slopes {
  source: 'tangent' | 'differences';
}

/** δ/Wi. Any less, and the runs' own errors would show; this errs by about 0.1%. */
const SPREAD = 0.05;
const LEAST_SPREAD = 0.01;
const SLICE_MILLISECONDS = 10;

export const hasTangent = (scenario: Scenario, simulation: Simulation): boolean =>
  scenario.time.mode === 'steady' && simulation.tangent !== undefined;

function* frameAt(session: Session, scenario: Scenario, Wi: number): Pausable<Frame | undefined> {
  const shifted = { ...scenario, flow: { ...scenario.flow, Wi } };
  const simulation = objectionTo(shifted) ? undefined : session.update(shifted);
  if (!simulation) return undefined;
  if (simulation.history().length > 0) simulation.rewind();
  while (simulation.advance(SLICE_MILLISECONDS).status === 'running') yield;
  return simulation.advance(0).status === 'failed' ? undefined : simulation.frame();
}

/** The grid stands still, and a free surface cuts each frame's mesh out of it. */
const areCutApart = ({ mesh: a }: Frame, { mesh: b }: Frame): boolean =>
  a?.surfaceEdges !== undefined && a.triangles.join() !== b?.triangles.join();

/** A frame's fields on the mesh of another, whose own values stand in where the first has no fluid. */
function fieldsOn(target: Frame, frame: Frame): Frame['fields'] {
  const [onto, from] = [pictureOf(target), pictureOf(frame)];
  const moved = (Object.keys(target.fields) as AnyFieldName[]).map((name) => [
    name,
    differenceOf(onto, from, name).map((excess, i) => target.fields[name][i] - excess),
  ]);
  return Object.fromEntries(moved) as Frame['fields'];
}

/** `session` must have followed the scenario. Returns the reason if there is no derivative. */
export function* byDifferences(session: Session, scenario: Scenario): Pausable<Sensitivity | string> {
  const { Wi } = scenario.flow;
  const spread = Math.max(SPREAD * Wi, LEAST_SPREAD);
  const frames: Frame[] = [];
  // Where one side has no result, the middle stands in for it.
  for (const at of new Set([Math.max(0, Wi - spread), Wi + spread, Wi])) {
    const frame = frames.length < 2 ? yield* frameAt(session, scenario, at) : undefined;
    if (frame) frames.push(frame);
  }
  const [one, other] = frames;
  if (!other) return 'There is no derivative: the runs at a slightly lower and higher Wi failed.';
  const middle = areCutApart(one, other) ? yield* frameAt(session, scenario, Wi) : undefined;
  const [first, second] = frames.map((frame) => (middle ? fieldsOn(middle, frame) : frame.fields));
  if (first.speed.length !== second.speed.length) return 'There is no derivative: the mesh changes with Wi.';
  const step = one.Wi - other.Wi;
  const measures = Object.entries(one.measures).flatMap(([name, value]) =>
    name in other.measures ? [[name, (value - other.measures[name]) / step] as const] : [],
  );
  return {
    source: 'differences',
    fields: differenceQuotient(first, second, step),
    measures: Object.fromEntries(measures),
  };
}

export const AT_A_FOLD = 'There is no derivative: the steady state is at a fold.';

/** Of the last frame of a simulation that has reached its result. */
export async function sensitivityOf(scenario: Scenario, simulation: Simulation): Promise<Sensitivity | string> {
  if (hasTangent(scenario, simulation)) {
    // At this spacing, no states are added to the curve but the one at Wi = 0.
    simulation.anticipate(Infinity, Number.MAX_VALUE);
    const slopes = simulation.tangent?.();
    return slopes ? { ...slopes, source: 'tangent' } : AT_A_FOLD;
  }
  const session = new Session();
  await session.follow(scenario);
  return finish(byDifferences(session, scenario));
}
