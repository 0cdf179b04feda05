import { type Basis, type Table, tabulate, tensorProduct, transpose } from '../../numerics/polynomials';
import { type Address, Workspace } from '../../numerics/workspace';
import type { Space } from './space';

/** The tables of `tabulateOnSquare`. */
export const ALONG_XI = 1;
export const ALONG_ETA = 2;

/** A basis on the lattice `xi` × `eta`, and its derivatives along ξ and η. */
export function tabulateOnSquare(basis: Basis, xi: ArrayLike<number>, eta = xi): Table[] {
  const alongXi = tabulate(basis, xi, 'value');
  const alongEta = tabulate(basis, eta, 'value');
  return [
    tensorProduct(alongXi, alongEta),
    tensorProduct(tabulate(basis, xi, 'slope'), alongEta),
    tensorProduct(alongXi, tabulate(basis, eta, 'slope')),
  ];
}

export interface Evaluator {
  /** The function with these coefficients, or the derivative that another table holds. */
  sample(coefficients: Float64Array, table?: number): Float64Array;
}

/** Evaluates piecewise polynomials at the same reference points in every cell. */
export class Sampler implements Evaluator {
  private readonly workspace = new Workspace();
  private readonly tables: Address[];
  private readonly numbers: Address;
  private readonly coefficients: Address;
  private readonly local: Address;
  private readonly samples: Address;
  private readonly cells: number;
  private readonly points: number;
  private readonly depth: number;

  constructor({ numbers, size }: Pick<Space, 'numbers' | 'size'>, tables: readonly Table[]) {
    const { workspace } = this;
    this.tables = tables.map((table) => workspace.storeDoubles(transpose(table).entries));
    this.points = tables[0].rows;
    this.depth = tables[0].columns;
    this.cells = numbers.length / this.depth;
    this.numbers = workspace.storeIntegers(numbers);
    this.local = workspace.reserve(numbers.length);
    this.samples = workspace.reserve(this.cells * this.points);
    this.coefficients = workspace.reserve(size);
  }

  sample(coefficients: Float64Array, table = 0): Float64Array {
    const { workspace, cells, points, depth, local } = this;
    workspace.doubles(this.coefficients, coefficients.length).set(coefficients);
    workspace.kernels.gather(local, this.coefficients, this.numbers, cells * depth);
    const samples = workspace.doubles(this.samples, cells * points).fill(0);
    workspace.kernels.multiplyAdd(
      this.samples,
      points,
      local,
      depth,
      1,
      this.tables[table],
      points,
      cells,
      points,
      depth,
      1,
    );
    return samples.slice();
  }
}
