import { finish } from '../../numerics/pausable';
import { STEADY } from '../../solvers/implicit/discrete-flow';
import { FlowSolver } from '../../solvers/implicit/flow-solver';
import { SteadyBranch } from '../../solvers/implicit/steady-branch';
import { LaggedFlow } from '../../solvers/lagged-galerkin/lagged-flow';
import type { LaggedOptions } from '../../solvers/lagged-galerkin/method';
import { stokesErrors } from '../../solvers/lagged-galerkin/stokes-problem';
import type { Problem } from '../../solvers/simulation';
import { problemOf } from '../problem';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';

const paper = 'verbeeten-1996';
const method = { flow: 'lagged-galerkin' };
const SPHERE = { geometry: { kind: 'sphere' }, fluid: { model: 'ucm' } };

/** Table 4.1 of the thesis, from degree 3. The grids follow from its counts of nodes and elements. */
const STOKES_TABLE = [
  { degree: 3, columns: 8, rows: 13, printed: { u: 2.41e-4, v: 2.4406e-4, p: 1.6614e-2 } },
  { degree: 4, columns: 7, rows: 8, printed: { u: 2.4043e-5, v: 2.2406e-5, p: 1.766e-3 } },
  { degree: 5, columns: 4, rows: 9, printed: { u: 1.2679e-5, v: 1.4953e-5, p: 9.469e-4 } },
  { degree: 6, columns: 4, rows: 6, printed: { u: 8.2234e-7, v: 1.052e-6, p: 7.9758e-5 } },
  { degree: 7, columns: 4, rows: 4, printed: { u: 7.5491e-8, v: 7.5491e-8, p: 8.3208e-6 } },
];
/** The thesis does not say how it takes a discontinuous pressure at shared nodes. */
const STOKES_ALLOWANCE = 1.5;

function* stokesTable(): Iterable<Comparison> {
  for (const { printed, ...stokes } of STOKES_TABLE) {
    const errors = stokesErrors(stokes);
    for (const field of ['u', 'v', 'p'] as const) {
      yield {
        quantity: `error in ${field} at degree ${stokes.degree}`,
        expected: 0,
        actual: errors?.[field] ?? null,
        tolerance: STOKES_ALLOWANCE * printed[field],
        source: `exact; ${STOKES_ALLOWANCE} times the error in Verbeeten 1996, table 4.1`,
      };
    }
  }
}

const SELEN = 'Selen, in Verbeeten 1996, table 4.3';
const MESH_M1 = 'Verbeeten 1996, table 4.3, mesh M1';
/** The thesis's meshes of higher degree are left out: their drag starts off linear in Wi, which flow reversal forbids. */
const SPHERE_DRAG = [
  { Wi: 0, drag: 5.9474, source: 'the converged Stokes drag; 5.947 in Verbeeten 1996, table 4.3' },
  { Wi: 0.1, drag: 5.859, source: MESH_M1 },
  { Wi: 0.2, drag: 5.66, source: SELEN },
  { Wi: 0.3, drag: 5.418, source: MESH_M1 },
  { Wi: 0.4, drag: 5.186, source: SELEN },
  { Wi: 0.5, drag: 4.979, source: MESH_M1 },
  { Wi: 0.6, drag: 4.801, source: SELEN },
  { Wi: 0.8, drag: 4.528, source: SELEN },
];
/** Relative. With elasticity, the table's own columns differ by up to 0.3%. */
const DRAG_TOLERANCE = { newtonian: 5e-4, elastic: 5e-3 };

async function* sphereDrag(options: Partial<LaggedOptions>): AsyncIterable<Comparison> {
  const session = new Session();
  for (const { Wi, drag, source } of SPHERE_DRAG) {
    yield {
      quantity: `drag at Wi = ${Wi}`,
      expected: drag,
      actual: await measureOf(session, { ...SPHERE, flow: { Wi }, method: { ...method, ...options } }, 'drag'),
      tolerance: drag * (Wi === 0 ? DRAG_TOLERANCE.newtonian : DRAG_TOLERANCE.elastic),
      source,
    };
  }
}

/** τ_xx, τ_yy and τ_xy in steady shear with λ = η = γ̇ = 1. */
const SHEARED = [
  {
    name: 'exponential PTT',
    fluid: { model: 'ptt', form: 'exponential', epsilon: 0.25 },
    stress: [1.134287, 0, 0.753089],
  },
  { name: 'linear PTT', fluid: { model: 'ptt', form: 'linear', epsilon: 0.25 }, stress: [1.188626, 0, 0.770917] },
  { name: 'slipping PTT', fluid: { model: 'ptt', epsilon: 0, xi: 0.2 }, stress: [1.323529, -0.147059, 0.735294] },
  { name: 'Giesekus', fluid: { model: 'giesekus', alpha: 0.25 }, stress: [1.029286, -0.130306, 0.710102] },
];
/** Those stresses have six decimals. */
const STRESS_TOLERANCE = 1e-5;

/** Through the whole solver, between sliding plates. */
async function* closures(): AsyncIterable<Comparison> {
  for (const { name, fluid, stress } of SHEARED) {
    const simulation = await new Session().follow(
      readScenario({
        geometry: { kind: 'couette', form: 'plane' },
        fluid: { ...fluid, beta: 0 },
        flow: { Wi: 1 },
        method,
      }),
    );
    const isSolved = simulation.advance(Infinity).status === 'converged';
    const reading = isSolved && simulation.frame() ? simulation.probe([0.1, 0.45]) : undefined;
    for (const [c, field] of (['stressXX', 'stressYY', 'stressXY'] as const).entries()) {
      yield {
        quantity: `${field} of ${name} in shear`,
        expected: stress[c],
        actual: reading?.[field] ?? null,
        tolerance: STRESS_TOLERANCE,
        source: 'exact: the steady form of Verbeeten 1996, equations 2.7 to 2.13',
      };
    }
  }
}

const SPLIT_WI = 0.4;
const SPLIT_TOLERANCE = 1e-10;
/** A run stops iterating at 1e-6, which would hide a difference of that size. */
const POLISH_TOLERANCE = 1e-12;

function polishedDrag(weights: readonly number[]): number | null {
  const fluid = { ...SPHERE.fluid, modes: weights.map((weight) => ({ weight })) };
  const scenario = readScenario({ ...SPHERE, fluid, method: { ...method, resolution: 'draft' } });
  const solver = new FlowSolver(new LaggedFlow(problemOf(scenario) as Problem<LaggedOptions>));
  const branch = new SteadyBranch(solver);
  while (!branch.end && !branch.points.has(SPLIT_WI)) finish(branch.stepToward(SPLIT_WI));
  const rough = branch.nearest(SPLIT_WI);
  if (rough?.Wi !== SPLIT_WI) return null;
  const state = finish(solver.solve(rough.state, SPLIT_WI, STEADY, POLISH_TOLERANCE));
  return typeof state === 'string' ? null : solver.flow.measure({ state, Wi: SPLIT_WI }).drag;
}

function* modeSplitting(): Iterable<Comparison> {
  const whole = polishedDrag([1]);
  for (const weights of [
    [1, 1],
    [1, 2, 4],
  ]) {
    yield {
      quantity: `drag at Wi = ${SPLIT_WI} with the mode split ${weights.join(':')}`,
      expected: whole ?? 0,
      actual: whole === null ? null : polishedDrag(weights),
      tolerance: SPLIT_TOLERANCE,
      source: 'computed: one mode',
    };
  }
}

export const VERBEETEN_CHECKS: readonly Check[] = [
  { name: 'verbeeten-stokes', paper, quick: true, run: stokesTable },
  { name: 'verbeeten-drag', paper, quick: true, run: () => sphereDrag({}) },
  { name: 'verbeeten-drag-lower-strain-rate', paper, quick: false, run: () => sphereDrag({ strainRateDegree: 'N-1' }) },
  { name: 'verbeeten-closures', paper, quick: true, run: closures },
  { name: 'verbeeten-mode-splitting', paper, quick: true, run: modeSplitting },
];
