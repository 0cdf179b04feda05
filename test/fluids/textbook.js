// Each model as its authors wrote it, on full 3 by 3 matrices, integrated by Runge-Kutta. Time is in
// units of 1/rate and the polymer's viscosity is 1. Nothing here is shared with the lab's laws.

const matrix = (entry) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => entry(i, j)));
const I = matrix((i, j) => (i === j ? 1 : 0));
const ZERO = matrix(() => 0);
const times = (a, b) => matrix((i, j) => a[i][0] * b[0][j] + a[i][1] * b[1][j] + a[i][2] * b[2][j]);
const transposed = (a) => matrix((i, j) => a[j][i]);
const trace = (a) => a[0][0] + a[1][1] + a[2][2];
/** Σ factor · matrix, from a list in which the two alternate. */
const sum = (...terms) =>
  matrix((i, j) => terms.reduce((total, term, k) => (k % 2 ? total + terms[k - 1] * term[i][j] : total), 0));
const stretching = (L, a) => sum(1, times(L, a), 1, times(a, transposed(L)));
const twiceD = (L) => sum(1, L, 1, transposed(L));
const carreau = ({ n, a }, Wi, L) =>
  (1 + (Wi * Math.sqrt(trace(times(twiceD(L), twiceD(L))) / 2)) ** a) ** ((n - 1) / a);

/** A model in τ: λ τ^∇ + g(τ) = 2D. */
const inStress = (g) => (values, Wi) => ({
  start: ZERO,
  rate: (tau, L) => sum(1, stretching(L, tau), 1 / Wi, twiceD(L), -1 / Wi, g(tau, L, values, Wi)),
  stress: (tau) => tau,
});

export const TEXTBOOK = {
  newtonian: () => ({ start: ZERO, rate: () => ZERO, stress: (_, L) => twiceD(L) }),
  'carreau-yasuda': (values, Wi) => ({
    start: ZERO,
    rate: () => ZERO,
    stress: (_, L) => sum(carreau(values, Wi, L), twiceD(L)),
  }),
  'oldroyd-b': inStress((tau) => tau),
  ucm: inStress((tau) => tau),
  giesekus: inStress((tau, _, { alpha }, Wi) => sum(1, tau, alpha * Wi, times(tau, tau))),
  ptt: inStress((tau, L, { form, epsilon, xi }, Wi) => {
    const x = epsilon * Wi * trace(tau);
    return sum(form === 'linear' ? 1 + x : Math.exp(x), tau, (xi * Wi) / 2, stretching(twiceD(L), tau));
  }),
  'white-metzner': inStress((tau, L, values, Wi) => sum(1 / carreau(values, Wi, L), tau)),
  'pom-pom': inStress((tau, _, { arms, timeRatio, alpha }, Wi) => {
    const stretch = Math.sqrt(1 + (Wi * trace(tau)) / 3);
    const f =
      2 * timeRatio * Math.exp((2 / arms) * (stretch - 1)) * (1 - 1 / stretch) +
      (1 - (alpha * Wi * Wi * trace(times(tau, tau))) / 3) / stretch ** 2;
    return sum(alpha * Wi, times(tau, tau), f, tau, (f - 1) / Wi, I);
  }),
  // In ⟨qq⟩, in thermal lengths.
  'fene-p': ({ b, dimension }, Wi) => {
    const unit = matrix((i, j) => (i < dimension ? I[i][j] : 0));
    const force = (C) => sum(1 / (1 - trace(C) / b), C, -1, unit);
    return {
      start: sum(b / (b + dimension), unit),
      rate: (C, L) => sum(1, stretching(L, C), -1 / Wi, force(C)),
      stress: (C) => sum((b + dimension) / b / Wi, force(C)),
    };
  },
  'fene-cr': ({ b }, Wi) => {
    const stress = (A) => sum(1 / (1 - trace(A) / (b + 3)) / Wi, sum(1, A, -1, I));
    return { start: I, rate: (A, L) => sum(1, stretching(L, A), -1, stress(A)), stress };
  },
  'rolie-poly': ({ timeRatio, release, delta }, Wi) => ({
    start: I,
    rate(c, L) {
      const retraction = (2 * timeRatio * (1 - Math.sqrt(3 / trace(c)))) / Wi;
      return sum(
        1,
        stretching(L, c),
        -retraction,
        c,
        -1 / Wi - retraction * release * (trace(c) / 3) ** delta,
        sum(1, c, -1, I),
      );
    },
    stress: (c) => sum(1 / Wi, c, -1 / Wi, I),
  }),
};

export const GRADIENTS = {
  shear: matrix((i, j) => (i === 0 && j === 1 ? 1 : 0)),
  mixed: [
    [0, 1, 0],
    [0.2, 0, 0],
    [0, 0, 0],
  ],
  'planar-extension': matrix((i, j) => I[i][j] * [1, -1, 0][i]),
  'uniaxial-extension': matrix((i, j) => I[i][j] * [1, -0.5, -0.5][i]),
  'biaxial-extension': matrix((i, j) => I[i][j] * [1, -2, 1][i]),
};

/** The rheometer's measures at the time `end` after start-up from rest. */
export function textbookMeasures(fluid, Wi, motion, end, amplitudeAt = () => 1) {
  const { start, rate, stress } = TEXTBOOK[fluid.model](fluid, Wi);
  const L = (t) => sum(amplitudeAt(t), GRADIENTS[motion]);
  const steps = Math.ceil(end / 0.01);
  const h = end / steps;
  let y = start;
  for (let step = 0; step < steps; step++) {
    const t = step * h;
    const k1 = rate(y, L(t));
    const k2 = rate(sum(1, y, h / 2, k1), L(t + h / 2));
    const k3 = rate(sum(1, y, h / 2, k2), L(t + h / 2));
    y = sum(1, y, h / 6, k1, h / 3, k2, h / 3, k3, h / 6, rate(sum(1, y, h, k3), L(t + h)));
  }
  const beta = fluid.beta ?? 0;
  const total = sum(beta, twiceD(L(end)), 1 - beta, stress(y, L(end)));
  return { shearStress: total[0][1], N1: total[0][0] - total[1][1], N2: total[1][1] - total[2][2] };
}
