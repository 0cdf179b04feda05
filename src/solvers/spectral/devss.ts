// Element-local DEVSS (after Guénette and Fortin 1995): momentum gains
//
//   ∫ 2α (D − ΠD) : ∇w,      Π the L² projection on the stress space, of degree N − 1.
//
// Here D is without its trace, and polymer stress only feels ΠD. This term gives the rest of D the
// polymer's viscosity α, so the system
// stays regular without a solvent and is exactly Newtonian at Wi = 0.
//
// On the (N + 1)² Gauss points, what Π removes is spanned by the 2N + 1 Legendre products of
// degree N, each divided by the element's Jacobian and radius.
// Orthonormalised, they turn the term into
// α GᵀG on an element's velocity, where G has 2N + 1 rows for each component of D.
import { legendreBasis, type Table, tabulate, tensorProduct, transpose } from '../../numerics/polynomials';
import { type Address, DOUBLE } from '../../numerics/workspace';
import type { Grid } from './grid';
import { U, V } from './state-layout';
import { DX, DY, VALUE, type WeakForm } from './weak-form';

/** v/y, which G treats as one more part of the velocity's basis. */
const HOOP = -1;

/** The entries of G. Without its trace, 2 D:D = (u_x − v_y)² + (u_y + v_x)² + (2v/y − u_x − v_y)²/3. */
const COMPONENTS = [
  [
    { field: U, part: DX, factor: 1 },
    { field: V, part: DY, factor: -1 },
  ],
  [
    { field: U, part: DY, factor: 1 },
    { field: V, part: DX, factor: 1 },
  ],
  [
    { field: V, part: HOOP, factor: 2 / Math.sqrt(3) },
    { field: U, part: DX, factor: -1 / Math.sqrt(3) },
    { field: V, part: DY, factor: -1 / Math.sqrt(3) },
  ],
];

const componentsOf = ({ axisymmetric }: Grid) => COMPONENTS.slice(0, axisymmetric ? 3 : 2);

/** The Legendre products of degree N in ξ or η, a row each, at the Gauss points. */
function highestModes({ degree, rule }: Grid): Table {
  const line = tabulate(legendreBasis(degree), rule.points, 'value');
  const all = transpose(tensorProduct(line, line));
  const rows = 2 * degree + 1;
  const entries = new Float64Array(rows * all.columns);
  for (let m = 0; m < rows; m++) {
    const mode = m < degree ? m * (degree + 1) + degree : degree * degree + m;
    entries.set(all.entries.subarray(mode * all.columns, (mode + 1) * all.columns), m * all.columns);
  }
  return { rows, columns: all.columns, entries };
}

export class Devss {
  private readonly rows: number;
  private readonly columns: number;
  private readonly elements: number;
  /** G of each element, and the state's indices of what it acts on. */
  private readonly factors: Address;
  private readonly unknowns: Address;
  private readonly velocity: Address;
  private readonly force: Address;

  constructor(
    grid: Grid,
    private readonly form: WeakForm,
  ) {
    const { workspace } = form;
    this.elements = grid.cells.count;
    this.rows = componentsOf(grid).length * (2 * grid.degree + 1);
    this.columns = 2 * grid.nodes.perElement;
    const unknowns = new Int32Array(this.elements * this.columns);
    for (let element = 0; element < this.elements; element++) {
      unknowns.set(form.unknownsOf(element).subarray(0, this.columns), element * this.columns);
    }
    this.unknowns = workspace.storeIntegers(unknowns);
    this.velocity = workspace.reserve(unknowns.length);
    this.force = workspace.reserve(unknowns.length);
    this.factors = workspace.reserve(unknowns.length * this.rows);
    this.buildFactors(grid);
  }

  addResidual(residual: Address, state: Address, alpha: number): void {
    const { workspace } = this.form;
    const length = this.elements * this.columns;
    workspace.kernels.gather(this.velocity, state, this.unknowns, length);
    workspace.doubles(this.force, length).fill(0);
    workspace.kernels.addGramProducts(
      this.force,
      this.factors,
      this.velocity,
      this.elements,
      this.rows,
      this.columns,
      alpha,
    );
    workspace.kernels.scatterAdd(residual, this.unknowns, this.force, length);
  }

  addMatrix(matrix: Address, size: number, element: number, alpha: number): void {
    const { rows, columns } = this;
    const g = this.factors + element * rows * columns * DOUBLE;
    this.form.workspace.kernels.multiplyAdd(matrix, size, g, 1, columns, g, columns, columns, columns, rows, alpha);
  }

  private buildFactors(grid: Grid): void {
    const { form, columns } = this;
    const { workspace } = form;
    const { kernels } = workspace;
    const { weight, metric } = grid.cells;
    const table = highestModes(grid);
    const { rows: modes, columns: points } = table;
    const plain = workspace.storeDoubles(table.entries);
    const jacobians = workspace.storeDoubles(
      grid.axisymmetric ? metric.jacobian.map((jacobian, q) => jacobian * metric.y[q]) : metric.jacobian,
    );
    const inverseRadius = workspace.storeDoubles(grid.axisymmetric ? metric.y.map((y) => 1 / y) : []);
    const hoop = workspace.reserve(points * columns);
    const weights = workspace.storeDoubles(weight);
    const tests = workspace.reserve(modes * points);
    for (let element = 0; element < this.elements; element++) {
      const first = element * points * DOUBLE;
      kernels.orthonormalTests(tests, plain, jacobians + first, weights + first, modes, points);
      form.mapTo(element);
      if (grid.axisymmetric) {
        workspace.doubles(hoop, points * columns).fill(0);
        kernels.addScaledRows(hoop, columns / 2, inverseRadius + first, form.basis(V, VALUE), points, columns / 2);
      }
      componentsOf(grid).forEach((terms, component) => {
        const band = this.factors + (element * this.rows + component * modes) * columns * DOUBLE;
        for (const { field, part, factor } of terms) {
          const target = band + form.rowOf(field) * DOUBLE;
          kernels.multiplyAdd(
            target,
            columns,
            tests,
            points,
            1,
            part === HOOP ? hoop : form.basis(field, part),
            columns / 2,
            modes,
            columns / 2,
            points,
            factor,
          );
        }
      });
    }
  }
}
