// The Jacobi polynomials P_n = P_n^(0,1), orthogonal on [−1, 1] with the weight 1 + x:
//
//   (n + 2)(2n + 1) P_{n+1} = ((2n + 1)(2n + 3) x − 1) P_n − n (2n + 3) P_{n−1},
//
// and their Gauss–Lobatto rule (Gerritsma and Phillips 2000, section 3). Its points are ±1 and the
// zeros of P_n′, and its weights 4/(n (n + 2) P_n²), doubled at −1. It gives ∫ (1 + x) q dx exactly
// for q of degree 2n − 1.
import type { ValueAndSlope } from './polynomials';
import type { Rule } from './quadrature';

/** The first guesses are close enough for round-off to be reached in six. */
const NEWTON_STEPS = 10;

function jacobiPolynomial(degree: number, x: number): ValueAndSlope {
  let previous = { value: 0, slope: 0 };
  let current = { value: 1, slope: 0 };
  for (let n = 0; n < degree; n++) {
    const rise = (2 * n + 1) * (2 * n + 3);
    const fall = n * (2 * n + 3);
    const scale = (n + 2) * (2 * n + 1);
    const value = ((rise * x - 1) * current.value - fall * previous.value) / scale;
    const slope = ((rise * x - 1) * current.slope + rise * current.value - fall * previous.slope) / scale;
    previous = current;
    current = { value, slope };
  }
  return current;
}

export function jacobiLobattoRule(degree: number): Rule {
  const eigenvalue = degree * (degree + 2);
  const points = Float64Array.from({ length: degree + 1 }, (_, i) => {
    if (i === 0) return -1;
    if (i === degree) return 1;
    let x = -Math.cos((Math.PI * (i + 0.75)) / (degree + 1));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      // Jacobi's equation gives ((1 − x)(1 + x)² P′)′ = −n(n + 2)(1 + x) P.
      const { value, slope } = jacobiPolynomial(degree, x);
      x += ((1 - x * x) * slope) / (eigenvalue * value);
    }
    return x;
  });
  const weights = points.map((x, i) => (i === 0 ? 8 : 4) / (eigenvalue * jacobiPolynomial(degree, x).value ** 2));
  return { points, weights };
}
