// The steady density of FENE dumbbells in a flow without vorticity is known exactly:
//
//   ψ ∝ (1 − q²/b)^(b/2) exp(Wi q·κq).
//
// Its moments, by Gauss quadrature, are what the molecular methods are checked against.
import { gaussRule } from '../../numerics/quadrature';

const POINTS = 80;

/** In planar extension at a rate of 1: ⟨q²⟩, and the xx and yy of S = ⟨q F⟩ − I. */
export function extensionMoments(
  b: number,
  dimension: number,
  Wi: number,
): { meanSquareLength: number; xx: number; yy: number } {
  const { points, weights } = gaussRule(POINTS);
  let [total, length, xx, yy] = [0, 0, 0, 0];
  for (let i = 0; i < POINTS; i++) {
    const share = (points[i] + 1) / 2;
    const [squared, slack] = [b * share * share, 1 - share * share];
    for (let j = 0; j < (dimension === 3 ? POINTS : 1); j++) {
      const inPlane = dimension === 3 ? squared * (1 - points[j] ** 2) : squared;
      const radial = weights[i] * weights[j] * share ** (dimension - 1);
      for (let k = 0; k < POINTS; k++) {
        const cosine = Math.cos((Math.PI * (k + 0.5)) / POINTS);
        const weight = radial * Math.exp((b / 2) * Math.log(slack) + Wi * inPlane * cosine);
        total += weight;
        length += weight * squared;
        xx += (weight * inPlane * (1 + cosine)) / (2 * slack);
        yy += (weight * inPlane * (1 - cosine)) / (2 * slack);
      }
    }
  }
  return { meanSquareLength: length / total, xx: xx / total - 1, yy: yy / total - 1 };
}
