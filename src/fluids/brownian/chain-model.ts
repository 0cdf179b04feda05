// What the mechanics of resolved chains need to know of them.
import type { Bath } from './langevin';
import type { Screening } from './rod-repulsion';

export interface ChainModel extends Bath {
  /** The beads of each chain. */
  counts: readonly number[];
  rodLength: number;
  repulsion?: Screening;
}

/** A random kick is at most about this share of the Debye length, or it could jump the barrier. */
const KICK_IN_BARRIER = 0.3;

/** The longest step in which noise moves a bead about `stride` rods. */
export function thermalStepOf({ rodLength, diffusivity, repulsion }: ChainModel, stride: number): number {
  return (rodLength * Math.min(stride, KICK_IN_BARRIER * (repulsion?.screening ?? Infinity))) ** 2 / (2 * diffusivity);
}
