// Steady developed flow in a channel or pipe of half-width 1 and mean speed 1, for any fluid.
//
// The total shear stress is linear in the distance y from the centre, σ(γ̇) = σ_wall y, and
//
//   u(y) = ∫_y^1 γ̇ dy,      mean speed = ∫_0^1 y^k γ̇ dy = 1,      k = 1 in a channel and 2 in a pipe.
//
// Newton's method finds γ̇ at Gauss points together with σ_wall. The points are spaced in √y, since
// a thinning fluid changes fastest near the centre, where it stops thinning.
import { lagrangeBasis } from '../../numerics/polynomials';
import { gaussRule } from '../../numerics/quadrature';
import type { DifferentialFluid } from './fluid';
import { shearedPoints } from './material-points';
import { Polymer } from './polymer';

export interface DevelopedFlow {
  speed(y: number): number;
  /** −du/dy */
  rate(y: number): number;
}

const POINTS = 20;
const MOST_ITERATIONS = 60;
const SETTLED = 1e-9;
const DIFFERENCE_STEP = 1e-6;

const hasConstantViscosity = ({ modes, thinning }: DifferentialFluid): boolean =>
  !thinning && modes.every(({ law }) => law.isHookean);

/** Returns a function from shear rates to total shear stresses, which starts each call from the last. */
function flowCurve(fluid: DifferentialFluid, Wi: number): (rates: Float64Array) => Float64Array | undefined {
  const points = shearedPoints(new Polymer(fluid, 'log-conformation', false), new Float64Array(POINTS));
  let state: Float64Array | undefined;
  return (rates) => {
    points.gradient.uy.set(rates);
    state = points.steadyState(Wi, state);
    if (!state) return undefined;
    const [, shear] = points.polymer.stress(points.arraysOf(state), POINTS, Wi);
    return rates.map((rate, q) => shear[q] + rate * (fluid.thinning?.((Wi * rate) ** 2) ?? fluid.solventViscosity));
  };
}

/** Undefined if the stress does not rise with the rate all the way to the wall. */
export function developedFlow(fluid: DifferentialFluid, Wi: number, isPipe: boolean): DevelopedFlow | undefined {
  const power = isPipe ? 2 : 1;
  const newtonianRate = (y: number): number => (power + 2) * y;
  if (Wi === 0 || hasConstantViscosity(fluid))
    return { speed: (y) => ((power + 2) / 2) * (1 - y * y), rate: newtonianRate };

  const rule = gaussRule(POINTS);
  const heights = rule.points.map((x) => ((x + 1) / 2) ** 2);
  const moments = rule.weights.map((weight, q) => weight * Math.sqrt(heights[q]) * heights[q] ** power);
  const momentOf = (term: (q: number) => number): number =>
    moments.reduce((sum, moment, q) => sum + moment * term(q), 0);
  const stressAt = flowCurve(fluid, Wi);
  const rates = heights.map(newtonianRate);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const stress = stressAt(rates);
    const shifted = stressAt(rates.map((rate) => rate * (1 + DIFFERENCE_STEP)));
    if (!stress || !shifted) return undefined;
    const fluidity = rates.map((rate, q) => (rate * DIFFERENCE_STEP) / (shifted[q] - stress[q]));
    if (!fluidity.every((value) => value > 0)) return undefined;
    const wallStress =
      (1 - momentOf((q) => rates[q] - fluidity[q] * stress[q])) / momentOf((q) => fluidity[q] * heights[q]);
    const changes = rates.map((rate, q) => (fluidity[q] * (wallStress * heights[q] - stress[q])) / rate);
    for (let q = 0; q < POINTS; q++) rates[q] *= 1 + Math.max(-0.6, Math.min(1, changes[q]));
    if (changes.every((change) => Math.abs(change) < SETTLED)) return interpolated(rates);
  }
  return undefined;
}

function interpolated(rates: Float64Array): DevelopedFlow {
  const rule = gaussRule(POINTS);
  const basis = lagrangeBasis(rule.points);
  const atRoot = (root: number): number =>
    rates.reduce((sum, rate, q) => sum + rate * basis.evaluate(q, 2 * root - 1).value, 0);
  const speeds = rule.points.map((x) => {
    const from = (x + 1) / 2;
    return rule.points.reduce((sum, inner, q) => {
      const root = from + ((1 - from) * (inner + 1)) / 2;
      return sum + rule.weights[q] * (1 - from) * root * atRoot(root);
    }, 0);
  });
  return {
    rate: (y) => atRoot(Math.sqrt(y)),
    speed: (y) => speeds.reduce((sum, speed, q) => sum + speed * basis.evaluate(q, 2 * Math.sqrt(y) - 1).value, 0),
  };
}
