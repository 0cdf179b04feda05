// The weak collocation form of L u = σu − ∇²u (Kondaxakis and Tsangaris 2003, (6) and (14)). An
// element gives each of its nodes
//
//   y^c |J| ω L u  +  y^c w ∇u·N,
//
// the strong residual and, on its sides, the normal flux. In a plane c = 0. About an axis it is the
// order of the pole at y = 0: 1, or 2 for the radial velocity, whose L has the further term u/y².
import type { Collocation, Rim } from './collocation';

export class WeakOperator {
  /** y^c |J| ω, local: what a source is multiplied by. */
  readonly weight: Float64Array;
  private readonly sides: Rim;

  constructor(
    readonly collocation: Collocation,
    readonly isRadial: boolean,
  ) {
    const { weight, radius, grid } = collocation;
    this.weight = weight.map((value, q) => value * radius[q] ** (isRadial ? 2 : 1));
    this.sides = collocation.rimOf(grid.faces);
  }

  /** From a local array to a local array, with σ = `shift`. */
  apply(values: Float64Array, shift: number): Float64Array {
    const { collocation, weight, isRadial } = this;
    const gradient = collocation.gradient(values);
    const rows = collocation.weightedDivergence(gradient);
    for (let q = 0; q < rows.length; q++) rows[q] = -rows[q];
    collocation.addFlux(rows, this.sides, gradient);
    for (let q = 0; q < rows.length; q++) {
      if (isRadial) rows[q] = collocation.radius[q] * rows[q] + collocation.weight[q] * values[q];
      rows[q] += shift * weight[q] * values[q];
    }
    return rows;
  }

  /** The row-major matrices of some elements. One application gives a column of every one. */
  matrices(elements: readonly number[], shift: number): Map<number, Float64Array> {
    const size = this.collocation.grid.nodes.perElement;
    const matrices = new Map(elements.map((element) => [element, new Float64Array(size * size)]));
    for (let column = 0; column < size && elements.length > 0; column++) {
      const unit = new Float64Array(this.weight.length);
      for (const element of elements) unit[element * size + column] = 1;
      const rows = this.apply(unit, shift);
      for (const [element, matrix] of matrices)
        for (let row = 0; row < size; row++) matrix[row * size + column] = rows[element * size + row];
    }
    return matrices;
  }
}
