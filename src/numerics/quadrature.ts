// Points on [−1, 1] from the Legendre polynomials P_n, found by Newton's method from Chebyshev's.
//
//   Gauss, n points:      the zeros of P_n, with weights 2/((1 − x²) P_n′²); exact to degree 2n − 1.
//   Lobatto, n+1 points:  the zeros of (1 − x²) P_n′, with weights 2/(n (n + 1) P_n²); exact to 2n − 1.
import { legendre } from './polynomials';

export interface Rule {
  points: Float64Array;
  weights: Float64Array;
}

/** The first guesses are close enough for round-off to be reached in five. */
const NEWTON_STEPS = 8;

export function gaussRule(count: number): Rule {
  const points = Float64Array.from({ length: count }, (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const { value, slope } = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  const weights = points.map((x) => 2 / ((1 - x * x) * legendre(count, x).slope ** 2));
  return { points, weights };
}

export function lobattoPoints(degree: number): Float64Array {
  return Float64Array.from({ length: degree + 1 }, (_, i) => {
    let x = -Math.cos((Math.PI * i) / degree);
    for (let step = 0; step < NEWTON_STEPS; step++) {
      // Legendre's equation gives ((1 − x²) P′)′ = −n(n + 1) P.
      const { value, slope } = legendre(degree, x);
      x += ((1 - x * x) * slope) / (degree * (degree + 1) * value);
    }
    return x;
  });
}

export function lobattoRule(degree: number): Rule {
  const points = lobattoPoints(degree);
  return { points, weights: points.map((x) => 2 / (degree * (degree + 1) * legendre(degree, x).value ** 2)) };
}
