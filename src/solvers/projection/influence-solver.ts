// One scalar problem by the influence matrix method (Kondaxakis and Tsangaris 2003, §4.3):
//
//   (a) solve in every element, with zero on the interface;
//   (b) solve  Σ_k a(G_k, v_l) u_k = b(v_l) − a(u_a, v_l)  for the interface values u_k;
//   (c) solve in every element again, with those values.
//
// Rectangles do (a) and (c) by diagonalisation. Any other element is a leaf of the multifrontal LU,
// whose forward and back substitutions are (a) and (c), and whose Schur complement is its part of
// the influence matrix. The fronts above the leaves factor that matrix.
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { Pausable } from '../../numerics/pausable';
import { Workspace } from '../../numerics/workspace';
import { isRectangle, Rectangle } from './rectangle';
import type { WeakOperator } from './weak-operator';

export class InfluenceSolver {
  /** The σ of the present factors. */
  shift: number | undefined;
  private readonly rectangles = new Map<number, Rectangle>();
  private readonly others: number[] = [];
  private readonly lu: MultifrontalLU;

  /** The solution is zero at the `fixed` nodes. On the rest of the boundary, its normal flux is part of the load. */
  constructor(
    readonly operator: WeakOperator,
    fixed: readonly number[],
  ) {
    const { mesh, nodes, dissection } = operator.collocation.grid;
    const workspace = new Workspace();
    const elements = mesh.elements.map((_, element) => {
      if (!isRectangle(operator, element)) {
        this.others.push(element);
        return nodes.numbers.subarray(element * nodes.perElement, (element + 1) * nodes.perElement);
      }
      const rectangle = new Rectangle(operator, workspace, element);
      this.rectangles.set(element, rectangle);
      return rectangle.rim;
    });
    this.lu = new MultifrontalLU({ size: nodes.size, elements, dissection, fixed });
  }

  /** False if the problem is singular. */
  *factor(shift: number): Pausable<boolean> {
    this.shift = undefined;
    const matrices = this.operator.matrices(this.others, shift);
    const isRegular = yield* this.lu.factor(
      (element) => this.rectangles.get(element)?.influence(shift) ?? (matrices.get(element) as Float64Array),
    );
    if (isRegular) this.shift = shift;
    return isRegular;
  }

  /** Replaces an assembled load by the solution. */
  solve(values: Float64Array): void {
    for (const rectangle of this.rectangles.values()) rectangle.condense(values);
    // The LU passes over the inner nodes of rectangles, which are in none of its fronts.
    this.lu.solve(values);
    for (const rectangle of this.rectangles.values()) rectangle.complete(values);
  }
}
