// Chains of springs as beads in space, for drawing.
import type { Address } from '../../numerics/workspace';
import type { SpringChain } from '../molecule';
import type { ChainScales } from './chain-scales';
import type { SpringBatch } from './spring-batch';

type Size = Pick<ChainScales, 'restingSpan'>;

const unitOf = ({ dimension }: SpringChain, { restingSpan }: Size): number => Math.sqrt(dimension * restingSpan);

/** In units of the root-mean-square span at rest. A Hookean chain has none. */
export const fullSpanOf = (chain: SpringChain, size: Size): number | undefined =>
  chain.b === Infinity ? undefined : (chain.springs * Math.sqrt(chain.b)) / unitOf(chain, size);

/** x, y, z of each bead of a site's first `count` members, about their centres, in those units. */
export function shapesOf(
  { workspace, chain, members, width }: SpringBatch,
  site: Address,
  count: number,
  size: Size,
): Float32Array {
  const { springs, dimension } = chain;
  const connectors = workspace.doubles(site, width);
  const [beads, unit] = [springs + 1, unitOf(chain, size)];
  const shapes = new Float32Array(3 * beads * count);
  for (let member = 0; member < count; member++) {
    for (let c = 0, first = 3 * beads * member; c < dimension; c++, first++) {
      let [place, sum] = [0, 0];
      for (let s = 0; s < springs; s++) {
        place += connectors[(s * dimension + c) * members + member] / unit;
        sum += place;
        shapes[first + 3 * (s + 1)] = place;
      }
      for (let bead = 0; bead < beads; bead++) shapes[first + 3 * bead] -= sum / beads;
    }
  }
  return shapes;
}

/** The reverse: gives a site's members these shapes, over again if there are too few. */
export function loadShapes(
  { workspace, chain, members, width }: SpringBatch,
  site: Address,
  shapes: Float32Array,
  size: Size,
): void {
  const { springs, dimension } = chain;
  const connectors = workspace.doubles(site, width);
  const unit = unitOf(chain, size);
  for (let member = 0; member < members; member++) {
    const first = (3 * (springs + 1) * member) % shapes.length;
    for (let s = 0; s < springs; s++) {
      for (let c = 0, at = first + 3 * s; c < dimension; c++, at++)
        connectors[(s * dimension + c) * members + member] = unit * (shapes[at + 3] - shapes[at]);
    }
  }
}
