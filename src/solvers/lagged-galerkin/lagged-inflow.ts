// The part of the Jacobian that lagging leaves out: the upstream neighbour's stress in the flux
//
//   (E δs)(φ) = Wi ∮ max(0, −u·n) δs_upstream φ.
//
// With J the rest, in which the modes are local to their elements, a Newton step is the limit of
//
//   δ ← J⁻¹ (r − E δ),
//
// whose first pass is the step of Verbeeten (1996). A pass carries stress one element downstream,
// so convergence is linear. Anderson acceleration of the upstream values shortens it.
import { Anderson } from '../../numerics/anderson';
import { type Table, tabulate } from '../../numerics/polynomials';
import { VectorOps } from '../../numerics/vector-ops';
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import { type Faces, measureFaces, traceOn } from '../spectral/faces';
import type { Grid } from '../spectral/grid';
import { Sampler } from '../spectral/sampler';
import { type StateLayout, U, V } from '../spectral/state-layout';

/** Stress crosses a mesh in about this many passes, and a shorter memory restarts before it has. */
const REMEMBERED_PASSES = 30;
const MOST_PASSES = 2 * REMEMBERED_PASSES;
/** Newton's method corrects whatever a step leaves, so a rough one will do. */
export const ROUGH_STEP = 0.05;

export class LaggedInflow {
  private readonly faces: Faces;
  private readonly stressTrace: ReturnType<typeof traceOn>;
  private readonly stressTable: Table;
  private readonly velocityOnFaces: Sampler;
  private readonly ops: VectorOps;
  /** For each face with inflow, the G of its E = Wi GᵀG. */
  private readonly roots: Address;
  /** The state's indices on both sides of those faces, polymer array after polymer array. */
  private readonly inside: Address;
  private readonly upstream: Address;
  /** Vectors in that order. */
  private readonly load: Address;
  private readonly lagged: Address;
  private readonly change: Address;
  private readonly memory: Address[];
  private inflowFaces = 0;
  private Wi = 0;

  constructor(
    grid: Grid,
    private readonly layout: StateLayout,
    private readonly workspace: Workspace,
  ) {
    const inner = grid.faces.filter(({ beyond }) => typeof beyond !== 'string');
    this.faces = measureFaces(grid, inner);
    this.stressTrace = traceOn(layout.polymerSpace, inner);
    this.stressTable = tabulate(layout.polymerSpace.basis, grid.rule.points, 'value');
    this.velocityOnFaces = new Sampler({ numbers: traceOn(grid.nodes, inner).inside, size: grid.nodes.size }, [
      tabulate(grid.nodes.basis, grid.rule.points, 'value'),
    ]);
    this.ops = new VectorOps(workspace);
    this.roots = workspace.reserve(inner.length * this.stressTable.entries.length);
    const longest = layout.polymer.length * this.stressTrace.inside.length;
    const vectors = (count: number): Address[] => Array.from({ length: count }, () => workspace.reserve(longest));
    [this.inside, this.upstream, this.load, this.lagged, this.change] = vectors(5);
    this.memory = vectors(2 * (REMEMBERED_PASSES + 1));
  }

  /** Finds E for the velocity of this state. */
  linearise(state: Float64Array, Wi: number): void {
    const { workspace, layout } = this;
    const { list, normalX, normalY, weight } = this.faces;
    const { rows: points, columns: nodes, entries } = this.stressTable;
    const [u, v] = [U, V].map((field) => this.velocityOnFaces.sample(layout.part(state, field)));
    const influx = weight.map((w, q) => w * Math.max(0, -u[q] * normalX[q] - v[q] * normalY[q]));
    const onFace = (face: number): Float64Array => influx.subarray(face * points, (face + 1) * points);
    const entered = [...list.keys()].filter((face) => Wi > 0 && onFace(face).some((value) => value > 0));
    this.inflowFaces = entered.length;
    this.Wi = Wi;

    const roots = workspace.doubles(this.roots, entered.length * entries.length);
    entered.forEach((face, place) => {
      const own = onFace(face);
      roots.set(
        entries.map((value, i) => value * Math.sqrt(own[Math.floor(i / nodes)])),
        place * entries.length,
      );
    });
    const storeIndices = (target: Address, trace: Int32Array): void => {
      const numbers = Int32Array.from(entered.flatMap((face) => [...trace.subarray(face * nodes, (face + 1) * nodes)]));
      const indices = workspace.integers(target, this.length);
      layout.polymer.forEach((field, array) => {
        indices.set(layout.unknownsOf(field, numbers), array * numbers.length);
      });
    };
    storeIndices(this.inside, this.stressTrace.inside);
    storeIndices(this.upstream, this.stressTrace.outside);
  }

  /**
   * Leaves in `vector` the step for this residual, once the upstream values change by less than
   * `tolerance` of their size. `solveLocal` applies J⁻¹ to `vector`.
   */
  iterate(vector: Address, residual: Float64Array, solveLocal: () => void, tolerance: number): void {
    const { workspace, ops, length } = this;
    const [lagged, change, ...memory] = [this.lagged, this.change, ...this.memory].map((address) =>
      workspace.doubles(address, length),
    );
    const anderson = new Anderson(ops, memory);
    lagged.fill(0);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      workspace.doubles(vector, residual.length).set(residual);
      this.subtractInflow(vector);
      solveLocal();
      workspace.kernels.gather(this.change, vector, this.upstream, length);
      const squaredSize = ops.dot(change, change);
      ops.addScaled(change, lagged, -1);
      // Negated, so that a step that is not finite ends it too, for Newton's method to reject.
      if (!(ops.dot(change, change) > tolerance ** 2 * squaredSize)) return;
      anderson.advance(lagged, change);
    }
  }

  private get length(): number {
    return this.layout.polymer.length * this.inflowFaces * this.stressTable.columns;
  }

  private subtractInflow(vector: Address): void {
    const { workspace, inflowFaces, load, lagged, roots, length } = this;
    const { rows, columns } = this.stressTable;
    workspace.doubles(load, length).fill(0);
    for (let array = 0; array < this.layout.polymer.length; array++) {
      const first = array * inflowFaces * columns * DOUBLE;
      workspace.kernels.addGramProducts(load + first, roots, lagged + first, inflowFaces, rows, columns, -this.Wi);
    }
    workspace.kernels.scatterAdd(vector, this.inside, load, length);
  }
}
