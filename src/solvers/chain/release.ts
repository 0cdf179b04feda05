// Lays a chain in the fluid, clear of the walls, of itself and of the others, whether or not rods repel.
import type { Strands } from '../../fluids/brownian/dna';
import { Gap } from '../../fluids/brownian/rod-repulsion';
import type { Point } from '../../geometry/block-mesh';
import type { Box } from '../../geometry/shape';
import type { KeyedRandom } from '../../numerics/random';

export interface Site {
  /** All the beads, and the rods that are in place among them, by their first bead. */
  x: Float64Array;
  others: readonly number[];
  focus: Box;
  isFluid(x: number, y: number): boolean;
}

/** In rods. The paper's repulsion is a third of kT there. */
const CLEARANCE = 0.5;
const PLACES = 400;
const TURNS = 12;
const TRAPS_A_BEAD = 5;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Sets the beads of one chain. False if there is no room for it. */
export function release(strands: Strands, chain: number, site: Site, random: KeyedRandom): boolean {
  const { counts, rodLength, start } = strands;
  const { x, focus } = site;
  const [first, count] = [counts.slice(0, chain).reduce((sum, own) => sum + own, 0), counts[chain]];
  const gap = new Gap();
  const isClear = (rod: number, other: number): boolean => gap.between(x, rod, other) > CLEARANCE * rodLength;
  const put = (n: number, [px, py]: Point): boolean => {
    const rod = first + n - 1;
    x.set([px, py, 0], 3 * (first + n));
    if (!site.isFluid(px, py)) return false;
    for (let other = first; other < rod - 1; other++) if (!isClear(rod, other)) return false;
    return n === 0 || site.others.every((other) => isClear(rod, other));
  };
  const along = ([px, py]: Point, angle: number, length: number): Point => [
    px + length * Math.cos(angle),
    py + length * Math.sin(angle),
  ];

  const layStraight = (centre: Point): boolean =>
    Array.from({ length: count }).every((_, n) =>
      put(n, along(centre, (strands.tilt * Math.PI) / 180, (n - (count - 1) / 2) * rodLength)),
    );

  /** A random walk within a disc, which backs out of traps. */
  const layCoil = (centre: Point): boolean => {
    if (!put(0, centre)) return false;
    for (let n = 1, traps = 0; n < count; ) {
      const radius = rodLength * (1 + Math.sqrt(count) * (0.7 + traps / count));
      const from: Point = [x[3 * (first + n - 1)], x[3 * (first + n - 1) + 1]];
      let isPut = false;
      for (let turn = 0; turn < TURNS && !isPut; turn++) {
        const next = along(from, 2 * Math.PI * random.uniform(), rodLength);
        isPut = Math.hypot(next[0] - centre[0], next[1] - centre[1]) < radius && put(n, next);
      }
      if (isPut) n++;
      else if (++traps > TRAPS_A_BEAD * count || n === 1) return false;
      else n = Math.max(1, n - Math.ceil(Math.min(20, 1 / random.uniform())));
    }
    return true;
  };

  const [width, height] = [focus.right - focus.left, focus.top - focus.bottom];
  const { releaseX = focus.left + 0.12 * width, releaseY = focus.bottom + 0.52 * height } = strands;
  const wished: Point = [releaseX, releaseY + (height * ((counts.length - 1) / 2 - chain)) / (counts.length + 1)];
  for (let place = 0; place < PLACES; place++) {
    const centre = along(wished, place * GOLDEN_ANGLE, (Math.max(width, height) * place) / PLACES);
    if (start === 'straight' ? layStraight(centre) : layCoil(centre)) return true;
  }
  return false;
}
