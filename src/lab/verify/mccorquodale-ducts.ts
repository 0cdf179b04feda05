// Ducts whose flow is known in closed form. Each is given for Δw = −1, and scaled here to a mean speed of 1.
import { annulus as annularSection } from '../../geometry/section';
import { STENCILS, type WallStencil } from '../../numerics/nodal/problem';
import { finish } from '../../numerics/pausable';
import { DuctFlow } from '../../solvers/nodal/duct-flow';
import type { Result } from '../../solvers/simulation';
import type { Comparison } from './check';
import { resultOf } from './stochastic';

interface ExactDuct {
  name: string;
  geometry: object;
  /** The hydraulic diameter, and the mean speed. */
  diameter?: number;
  mean: number;
  peak?: number;
  shear?: number;
  /** Relative. */
  tolerance: number;
}

/** Shortley–Weller is exact for a quadratic, and only the chords of the wall are left. */
const QUADRATIC = 1e-5;
/** For second order at `normal`, whose base cells are 1/32 of the duct's size: 5/32². */
const SECOND_ORDER = 5e-3;
const TERMS = 2000;

function sumOf(term: (n: number) => number): number {
  let sum = 0;
  for (let n = TERMS; n >= 1; n--) sum += term(n);
  return sum;
}

function ellipse(aspect: number): ExactDuct {
  const peak = aspect ** 2 / (2 * (1 + aspect ** 2));
  const geometry = { section: 'ellipse', aspect };
  return { name: `ellipse ${aspect}:1`, geometry, mean: peak / 2, peak, shear: 2 * peak, tolerance: QUADRATIC };
}

function rectangle(aspect: number): ExactDuct {
  const overModes = (term: (k: number) => number): number => sumOf((n) => term((n - 0.5) * Math.PI));
  return {
    name: `rectangle ${aspect}:1`,
    geometry: { aspect },
    diameter: (4 * aspect) / (1 + aspect),
    mean: 1 / 3 - overModes((k) => (2 * Math.tanh(k * aspect)) / (aspect * k ** 5)),
    peak: 1 / 2 - overModes((k) => (2 * Math.sin(k)) / (k ** 3 * Math.cosh(k * aspect))),
    shear: 1 - overModes((k) => 2 / (k ** 2 * Math.cosh(k * aspect))),
    tolerance: SECOND_ORDER,
  };
}

/** w is the product of the distances to the three sides, over 3. */
const TRIANGLE: ExactDuct = {
  name: 'equilateral triangle',
  geometry: { section: 'regular-polygon', sides: 3 },
  diameter: 2,
  mean: 3 / 20,
  peak: 1 / 3,
  shear: 3 / 4,
  tolerance: SECOND_ORDER,
};

/** The square of the radius at which the flow round a rod is fastest. */
const crestSquaredOf = (rod: number): number => (1 - rod ** 2) / (-2 * Math.log(rod));

function annulus(radiusRatio: number): ExactDuct {
  const crestSquared = crestSquaredOf(radiusRatio);
  return {
    name: `annulus ${radiusRatio}`,
    geometry: { section: 'annulus', radiusRatio },
    diameter: 2 * (1 - radiusRatio),
    mean: (1 + radiusRatio ** 2 - 2 * crestSquared) / 8,
    peak: (1 - crestSquared + crestSquared * Math.log(crestSquared)) / 4,
    shear: (crestSquared / radiusRatio - radiusRatio) / 2,
    tolerance: SECOND_ORDER,
  };
}

/** The series in bipolar coordinates, for a rod of radius b that lies c off centre. */
function eccentricAnnulus(b: number, eccentricity: number): ExactDuct {
  const c = eccentricity * (1 - b);
  const centre = (1 - b * b + c * c) / (2 * c);
  const focus = Math.sqrt(centre ** 2 - 1);
  const [outer, inner] = [Math.atanh(focus / centre), Math.atanh(focus / (centre - c))];
  const series = sumOf((n) => (n * Math.exp(-n * (inner + outer))) / Math.sinh(n * (inner - outer)));
  return {
    name: `annulus ${b}, eccentricity ${eccentricity}`,
    geometry: { section: 'annulus', radiusRatio: b, eccentricity },
    mean: (1 - b ** 4 - (2 * c * focus) ** 2 * (1 / (inner - outer) + 2 * series)) / (8 * (1 - b * b)),
    tolerance: SECOND_ORDER,
  };
}

const [BETA, WI] = [0.25, 1.5];

const solve = (geometry: object, method: object = {}): Promise<Result | undefined> =>
  resultOf({
    geometry: { kind: 'duct', ...geometry },
    fluid: { model: 'oldroyd-b', beta: BETA },
    flow: { Wi: WI },
    method,
  });

export async function* exactDucts(): AsyncIterable<Comparison> {
  const ducts = [
    ellipse(1),
    ellipse(2.3),
    rectangle(1),
    rectangle(3.1),
    TRIANGLE,
    annulus(0.5),
    eccentricAnnulus(0.4, 0.6),
  ];
  for (const { name, geometry, diameter, mean, peak, shear, tolerance } of ducts) {
    const result = await solve(geometry);
    const exact = {
      pressureGradient: 1 / mean,
      frictionReynolds: diameter && (2 * diameter ** 2) / mean,
      peakSpeed: peak && peak / mean,
      peakWallShear: shear && shear / mean,
      peakN1: shear && 2 * (1 - BETA) * WI * (shear / mean) ** 2,
    };
    for (const [measure, expected] of Object.entries(exact)) {
      if (expected === undefined) continue;
      const actual = result?.measures[measure] ?? null;
      yield { quantity: `${measure}, ${name}`, expected, actual, tolerance: tolerance * expected, source: 'exact' };
    }
  }
}

/** The error jumps about as the wall moves between nodes, so it is summed over these ducts. */
const RODS = [0.3, 0.44, 0.58];

/** The largest anywhere on the walls of an annulus, on one level. */
function wallShearError(rod: number, stencil: WallStencil, cells: number): number {
  const options = { resolution: 'normal', stencil, cells, levels: 0, ratio: 2, study: false } as const;
  const flow = finish(DuctFlow.solve(annularSection(rod, 0), options));
  if (typeof flow === 'string') return Number.NaN;
  const { mean } = annulus(rod);
  return flow.mesh.wallEdges.reduce((most, vertex) => {
    const radius = Math.hypot(flow.mesh.vertices[vertex].x, flow.mesh.vertices[vertex].y);
    return Math.max(most, Math.abs(flow.rate[vertex] * mean - Math.abs(crestSquaredOf(rod) / radius - radius) / 2));
  }, 0);
}

export function* wallShearOrders(): Iterable<Comparison> {
  for (const stencil of STENCILS) {
    const errors = [128, 512].map((cells) => RODS.reduce((sum, rod) => sum + wallShearError(rod, stencil, cells), 0));
    yield {
      quantity: `order of the largest error in wall shear in annuli, ${stencil}`,
      expected: stencil === 'linear' ? 1 : 2,
      actual: Math.log2(errors[0] / errors[1]) / 2 || null,
      tolerance: 0.3,
      source: 'McCorquodale, Colella, Grote and Vay 2004, section 3.5',
    };
  }
}

export async function* ductCycles(): AsyncIterable<Comparison> {
  for (const section of ['rectangle', 'ellipse', 'regular-polygon', 'annulus', 'cross']) {
    const [coarse, fine] = [await solve({ section }, { cells: 32 }), await solve({ section }, { cells: 256 })];
    yield {
      quantity: `V-cycles on 256 cells beyond those on 32, ${section}`,
      expected: 0,
      actual: coarse && fine ? Math.max(0, fine.health.iterations - coarse.health.iterations) : null,
      // A count is a whole number, and may tip over.
      tolerance: 1,
      source: 'multigrid',
    };
  }
}
