// Chebyshev polynomials on an interval, recombined so that each meets homogeneous conditions at its ends:
//
//   T_{n+1}^(k) = 2s T_n^(k) + 2k T_n^(k−1) − T_{n−1}^(k),      P_n = T_n + Σ_c γ_nc T_c,
//
// with one correcting T_c for each condition, and s in [−1, 1].
import type { Table } from './polynomials';
import { invert } from './small-matrix';

/** The derivative of this order vanishes at this end. */
export type EndCondition = readonly [end: -1 | 1, order: number];

/** The derivatives of one order of T_0 to T_degree. */
function chebyshevAt(degree: number, order: number, s: number): Float64Array {
  let values = new Float64Array(degree + 1);
  for (let k = 0; k <= order; k++) {
    const lower = values;
    values = new Float64Array(degree + 1);
    values[0] = k === 0 ? 1 : 0;
    values[1] = s * values[0] + k * lower[0];
    for (let n = 1; n < degree; n++) values[n + 1] = 2 * s * values[n] + 2 * k * lower[n] - values[n - 1];
  }
  return values;
}

/** The extrema of T_degree, ascending. The ends are exact. */
export function chebyshevPoints(from: number, to: number, degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, i) => {
    const share = (1 - Math.cos((Math.PI * i) / degree)) / 2;
    return (1 - share) * from + share * to;
  });
}

export class ChebyshevBasis {
  readonly size: number;
  private readonly members: { degree: number; corrections: number[] }[];

  /** `correctors` are the degrees c, which must be able to meet the conditions. */
  constructor(
    readonly from: number,
    readonly to: number,
    readonly degree: number,
    conditions: readonly EndCondition[],
    private readonly correctors: readonly number[] = conditions.map((_, c) => c),
  ) {
    const atEnds = conditions.map(([end, order]) => chebyshevAt(degree, order, end));
    const count = correctors.length;
    const inverse = Float64Array.from(atEnds.flatMap((values) => correctors.map((c) => values[c])));
    invert(inverse, count);
    this.members = Array.from({ length: degree + 1 }, (_, n) => n)
      .filter((n) => !correctors.includes(n))
      .map((n) => ({
        degree: n,
        corrections: correctors.map((_, c) =>
          atEnds.reduce((sum, values, e) => sum - inverse[c * count + e] * values[n], 0),
        ),
      }));
    this.size = this.members.length;
  }

  /** The derivatives of one order, at points of the interval. */
  tabulate(points: ArrayLike<number>, order: number): Table {
    const { from, to, size, members, correctors } = this;
    const entries = new Float64Array(points.length * size);
    const scale = (2 / (to - from)) ** order;
    for (let q = 0; q < points.length; q++) {
      const values = chebyshevAt(this.degree, order, (2 * (points[q] - from)) / (to - from) - 1);
      for (let j = 0; j < size; j++) {
        const { degree, corrections } = members[j];
        let sum = values[degree];
        for (let c = 0; c < correctors.length; c++) sum += corrections[c] * values[correctors[c]];
        entries[q * size + j] = scale * sum;
      }
    }
    return { rows: points.length, columns: size, entries };
  }
}
