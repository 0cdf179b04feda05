// Runs the projection scheme on the flows of `kondaxakis-flows.ts`, which no scenario can name.
import type { Shape } from '../../geometry/shape';
import { finish } from '../../numerics/pausable';
import { gaussRule } from '../../numerics/quadrature';
import { type Discretised, discretise } from '../../solvers/projection/discretise';
import { type Level, largestDifference } from '../../solvers/projection/scheme';
import type { Site } from '../../solvers/spectral/field-reader';
import { U } from '../../solvers/spectral/state-layout';
import { type ExactFlow, stenosis, stenosisRadius, taylorGreen, taylorGreenPressure } from './kondaxakis-flows';

const blocksOf = (shape: Shape) => shape.blocks({ size: 1, Re: 0 });

/** All three fields share one space. */
const valuesAt = (site: Site, field: Float64Array): Float64Array => site.sample(U, field);

/** The L² norm, not divided by the area. */
function errorOf({ reader }: Discretised, field: Float64Array, exact: (x: number, y: number) => number): number {
  const { x, y } = reader.gauss.metric;
  const { weight } = reader.grid.cells;
  return Math.sqrt(
    valuesAt(reader.gauss, field).reduce((sum, value, q) => sum + weight[q] * (value - exact(x[q], y[q])) ** 2, 0),
  );
}

/** At t = 1 and degree 14. */
export function taylorGreenErrors(length: number): Record<'u' | 'v' | 'p', number> | undefined {
  const { shape, velocity, Re } = taylorGreen();
  const flow = discretise(shape, blocksOf(shape), 14);
  const { x, y } = flow.reader.grid;
  const initial = (c: number): Float64Array => x.map((_, i) => velocity(x[i], y[i])[c]);
  let now = flow.scheme.levelOf([initial(0), initial(1)], new Float64Array(x.length), 1);
  let before: Level | undefined;
  for (let n = 1; n <= Math.round(1 / length); n++) {
    const next = finish(flow.scheme.step(now, before, { Re, length, amplitude: Math.exp(-2 * n * length) }));
    if (!next) return undefined;
    [before, now] = [now, next];
  }
  const [u, v] = now.velocity.map((field, c) =>
    errorOf(flow, field, (...point) => now.amplitude * velocity(...point)[c]),
  );
  return { u, v, p: errorOf(flow, now.pressure, (...point) => now.amplitude ** 2 * taylorGreenPressure(...point)) };
}

const MOST_STEPS = 50_000;

interface Search {
  Re: number;
  length: number;
  /** The ∂u/∂t that counts as steady. */
  tolerance: number;
  /** Left out, the fluid starts from rest. */
  start?: Level;
}

function settle({ reader, scheme }: Discretised, { Re, length, tolerance, start }: Search): Level | undefined {
  const still = new Float64Array(reader.grid.nodes.size);
  let now = start ?? scheme.levelOf([still, still], still, 0);
  let before: Level | undefined;
  for (let n = 0; n < MOST_STEPS; n++) {
    const next = finish(scheme.step(now, before, { Re, length, amplitude: 1 }));
    const rate = next ? largestDifference(next.velocity, now.velocity) / length : Number.NaN;
    if (!next || !Number.isFinite(rate)) return undefined;
    if (rate < tolerance) return next;
    [before, now] = [now, next];
  }
  return undefined;
}

/** Far below the smallest error that is checked, and above round-off. */
const EXACT_STEADINESS = 1e-9;

/** The L² error of the steady velocity, marched to from rest. */
export function steadyError(
  { shape, velocity, Re, hasAdvection }: ExactFlow,
  degree: number,
  length: number,
): number | null {
  const flow = discretise(shape, blocksOf(shape), degree, { hasAdvection });
  const steady = settle(flow, { Re, length, tolerance: EXACT_STEADINESS });
  if (!steady) return null;
  return Math.hypot(...steady.velocity.map((field, c) => errorOf(flow, field, (...point) => velocity(...point)[c])));
}

export interface Section {
  /** ∫ u y dy */
  flux: number;
  /** At Gauss points across the pipe. */
  u: number[];
  v: number[];
  p: number[];
}

const STENOSIS_SEARCH = { Re: 100, length: 0.005, tolerance: 1e-5 };
const SECTION_POINTS = 16;

/** For each degree in turn, the steady flow across the pipe at each station. Each starts from the one before. */
export function* stenosisSections(
  degrees: readonly number[],
  stations: readonly number[],
): Iterable<Section[] | undefined> {
  const shape = stenosis();
  const { points, weights } = gaussRule(SECTION_POINTS);
  let last: { flow: Discretised; steady: Level } | undefined;
  for (const degree of degrees) {
    const flow = discretise(shape, blocksOf(shape), degree, { mayShed: true });
    const steady = settle(flow, { ...STENOSIS_SEARCH, start: last && interpolate(last.flow, last.steady, flow) });
    last = steady && { flow, steady };
    yield steady &&
      stations.map((x) => {
        const half = stenosisRadius(x) / 2;
        const sites = Array.from(points, (point) => flow.reader.point([x, half * (1 + point)]) as Site);
        const [u, v, p] = [...steady.velocity, steady.pressure].map((field) =>
          sites.map((site) => valuesAt(site, field)[0]),
        );
        return {
          u,
          v,
          p,
          flux: u.reduce((sum, speed, q) => sum + speed * half * half * (1 + points[q]) * weights[q], 0),
        };
      });
  }
}

/** Onto the same elements at another degree. */
function interpolate(from: Discretised, level: Level, { reader, scheme }: Discretised): Level {
  const site = from.reader.lattice(scheme.collocation.rule.points);
  const { numbers, size } = reader.grid.nodes;
  const [u, v, p] = [...level.velocity, level.pressure].map((field) => {
    const global = new Float64Array(size);
    for (const [q, value] of valuesAt(site, field).entries()) global[numbers[q]] = value;
    return global;
  });
  return scheme.levelOf([u, v], p, level.amplitude);
}
