// The acceptance cases of Koppol, Sureshkumar and Khomami (2007).
import {
  KOPPOL_COUETTE,
  KOPPOL_FLUID,
  KOPPOL_PIPE,
  koppolConstriction,
  PIPE_SPEED,
  THROAT_SPEED,
} from '../presets/koppol';
import type { Document } from '../readers';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { resultOf } from './stochastic';

const paper = 'koppol-2007';
const source = 'Koppol, Sureshkumar and Khomami 2007';
const method = { polymer: 'configuration-fields', resolution: 'draft' };
/** Flows that do not change along their length need few elements. */
const coarse = { ...method, refinement: 0.5 };

const CHAINS = [
  {
    springs: 1,
    noise: [0.172, 0.025],
    steady: [4.06, 0.459],
    wallShare: 0.3376,
    centre: 3.01,
    carreau: [0.492, 1.536, 0.093],
  },
  {
    springs: 3,
    noise: [0.123, 0.016],
    steady: [3.54, 0.44],
    wallShare: 0.316,
    centre: 3.12,
    carreau: [0.482, 1.558, 0.114],
  },
  {
    springs: 6,
    noise: [0.117, 0.015],
    steady: [3.38, 0.439],
    wallShare: 0.3135,
    centre: 3.19,
    carreau: [0.422, 1.151, 0.094],
  },
];

const near = (
  quantity: string,
  expected: number,
  actual: number | undefined,
  share: number,
  from = source,
): Comparison => ({
  quantity,
  expected,
  actual: actual ?? null,
  tolerance: share * Math.abs(expected),
  source: from,
});

async function solved(document: Document) {
  const [session, scenario] = [new Session(), readScenario(document)];
  const outcome = await session.solve(scenario);
  const simulation = await session.follow(scenario);
  simulation.frame();
  return { simulation, measures: outcome.status === 'failed' ? undefined : outcome.result.measures };
}

/** With one seed and one step, the fields of a plane Couette flow are the rheometer's molecules. */
async function* startUp(): AsyncIterable<Comparison> {
  const run = { fluid: { ...KOPPOL_FLUID, springs: 3 }, time: { mode: 'transient', end: 10, step: 0.1 } };
  const cell = await resultOf({ ...KOPPOL_COUETTE, ...run, method: { ...coarse, members: 128 } });
  const rheometer = await resultOf({
    ...KOPPOL_COUETTE,
    ...run,
    geometry: { kind: 'rheometer' },
    method: { ...method, members: 128 },
  });
  yield near(
    'wall stress at t = 10 in start-up',
    rheometer?.measures.shearStress ?? 0,
    cell?.measures.wallShearStress,
    1e-3,
    'the rheometer, with the same noise',
  );
}

async function* couette(): AsyncIterable<Comparison> {
  for (const { springs, noise, steady } of CHAINS) {
    const fluid = { ...KOPPOL_FLUID, springs };
    const { simulation } = await solved({
      ...KOPPOL_COUETTE,
      fluid,
      method: { ...coarse, members: 1024, averaging: 20, degree: 3 },
    });
    const reading = simulation.probe([0, 0.5]);
    const computed = 'computed by an independent Brownian simulation';
    yield near(`τxx, ${springs} springs`, steady[0], reading?.stressXX, 0.04, computed);
    yield near(`τxy, ${springs} springs`, steady[1], reading?.stressXY, 0.04, computed);

    const run = await solved({
      ...KOPPOL_COUETTE,
      geometry: { kind: 'rheometer' },
      fluid,
      method: { ...method, members: 1024, controlVariates: false },
      time: { mode: 'transient', end: 200 },
    });
    const late = run.simulation.history().filter(({ time = 0 }) => time > 40);
    for (const [k, name] of ['N1', 'shearStress'].entries()) {
      const mean = late.reduce((sum, { uncertainty }) => sum + (uncertainty?.[name] ?? 0), 0) / late.length;
      yield near(
        `standard error of ${name} at an instant, 1024 chains of ${springs}`,
        noise[k],
        mean,
        0.15,
        `${source}, table 2`,
      );
    }
  }
}

async function* pipe(): AsyncIterable<Comparison> {
  // Half the pressure gradient.
  const wallStress = -4;
  for (const { springs, wallShare, centre } of CHAINS) {
    const { simulation, measures } = await solved({
      ...KOPPOL_PIPE,
      fluid: { ...KOPPOL_FLUID, springs },
      method: { ...coarse, members: 512, averaging: 16 },
    });
    const wall = simulation.probe([0, 1]);
    yield near(
      `stress at the wall, ${springs} springs`,
      wallStress,
      wall && wall.stressXY + KOPPOL_FLUID.beta * wall.gradientXY,
      0.01,
      'exact: the balance of forces',
    );
    yield {
      ...near(`polymer’s share of it, ${springs} springs`, wallShare, wall && wall.stressXY / wallStress, 0),
      tolerance: 0.015,
    };
    yield near(
      `centre speed, ${springs} springs`,
      centre,
      measures && PIPE_SPEED * measures.centreSpeed,
      0.03,
      `from the fits of ${source}, table 1`,
    );
  }
}

async function* thinning(): AsyncIterable<Comparison> {
  for (const {
    springs,
    carreau: [n, a, f],
  } of CHAINS) {
    for (const Wi of [1, 10, 40]) {
      const result = await resultOf({
        geometry: { kind: 'rheometer' },
        fluid: { ...KOPPOL_FLUID, beta: 0, springs },
        flow: { Wi },
        method: { ...method, members: 2048 },
      });
      yield near(
        `polymer viscosity at Wi = ${Wi}, ${springs} springs`,
        (1 + (f * Wi) ** a) ** ((n - 1) / a),
        result?.measures.viscosity,
        0.07,
        `the fit of ${source}, table 1`,
      );
    }
  }
}

/** The change of the pressure drop from the Newtonian, for 1 and 3 springs. */
const DROPS = [
  { We: 0.325, changes: [-4.19, -2.51] },
  { We: 0.758, changes: [3.6, 5.59] },
];

async function* constriction(): AsyncIterable<Comparison> {
  const mesh = { ...method, resolution: 'normal' };
  const newtonian = await resultOf({ ...koppolConstriction(0, 1), method: mesh });
  for (const { We, changes } of DROPS) {
    const found: (number | undefined)[] = [];
    for (const [k, springs] of [1, 3].entries()) {
      const result = await resultOf({
        ...koppolConstriction(We, springs),
        method: { ...mesh, members: 256, settling: 6, averaging: 16 },
      });
      const what = `at We = ${We}, ${springs} springs`;
      found.push(
        result && newtonian && THROAT_SPEED * (result.measures.pressureDrop - newtonian.measures.pressureDrop),
      );
      yield { ...near(`change of the pressure drop ${what}`, changes[k], found[k], 0), tolerance: 2 };
      const isLarger = result && Math.sign(result.measures.vortexLength - result.measures.downstreamVortexLength);
      yield near(`sign of the upstream vortex’s excess ${what}`, 1, isLarger, 0);
    }
    const [dumbbell, chain] = found;
    yield near(
      `sign of the chain’s excess drop at We = ${We}`,
      1,
      dumbbell === undefined || chain === undefined ? undefined : Math.sign(chain - dumbbell),
      0,
    );
  }
}

export const KOPPOL_CHECKS: readonly Check[] = [
  { name: 'koppol-start-up', paper, quick: true, run: startUp },
  { name: 'koppol-couette', paper, quick: false, run: couette },
  { name: 'koppol-thinning', paper, quick: false, run: thinning },
  { name: 'koppol-pipe', paper, quick: false, run: pipe },
  { name: 'koppol-constriction', paper, quick: false, run: constriction },
];
