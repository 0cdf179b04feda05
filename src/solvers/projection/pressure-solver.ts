// The Poisson problem of both pressure stages: −∇²p = source, with p = 0 on an open end and a given
// normal flux elsewhere. Without an open end, one node's equation gives way to Σ |J| ω p = 0
// (Kondaxakis and Tsangaris 2003, §4.4).
//
// The load of a closed domain sums to zero only as N → ∞. We spread the excess evenly first: left as
// a point source at that node, it breaks the flow's symmetry and can make the march unstable.
import type { Pausable } from '../../numerics/pausable';
import type { Collocation } from './collocation';
import { InfluenceSolver } from './influence-solver';
import { WeakOperator } from './weak-operator';

export class PressureSolver {
  private readonly solver: InfluenceSolver;
  /** Each node's shares of a closed domain, which differ about an axis. */
  private readonly shares: { area: Float64Array; volume: Float64Array } | undefined;

  constructor(
    private readonly collocation: Collocation,
    openNodes: readonly number[],
  ) {
    const operator = new WeakOperator(collocation, false);
    const sharesOf = (weight: Float64Array): Float64Array => {
      const total = weight.reduce((sum, value) => sum + value);
      return collocation.assemble(weight).map((value) => value / total);
    };
    const shares = { area: sharesOf(collocation.weight), volume: sharesOf(operator.weight) };
    this.shares = openNodes.length === 0 ? shares : undefined;
    // A node on the axis has no volume, and is too loosely tied to the rest to hold their level.
    const vertices = shares.volume.subarray(0, collocation.grid.mesh.vertexCount);
    this.solver = new InfluenceSolver(operator, this.shares ? [vertices.indexOf(Math.max(...vertices))] : openNodes);
  }

  /** False if the problem is singular. */
  *prepare(): Pausable<boolean> {
    return this.solver.shift !== undefined || (yield* this.solver.factor(0));
  }

  /** From a local load to global values. */
  solve(load: Float64Array): Float64Array {
    const values = this.collocation.assemble(load);
    if (!this.shares) {
      this.solver.solve(values);
      return values;
    }
    const { area, volume } = this.shares;
    let excess = 0;
    for (let i = 0; i < values.length; i++) excess += values[i];
    for (let i = 0; i < values.length; i++) values[i] -= excess * volume[i];
    this.solver.solve(values);
    let mean = 0;
    for (let i = 0; i < values.length; i++) mean += area[i] * values[i];
    for (let i = 0; i < values.length; i++) values[i] -= mean;
    return values;
  }
}
