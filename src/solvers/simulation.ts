// What every solver offers, and all that the page and the CLI know of one.
import type { DifferentialFluid } from '../fluids/differential/fluid';
import type { Point } from '../geometry/block-mesh';
import type { Box, Shape } from '../geometry/shape';
import type { Descriptor, ParameterTable, Values } from '../numerics/parameter';
import type { FieldName, HiddenFieldName } from './fields';

/** Members that have not changed keep their identity from one problem to the next. */
export interface Problem<Options = Values<ParameterTable>> {
  shape: Shape;
  fluid: DifferentialFluid;
  Wi: number;
  Re: number;
  options: Options;
}

export interface Health {
  elements: number;
  degree: number;
  unknowns: number;
  /** Of the conformation tensor, which must stay positive definite. */
  smallestEigenvalue: number;
  /** The largest jump in polymer stretch between elements, over the peak stretch. It is 0 in an exact solution. */
  stretchJump: number;
  /** Since the mesh was made. */
  iterations: number;
  factorisations: number;
}

export type Measures = Record<string, number>;

/** A converged state, in numbers. */
export interface Result {
  Wi: number;
  measures: Measures;
  health: Health;
}

export type Outcome =
  | { status: 'running' }
  | { status: 'converged'; result: Result }
  | { status: 'failed'; reason: string; lastGood?: Result };

export interface DisplayMesh {
  /** x, y of each vertex. */
  positions: Float32Array;
  triangles: Uint32Array;
  /** Pairs of vertices that trace the solver's own cells, and the solid walls. */
  cellEdges: Uint32Array;
  wallEdges: Uint32Array;
  /** The mesh covers y ≥ 0, and the rest of the flow is its mirror image. */
  mirrored: boolean;
  focus: Box;
  /** The flow rate through the mesh: the span of the stream function. */
  flowRate: number;
}

export type Reading = Record<FieldName | HiddenFieldName, number>;

export interface CurvePoint extends Result {
  /** d/dWi of each measure, once known. */
  slopes?: Measures;
}

/** A picture of the flow. Its arrays belong to the receiver. */
export interface Frame {
  /** Left out when it is the one sent before. */
  mesh?: DisplayMesh;
  fields: Record<FieldName | HiddenFieldName, Float32Array>;
  /** The Wi that is pictured. It differs from the one asked for if that is far off, or has no solution. */
  Wi: number;
  /** An extrapolation, shown while the solver works. */
  isPrediction: boolean;
  measures: Measures;
}

export interface Simulation<Options = Values<ParameterTable>> {
  /** Takes a new problem, keeping whatever work still applies. */
  update(problem: Problem<Options>): void;
  /** Works for about `milliseconds`, or until the outcome is known. With 0, only reports it. */
  advance(milliseconds: number): Outcome;
  /**
   * Spends idle time on what makes the next change of Wi quick, and fills in the curve below it at
   * about this `spacing`. True when nothing is left to do.
   */
  anticipate(milliseconds: number, spacing: number): boolean;
  /** Whether it has any state to picture yet. */
  canBeSeen(): boolean;
  /** Undefined if there is nothing new to show. */
  frame(): Frame | undefined;
  /** The fields of the last frame at a point. Undefined outside the fluid. */
  probe(point: Point): Reading | undefined;
  /** Every converged state met since anything but Wi changed, ascending. */
  curve(): CurvePoint[];
}

export interface Method<Table extends ParameterTable = ParameterTable> extends Descriptor<Table> {
  /** Why this problem cannot be taken on, and the path of the setting to change. */
  objection(problem: Problem<Values<Table>>): { path: string; message: string } | undefined;
  /** Loads the solver's code, which nothing else needs. */
  start(problem: Problem<Values<Table>>): Promise<Simulation<Values<Table>>>;
}
