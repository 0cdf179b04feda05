// The radial factors of bases A and C of Knezevic and Süli (2009), for ψ̂ = ψ/√M. With r = |q|/√b and
// polynomials P of degree below N_r, they are
//
//   (1 − r²)^s (1 − r) P(r),      and r times that for the disc's harmonics other than the constant.
//
// The paper has s = 0, which holds √M = (1 − r²)^(b/4), and so conserves probability, only if b is a
// multiple of 4 and N_r ≥ b/2. Here s is the least power that makes the basis hold √M: 0 in just those cases.
//
// Within each degree l, the functions are combined into modes that make the mass matrix the identity and
//
//   S = ∫ ∇_M Y·∇_M Y′ dq,      ∇_M = ∇ + F/2,
//
// diagonal. That is the one factorisation of method I, and it serves every Δt and Wi.
//
// Far from rest ψ/√M is huge near the rim, and the expansion fails. M may then be replaced by a broader
// weight, (1 − r²)^p with p < b/2, which is ours. The rest of the spring's force joins S, which is then full.
import { dot } from '../../numerics/arrays';
import { gaussRule } from '../../numerics/quadrature';
import { symmetricEigen } from '../../numerics/symmetric-eigen';
import type { AlternatingSetup } from './alternating-setup';

/** Beyond those that the polynomials need, for the weight. */
const SPARE_POINTS = 120;
/** Where the weight is nearly Gaussian, integrals stop this many of its widths past the polynomials' last zero. */
const SPARE_WIDTHS = 7;

const times = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value * b[i]);

/** Row j of the result is Σ_k mixes[j][k] rows[k]. */
function combine(mixes: readonly Float64Array[], rows: readonly Float64Array[]): Float64Array[] {
  return mixes.map((mix) => {
    const sum = new Float64Array(rows[0].length);
    for (const [k, row] of rows.entries()) for (let i = 0; i < sum.length; i++) sum[i] += mix[k] * row[i];
    return sum;
  });
}

/** Functions at the points of the rule, times the roots of its weights, so that an integral is a dot product. */
interface Samples {
  values: Float64Array[];
  /** |q| times the radial part of ∇_M. */
  slopes: Float64Array[];
}

/** Orthonormal functions, an envelope times polynomials of rising degree, by the procedure of Stieltjes. */
interface Family extends Samples {
  at(r: number): Float64Array;
}

interface Modes extends Samples {
  family: Family;
  /** Each mode's parts along the family's functions. */
  mixes: Float64Array[];
  eigenvalues: number[];
}

export class RadialModes {
  /** For l = 0, 2, 4 and so on. The first mode of all is √M. */
  readonly degrees: Modes[];
  readonly count: number;
  /** The weight is M itself. */
  readonly isDiagonal: boolean;
  private readonly power: number;
  private readonly radii: Float64Array;
  private readonly rootWeights: Float64Array;
  private readonly rootScale: number;

  constructor(private readonly setup: AlternatingSetup) {
    const { b, dimension, radial: count, angular, exponent } = setup;
    this.count = count;
    this.isDiagonal = exponent === b / 2;
    this.power = exponent / 2 - Math.min(Math.floor(exponent / 2), Math.floor(count / 2));
    // With r = sin α, the points crowd toward the fractional power at r = 1.
    const reach = Math.asin(Math.min(1, (Math.sqrt((8 * count) / 3) + SPARE_WIDTHS) / Math.sqrt(2 * this.power)));
    const { points, weights } = gaussRule(2 * count + SPARE_POINTS);
    const angles = points.map((x) => (reach * (x + 1)) / 2);
    this.radii = angles.map(Math.sin);
    const measure = (dimension - 1) * Math.PI * b ** (dimension / 2) * reach;
    this.rootWeights = this.radii.map((r, p) =>
      Math.sqrt(measure * weights[p] * Math.cos(angles[p]) * r ** (dimension - 1)),
    );
    const root = this.radii.map((r, p) => this.rootWeights[p] * (1 - r * r) ** (exponent / 2));
    this.rootScale = 1 / Math.sqrt(dot(root, root));
    const plain = this.familyOf(0);
    const rest = dimension === 2 ? this.familyOf(1) : plain;
    const [plainParts, restParts] = [plain, rest].map((family) => this.stiffnessOf(family));
    this.degrees = Array.from({ length: angular + 1 }, (_, i) =>
      i === 0 ? this.modesOf(plain, plainParts, 0) : this.modesOf(rest, restParts, 2 * i),
    );
  }

  /**
   * The radial factor of ∫ Y_source κq·∇_M Y_target dq, with a row for each source mode. Since
   * n·κn is a harmonic of degree 2, the gradient along the sphere is integrated by parts.
   */
  straining(target: number, source: number): Float64Array[] {
    const along = (this.laplacianOf(2) + this.laplacianOf(target) - this.laplacianOf(source)) / 4;
    const { values, slopes } = this.degrees[target / 2];
    const tests = slopes.map((slope, k) => slope.map((part, p) => part + along * values[k][p]));
    // ∇_M √M = 0. Round-off here would let the probability drift.
    if (target === 0) tests[0].fill(0);
    return this.degrees[source / 2].values.map((mode) => Float64Array.from(tests, (test) => dot(test, mode)));
  }

  /** S within a degree, row-major, with a row for each source mode. */
  stiffness(degree: number): Float64Array {
    const { b, exponent } = this.setup;
    const { values, slopes, eigenvalues } = this.degrees[degree / 2];
    const pull = this.radii.map((r) => (1 - (2 * exponent) / b) / (1 - r * r));
    const rows = values.flatMap((mode, source) => {
      const pulled = times(mode, pull);
      return slopes.map((slope, target) =>
        degree === 0 && target === 0 ? 0 : dot(slope, pulled) + (source === target ? eigenvalues[target] : 0),
      );
    });
    return Float64Array.from(rows);
  }

  /** ∫ f(r) √M Y dq for each mode of a degree. */
  moments(degree: number, f: (r: number) => number): number[] {
    const weighted = this.radii.map((r, p) => f(r) * this.rootWeights[p] * this.rootAt(r));
    return this.degrees[degree / 2].values.map((mode) => dot(mode, weighted));
  }

  /** √M Y, for one degree's modes after another's. */
  densitiesAt(r: number): Float64Array {
    const { degrees, count } = this;
    const root = this.rootAt(r);
    const [plain, rest] = [degrees[0].family.at(r), degrees[1].family.at(r)];
    const densities = new Float64Array(degrees.length * count);
    for (const [i, { mixes }] of degrees.entries())
      for (let k = 0; k < count; k++) densities[i * count + k] = root * dot(mixes[k], i === 0 ? plain : rest);
    return densities;
  }

  private rootAt(r: number): number {
    return this.rootScale * (1 - r * r) ** (this.setup.exponent / 2);
  }

  private laplacianOf(degree: number): number {
    return degree * (degree + this.setup.dimension - 2);
  }

  private familyOf(powerOfR: number): Family {
    const { radii, power, count } = this;
    const { exponent } = this.setup;
    const envelope = (r: number): number => r ** powerOfR * (1 - r) * (1 - r * r) ** power;
    const first = radii.map((r, p) => this.rootWeights[p] * envelope(r));
    const norms = [Math.sqrt(dot(first, first))];
    const centres: number[] = [];
    const values = [first.map((value) => value / norms[0])];
    const slopes = [
      radii.map((r, p) => values[0][p] * (powerOfR - r / (1 - r) + ((exponent - 2 * power) * r * r) / (1 - r * r))),
    ];
    for (let k = 0; k + 1 < count; k++) {
      centres.push(dot(times(radii, values[k]), values[k]));
      const next = (rows: Float64Array[]): Float64Array =>
        radii.map((r, p) => (r - centres[k]) * rows[k][p] - (k > 0 ? norms[k] * rows[k - 1][p] : 0));
      const value = next(values);
      norms.push(Math.sqrt(dot(value, value)));
      slopes.push(next(slopes).map((part, p) => (part + radii[p] * values[k][p]) / norms[k + 1]));
      values.push(value.map((part) => part / norms[k + 1]));
    }
    const at = (r: number): Float64Array => {
      const out = new Float64Array(count);
      out[0] = envelope(r) / norms[0];
      for (let k = 0; k + 1 < count; k++)
        out[k + 1] = ((r - centres[k]) * out[k] - (k > 0 ? norms[k] * out[k - 1] : 0)) / norms[k + 1];
      return out;
    };
    return { values, slopes, at };
  }

  /** The radial part of S, and the angular part for a unit eigenvalue of the sphere's Laplacian. */
  private stiffnessOf({ slopes, values }: Family): Float64Array[] {
    const inverseSquares = this.radii.map((r) => 1 / (this.setup.b * r * r));
    return [slopes, values].map((rows) =>
      Float64Array.from(
        rows.flatMap((row) => {
          const weighted = times(row, inverseSquares);
          return rows.map((other) => dot(weighted, other));
        }),
      ),
    );
  }

  private modesOf(family: Family, [radial, angular]: Float64Array[], degree: number): Modes {
    const { count } = this;
    const stiffness = radial.map((part, i) => part + this.laplacianOf(degree) * angular[i]);
    const { values, vectors } = symmetricEigen(stiffness, count);
    const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
    const mixes = order.map((j) =>
      Float64Array.from({ length: count }, (_, k) => (vectors[j] < 0 ? -1 : 1) * vectors[k * count + j]),
    );
    const eigenvalues = order.map((j, k) => (degree === 0 && k === 0 ? 0 : values[j]));
    return { family, mixes, eigenvalues, values: combine(mixes, family.values), slopes: combine(mixes, family.slopes) };
  }
}
