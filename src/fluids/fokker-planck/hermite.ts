// Hookean dumbbells in weighted Hermite functions (Beddrich, Süli and Wohlmuth 2024, §4.2):
//
//   A ψ = −∇·((κ − ξ) q ψ) + ξ ∇²ψ,      ψ = Σ c_mnk φ_m(q₁) φ_n(q₂) φ_k(q₃),
//   φ_m(r) = (a/√π) exp(−a²r²) H_m(ar)/√(2^m m!),
//
// with q in thermal lengths and ξ = 1/2Wi. With M = κ − ξ I, the row of c_mnk is
//
//   (m M₁₁ + n M₂₂ + k M₃₃) c + κ₁₂ √(m(n+1)) c_{m−1,n+1} + κ₂₁ √(n(m+1)) c_{m+1,n−1}
//     + (κ₁₂ + κ₂₁) √(mn) c_{m−1,n−1} + (M₁₁ + 2a²ξ) √(m(m−1)) c_{m−2} + the same along n and k.
//
// No degree feels a higher one, so cutting off at a total degree leaves every coefficient exact,
// and degree 2 gives the stress. ψ is even in q and in q₃, so m + n and k are even. Those of one
// m + n and one k form a shell, in which A is tridiagonal.

interface Shell {
  /** Its coefficients are those of n = 0 to `planar`, from here on. */
  first: number;
  /** m + n */
  planar: number;
  /** k */
  across: number;
  /** Where the shells start that are lower by 2 in the plane, and across it. */
  inner: number;
  under: number;
}

/** The fastest that a gradient stretches any line for good: the largest real part of its eigenvalues. */
export function stretchingRate(gradients: ArrayLike<number>, at = 0): number {
  const [ux, vy] = [gradients[at], gradients[at + 3]];
  const spread = Math.sqrt(Math.max(0, (ux - vy) ** 2 / 4 + gradients[at + 1] * gradients[at + 2]));
  return Math.max((ux + vy) / 2 + spread, gradients[at + 4]);
}

export class HermiteBasis {
  /** Ascending in total degree. */
  readonly shells: Shell[] = [];
  /** m, n and k of each coefficient. */
  readonly orders: (readonly [number, number, number])[] = [];
  readonly size: number;
  private readonly roots: Float64Array;
  private readonly uppers: Float64Array;

  /** `degree` is even, and `scale` is a. */
  constructor(
    readonly degree: number,
    readonly dimension: 2 | 3,
    readonly scale: number,
  ) {
    const firstOf = (planar: number, across: number): number =>
      this.shells.find((shell) => shell.planar === planar && shell.across === across)?.first ?? -1;
    for (let total = 0; total <= degree; total += 2) {
      for (let across = 0; across <= (dimension === 3 ? total : 0); across += 2) {
        const planar = total - across;
        const [inner, under] = [firstOf(planar - 2, across), firstOf(planar, across - 2)];
        this.shells.push({ first: this.orders.length, planar, across, inner, under });
        for (let n = 0; n <= planar; n++) this.orders.push([planar - n, n, across]);
      }
    }
    this.size = this.orders.length;
    this.roots = Float64Array.from({ length: degree + 2 }, (_, m) => Math.sqrt(m));
    this.uppers = new Float64Array(degree + 1);
  }

  /** Of the Gaussian of equilibrium. */
  rest(): Float64Array {
    const along = (m: number): number =>
      m < 2 ? 1 - m : along(m - 2) * (2 * this.scale ** 2 - 1) * Math.sqrt((m - 1) / m);
    return Float64Array.from(this.orders, ([m, n, k]) => along(m) * along(n) * along(k));
  }

  /** One of ∫ q q ψ, counted as xx, xy, yy, zz. Without a third dimension, zz stays at rest. */
  moment(rows: ArrayLike<number>, at: number, component: number): number {
    if (component === 3 && this.dimension === 2) return rows[at];
    const coefficient = rows[at + 1 + component];
    return (component === 1 ? coefficient : Math.SQRT2 * coefficient + rows[at]) / (2 * this.scale ** 2);
  }

  /**
   * Replaces the row b at `at` by the x of (I − step A) x = b, under the gradient at `site`.
   *
   * Given a guess at x, any growth that the gradient gives to a degree is taken from the guess. That
   * leaves a right guess alone, and lets an iteration go on where the matrix would be singular.
   */
  solve(
    rows: Float64Array,
    at: number,
    gradients: Float64Array,
    site: number,
    Wi: number,
    step: number,
    guess?: Float64Array,
  ): void {
    const { roots, uppers } = this;
    const spring = step / (2 * Wi);
    const noise = 2 * this.scale ** 2 * spring;
    const xx = step * gradients[site] - spring;
    const xy = step * gradients[site + 1];
    const yx = step * gradients[site + 2];
    const yy = step * gradients[site + 3] - spring;
    const zz = step * gradients[site + 4] - spring;
    const growth = guess ? Math.max(0, step * stretchingRate(gradients, site) - spring) : 0;
    for (const { first, planar, across, inner, under } of this.shells) {
      const own = at + first;
      const shift = growth * (planar + across);
      for (let n = 0; n <= planar; n++) {
        const m = planar - n;
        let load = rows[own + n];
        if (guess && shift > 0) load += shift * guess[own + n];
        if (m > 1) load += (xx + noise) * roots[m] * roots[m - 1] * rows[at + inner + n];
        if (m > 0 && n > 0) load += (xy + yx) * roots[m] * roots[n] * rows[at + inner + n - 1];
        if (n > 1) load += (yy + noise) * roots[n] * roots[n - 1] * rows[at + inner + n - 2];
        if (across > 0) load += (zz + noise) * roots[across] * roots[across - 1] * rows[at + under + n];
        let pivot = 1 + shift - m * xx - n * yy - across * zz;
        if (n > 0) {
          const lower = yx * roots[n] * roots[m + 1];
          pivot -= lower * uppers[n - 1];
          load += lower * rows[own + n - 1];
        }
        uppers[n] = (xy * roots[m] * roots[n + 1]) / pivot;
        rows[own + n] = load / pivot;
      }
      for (let n = planar - 1; n >= 0; n--) rows[own + n] += uppers[n] * rows[own + n + 1];
    }
  }
}
