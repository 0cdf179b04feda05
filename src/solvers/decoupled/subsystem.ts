// One of the systems that a step solves in turn: a weak form over a few fields, whose coefficients
// lie one whole field after another, and the factors of its matrix.
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import { type Field, type Law, type PointValues, WeakForm } from '../spectral/weak-form';
import type { LobattoMesh, TensorSpace } from './lobatto-mesh';

export interface Constraints {
  /** Unknowns that a solve leaves at zero. */
  fixed?: readonly number[];
  /** For each element, a pressure, which cannot be eliminated while the element stands alone. */
  floating?: ArrayLike<number>;
}

export class Subsystem {
  readonly size: number = 0;
  /** The unknown of each row of each element's matrix. */
  readonly elements: Int32Array[];
  private readonly form: WeakForm;
  private readonly values: Address;
  private readonly sums: Address;
  private readonly matrix: Address;
  private lu: MultifrontalLU | undefined;

  constructor(
    private readonly mesh: LobattoMesh,
    fields: readonly { space: TensorSpace; fluxes: Field['fluxes'] }[],
    private readonly constraints: Constraints = {},
  ) {
    const placed: Field[] = [];
    for (const { space, fluxes } of fields) {
      placed.push({ tables: space.tables, fluxes, unknowns: space.numbers.map((number) => this.size + number) });
      this.size += space.size;
    }
    this.form = new WeakForm(mesh.cells, placed);
    const { workspace, cellSize } = this.form;
    this.elements = Array.from({ length: mesh.cells.count }, (_, element) => this.form.unknownsOf(element));
    this.values = workspace.reserve(this.size);
    this.sums = workspace.reserve(this.size);
    this.matrix = workspace.reserve(cellSize ** 2);
  }

  /** The fields at the points, valid until the next sample. `residual` and `linearise` work on these. */
  sample(values: Float64Array): PointValues {
    this.form.workspace.doubles(this.values, this.size).set(values);
    this.form.interpolate(this.values);
    return this.form.inputs();
  }

  residual(law: Law): Float64Array {
    const sums = this.form.workspace.doubles(this.sums, this.size).fill(0);
    this.form.addResidual(this.sums, law);
    return sums.slice();
  }

  /** Gives each element's matrix, row-major, valid until the next is asked for. */
  linearise(law: Law): (element: number) => Float64Array {
    const { form, matrix } = this;
    form.linearise(law);
    return (element) => {
      const entries = form.workspace.doubles(matrix, form.cellSize ** 2).fill(0);
      form.addMatrix(matrix, form.cellSize, element);
      return entries;
    };
  }

  /** The same for a law without a source. At zero, differencing it loses no digits. */
  matricesOf(law: Law): (element: number) => Float64Array {
    this.sample(new Float64Array(this.size));
    return this.linearise(law);
  }

  /** False if the matrix is singular. */
  factor(elementMatrix: (element: number) => Float64Array): Pausable<boolean> {
    const { size, elements, mesh, constraints } = this;
    this.lu ??= new MultifrontalLU({ size, elements, dissection: mesh.dissection, ...constraints });
    return this.lu.factor(elementMatrix);
  }

  /** Replaces a right-hand side by the solution, with the last factors. */
  solve(values: Float64Array): void {
    (this.lu as MultifrontalLU).solve(values);
  }
}
