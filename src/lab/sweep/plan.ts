// A sweep's points, and the chains in which they are solved. Each point of a chain starts from the
// one before, which moves its last digits. So the chains depend on the sweep alone, never on the
// workers, and any way of sharing them out gives the same numbers.
import { InputError } from '../input-error';
import type { Document } from '../readers';
import { isSame, isSameProblem, readScenario, type Scenario, withoutDefaults } from '../scenario';
import { readVariation, type SweepValue, type Variation } from './syntax';
import { causesOf, spelledPath, tryVaried, valueAt } from './variables';

export interface SweepPlan {
  /** The scenario that is varied, without what changes no result. */
  base: Scenario;
  axes: Variation[];
  /** The value on each axis, for each point. The first axis changes fastest. */
  points: SweepValue[][];
  /** Indices of points, in the order of solving. */
  chains: number[][];
}

type Grid = Omit<SweepPlan, 'chains'>;

/** A chain starts cold, which costs about as much as this many of its later points. */
const SHORT_CHAIN = 6;
/** A chain that is interrupted has to be solved again from its start. */
const LONG_CHAIN = 32;

export const pathsOf = ({ axes }: Pick<SweepPlan, 'axes'>): string[] => axes.map(({ path }) => path);

/** A point's scenario, or why its values cannot work together. */
export const scenarioAt = (plan: Grid, index: number): Scenario | string =>
  tryVaried(plan.base, pathsOf(plan), plan.points[index]);

function gridOf(base: Scenario, axes: Variation[]): Grid {
  const points = axes.reduce<SweepValue[][]>(
    (earlier, { values }) => values.flatMap((value) => earlier.map((point) => [...point, value])),
    [[]],
  );
  return { base, axes, points };
}

/** For each value of an axis, a scenario that has it. A value that works at no point is bad input. */
function witnessesOf(grid: Grid, axis: number, stride: number): Scenario[] {
  const { path, values } = grid.axes[axis];
  let starts = [...grid.points.keys()].filter((index) => grid.points[index][axis] === values[0]);
  return values.map((_, i) => {
    let refusal: string | undefined;
    for (const start of starts) {
      const scenario = scenarioAt(grid, start + i * stride);
      if (typeof scenario === 'string') refusal ??= scenario;
      else {
        // What suited this value is likely to suit the next.
        if (refusal) starts = [start, ...starts.filter((other) => other !== start)];
        return scenario;
      }
    }
    throw new InputError(`The sweep cannot have ${path} = ${values[i]}: ${refusal}`);
  });
}

/** Whether a solver can go from one to the other without starting over. */
const canContinue = (from: Scenario, to: Scenario): boolean =>
  from.time.mode === 'steady' &&
  from.fluid.model === to.fluid.model &&
  (['geometry', 'method', 'time', 'seed'] as const).every((key) => isSame(from[key], to[key]));

function chainsAlong({ axes, points }: Grid, axis: number, stride: number): number[][] {
  const values = axes[axis].values as number[];
  const ascending = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const longest = Math.min(LONG_CHAIN, Math.max(SHORT_CHAIN, Math.ceil(Math.sqrt(points.length))));
  const count = Math.ceil(values.length / longest);
  const cut = (piece: number): number => Math.ceil((piece * values.length) / count);
  return [...points.keys()]
    .filter((index) => points[index][axis] === values[0])
    .flatMap((start) =>
      Array.from({ length: count }, (_, piece) =>
        ascending.slice(cut(piece), cut(piece + 1)).map((i) => start + i * stride),
      ),
    );
}

function baseOf(scenario: Scenario, axes: Variation[]): Scenario {
  const own = readScenario(causesOf(scenario));
  if (!scenario.sweep?.base) return own;
  try {
    const base = readScenario(causesOf(readScenario(scenario.sweep.base)));
    return isSweptBy({ base, axes }, scenario) ? base : own;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`sweep.base must be a scenario, or be left out: ${error.message}`);
  }
}

/** Throws an InputError if the scenario has no sweep, or one that does not suit it. */
export function planSweep(scenario: Scenario): SweepPlan {
  if (!scenario.sweep) throw new InputError('The scenario has no sweep. Give one, such as --vary flow.Wi=0:1:11.');
  const typed = scenario.sweep.vary
    .map((text) => readVariation(text))
    .map((axis) => ({ ...axis, path: spelledPath(scenario, axis.path) }));
  const draft = gridOf(baseOf(scenario, typed), typed);
  const strides = typed.map((_, axis) => typed.slice(0, axis).reduce((size, { values }) => size * values.length, 1));
  const witnesses = strides.map((stride, axis) => witnessesOf(draft, axis, stride));
  // The scenario's readers know how each choice is spelled.
  const axes = typed.map((own, axis) => ({
    ...own,
    values: own.values.map((value, i) =>
      typeof value === 'number' ? value : String(valueAt(witnesses[axis][i], own.path)),
    ),
  }));
  const grid = gridOf(draft.base, axes);

  const continuable = [...axes.keys()].filter((axis) => {
    const [first, second] = witnesses[axis];
    return second && axes[axis].values.every((value) => typeof value === 'number') && canContinue(first, second);
  });
  const along = continuable.find((axis) => axes[axis].path === 'flow.Wi') ?? continuable.at(0);
  const chains =
    along === undefined ? grid.points.map((_, index) => [index]) : chainsAlong(grid, along, strides[along]);
  return { ...grid, chains };
}

/** The values that a scenario has on the sweep's axes. */
export function placeOf(plan: Pick<SweepPlan, 'axes'>, scenario: Scenario): (SweepValue | undefined)[] {
  return pathsOf(plan).map((path) => {
    const value = valueAt(scenario, path);
    return typeof value === 'boolean' ? String(value) : (value as SweepValue | undefined);
  });
}

/** Whether a scenario differs from the swept one only in what is varied, so that the results are its own. */
export function isSweptBy(plan: Pick<SweepPlan, 'base' | 'axes'>, scenario: Scenario): boolean {
  const place = placeOf(plan, scenario);
  const paths = pathsOf(plan).filter((_, axis) => place[axis] !== undefined);
  const expected = tryVaried(
    plan.base,
    paths,
    place.filter((value) => value !== undefined),
  );
  return typeof expected !== 'string' && isSameProblem(expected, scenario);
}

/** A scenario moved to a point of its sweep, with the sweep unchanged. Undefined if the point's values cannot work together. */
export function movedTo(plan: SweepPlan, index: number, scenario: Scenario): Document | undefined {
  const point = scenarioAt(plan, index);
  if (typeof point === 'string') return undefined;
  // Editing the scenario itself fits its view to a new geometry or fluid.
  const moved = tryVaried(scenario, pathsOf(plan), plan.points[index]);
  const kept = typeof moved === 'string' ? { ...scenario, view: undefined, compare: undefined } : moved;
  const hasChoice = plan.points[index].some((value) => typeof value === 'string');
  return {
    ...kept,
    ...(typeof moved === 'string' || !isSameProblem(moved, point) ? { units: undefined, ...causesOf(point) } : {}),
    sweep: { vary: scenario.sweep?.vary, base: hasChoice ? withoutDefaults(plan.base) : undefined },
  };
}
