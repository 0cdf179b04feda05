// Several direct solvers on one linear system: how each divides the matrix, and what it then costs.
import type { Rectangle } from '../numerics/dense-matrix';

export interface MatrixBlock extends Rectangle {
  /** A subscript follows an underscore. It may be empty. */
  label: string;
  /** Holds pivots; only links other blocks; or becomes the system that is solved last. */
  role: 'eliminated' | 'coupling' | 'last';
}

export interface Finish {
  /** Additions and multiplications on matrices. */
  operations: number;
  /** Entries of the matrices that it works on. */
  stored: number;
  seconds: number;
  /** In the ∞-norm, of the named matrix. */
  condition?: { matrix: string; order: number; value: number };
  /** The largest, over the largest right side. */
  residual: number;
  /** The largest in the stream function, from the first solver's. Left out if that failed. */
  difference?: number;
}

export interface Entrant {
  /** The value of the race's `setting` that chooses it. */
  name: string;
  title: string;
  /** How it works, in a sentence. */
  summary: string;
  /** Later ones lie over earlier ones. */
  blocks: MatrixBlock[];
  /** Both are left out until it has run. */
  finish?: Finish;
  failure?: string;
}

export interface Race {
  unknowns: number;
  /** The method's setting that chooses a solver, and the one that gave the flow. */
  setting: string;
  chosen: string;
  entrants: Entrant[];
}
