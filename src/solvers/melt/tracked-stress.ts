// The differential MGI melt (Wapperom and Keunings 2000, eq. 13):
//
//   DS²/Dt = κ S² + S² κᵀ − 2 w S² − (2/τ)(S² − S/3).
//
// The first three terms are a deformation, and the last is DS/Dt = −(S − I/3)/τ. Both are taken exactly, so
// tr S stays 1: a step relaxes, deforms and relaxes again. With z = Δt/τ, the second relaxation leaves
// (1 − e^(−z))/z, which is of second order, and exact in a weak steady flow at any z.
import { GRADIENT } from '../../fluids/brownian/spring-batch';
import { AT_REST, deform, ORIENTATION, relaxationRate, setMap, workOf } from '../../fluids/integral/orientation';
import { interpolate, type Passage, RELEASE_PASSES, restingAt, type Tubes } from './tubes';

export class TrackedStress implements Tubes {
  readonly unknowns = ORIENTATION;
  private now: Float64Array;
  private next: Float64Array;

  constructor(private readonly nodes: number) {
    this.now = this.next = restingAt(nodes);
  }

  restart(): void {
    this.now = restingAt(this.nodes);
  }

  attempt({ melt, Wi, length, feet, gradients }: Passage): Float64Array {
    const next = interpolate(feet, this.now, ORIENTATION);
    const [map, trial] = [new Float64Array(GRADIENT), new Float64Array(ORIENTATION)];
    for (let node = 0; node < this.nodes; node++) {
      const at = ORIENTATION * node;
      setMap(map, 0, gradients, GRADIENT * node, length);
      const atFoot = workOf(gradients, GRADIENT * node, next, at);
      let atEnd = atFoot;
      for (let pass = 0; pass < RELEASE_PASSES; pass++) {
        const z = length * relaxationRate(melt, Wi, (atFoot + atEnd) / 2);
        const renewed = -Math.expm1(-z);
        const second = z === 0 ? 1 : renewed / z;
        const first = (1 - renewed) / second;
        for (let c = 0; c < ORIENTATION; c++) trial[c] = AT_REST[c] + first * (next[at + c] - AT_REST[c]);
        deform(trial, map);
        for (let c = 0; c < ORIENTATION; c++) trial[c] = AT_REST[c] + second * (trial[c] - AT_REST[c]);
        atEnd = workOf(gradients, GRADIENT * node, trial, 0);
      }
      for (let c = 0; c < ORIENTATION; c++) next[at + c] = trial[c];
    }
    this.next = next;
    return next;
  }

  commit(): void {
    this.now = this.next;
  }
}
