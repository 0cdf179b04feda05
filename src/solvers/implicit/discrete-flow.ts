// A flow after discretisation in space: R(state; Wi) = 0 at one moment. Whatever offers this gets
// steady continuation and time stepping from this folder.
import type { Point } from '../../geometry/block-mesh';
import type { TimeDerivative } from '../../numerics/bdf2';
import type { NonlinearSystem } from '../../numerics/newton';
import type { FieldValues } from '../derived-fields';
import type { Chart, DisplayMesh, Frame, Health, Measures, Problem, Reading, Result } from '../simulation';

export interface FlowState {
  Wi: number;
  state: Float64Array;
  /** The share of the full driving; all of it if left out. */
  amplitude?: number;
}

/** The circumstances in which the equations are taken. */
export interface Moment {
  /** The shares of the full driving, of the inertia, and of the shape's nudge. */
  amplitude: number;
  inertia: number;
  nudge: number;
  derivative?: TimeDerivative;
  /** Only the velocity and pressure of the flow at Wi = 0 are wanted, which may be found more cheaply. */
  isNewtonian?: boolean;
}

export const STEADY: Moment = { amplitude: 1, inertia: 1, nudge: 0 };

export interface Painting extends Pick<Frame, 'streamRange'> {
  fields: FieldValues;
}

export interface Portrait {
  /** The mesh moves with the fluid, and `mesh` gives that of the state last painted. */
  readonly isMoving?: boolean;
  mesh(): DisplayMesh;
  /** Also makes this the state that `probe` reads. */
  paint(subject: FlowState): Painting;
  /** Of another `subject` than that, the stream function is not found. */
  probe(point: Point, subject?: FlowState): Reading | undefined;
}

export interface DiscreteFlow<Options = unknown> extends NonlinearSystem {
  moment: Moment;
  /** The state is velocities up to `velocityEnd`, and polymer unknowns, divided by Wi, from `polymerStart`. */
  readonly velocityEnd: number;
  readonly polymerStart: number;
  /** The error that one time step may make. */
  readonly timeTolerance: number;
  /** Why the last residual could not be taken, if it could not. */
  readonly trouble?: string;
  /** Takes another fluid or Re in the same domain. False if that needs a new discretisation. */
  adopt(problem: Problem<Options>): boolean;
  /** Writes the values that are prescribed at this moment into a state. The residual ignores what was there. */
  impose(subject: FlowState): void;
  /** The velocity and pressure of `state`, with a polymer state guessed from its gradients. */
  guessPolymer(state: Float64Array, Wi: number): Float64Array;
  /** The largest component of ∇u, times the longest mode's time. */
  fastestRate(state: Float64Array): number;
  /** Whether the Jacobian last factored has an odd number of growing real modes. */
  isPastPitchfork?(): boolean;
  /** Of a state that solves the equations at this moment. */
  measure(subject: FlowState): Measures;
  health(subject: FlowState): Omit<Health, 'doubt' | 'isUnstable' | 'iterations' | 'factorisations'>;
  createPortrait(): Portrait;
  /** Measures of a whole run in time. */
  summarise?(problem: Problem<Options>, history: readonly Result[]): Measures;
  charts?(problem: Problem<Options>, history: readonly Result[]): Chart[];
}
