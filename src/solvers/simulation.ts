// What every solver offers, and all that the page and the CLI know of one.
import type { DifferentialFluid } from '../fluids/differential/fluid';
import type { Point } from '../geometry/block-mesh';
import type { Box, Domain, Measures } from '../geometry/shape';
import type { Descriptor, Objection, ParameterTable, Values } from '../numerics/parameter';
import type { Crew } from './crew/crew';
import type { FieldName, HiddenFieldName } from './fields';
import type { Race } from './race';
import type { Transient } from './timing';

export type { Measures };

/** Members that have not changed keep their identity from one problem to the next. */
export interface Problem<Options = Values<ParameterTable>> {
  domain: Domain;
  fluid: DifferentialFluid;
  Wi: number;
  Re: number;
  /** Left out for a steady state. */
  transient?: Transient;
  options: Options;
  seed: number;
}

export interface Health {
  /** Left out where there is no mesh. */
  elements?: number;
  degree?: number;
  /** Of a Cartesian grid, those that hold fluid. */
  cells?: number;
  /** Those in pockets that walls have sealed off, which count as solid. Left out if there are none. */
  sealedCells?: number;
  unknowns: number;
  /** The size of a stochastic ensemble. */
  members?: number;
  /** Of the conformation tensor, which must stay positive definite. */
  smallestEigenvalue: number;
  /** The largest jump in polymer stretch between elements, over the peak stretch. It is 0 in an exact solution. */
  stretchJump: number;
  /** Why a closure's own resolution is not to be trusted, and the remedy. */
  doubt?: string;
  /** A steady state that is known to be unstable. Its absence proves nothing. */
  isUnstable?: true;
  /** Since the mesh was made. */
  iterations: number;
  factorisations: number;
}

/** A computed state, in numbers. */
export interface Result {
  Wi: number;
  /** Left out for a steady state. */
  time?: number;
  measures: Measures;
  /** The standard errors of stochastic measures. */
  uncertainty?: Measures;
  health: Health;
}

type Status =
  /** A run in time has a result as it goes. */
  | { status: 'running'; result?: Result }
  | { status: 'converged' | 'finished'; result: Result }
  | { status: 'failed'; reason: string; lastGood?: Result };

export type Outcome = Status & {
  /** The share of a long run that is done, where that can be told. */
  progress?: number;
  /** The failure is the machine's, and says nothing of the flow. */
  isCrash?: true;
  /** Set when this is a run in time, up to `end`, that took over because no steady state was found past `lastWi`. */
  steadyFailure?: { reason: string; lastWi: number | undefined; end: number };
};

export interface DisplayMesh {
  /** x, y of each vertex. */
  positions: Float32Array;
  triangles: Uint32Array;
  /** Pairs of vertices that trace the solver's own cells, and the solid walls. */
  cellEdges: Uint32Array;
  wallEdges: Uint32Array;
  /** The same for a free surface, with the fluid to the left of each edge. Such a mesh changes from frame to frame. */
  surfaceEdges?: Uint32Array;
  /** The mesh covers y ≥ 0, and the rest of the flow is its mirror image. */
  mirrored: boolean;
  axisymmetric: boolean;
  focus: Box;
}

export type Reading = Record<FieldName | HiddenFieldName, number>;

export interface ProbeRecord extends Pick<Result, 'Wi' | 'time'> {
  reading: Reading;
}

export interface CurvePoint extends Result {
  /** d/dWi of each measure, once known. */
  slopes?: Measures;
}

/** Some of the molecules whose stress drives the flow. */
export interface Molecules {
  /** x, y of each in the flow. Left out in the rheometer, which has no places. */
  places?: Float32Array;
  beads: number;
  /** x, y, z of each bead of each molecule, about its centre, in units of its root-mean-square span at rest. */
  shapes: Float32Array;
  /** The longest span that it can have, in the same units, if there is one. */
  fullSpan?: number;
}

/** Molecules that are as long as the flow is wide, bead by bead. */
export interface Chains {
  /** The beads of each. */
  counts: readonly number[];
  rodLength: number;
  /** x, y of each bead, chain after chain. In a periodic flow, a rod may span the join. */
  positions: Float64Array;
  /** x, y of each place where two rods cross. */
  crossings: Float32Array;
}

/** A picture of the flow. Its arrays belong to the receiver. */
export interface Frame {
  /** Left out when it is the one sent before. */
  mesh?: DisplayMesh;
  fields: Record<FieldName | HiddenFieldName, Float32Array>;
  /** The span of the stream function over the main flow. Eddies lie outside it. */
  streamRange: [from: number, to: number];
  /** The Wi that is pictured. It differs from the one asked for if that is far off, or has no solution. */
  Wi: number;
  time?: number;
  /** An extrapolation, shown while the solver works. */
  isPrediction: boolean;
  measures: Measures;
  molecules?: Molecules;
  chains?: Chains;
}

/** d/dWi of a frame. */
export type Slopes = Pick<Frame, 'fields' | 'measures'>;

export interface Axis {
  /** A subscript follows an underscore. */
  label: string;
  isLogarithmic?: boolean;
}

export interface Chart {
  /** Fit for a file name. */
  name: string;
  title: string;
  xAxis: Axis;
  yAxis: Axis;
  x: number[];
  /** Each has a value for every x, or null where it has none. */
  series: { label: string; y: (number | null)[] }[];
}

/** The probability density of a connector q, at the centres of a lattice of cells with x running fastest. */
export interface Density {
  /** 2 for the density over the plane of the flow, and 3 for that in space, which is even in z and given for z > 0. */
  dimension: 2 | 3;
  /** Cells along x and y, and half as many along z. */
  size: number;
  /** The lattice spans ± this, in thermal lengths. */
  reach: number;
  /** `reach` is the full length of the spring. */
  isBounded: boolean;
  values: Float32Array;
}

/** What a closure holds at one point, beyond its stress. */
export interface Interior {
  /** `size` is even. A closure whose connectors lie in the plane gives dimension 2, whichever is asked for. */
  density?(size: number, dimension: 2 | 3): Density;
  charts?(): Chart[];
}

export interface Simulation<Options = Values<ParameterTable>> {
  /** Takes a new problem, keeping whatever work still applies. */
  update(problem: Problem<Options>): void;
  /**
   * Works for about `milliseconds`, or until the outcome is known or the flow's time has passed
   * `until`. With 0 milliseconds, it only reports.
   */
  advance(milliseconds: number, until?: number): Outcome;
  /**
   * Spends idle time on what makes the next change of Wi quick, and fills in the curve below it at
   * about this `spacing`. True when nothing is left to do.
   */
  anticipate(milliseconds: number, spacing: number): boolean;
  /** Defined while `advance` can do nothing until it has settled. That only happens with a crew. */
  pending?(): Promise<unknown> | undefined;
  /** Takes a run in time back to its start. */
  rewind(): void;
  /** After a steady solve has failed, goes on in time from its last good state. False if it cannot. */
  carryOn(transient: Transient): boolean;
  /** Whether it has any state to picture yet. */
  canBeSeen(): boolean;
  /** Undefined if there is nothing new to show. */
  frame(): Frame | undefined;
  /** The slopes of the last frame, if the method solves for them and has done so. `anticipate` finds them. */
  tangent?(): Slopes | undefined;
  /** The fields of the last frame at a point. Undefined outside the fluid. */
  probe(point: Point): Reading | undefined;
  /** The fields at a point in earlier states: through a run in time, or else along the curve. It needs a frame first. */
  probeHistory(point: Point): ProbeRecord[];
  /** In the state last reached. Undefined outside the fluid, and where there is no more to see. */
  interiorAt?(point: Point): Interior | undefined;
  /** Every steady state met since anything but Wi changed, ascending. */
  curve(): CurvePoint[];
  /** Every step of a run in time. */
  history(): readonly Result[];
  /** Plots that are the method's own. */
  charts(): Chart[];
  /** Of a method that compares direct solvers. `anticipate` runs them. */
  race?(): Race;
}

export interface Method<Table extends ParameterTable = ParameterTable> extends Descriptor<Table> {
  objection(problem: Problem<Values<Table>>): Objection | undefined;
  /**
   * The options to change for a discretisation that is `steps` finer, or coarser if that is negative. Undefined if there
   * is none. They need not be in range. A method without this is refined by its `resolution` alone.
   */
  refined?(problem: Problem<Values<Table>>, steps: number): Partial<Values<Table>> | undefined;
  /** Loads the solver's code, which nothing else needs. */
  start(problem: Problem<Values<Table>>, crew?: Crew): Promise<Simulation<Values<Table>>>;
  /** It works on a shape's outline, and needs no blocks. */
  usesGrid?: boolean;
  /** It can drive a flow by a shape's `force`. */
  takesForce?: boolean;
  /** What a closure holds at a point, where that is not a sample of molecules. `Simulation.interiorAt` gives it. */
  holds?: 'density' | 'memory' | 'mean';
  /** Of a closure that only chooses another method: that one, and the problem as it takes it. */
  delegate?(problem: Problem<Values<Table>>): { solver: Method; posed: Problem };
  /** The closure that these settings choose, if any. */
  variant?(options: Values<Table>): Method | undefined;
}
