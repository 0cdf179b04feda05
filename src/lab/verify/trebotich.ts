import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';
import type { Liquid, Refinement } from './trebotich-runs';

const paper = 'trebotich-2005';
const SOURCE = 'Trebotich, Colella and Miller 2005';
const BENCHMARK_BETA = 1 / 9;

/** The solver loads only when a check runs. */
const loadRuns = () => import('./trebotich-runs');

/**
 * At t = 0.6 and unit density. The growth rates s solve s + 4π² (η_s + η_p/(1 + λs)) = 0. Backward Euler makes the
 * scheme first order wherever viscosity matters. `errors` are those of the scheme for one Fourier mode, found apart from this code.
 */
const SHEAR_WAVES = [
  {
    name: 'elastic',
    liquid: { Wi: 1000, Re: 1e-3, beta: 0 },
    exact: -0.80882,
    order: 2,
    errors: [8.8e-3, 2.2e-3, 5.6e-4],
  },
  { name: 'mixed', liquid: { Wi: 1, Re: 1, beta: 1 / 9 }, exact: -0.17631, order: 1, errors: [4.4e-3, 1.8e-3, 7.6e-4] },
  {
    name: 'viscous',
    liquid: { Wi: 1e-6, Re: 20, beta: 0 },
    exact: 0.30594,
    order: 1,
    errors: [1.6e-3, 6.3e-4, 2.7e-4],
  },
];
/** Those errors have two digits. */
const IN_ERROR = 1.1;
const IN_ORDER = 0.3;

async function* againstShearWaves(): AsyncIterable<Comparison> {
  const { shearWaveAmplitude } = await loadRuns();
  for (const { name, liquid, exact, order, errors } of SHEAR_WAVES) {
    const found = [40, 80, 160].map((cells) => shearWaveAmplitude(liquid, cells, 0.6));
    const source = 'exact: a standing shear wave';
    for (const [level, actual] of found.entries()) {
      const quantity = `${name} wave’s amplitude on ${40 * 2 ** level} cells`;
      yield { quantity, expected: exact, actual, tolerance: IN_ERROR * errors[level], source };
    }
    const [, coarse, fine] = found;
    const actual = coarse === null || fine === null ? null : Math.log2((coarse - exact) / (fine - exact));
    yield { quantity: 'its order', expected: order, actual, tolerance: IN_ORDER, source };
  }
}

/** The paper's Maxwell flows, but for the corner: two-dimensional and far from linear. */
async function* againstSecondOrder(): AsyncIterable<Comparison> {
  const found = (await loadRuns()).vortexRates(0.62);
  for (const axis of [0, 1]) {
    yield {
      quantity: `L¹ rate of ${'uv'[axis]} in elastic vortices at Ma = 0.62`,
      expected: 2,
      actual: found?.[axis] ?? null,
      tolerance: IN_ORDER,
      source: `${SOURCE}, section 5.1`,
    };
  }
}

async function* againstNewtonian(): AsyncIterable<Comparison> {
  const { gapBetween } = await loadRuns();
  for (const beta of [0, BENCHMARK_BETA]) {
    yield {
      quantity: `velocity at Wi = 0 and β = ${beta.toPrecision(2)}, less the Newtonian`,
      expected: 0,
      actual: gapBetween([
        { Wi: 0, Re: 1, beta },
        { Wi: 0, Re: 1 },
      ]),
      tolerance: 1e-7,
      source: 'exact: the viscous limit',
    };
  }
}

async function* againstChannel(): AsyncIterable<Comparison> {
  for (const periodic of [true, false]) {
    const session = new Session();
    const scenario = readScenario({
      geometry: { kind: 'channel', periodic },
      fluid: { model: 'oldroyd-b', beta: BENCHMARK_BETA },
      flow: { Wi: 1, Re: 1 },
      method: { flow: 'lax-wendroff', resolution: 'draft' },
    });
    const isSteady = (await session.solve(scenario)).status === 'converged';
    const simulation = await session.follow(scenario);
    simulation.frame();
    const where = periodic ? 'in a periodic channel' : 'between developed ends';
    for (const [quantity, expected, actual] of [
      ['centre speed', 1.5, simulation.probe([0, 0])?.velocityX],
      ['wall τ_xx', 18 * (1 - BENCHMARK_BETA), simulation.probe([0, 1])?.stressXX],
    ] as const) {
      yield {
        quantity: `${quantity} ${where}`,
        expected,
        actual: isSteady ? (actual ?? null) : null,
        tolerance: 0.02 * expected,
        source: 'exact: developed Oldroyd-B flow',
      };
    }
  }
}

/** The paper gives no solvent viscosity for its hybrid flows. With this one, diffusion about keeps pace with the waves. */
const HYBRID_BETA = 0.01;

const atMach = (Wi: number, Ma: number, beta: number): Liquid => ({ Wi, Re: (Ma ** 2 * (1 - beta)) / Wi, beta });

/** The paper gives only its steps on the grid h = 1/256. They are taken to be of σ = 1/9, in the fluid as it starts. */
function plugFlow(ratio: number, liquid: Liquid, steps: number): Refinement {
  const { Wi, Re, beta = 1 } = liquid;
  const fastest = Wi > 0 ? 1 + Math.sqrt((2 * (1 - beta)) / (Wi * Re)) : 1.5;
  return { ...liquid, ratio, inflow: 'plug', across: 64, end: (steps * 2 * ratio) / (9 * 256 * fastest) };
}

/** The paper's L/U is taken to be 1/32 of its unit of time. */
const benchmark = (Wi: number, time: number): Refinement => ({
  Wi,
  Re: 1,
  beta: BENCHMARK_BETA,
  ratio: 4,
  inflow: 'developed',
  across: 64,
  end: 32 * time,
});

const VISCOUS: Liquid = { Wi: 0, Re: 1, beta: BENCHMARK_BETA };

/** The printed L¹ rates, along the channel and across it. Table 11 is of creeping flow, which the paper does not explain. */
const TABLES = {
  maxwell: [
    { table: 1, flow: plugFlow(2, atMach(205.6, 0.31, 0), 2328), rates: [2.16, 1.78] },
    { table: 2, flow: plugFlow(4, atMach(822.4, 0.62, 0), 2554), rates: [2.4, 2.06] },
  ],
  hybrid: [
    { table: 3, flow: plugFlow(2, atMach(8, 0.06, HYBRID_BETA), 40), rates: [1.39, 1.13] },
    { table: 4, flow: plugFlow(4, atMach(32, 0.12, HYBRID_BETA), 40), rates: [1.4, 1.19] },
    { table: 5, flow: plugFlow(2, atMach(8, 0.06, HYBRID_BETA), 1270), rates: [1.47, 1.1] },
    { table: 6, flow: plugFlow(4, atMach(32, 0.12, HYBRID_BETA), 400), rates: [1.32, 1.3] },
    { table: 7, flow: plugFlow(4, atMach(32, 0.12, HYBRID_BETA), 800), rates: [1, 0.39] },
  ],
  viscous: [
    { table: 8, flow: plugFlow(2, VISCOUS, 2000), rates: [1.18, 1.04] },
    { table: 9, flow: plugFlow(4, VISCOUS, 2000), rates: [1.31, 0.96] },
  ],
  benchmark: [
    { table: 10, flow: benchmark(1, 1290 * 9e-5), rates: [1.53, 1.22] },
    { table: 12, flow: benchmark(10, 34_056 * 1e-6), rates: [2.04, 1.96] },
  ],
};

/** So much of the paper's set-up is inferred that a rate may fall this far short. A higher one is no fault. */
const SHORTFALL = 0.4;

async function* againstRates(rows: typeof TABLES.maxwell): AsyncIterable<Comparison> {
  const { contractionRates } = await loadRuns();
  for (const { table, flow, rates } of rows) {
    const found = contractionRates(flow);
    for (const [axis, printed] of rates.entries()) {
      yield {
        quantity: `shortfall of ${'uv'[axis]}’s L¹ rate, ${found?.[axis].toFixed(2) ?? 'none'}, from ${printed}`,
        expected: 0,
        actual: found ? Math.max(0, printed - found[axis]) : null,
        tolerance: SHORTFALL,
        source: `${SOURCE}, Table ${table}`,
      };
    }
  }
}

/** The scheme is first order here, and the grid has 48 cells a side. */
const IN_CAVITY = 0.03;

async function* againstSpectral(): AsyncIterable<Comparison> {
  const cavity = {
    geometry: { kind: 'cavity' },
    fluid: { model: 'oldroyd-b', beta: 0.5 },
    flow: { Wi: 0.3, Re: 10 },
    time: { mode: 'transient', end: 1.5 },
  };
  const expected = await measureOf(new Session(), { ...cavity, method: { resolution: 'draft' } }, 'kineticEnergy');
  yield {
    quantity: 'kinetic energy in the starting cavity',
    expected: expected ?? 0,
    actual: await measureOf(new Session(), { ...cavity, method: { flow: 'lax-wendroff', cells: 48 } }, 'kineticEnergy'),
    tolerance: IN_CAVITY * (expected ?? 0),
    source: 'computed: the spectral method',
  };
}

export const TREBOTICH_CHECKS: readonly Check[] = [
  { name: 'trebotich-shear-waves', paper, quick: true, run: againstShearWaves },
  { name: 'trebotich-vortices', paper, quick: false, run: againstSecondOrder },
  { name: 'trebotich-viscous-limit', paper, quick: true, run: againstNewtonian },
  { name: 'trebotich-channel', paper, quick: true, run: againstChannel },
  { name: 'trebotich-cavity', paper, quick: false, run: againstSpectral },
  ...Object.entries(TABLES).map(([name, rows]) => ({
    name: `trebotich-${name}-rates`,
    paper,
    quick: false,
    run: () => againstRates(rows),
  })),
];
