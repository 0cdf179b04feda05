// Restarted GMRES (Saad and Schultz 1986) for many systems (I − K_r) x_r = f_r of one size. They
// iterate side by side, so that the K_r can be applied together, and each leaves when it has converged.
import { type Address, DOUBLE, type Workspace } from './workspace';

/** Sets row r of `out` to K_r times row r of `source`, for each r listed. */
export type BatchOperator = (out: Address, source: Address, rows: readonly number[]) => void;

const RESTART = 40;
const MOST_CYCLES = 4;
/** A residual of this share of the solution is round-off. */
const ROUND_OFF = 1e-14;

/** The least-squares problem of one system, kept triangular by Givens rotations. */
class Projection {
  private readonly columns: number[][] = [];
  private readonly rotations: [cos: number, sin: number][] = [];
  private readonly load: number[];

  constructor(residual: number) {
    this.load = [residual];
  }

  /** Takes the next column of the Hessenberg matrix, and gives the new residual. */
  extend(column: number[]): number {
    const { rotations, load } = this;
    const last = rotations.length;
    for (let i = 0; i < last; i++) {
      const [cos, sin] = rotations[i];
      const held = column[i];
      column[i] = cos * held + sin * column[i + 1];
      column[i + 1] = cos * column[i + 1] - sin * held;
    }
    const length = Math.sqrt(column[last] ** 2 + column[last + 1] ** 2);
    const [cos, sin] = [column[last] / length, column[last + 1] / length];
    rotations.push([cos, sin]);
    column[last] = length;
    this.columns.push(column);
    load.push(-sin * load[last]);
    load[last] *= cos;
    return Math.abs(load[last + 1]);
  }

  weights(): number[] {
    const weights = this.load.slice(0, -1);
    for (let j = weights.length - 1; j >= 0; j--) {
      weights[j] /= this.columns[j][j];
      for (let i = 0; i < j; i++) weights[i] -= this.columns[j][i] * weights[j];
    }
    return weights;
  }
}

export class BatchedGmres {
  private readonly directions: Address[];

  constructor(
    private readonly workspace: Workspace,
    private readonly size: number,
    capacity: number,
  ) {
    this.directions = Array.from({ length: RESTART + 1 }, () => workspace.reserve(capacity * size));
  }

  /**
   * Improves the listed rows of `x` until their residuals are within their `goals`. One that has none is given its first
   * residual times `reduction`. Gives the rows that did not get there.
   */
  solve(
    x: Address,
    loads: Address,
    rows: readonly number[],
    operator: BatchOperator,
    reduction: number,
    goals: number[] = [],
  ): number[] {
    const { size, directions } = this;
    const { kernels } = this.workspace;
    let open = [...rows];
    for (let cycle = 0; cycle < MOST_CYCLES && open.length > 0; cycle++) {
      const projections: Projection[] = [];
      operator(directions[0], x, open);
      open = open.filter((row) => {
        const at = row * size * DOUBLE;
        kernels.addScaled(directions[0] + at, loads + at, 1, size);
        kernels.addScaled(directions[0] + at, x + at, -1, size);
        const residual = this.normalise(directions[0] + at, 1);
        goals[row] ??= Math.max(reduction * residual, ROUND_OFF * Math.sqrt(kernels.dot(x + at, x + at, size)));
        projections[row] = new Projection(residual);
        return residual > goals[row];
      });
      const begun = open;
      for (let j = 0; j < RESTART && open.length > 0; j++) {
        operator(directions[j + 1], directions[j], open);
        open = open.filter((row) => projections[row].extend(this.orthogonalise(row, j)) > goals[row]);
      }
      for (const row of begun) {
        const at = row * size * DOUBLE;
        for (const [j, weight] of projections[row].weights().entries())
          kernels.addScaled(x + at, directions[j] + at, weight, size);
      }
    }
    return open;
  }

  /** Turns K v_j into v_{j+1}, and gives the parts of (I − K) v_j along each v. */
  private orthogonalise(row: number, j: number): number[] {
    const { size, directions } = this;
    const { kernels } = this.workspace;
    const at = row * size * DOUBLE;
    const next = directions[j + 1] + at;
    const column: number[] = [];
    for (let i = 0; i <= j; i++) {
      const part = kernels.dot(next, directions[i] + at, size);
      kernels.addScaled(next, directions[i] + at, -part, size);
      column.push(Number(i === j) - part);
    }
    column.push(this.normalise(next, -1));
    return column;
  }

  private normalise(vector: Address, sign: number): number {
    const { kernels } = this.workspace;
    const length = Math.sqrt(kernels.dot(vector, vector, this.size));
    if (length > 0) kernels.scale(vector, sign / length, this.size);
    return length;
  }
}
