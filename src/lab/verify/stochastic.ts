// What every stochastic closure must do, and the means to check it.
import type { Result } from '../../solvers/simulation';
import type { Document } from '../readers';
import { CYLINDER_DRAG } from '../reference';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Comparison } from './check';
import { extensionMoments } from './fene-density';

/** Undefined if the solver failed. */
export async function resultOf(document: Document): Promise<Result | undefined> {
  const outcome = await new Session().solve(readScenario(document));
  return outcome.status === 'failed' ? undefined : outcome.result;
}

/** Passes within three standard errors, and a share of the expected value for the mesh and the step. */
export function withinNoise(
  result: Result | undefined,
  measure: string,
  expected: number,
  share: number,
  what: string,
  source: string,
): Comparison {
  return {
    quantity: `${measure} ${what}`,
    expected,
    actual: result?.measures[measure] ?? null,
    tolerance: 3 * (result?.uncertainty?.[measure] ?? 0) + share * Math.abs(expected),
    source: `${source}; 3 standard errors and ${100 * share}%`,
  };
}

export async function* feneExtension(method: Document): AsyncIterable<Comparison> {
  for (const [b, dimension, Wi] of [
    [50, 3, 0.25],
    [50, 3, 0.5],
    [50, 3, 1],
    [10, 2, 1],
    [20, 3, 5],
  ]) {
    const exact = extensionMoments(b, dimension, Wi);
    const result = await resultOf({
      geometry: { kind: 'rheometer', motion: 'planar-extension' },
      fluid: { model: 'fene', beta: 0, b, dimension },
      flow: { Wi },
      method,
    });
    const what = `at b = ${b}, d = ${dimension}, Wi = ${Wi}`;
    yield withinNoise(result, 'meanSquareLength', exact.meanSquareLength, 0.01, what, 'exact density');
    yield withinNoise(
      result,
      'N1',
      ((1 + (dimension + 2) / b) * (exact.xx - exact.yy)) / Wi,
      0.01,
      what,
      'exact density',
    );
  }
}

/** The noise is mostly the same everywhere, so a long average does as well as a large ensemble. */
export async function* hookeanCylinder(method: Document, share: number): AsyncIterable<Comparison> {
  const { Wi, value, source } = CYLINDER_DRAG.points[3];
  const result = await resultOf({ ...CYLINDER_DRAG.conditions, flow: { Wi }, method });
  yield withinNoise(result, 'drag', value, share, `of Hookean dumbbells at Wi = ${Wi}`, source);
}

/** The root mean square of the error over its claimed size, which is 1 for an honest one, and the share of seeds within two. */
export async function coverageOf(
  document: Document,
  measure: string,
  exact: number,
  seeds: number,
): Promise<{ spread: number; covered: number }> {
  const scores: number[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const result = await resultOf({ ...document, seed });
    scores.push(result?.uncertainty ? (result.measures[measure] - exact) / result.uncertainty[measure] : Infinity);
  }
  return {
    spread: Math.sqrt(scores.reduce((sum, score) => sum + score * score, 0) / seeds),
    covered: scores.filter((score) => Math.abs(score) <= 2).length / seeds,
  };
}

export async function* coverage(what: string, ...args: Parameters<typeof coverageOf>): AsyncIterable<Comparison> {
  const { spread, covered } = await coverageOf(...args);
  const [, measure, , seeds] = args;
  const source = `${seeds} seeds; 3 standard errors of the statistic`;
  yield {
    quantity: `r.m.s. error of ${measure} over its claim, ${what}`,
    expected: 1,
    actual: Number.isFinite(spread) ? spread : null,
    tolerance: 3 / Math.sqrt(2 * seeds),
    source,
  };
  yield {
    quantity: `share within two standard errors, ${what}`,
    expected: 0.954,
    actual: covered,
    tolerance: 3 * Math.sqrt((0.954 * 0.046) / seeds),
    source,
  };
}
