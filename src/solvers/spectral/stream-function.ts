// The stream function, u = ∂Ψ/∂y and v = −∂Ψ/∂x, as the best fit in the velocity's own space:
//
//   ∫ ∇φ · (∇Ψ − (−v, u)) = 0      for every φ,
//
// with Ψ = 0 at the first node. About an axis, u and v are multiplied by y first.
// The matrix depends on the grid alone, and is factored once.
import { MultifrontalLU } from '../../numerics/multifrontal';
import { finish } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import type { Grid } from './grid';
import { DX, DY, VALUE, WeakForm } from './weak-form';

export class StreamFunction {
  private readonly radius: Float64Array;
  private readonly size: number;
  private readonly form: WeakForm;
  private readonly lu: MultifrontalLU;
  private readonly velocity: Address;
  private readonly load: Address;

  constructor({ cells: weighted, tables, nodes, mesh, dissection, axisymmetric }: Grid) {
    this.radius = weighted.metric.y.map((y) => (axisymmetric ? y : 1));
    const cells = { ...weighted, weight: weighted.weight.map((weight, q) => weight / this.radius[q]) };
    const { size, numbers, perElement } = nodes;
    this.size = size;
    const laplace = new WeakForm(cells, [{ tables, unknowns: numbers, fluxes: 3 }]);
    const { workspace } = laplace;
    this.form = new WeakForm(
      cells,
      [
        { tables, unknowns: numbers, fluxes: 3 },
        { tables, unknowns: numbers.map((node) => node + size), fluxes: 0 },
      ],
      workspace,
    );
    this.velocity = workspace.reserve(2 * size);
    this.load = workspace.reserve(size);
    const matrix = workspace.reserve(perElement ** 2);

    laplace.linearise(([flux], [input]) => {
      flux[DX].set(input[DX]);
      flux[DY].set(input[DY]);
    });
    const elements = mesh.elements.map((_, element) => laplace.unknownsOf(element));
    this.lu = new MultifrontalLU({ size, elements, dissection, fixed: [0] });
    finish(
      this.lu.factor((element) => {
        const entries = workspace.doubles(matrix, perElement ** 2).fill(0);
        laplace.addMatrix(matrix, perElement, element);
        return entries;
      }),
    );
  }

  /** Nodal values, from a state that starts with u and v. */
  of(state: Float64Array): Float64Array {
    const { form, size } = this;
    form.workspace.doubles(this.velocity, 2 * size).set(state.subarray(0, 2 * size));
    const load = form.workspace.doubles(this.load, size).fill(0);
    form.interpolate(this.velocity);
    form.addResidual(this.load, ([flux], [u, v]) => {
      flux[DX].set(v[VALUE].map((value, q) => -value * this.radius[q]));
      flux[DY].set(u[VALUE].map((value, q) => value * this.radius[q]));
    });
    this.lu.solve(load);
    return load.slice();
  }
}
