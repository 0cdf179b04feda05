// What is read from a scheme's coefficients: the moments, a picture, and whether to believe them.
//
//   τ = (η_p/λ) ((b + d + 2)/b) (⟨F q⟩ − I),      c = ⟨q q⟩ (b + d + 2)/b.
import { toFigures } from '../../numerics/figures';
import { MOMENTS } from '../brownian/spring-batch';
import type { DensityScheme } from './scheme';

/** Of the density's peak, of its total, and of the stress. */
const MARKEDLY_NEGATIVE = 0.02;
const LOST_PROBABILITY = 1e-3;
const LARGE_TRUNCATION = 1e-3;
/** The lattice on which negative values are looked for. */
const CHECKING_SIZE = 32;
const SPREADS_SHOWN = 2.8;

/** A row of the basis for each cell that has one. */
interface Table {
  cells: number[];
  rows: Float32Array;
}

const percent = (share: number): string => `${toFigures(100 * share, 2)}%`;

/** A clause, if some values of a density are markedly negative. */
export function negativeFault(values: Iterable<number>): string | undefined {
  let [least, greatest] = [0, 0];
  for (const value of values) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  return -least > MARKEDLY_NEGATIVE * greatest
    ? `it turns negative, by ${percent(-least / greatest)} of its peak`
    : undefined;
}

export class DensityReader {
  private readonly tables = new Map<string, Table>();

  constructor(readonly scheme: DensityScheme) {}

  /** ⟨q q⟩ at rest, along any axis. */
  get restingSpan(): number {
    const { b, dimension } = this.scheme;
    return b / (b + dimension + 2);
  }

  /** Eight arrays over `count` rows, one after another: τ, then c. */
  moments(rows: Float64Array, stride: number, count: number, Wi: number, polymerViscosity: number): Float64Array {
    const sums = new Float64Array(MOMENTS * count);
    for (let k = 0; k < sums.length; k++)
      sums[k] = this.functional(k % MOMENTS, rows, Math.floor(k / MOMENTS) * stride);
    return this.momentsFrom(sums, Wi, polymerViscosity);
  }

  /** The same from the scheme's first eight functionals, for one row after another. */
  momentsFrom(sums: Float64Array, Wi: number, polymerViscosity: number): Float64Array {
    const { restingSpan, scheme } = this;
    const modulus = polymerViscosity / (Wi * restingSpan);
    const count = sums.length / MOMENTS;
    const moments = new Float64Array(sums.length);
    for (let c = 0; c < 4; c++) {
      const isAbsent = c === 3 && scheme.dimension === 2;
      for (let q = 0; q < count; q++) {
        moments[c * count + q] = isAbsent ? 0 : modulus * (sums[MOMENTS * q + c] - Number(c !== 1));
        moments[(4 + c) * count + q] = isAbsent ? 1 : sums[MOMENTS * q + 4 + c] / restingSpan;
      }
    }
    return moments;
  }

  probability(coefficients: Float64Array): number {
    return this.functional(8, coefficients, 0);
  }

  /** Half the width of a picture: the spring's whole length, unless the density would be lost in that. */
  reachOf(coefficients: Float64Array): number {
    const spread = Math.sqrt(Math.max(1, this.functional(4, coefficients, 0) + this.functional(6, coefficients, 0)));
    const [wanted, full] = [2 ** Math.ceil(Math.log2(SPREADS_SHOWN * spread)), Math.sqrt(this.scheme.b)];
    return 2 * wanted < full ? wanted : full;
  }

  /** On a lattice over that reach: over the plane, or in space for z > 0. */
  picture(coefficients: Float64Array, size: number, dimension: 2 | 3): Float32Array {
    const count = this.scheme.size;
    const { cells, rows } = this.tableFor(size, dimension, this.reachOf(coefficients));
    const values = new Float32Array(dimension === 3 ? size ** 3 / 2 : size * size);
    for (let k = 0; k < cells.length; k++) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += rows[k * count + i] * coefficients[i];
      values[cells[k]] = sum;
    }
    return values;
  }

  /** A clause that says what is wrong with a density, if anything is. */
  faultOf(coefficients: Float64Array): string | undefined {
    const negative = negativeFault(this.picture(coefficients, CHECKING_SIZE, 2));
    if (negative) return negative;
    const lost = Math.abs(this.probability(coefficients) - 1);
    if (lost > LOST_PROBABILITY) return `its total probability is off by ${percent(lost)}`;
    const truncation = this.scheme.truncation?.(coefficients) ?? 0;
    return truncation > LARGE_TRUNCATION
      ? `its last terms still hold about ${percent(truncation)} of the stress`
      : undefined;
  }

  private functional(row: number, values: Float64Array, at: number): number {
    const { functionals, size } = this.scheme;
    let sum = 0;
    for (let i = 0; i < size; i++) sum += functionals[row * size + i] * values[at + i];
    return sum;
  }

  /** A ball's picture over the plane sums its layers. */
  private tableFor(size: number, dimension: 2 | 3, reach: number): Table {
    const key = `${size} ${dimension} ${reach}`;
    const known = this.tables.get(key);
    if (known) return known;
    const { scheme } = this;
    const side = (2 * reach) / size;
    const layers = scheme.dimension === 3 ? size / 2 : 1;
    const isSummed = scheme.dimension > dimension;
    const basis = new Float64Array(scheme.size);
    const byCell = new Map<number, Float32Array>();
    for (let cell = 0; cell < layers * size * size; cell++) {
      const [x, y] = [cell % size, Math.floor(cell / size) % size].map((i) => (i + 0.5 - size / 2) * side);
      const z = scheme.dimension === 3 ? (Math.floor(cell / size ** 2) + 0.5) * side : 0;
      if (x * x + y * y + z * z >= scheme.b) continue;
      scheme.basisAt(basis, x, y, z);
      const target = isSummed ? cell % size ** 2 : cell;
      const row = byCell.get(target) ?? new Float32Array(scheme.size);
      byCell.set(target, row);
      for (let i = 0; i < row.length; i++) row[i] += (isSummed ? 2 * side : 1) * basis[i];
    }
    const table = { cells: [...byCell.keys()], rows: new Float32Array(byCell.size * scheme.size) };
    for (const [k, row] of [...byCell.values()].entries()) table.rows.set(row, k * scheme.size);
    this.tables.set(key, table);
    return table;
  }
}
