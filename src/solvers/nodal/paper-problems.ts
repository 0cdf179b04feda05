// The two tests in space of McCorquodale, Colella, Grote and Vay (2004, section 5), with `n` coarse cells to a unit of
// length. The paper only draws its patches, so these are chosen here.
import type { ExactProblem } from '../../numerics/nodal/errors';
import type { Patch, WallStencil } from '../../numerics/nodal/problem';

const [DENSITY, CLOUD_RADIUS] = [3 / 4, 1 / 2];
const SPHERE_RADIUS = 1 / Math.sqrt(35);
const CHARGE = [0.52, 0.45, 0.49];

const lengthOf = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

/** Left, bottom, right and top, in 32nds of the cube. Each box takes the middle half of its depth. */
const FOUR_BOXES = [
  [8, 16, 16, 24],
  [8, 4, 16, 16],
  [16, 4, 28, 12],
  [20, 12, 28, 20],
];

/**
 * Problem 1: a cloud of charge in a cube. As in the paper, four boxes are refined. Their union has hollow edges, and
 * only there is the truncation error of first order.
 */
export function chargedCloud(n: number, isRefined = true): ExactProblem {
  const patches = FOUR_BOXES.map((box): Patch => {
    const [left, bottom, right, top] = box.map((index) => (index * n) / 32);
    return { low: [left, bottom, n / 4], high: [right, top, (3 * n) / 4] };
  });
  return {
    dimension: 3,
    origin: [-0.5, -0.5, -0.5],
    cells: [n, n, n],
    spacing: 1 / n,
    coarsenings: Math.log2(n) - 1,
    refinements: isRefined ? [{ ratio: 2, patches }] : [],
    stencil: 'shortley-weller',
    distance: () => Infinity,
    source(x, y, z) {
      const q = lengthOf(x, y, z) / CLOUD_RADIUS;
      return q < 1 ? DENSITY * (1 + q * q * (2 * q - 3)) : 0;
    },
    boundary(x, y, z) {
      const q = lengthOf(x, y, z) / CLOUD_RADIUS;
      const shape = q < 1 ? q * q * (1 / 6 + q * q * (q / 15 - 3 / 20)) : 3 / 20 - 1 / (15 * q);
      return DENSITY * CLOUD_RADIUS ** 2 * shape;
    },
    gradient(x, y, z) {
      const q = lengthOf(x, y, z) / CLOUD_RADIUS;
      const overRadius = DENSITY * (q < 1 ? 1 / 3 + q * q * (q / 3 - 3 / 5) : 1 / (15 * q * q * q));
      return [overRadius * x, overRadius * y, overRadius * z];
    },
  };
}

/** Problem 2: the field of a point charge, in a cube less a sphere about one corner. The eighth at that corner is refined. */
export function chargeInSphere(n: number, stencil: WallStencil): ExactProblem {
  const [qx, qy, qz] = CHARGE;
  return {
    dimension: 3,
    origin: [0.5, 0, 0],
    cells: [n / 2, n / 2, n / 2],
    spacing: 1 / n,
    coarsenings: Math.log2(n) - 2,
    refinements: [{ ratio: 2, patches: [{ low: [0, n / 4, n / 4], high: [n / 4, n / 2, n / 2] }] }],
    stencil,
    distance: (x, y, z) => lengthOf(x - 0.5, y - 0.5, z - 0.5) - SPHERE_RADIUS,
    source: () => 0,
    boundary: (x, y, z) => 1 / lengthOf(x - qx, y - qy, z - qz),
    gradient(x, y, z) {
      const r = lengthOf(x - qx, y - qy, z - qz);
      const factor = -1 / (r * r * r);
      return [factor * (x - qx), factor * (y - qy), factor * (z - qz)];
    },
  };
}
