// The enclosed flow of Knezevic and Süli (2009, section 5.1): the density in a frozen velocity, at
// Wi = 1 and b = 12, by the configuration step and the transport that coupled flows use.
import { AlternatingScheme } from '../../fluids/fokker-planck/alternating-scheme';
import type { AlternatingSetup } from '../../fluids/fokker-planck/alternating-setup';
import { type Point, rectangle } from '../../geometry/block-mesh';
import { cavity } from '../../geometry/cavity';
import type { Shape } from '../../geometry/shape';
import { finish } from '../../numerics/pausable';
import { gaussRule } from '../../numerics/quadrature';
import { Workspace } from '../../numerics/workspace';
import type { Blend } from '../../solvers/closures/sites';
import { StressedFlow } from '../../solvers/closures/stressed-flow';
import { TransportPlanner } from '../../solvers/closures/transport-plan';
import { TransportSweep } from '../../solvers/closures/transport-sweep';
import { STEADY } from '../../solvers/implicit/discrete-flow';
import { createGrid } from '../../solvers/spectral/grid';
import type { Comparison } from './check';

const B = 12;
const END = 0.2;
/** Over half a turn, enough for the products of the harmonics used here. */
const AZIMUTHS = 32;
const [XX, XY, YY, PROBABILITY] = [0, 1, 2, 8];

interface Run {
  /** Along each side. */
  elements: number;
  radial: number;
  angular: number;
  method?: AlternatingSetup['method'];
  /** Of the velocity. At 3 the density is biquadratic, like the paper's, and held at the 3 × 3 Gauss points of its QH2. */
  degree?: number;
  steps?: number;
}

interface Solution {
  scheme: AlternatingScheme;
  /** The coefficients at a point. */
  at: (point: Point) => Float64Array;
  /** The largest departure of ∫ψ from 1. */
  lostProbability: number;
}

function productOf(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[i] * b[i];
  return sum;
}

const functionalOf = ({ functionals, size }: AlternatingScheme, row: number, coefficients: Float64Array): number =>
  productOf(functionals.subarray(row * size), coefficients);

function solve({ elements, radial, angular, method = 'I', degree = 3, steps = 200 }: Run): Solution {
  const shape = cavity.shape({ lid: 'still' }) as Shape;
  const breaks = Array.from({ length: elements + 1 }, (_, i) => i / elements);
  const grid = createGrid([rectangle(breaks, breaks, ['wall', 'wall', 'wall', 'wall'])], degree, shape);
  const flow = new StressedFlow(grid, shape, { solventViscosity: 1, modes: [] }, 1);
  const velocity = finish(flow.solveFrom(new Float64Array(flow.size), 0, STEADY));
  if (typeof velocity === 'string') throw new Error(velocity);
  const { sites } = flow;
  const scheme = new AlternatingScheme({
    b: B,
    dimension: 2,
    exponent: B / 2,
    radial,
    angular,
    method,
    isExtrapolated: false,
  });
  const { size } = scheme;
  const stride = size + (size % 2);
  const workspace = new Workspace();
  const sweep = new TransportSweep(workspace, grid.cells.count, degree, stride);
  const address = workspace.reserve(sites.count * stride);
  const rows = workspace.doubles(address, sites.count * stride);
  for (let site = 0; site < sites.count; site++) rows.set(scheme.rest(), site * stride);
  const [length, gradients] = [END / steps, sites.gradientsOf(velocity)];
  sweep.adopt(new TransportPlanner(sites).plan(velocity, length, 1));
  for (let n = 0; n < steps; n++) {
    scheme.step(rows, stride, { length, Wi: 1, before: gradients, after: gradients, isFirst: n === 0 });
    sweep.carry(address);
  }
  const rowOf = (site: number): Float64Array => rows.subarray(site * stride, site * stride + size);
  let lostProbability = 0;
  for (let site = 0; site < sites.count; site++)
    lostProbability = Math.max(lostProbability, Math.abs(functionalOf(scheme, PROBABILITY, rowOf(site)) - 1));
  const at = (point: Point): Float64Array => {
    const { first, weights } = sites.blendAt(point) as Blend;
    const coefficients = new Float64Array(size);
    for (const [k, weight] of weights.entries()) {
      const row = rowOf(first + k);
      for (let i = 0; i < size; i++) coefficients[i] += weight * row[i];
    }
    return coefficients;
  };
  return { scheme, at, lostProbability };
}

/** Four Gauss points in each of so many cells along [0, 1]. */
function ruleAlong(cells: number): [place: number, weight: number][] {
  const { points, weights } = gaussRule(4);
  return Array.from({ length: 4 * cells }, (_, i) => [
    (Math.floor(i / 4) + (points[i % 4] + 1) / 2) / cells,
    weights[i % 4] / (2 * cells),
  ]);
}

/** Row k holds the parts of `coarse`'s kth function along `fine`'s, whose span includes it. */
function embeddingOf(coarse: AlternatingScheme, fine: AlternatingScheme): [number, number][][] {
  const { points, weights } = gaussRule(24);
  const parts = new Float64Array(coarse.size * fine.size);
  const [own, theirs] = [coarse, fine].map(({ size }) => new Float64Array(size));
  for (const [p, x] of points.entries()) {
    const r = (x + 1) / 2;
    const maxwellian = ((B + 2) / (2 * Math.PI * B)) * (1 - r * r) ** (B / 2);
    const weight = (Math.PI * B * r * weights[p]) / (AZIMUTHS * maxwellian);
    for (let k = 0; k < AZIMUTHS; k++) {
      const [qx, qy] = [Math.cos, Math.sin].map((part) => Math.sqrt(B) * r * part((Math.PI * k) / AZIMUTHS));
      coarse.basisAt(own, qx, qy, 0);
      fine.basisAt(theirs, qx, qy, 0);
      for (let i = 0; i < own.length; i++)
        for (let j = 0; j < theirs.length; j++) parts[i * fine.size + j] += weight * own[i] * theirs[j];
    }
  }
  return Array.from(own, (_, i) =>
    [...parts.subarray(i * fine.size, (i + 1) * fine.size).entries()].filter(([, part]) => Math.abs(part) > 1e-10),
  );
}

/** Gives the relative L² errors of solutions against a reference. The flow has a centre of symmetry, so half the square will do. */
function judgeBy(reference: Solution, cells: number): (solution: Solution) => { density: number; stress: number } {
  const rule = ruleAlong(cells);
  const samples = rule
    .slice(0, rule.length / 2)
    .flatMap(([x, wx]) =>
      rule.map(([y, wy]) => ({ point: [x, y] as Point, weight: wx * wy, exact: reference.at([x, y]) })),
    );
  return ({ scheme, at }) => {
    const embedding = embeddingOf(scheme, reference.scheme);
    let [density, densityNorm, stress, stressNorm] = [0, 0, 0, 0];
    for (const { point, weight, exact } of samples) {
      const error = exact.slice();
      for (const [i, value] of at(point).entries()) for (const [j, part] of embedding[i]) error[j] -= part * value;
      density += weight * productOf(error, error);
      densityNorm += weight * productOf(exact, exact);
      stress += weight * functionalOf(reference.scheme, XX, error) ** 2;
      stressNorm += weight * functionalOf(reference.scheme, XX, exact) ** 2;
    }
    return { density: Math.sqrt(density / densityNorm), stress: Math.sqrt(stress / stressNorm) };
  };
}

const atMost = (quantity: string, actual: number, bound: number, source: string): Comparison => ({
  quantity,
  expected: 0,
  actual,
  tolerance: bound,
  source,
});

const RANGES = [
  ['τ_11', XX, [0.882, 1.15], [0.868, 1.162], 0.005],
  ['τ_22', YY, [0.882, 1.15], [0.868, 1.162], 0.005],
  ['τ_12', XY, [-0.229, 0.229], [-0.251, 0.251], 0.007],
] as const;
const LATTICE = 60;

export function* enclosedRanges(): Iterable<Comparison> {
  const { scheme, at, lostProbability } = solve({ elements: 6, degree: 5, radial: 8, angular: 4 });
  const lattice = Array.from({ length: (LATTICE + 1) ** 2 }, (_, i) =>
    at([(i % (LATTICE + 1)) / LATTICE, Math.floor(i / (LATTICE + 1)) / LATTICE]),
  );
  for (const [name, row, printed, recomputed, tolerance] of RANGES) {
    const values = lattice.map((coefficients) => functionalOf(scheme, row, coefficients));
    for (const [end, actual] of [Math.min(...values), Math.max(...values)].entries()) {
      const quantity = `${end === 0 ? 'least' : 'greatest'} ${name} at T = 0.2`;
      const departure = Math.abs(printed[end] - Number(row !== XY));
      yield {
        quantity,
        expected: printed[end],
        actual,
        tolerance: 0.15 * departure,
        source: 'Figure 2; 15% of the departure from rest',
      };
      yield { quantity, expected: recomputed[end], actual, tolerance, source: 'an independent computation, 40 × 40' };
    }
  }
  yield atMost('error of the probability', lostProbability, 1e-10, 'the basis holds √M');
}

/** In thousandths, by method and mesh: ψ̂ and then τ_11, each for N_r = N_θ = 6, 8 and 10. */
const TABLE_1 = {
  I: {
    5: [20.7, 20.5, 20.5, 16.3, 16.3, 16.3],
    10: [6.25, 5.62, 5.54, 4.22, 4.22, 4.22],
    20: [3.29, 1.8, 1.52, 0.995, 0.99, 0.99],
  },
  II: {
    5: [20.8, 20.6, 20.6, 16.3, 16.3, 16.3],
    10: [6.3, 5.65, 5.58, 4.24, 4.23, 4.23],
    20: [3.4, 1.89, 1.67, 1.07, 1.04, 1.04],
  },
};

export function* enclosedTable(): Iterable<Comparison> {
  const judge = judgeBy(solve({ elements: 6, degree: 7, radial: 14, angular: 14 }), 20);
  const stressErrors: number[] = [];
  for (const method of ['I', 'II'] as const) {
    for (const elements of [5, 10, 20] as const) {
      for (const [i, terms] of [6, 8, 10].entries()) {
        const { density, stress } = judge(solve({ elements, radial: terms, angular: terms, method }));
        const [what, printed] = [
          `method ${method}, ${elements} × ${elements}, (${terms}, ${terms})`,
          TABLE_1[method][elements],
        ];
        yield atMost(`error of ψ̂, ${what}`, density, printed[i] / 1000, 'Table 1, as a bound');
        yield atMost(`error of τ_11, ${what}`, stress, printed[3 + i] / 1000, 'Table 1, as a bound');
        if (method === 'I' && terms === 10) stressErrors.push(stress);
      }
    }
  }
  const order = Math.log2(stressErrors[0] / stressErrors[2]) / 2;
  yield { quantity: 'order of τ_11 in h', expected: 2, actual: order, tolerance: 0.3, source: 'Table 1' };
}

export function* enclosedOrders(): Iterable<Comparison> {
  const small = { elements: 5, radial: 6, angular: 6 };
  const { density, stress } = judgeBy(solve({ ...small, radial: 14, angular: 12 }), 5)(solve(small));
  yield atMost('error of τ_11 over that of ψ̂, from the basis (6, 6)', stress / density, 0.1, 'section 3.7');
  for (const method of ['I', 'II'] as const) {
    const [coarse, middle, fine] = [10, 20, 40].map((steps) => solve({ ...small, method, steps }));
    const actual = Math.log2(judgeBy(middle, 5)(coarse).stress / judgeBy(fine, 5)(middle).stress);
    yield { quantity: `order of method ${method} in Δt`, expected: 1, actual, tolerance: 0.1, source: 'Euler’s rules' };
  }
}
