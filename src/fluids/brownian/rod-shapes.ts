// What can be read from the rods of one chain, given as x, y, z of each.
import { shareWithin } from './rod-scales';

export const BINS = 20;
/** At rest, only e⁻⁸ of the joints are bent by more than this over K. */
const WIDEST = 8;

/** Bins are equal in 1 − cos θ, from 0 to as far as joints of this stiffness bend. */
export const binWidthOf = (stiffness: number): number => Math.min(2, WIDEST / stiffness) / BINS;

/** The share of joints in each bin at rest. */
export function boltzmannShares(stiffness: number): number[] {
  const within = (bin: number): number => shareWithin(stiffness, bin * binWidthOf(stiffness));
  return Array.from({ length: BINS }, (_, bin) => within(bin + 1) - within(bin));
}

/** Adds xx, xy, yy, zz of the end-to-end R R to `sums`, and then the chain's means of cos θ and cos² θ. Counts its joints by bin. */
export function addShape(sums: Float64Array, counts: Float64Array, rods: Float64Array, binWidth: number): void {
  const joints = rods.length / 3 - 1;
  let [x, y, z] = [rods[0], rods[1], rods[2]];
  for (let k = 3; k < rods.length; k += 3) {
    const cosine = rods[k] * rods[k - 3] + rods[k + 1] * rods[k - 2] + rods[k + 2] * rods[k - 1];
    const bin = Math.max(0, Math.floor((1 - cosine) / binWidth));
    if (bin < BINS) counts[bin]++;
    sums[4] += cosine / joints;
    sums[5] += (cosine * cosine) / joints;
    x += rods[k];
    y += rods[k + 1];
    z += rods[k + 2];
  }
  sums[0] += x * x;
  sums[1] += x * y;
  sums[2] += y * y;
  sums[3] += z * z;
}

/** Writes x, y, z of each bead about the chain's centre, in a `unit` of length. */
export function placeBeads(places: Float32Array, rods: Float64Array, unit: number): void {
  const beads = rods.length / 3 + 1;
  for (let c = 0; c < 3; c++) {
    let place = 0;
    for (let rod = 0; rod < beads - 1; rod++) place -= (rods[3 * rod + c] * (beads - 1 - rod)) / beads;
    places[c] = place / unit;
    for (let k = c; k < rods.length; k += 3) places[k + 3] = (place += rods[k]) / unit;
  }
}
