// The decoupled march of Meng, Li and Evans (2003), section 4. Each backward-Euler step finds
//
//   1. u and p, from the old τ and d (`momentum.ts`);
//   2. τ, from the new u (`stress.ts`);
//   3. d, from the new u (`projection.ts`).
//
// A state is u, v, p and τ/(1 − β). Since d depends on u alone, stage 3 waits until stage 1 needs it.

import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { Polymer } from '../../fluids/differential/polymer';
import type { Instruments } from '../../geometry/instruments';
import type { Shape } from '../../geometry/shape';
import { addScaled, largestOf } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Chart, Problem, Result } from '../simulation';
import { createGrid } from '../spectral/grid';
import { instrumentsOf, polymerHealth } from '../spectral/instruments';
import { meshReynolds } from '../spectral/method';
import { type BoundaryValues, boundaryValues } from './boundary-values';
import { createLobattoMesh, type LobattoMesh } from './lobatto-mesh';
import { type Material, Momentum } from './momentum';
import { beyondPaperEnds, Readout } from './readout';
import { type DecoupledOptions, discretisation, leastMemory, timeStepOf } from './settings';
import { Stress } from './stress';

/** The share of a step's change that its iterations may get wrong. On the way to a steady state, later steps mend it. */
const REDUCTION = { steady: 1e-2, inTime: 1e-10 };
const MOST_STEPS = 20_000;
/** In units of U. No shape speeds its flow up by a tenth of this. */
const RUNAWAY_SPEED = 200;
const ON_LINE = 1e-9;

export class DecoupledStepper implements Stepper<DecoupledOptions> {
  readonly remedy = 'Lower Wi or Re, shorten the step, or try another mesh.';
  readonly steadiness: Stepper<DecoupledOptions>['steadiness'];
  private readonly mesh: LobattoMesh;
  private readonly shape: Shape;
  private readonly boundary: BoundaryValues;
  private readonly momentum: Momentum;
  private readonly stress: Stress | undefined;
  private readonly readout: Readout;

  constructor(private problem: Problem<DecoupledOptions>) {
    const { domain, fluid, Re, options } = problem;
    this.shape = domain as Shape;
    this.steadiness = { tolerance: options.tolerance, mostSteps: MOST_STEPS };
    const { blocks, degrees } = discretisation(this.shape, meshReynolds(Re), options);
    const grid = createGrid(blocks, Math.max(...degrees), this.shape);
    this.mesh = createLobattoMesh(grid, degrees);
    this.boundary = boundaryValues(this.shape, grid, this.mesh);
    this.momentum = new Momentum(this.mesh, this.boundary.velocities, options);
    this.stress = fluid.modes.length > 0 ? new Stress(this.mesh, this.boundary.inlet) : undefined;
    this.readout = new Readout(grid, this.mesh, () => this.polymer);
  }

  get timeStep(): number {
    return timeStepOf(this.problem);
  }

  private get polymer(): Polymer {
    return new Polymer(this.problem.fluid, 'conformation', false);
  }

  private get material(): Material {
    const { Re, fluid } = this.problem;
    return { Re, solventViscosity: fluid.solventViscosity, polymerViscosity: polymerViscosityOf(fluid) };
  }

  rest(): Float64Array {
    return new Float64Array(this.momentum.size + (this.stress?.size ?? 0));
  }

  adopt(problem: Problem<DecoupledOptions>): boolean {
    const { fluid, Re, options } = this.problem;
    const keepsMesh = options.mesh !== 'graded' || meshReynolds(problem.Re) === meshReynolds(Re);
    if (!keepsMesh || problem.fluid.modes.length !== fluid.modes.length) return false;
    this.problem = problem;
    return true;
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { momentum, stress, problem } = this;
    const state = from.slice();
    const [flow, strain] = this.partsOf(state);
    const reduction = step.seeksSteadyState ? REDUCTION.steady : REDUCTION.inTime;
    const velocities = 2 * this.mesh.continuous.size;

    const flowFailure = yield* momentum.advance(flow, strain, { ...step, ...this.material, reduction });
    if (flowFailure) return flowFailure;
    if (!(largestOf(flow.subarray(0, velocities)) < RUNAWAY_SPEED)) return 'the velocity grew without bound';

    if (stress) {
      if (step.isFirst) stress.discardFactors();
      const Wi = problem.Wi * problem.fluid.modes[0].time;
      // A steady state does not depend on the stress's own step, which may be shortened to keep the march stable.
      const memory = Math.max(Wi / step.length, step.seeksSteadyState ? leastMemory(problem) : 0);
      const stressStep = { Wi, memory, amplitude: step.amplitude, reduction };
      const stressFailure = yield* stress.advance(strain, momentum.kinematics(flow), stressStep);
      if (stressFailure) return stressFailure;
    }

    const change = state.slice();
    addScaled(change, from, -1);
    change.fill(0, velocities, flow.length);
    return { state, residual: largestOf(change) / step.length };
  }

  describe(subject: FlowState): Pick<Result, 'measures' | 'health'> {
    const { momentum, shape, problem } = this;
    const { reader } = this.readout;
    const translated = this.readout.translate(subject);
    const instruments: Instruments = {
      // Reactions belong to this method's own nodes, so the core's are not used.
      ...instrumentsOf(reader, translated, problem.Re, () => new Float64Array(reader.layout.size)),
      force: (name, direction) => this.force(subject.state, name, direction),
    };
    return {
      measures: shape.measure(problem.options.mesh === 'graded' ? instruments : beyondPaperEnds(instruments, shape)),
      health: {
        elements: reader.grid.cells.count,
        degree: reader.grid.degree,
        unknowns: subject.state.length,
        ...polymerHealth(reader, this.polymer, translated),
        iterations: momentum.iterations,
        factorisations: momentum.factorisations + (this.stress?.factorisations ?? 0),
      },
    };
  }

  createPortrait(): Portrait {
    return this.readout.createPortrait(this.shape);
  }

  /** The paper's Figures 12, 14 and 15: nodal stresses on the line through the corner of a step. */
  charts({ state }: FlowState): Chart[] {
    const { x, y } = this.mesh;
    if (!this.stress || !('wide' in this.shape.boundaries)) return [];
    const [, strain] = this.partsOf(state);
    const { polymerViscosity } = this.material;
    const nodes = [...x.keys()].filter((node) => Math.abs(y[node] - 1) < ON_LINE).sort((a, b) => x[a] - x[b]);
    const series = ['τ_xx', 'τ_xy', 'τ_yy'].map((label, k) => ({
      label,
      y: nodes.map((node) => polymerViscosity * strain[k * x.length + node]),
    }));
    const axes = { xAxis: { label: 'x/L' }, yAxis: { label: 'τL/(ηU)' } };
    return [{ name: 'corner-stress', title: 'Stress along y = L', ...axes, x: nodes.map((node) => x[node]), series }];
  }

  private partsOf(state: Float64Array): [flow: Float64Array, strain: Float64Array] {
    return [state.subarray(0, this.momentum.size), state.subarray(this.momentum.size)];
  }

  private force(state: Float64Array, ...[name, direction]: Parameters<Instruments['force']>): number {
    const { x, y } = this.mesh;
    const reactions = this.momentum.reactions(...this.partsOf(state), this.material);
    let work = 0;
    for (const node of this.boundary.nodes.get(name) ?? []) {
      const [dx, dy] = direction(x[node], y[node]);
      work -= dx * reactions[node] + dy * reactions[x.length + node];
    }
    return work;
  }
}
