// The outer loop of Bergamasco, Izquierdo and Ammar (2013): the flow, a steady lattice for every cell, and
// the advection of its stress, in turn until nothing changes.

import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { approachOf } from '../approach';
import { mirrored } from '../closures/interior';
import { mayShed } from '../common-parameters';
import type { Crew } from '../crew/crew';
import { Team } from '../crew/team';
import { doubtOf } from '../density/density-plan';
import { dumbbellOf } from '../density/settings';
import { type Circumstances, describeCells } from '../finite-volume/cell-instruments';
import { CellMarch } from '../finite-volume/cell-march';
import { CellPortrait } from '../finite-volume/cell-portrait';
import { CellReader } from '../finite-volume/cell-reader';
import { CellSpace } from '../finite-volume/cell-space';
import { linesOf } from '../finite-volume/grid-settings';
import { UX, UY, VX, VY } from '../finite-volume/kinematics';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import { MarchingSimulation, type Step, type Stepper } from '../marching-simulation';
import type { Chart, Interior, Problem, Result, Simulation } from '../simulation';
import { LATTICE_READER, LatticeCells } from './lattice-cells';
import { LATTICE_REMEDY } from './lattice-reading';
import { EXCESS, type LatticeTable, tableFor } from './lattice-table';
import type { LatticeFlowOptions } from './method';
import { LatticeJob, type LatticeSetup, type Shears, type SteadyLattice } from './steady-lattice';

/** Of the change in a step. The paper's outer loop stops at 1e-4. */
const TOLERANCES = { draft: 1e-4, normal: 2e-5, fine: 5e-6 };
const SWEEPS = 10;
const MOST_STEPS = 600;
const DRIVING = { amplitude: 1, nudge: 0 };
/** The share of a first run that filling the table takes. */
const TABLE_SHARE = 0.7;
/** A few doubtful lattices, as at a sharp corner, do not decide a flow. */
const DOUBTFUL_CELLS = 0.01;
const BINS = 40;
const RUNAWAY = 'the stress grew without bound';

type Posed = Problem<LatticeFlowOptions>;

const solventOf = ({ fluid }: Posed) => ({ solventViscosity: fluid.solventViscosity, modes: [] });

function setupOf(problem: Posed): LatticeSetup {
  const { resolution, stencil, lattice, collision } = problem.options;
  return { b: dumbbellOf(problem).b, resolution, stencil, lattice, collision };
}

class LatticeStepper implements Stepper<LatticeFlowOptions> {
  readonly timeStep = 1;
  readonly remedy = 'Lower Wi or method.collision, raise method.advectionStep, or use fokker-planck with spectral.';
  private readonly march: CellMarch;
  private readonly cells: LatticeCells;
  private readonly reader: CellReader;
  private readonly table: LatticeTable;
  private readonly team: Team<LatticeSetup, readonly Shears[], SteadyLattice | undefined>;
  private readonly threads: number;
  private isDeveloped = true;
  /** The state that the march holds, and Re Du/Dt in it. */
  private held: { state: Float64Array; inertia?: Float64Array } | undefined;
  private latest: FlowState | undefined;
  /** The shares of the search that are done, and that went to the table. */
  private done = { all: 0, table: 0 };

  constructor(
    private problem: Posed,
    crew?: Crew,
  ) {
    const shape = problem.domain as Shape;
    const space = new CellSpace(shape, linesOf(shape, problem.options), mayShed(problem.Re));
    this.march = new CellMarch(space, solventOf(problem));
    this.cells = new LatticeCells(this.march);
    this.reader = new CellReader(this.march.flow, this.march.kinematics, EXCESS);
    this.table = tableFor(setupOf(problem));
    this.threads = 1 + (crew?.hands ?? 0);
    this.team = new Team('lattices', LatticeJob, this.table.setup, this.threads, crew);
    this.adopt(problem);
  }

  get steadiness(): Stepper<LatticeFlowOptions>['steadiness'] {
    return { tolerance: TOLERANCES[this.problem.options.resolution], mostSteps: MOST_STEPS };
  }

  rest(): Float64Array {
    return new Float64Array(this.march.flow.length + EXCESS * this.march.space.size);
  }

  adopt(problem: Posed): boolean {
    if (dumbbellOf(problem).b !== this.table.setup.b || mayShed(problem.Re) !== mayShed(this.problem.Re)) return false;
    this.problem = problem;
    this.held = undefined;
    this.march.adopt(solventOf(problem), problem.Wi, problem.Re);
    this.isDeveloped = this.march.flow.setEnds(problem.fluid, problem.Wi);
    return true;
  }

  *step(from: Float64Array, { isFirst }: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { march, cells, problem } = this;
    const { flow, space } = march;
    if (!this.isDeveloped) return 'no smooth developed flow was found for the inlet';
    if (isFirst) this.done = { all: 0, table: 0 };
    if (this.held?.state !== from) {
      march.load(from.subarray(0, flow.length));
      space.view(cells.state, EXCESS).set(from.subarray(flow.length));
    }
    // The step may be dropped half way.
    this.held = undefined;
    const cause = yield* from[flow.faces.amplitudeIndex] === 1 ? this.sweep() : this.startNewtonian();
    if (cause) return cause;
    const state = this.rest();
    state.set(flow.state);
    state.set(space.view(cells.state, EXCESS), flow.length);
    const residual = Math.max(
      changeIn(from, state, 0, 2 * space.size),
      changeIn(from, state, flow.length, 3 * space.size),
    );
    if (!Number.isFinite(residual)) return RUNAWAY;
    this.held = { state, inertia: problem.Re > 0 ? march.inertia.force() : undefined };
    this.latest = { state, Wi: problem.Wi };
    const { all, table } = this.done;
    this.done.all = Math.max(all, table + (1 - table) * approachOf(residual, this.steadiness.tolerance));
    return { state, residual };
  }

  progress(): number {
    return this.done.all;
  }

  pending(): Promise<unknown> | undefined {
    return this.team.pending;
  }

  describe(subject: FlowState): Pick<Result, 'measures' | 'health'> {
    const { reader, march, problem, held } = this;
    const { state, Wi } = subject;
    const circumstances: Circumstances = {
      Wi,
      Re: problem.Re,
      polymer: LATTICE_READER,
      viscosityAt: () => problem.fluid.solventViscosity,
      inertia: held?.state === state ? held.inertia : undefined,
    };
    const { measures, health } = describeCells(reader, state, circumstances, march.flow.passes);
    const cells = march.space.grid.cells.length;
    const faults = this.survey(subject).flatMap(({ fault }) => fault ?? []);
    const share = Math.round((100 * faults.length) / cells);
    const doubt =
      faults.length > DOUBTFUL_CELLS * cells &&
      doubtOf(`in ${share}% of the cells, and in one of them ${faults[0]}`, `Lower Wi. ${LATTICE_REMEDY}`);
    return { measures, health: { ...health, ...(doubt && { doubt }) } };
  }

  createPortrait(): Portrait {
    return new CellPortrait(this.reader, () => LATTICE_READER);
  }

  /** The paper's figure 10, with the lattice that each cell takes. */
  charts(subject: FlowState): Chart[] {
    const cells = this.survey(subject);
    const width = cells.reduce((most, { localWi }) => Math.max(most, localWi), 1e-9) / BINS;
    const sides = [...new Set(cells.flatMap(({ side }) => side ?? []))].sort((a, b) => a - b);
    const series = sides.map((own) => {
      const y = Array.from({ length: BINS }, () => 0);
      for (const { localWi, side } of cells)
        if (side === own) y[Math.min(BINS - 1, Math.floor(localWi / width))] += 100 / cells.length;
      return { label: `${own} × ${own}`, y };
    });
    const x = Array.from({ length: BINS }, (_, bin) => (bin + 0.5) * width);
    const axes = { xAxis: { label: 'Local Wi' }, yAxis: { label: '% of the cells' } };
    return sides.length === 0 ? [] : [{ name: 'lattices', title: 'The lattices in use', ...axes, x, series }];
  }

  interiorAt([x, y]: Point): Interior | undefined {
    const { reader, table, latest } = this;
    const { grid, shape } = reader.space;
    const isImage = shape.mirrored && y < 0;
    const point: Point = [x, isImage ? -y : y];
    const k = grid.cellAt(point);
    if (k === undefined || !latest || grid.distance(...point) < 0) return undefined;
    this.locatorFor(latest)(k);
    const density = table.picture();
    return density && (isImage ? mirrored({ density }) : { density });
  }

  /** Points the table at a cell, and gives its local Wi. */
  private locatorFor({ state, Wi }: FlowState): (k: number) => number {
    this.reader.read(state);
    const [ux, uy, vx, vy] = [UX, UY, VX, VY].map((index) => this.reader.array(index));
    return (k) => this.table.locate(Wi * (ux[k] - vy[k]), Wi * uy[k], Wi * vx[k]);
  }

  private survey(subject: FlowState): { localWi: number; side?: number; fault?: string }[] {
    const { table } = this;
    const locate = this.locatorFor(subject);
    return this.march.space.grid.cells.map((k) => ({
      localWi: locate(k),
      side: table.nearest()?.square.side,
      fault: table.fault(),
    }));
  }

  /** A picture for the time that the table takes, and a good guess at the entries that it needs. */
  private *startNewtonian(): Pausable<string | undefined> {
    if (!(yield* this.march.settleFlow(DRIVING, 1, 1e-3))) return 'the flow grew without bound';
    this.cells.startViscous(polymerViscosityOf(this.problem.fluid));
    return undefined;
  }

  private *sweep(): Pausable<string | undefined> {
    const { march, cells, table } = this;
    const { Wi, fluid, options } = this.problem;
    const { b } = table.setup;
    const lag = Wi * (options.advectionStep ?? b / (b + 6));
    const consult = (): number[] => cells.consult(table, Wi, polymerViscosityOf(fluid));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let missing = consult(); missing.length > 0; missing = consult()) {
        const cause = yield* this.extendTable(missing);
        if (cause) return cause;
      }
      cells.relax(lag, Wi);
      march.sweep(DRIVING);
      yield;
    }
    return march.flow.conserveMass() ? undefined : RUNAWAY;
  }

  private *extendTable(keys: number[]): Pausable<string | undefined> {
    const { table, team, threads, done } = this;
    if (keys.some(Number.isNaN)) return RUNAWAY;
    const isFirst = done.all === 0;
    for (let first = 0; first < keys.length; first += threads) {
      const unstable = yield* table.fill(keys.slice(first, first + threads), (order) => team.run(order));
      if (unstable)
        return `a lattice is unstable at a local Wi of ${Math.abs(unstable[0] + unstable[1]).toPrecision(2)}`;
      if (isFirst) done.all = done.table = TABLE_SHARE * Math.min(1, (first + threads) / keys.length);
    }
    return undefined;
  }
}

/** The root mean square of the change in some entries, over that of their values. */
function changeIn(from: Float64Array, to: Float64Array, first: number, count: number): number {
  let [change, size] = [0, 1e-12];
  for (let i = first; i < first + count; i++) {
    change += (to[i] - from[i]) ** 2;
    size += Math.abs(to[i]) < 1e9 ? to[i] ** 2 : Number.NaN;
  }
  return Math.sqrt(change / size);
}

export const startLatticeFlow = (problem: Posed, crew?: Crew): Simulation<LatticeFlowOptions> =>
  new MarchingSimulation(problem, (posed) => new LatticeStepper(posed, crew));
