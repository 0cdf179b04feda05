// Carries out a plan of `transport-plan.ts` on many fields at once, as dense products.
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import type { TransportPlan } from './transport-plan';

export class TransportSweep {
  private readonly matrices: Address;
  private readonly endWeights: Address;
  private readonly midway: Address;
  private readonly traces: Address;
  private plan: TransportPlan | undefined;

  /** A site holds a row of `width` fields, which must be even. */
  constructor(
    private readonly workspace: Workspace,
    private readonly elements: number,
    degree: number,
    private readonly width: number,
  ) {
    const n = degree * degree;
    this.matrices = workspace.reserve(elements * n * (n + 4 * degree));
    this.endWeights = workspace.reserve(degree);
    this.midway = workspace.reserve(elements * n * width);
    this.traces = workspace.reserve(4 * degree * width);
  }

  adopt(plan: TransportPlan): void {
    this.plan = plan;
    this.workspace.doubles(this.matrices, plan.matrices.length).set(plan.matrices);
    this.workspace.doubles(this.endWeights, plan.degree).set(plan.endWeights);
  }

  /** Moves the nodes' rows on by a step. The ghosts' rows are what enters. */
  carry(fields: Address): void {
    const { workspace, width, midway, traces, elements } = this;
    const { kernels } = workspace;
    const { degree, theta, sources, visits } = this.plan as TransportPlan;
    const [n, row] = [degree * degree, width * DOUBLE];
    const columns = n + 4 * degree;
    const isVisited = new Uint8Array(elements);
    for (const element of visits) {
      const own = sources[element];
      for (let k = 0; k < own.length; k++) {
        const { element: from, site, along, across } = own[k];
        // The end weights add up to 1, so a ghost is its own trace.
        kernels.blendRows(
          traces + k * degree * row,
          (isVisited[from] ? midway : fields) + site * row,
          along,
          across,
          this.endWeights,
          degree,
          width,
        );
      }
      const [target, matrix] = [midway + element * n * row, this.matrices + element * n * columns * DOUBLE];
      workspace.doubles(target, n * width).fill(0);
      kernels.multiplyAdd(target, width, matrix, columns, 1, fields + element * n * row, width, n, width, n, 1);
      kernels.multiplyAdd(
        target,
        width,
        matrix + n * DOUBLE,
        columns,
        1,
        traces,
        width,
        n,
        width,
        own.length * degree,
        1,
      );
      isVisited[element] = 1;
    }
    kernels.moveToward(fields, midway, 1 / theta, elements * n * width);
  }
}
