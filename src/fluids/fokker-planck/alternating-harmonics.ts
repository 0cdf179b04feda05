// The angular factors of bases A and C of Knezevic and Süli (2009), each with a mean square of 1:
//
//   disc:  cos lφ, sin lφ;        ball:  P_l^m(n_z) cos mφ, P_l^m(n_z) sin mφ,  m ≤ l.
//
// A dumbbell has no head, so l is even. Our flows are even in z, so m is even too, which leaves
// l + 1 of the ball's 2l + 1 harmonics of degree l.
import { gaussRule } from '../../numerics/quadrature';

export interface Harmonic {
  degree: number;
  order: number;
  isSine: boolean;
}

/**
 * A velocity gradient as four rates. The first three are the factors in n·κn of (n_x² − n_y²), 2 n_x n_y,
 * and, on the ball, (3 n_z² − 1)/2. The last is the rate of turning about z.
 */
export const [STRETCH, SKEW, ACROSS, SPIN, RATES] = [0, 1, 2, 3, 4];

/** What one harmonic gives another, for each unit of a rate. */
export interface Coupling {
  target: number;
  source: number;
  rate: number;
  weight: number;
}

const NEGLIGIBLE = 1e-12;

/** The mean of the product of two azimuthal factors and cos 2φ or sin 2φ, for orders that differ by 2. */
function azimuthalMean(one: Harmonic, other: Harmonic): number {
  const [low, high] = one.order < other.order ? [one, other] : [other, one];
  if (low.order === 0) return Math.SQRT1_2;
  return low.isSine && !high.isSine ? -0.5 : 0.5;
}

export class Harmonics {
  /** By rising degree. */
  readonly list: Harmonic[] = [];
  /** Where each degree starts in the list, and where the last ends. */
  readonly starts = [0];

  constructor(
    readonly dimension: 2 | 3,
    private readonly highestDegree: number,
  ) {
    for (let degree = 0; degree <= highestDegree; degree += 2) {
      for (let order = dimension === 2 ? degree : 0; order <= degree; order += 2) {
        this.list.push({ degree, order, isSine: false });
        if (order > 0) this.list.push({ degree, order, isSine: true });
      }
      this.starts.push(this.list.length);
    }
  }

  /** At the azimuth φ and the height n_z. */
  valuesAt(azimuth: number, height: number): Float64Array {
    const values = this.polarAt(height);
    for (let order = 2; order <= this.highestDegree; order += 2) {
      const [cos, sin] = [Math.SQRT2 * Math.cos(order * azimuth), Math.SQRT2 * Math.sin(order * azimuth)];
      for (let degree = order; degree <= (this.dimension === 2 ? order : this.highestDegree); degree += 2) {
        const at = this.cosineOf(degree, order);
        values[at] *= cos;
        values[at + 1] *= sin;
      }
    }
    return values;
  }

  /** The means of S_target (n·κn) S_source. */
  straining(): Coupling[] {
    const { list, starts } = this;
    const isDisc = this.dimension === 2;
    const { points, weights } = isDisc ? { points: [0], weights: [2] } : gaussRule(this.highestDegree + 2);
    const polar = Array.from(points, (height) => this.polarAt(height));
    const couplings: Coupling[] = [];
    for (const [target, own] of list.entries()) {
      const end = starts[own.degree / 2 + 2] ?? list.length;
      for (let source = starts[own.degree / 2 - 1] ?? 0; source < end; source++) {
        const isTurned = Math.abs(own.order - list[source].order) === 2;
        const isAlike = own.isSine === list[source].isSine;
        if (!isTurned && !(isAlike && own.order === list[source].order)) continue;
        let weight = 0;
        for (const [p, values] of polar.entries()) {
          const squared = points[p] ** 2;
          const across = isDisc ? 0 : (3 * squared - 1) / 2;
          const factor = isTurned ? (1 - squared) * azimuthalMean(own, list[source]) : across;
          weight += (weights[p] / 2) * values[target] * values[source] * factor;
        }
        const inPlane = isAlike ? STRETCH : SKEW;
        if (Math.abs(weight) > NEGLIGIBLE)
          couplings.push({ target, source, rate: isTurned ? inPlane : ACROSS, weight });
      }
    }
    return couplings;
  }

  /** The means of S_source ∂S_target/∂φ. */
  turning(): Coupling[] {
    return this.list.flatMap(({ order, isSine }, target) =>
      order === 0 ? [] : [{ target, source: target + (isSine ? -1 : 1), rate: SPIN, weight: isSine ? order : -order }],
    );
  }

  private cosineOf(degree: number, order: number): number {
    return this.starts[degree / 2] + (this.dimension === 2 ? 0 : Math.max(0, order - 1));
  }

  /** The associated Legendre functions, by their recurrence in the degree. */
  private polarAt(height: number): Float64Array {
    const values = new Float64Array(this.list.length).fill(1);
    if (this.dimension === 2) return values;
    for (let m = 0, first = 1; m <= this.highestDegree; m += 2) {
      for (let l = m, previous = 0, value = first, fall = 0; l <= this.highestDegree; l++) {
        if (l % 2 === 0) {
          const at = this.cosineOf(l, m);
          values[at] = values[m > 0 ? at + 1 : at] = value;
        }
        const rise = Math.sqrt(((l + 1) ** 2 - m * m) / (4 * (l + 1) ** 2 - 1));
        const next = (height * value - fall * previous) / rise;
        previous = value;
        value = next;
        fall = rise;
      }
      first *= (1 - height * height) * Math.sqrt(((2 * m + 3) * (2 * m + 5)) / ((2 * m + 2) * (2 * m + 4)));
    }
    return values;
  }
}
