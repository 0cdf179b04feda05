// The shares α in which a triangle's residual goes to its corners (Chandio, Sujatha and Webster 2004,
// equations 17 to 22). With a its mean velocity, and n_l the inward normal of the side opposite corner l,
// as long as that side, k_l = a·n_l/2 is positive at the corners downstream.
//
//   LDA   α_l ∝ max(0, k_l)
//   LDB   α_l ∝ max(0, k_l) max(0, a·e_l),        e_l the side from the corner furthest upstream to l
//   PSI   α_l ∝ max(0, β_l/Σβ),                   β_l = −max(0, k_l)(τ_l − τ_upstream)
//   Lax   α_l = 1/3 + Δt k_l/2Ω
//
// LDB is the paper's sin γ₁ cos γ₂/sin(γ₁ + γ₂), kept between 0 and 1 where an angle is obtuse.
// Each function reads and writes three numbers from `at` on.

function normalise(out: Float64Array, at: number, first: number, second: number, third: number): boolean {
  const sum = first + second + third;
  if (!(sum > 0)) return false;
  out[at] = first / sum;
  out[at + 1] = second / sum;
  out[at + 2] = third / sum;
  return true;
}

const upstreamOf = (k: Float64Array, at: number): number =>
  k[at] <= k[at + 1] && k[at] <= k[at + 2] ? 0 : k[at + 1] <= k[at + 2] ? 1 : 2;

/** Still fluid has no downstream, and shares equally. */
export function ldaShares(out: Float64Array, at: number, k: Float64Array): void {
  if (!normalise(out, at, Math.max(0, k[at]), Math.max(0, k[at + 1]), Math.max(0, k[at + 2])))
    out.fill(1 / 3, at, at + 3);
}

/** `along` is a·x at each corner, from 0 on. */
export function ldbShares(out: Float64Array, at: number, k: Float64Array, along: Float64Array): void {
  const start = along[upstreamOf(k, at)];
  const first = Math.max(0, k[at]) * Math.max(0, along[0] - start);
  const second = Math.max(0, k[at + 1]) * Math.max(0, along[1] - start);
  const third = Math.max(0, k[at + 2]) * Math.max(0, along[2] - start);
  if (!normalise(out, at, first, second, third)) ldaShares(out, at, k);
}

export function psiShares(out: Float64Array, at: number, k: Float64Array, a: number, b: number, c: number): void {
  const upstream = upstreamOf(k, at);
  const start = upstream === 0 ? a : upstream === 1 ? b : c;
  const first = Math.max(0, k[at]) * (start - a);
  const second = Math.max(0, k[at + 1]) * (start - b);
  const third = Math.max(0, k[at + 2]) * (start - c);
  const sign = Math.sign(first + second + third);
  if (!normalise(out, at, Math.max(0, sign * first), Math.max(0, sign * second), Math.max(0, sign * third)))
    ldaShares(out, at, k);
}

export function laxShares(out: Float64Array, at: number, k: Float64Array, stepOverVolume: number): void {
  for (let l = at; l < at + 3; l++) out[l] = 1 / 3 + (stepOverVolume * k[l]) / 2;
}
