// The gradient at a point B of a wall, by least squares (Trebotich, Miller and Bybee 2008, eqs. 12 to 16):
//
//   ∇φ·(x_m − x_B) ≈ φ_m − φ_B,      over the three neighbours of B's cell in the quadrant that the normal points into.
import type { Point } from '../../geometry/block-mesh';
import type { CutGrid } from '../../geometry/cut-grid';

/** ∇φ = Σ weight (φ of the cell − φ_B). It is empty where a passage is too narrow for a fit. */
export type WallStencil = { cell: number; weight: Point }[];

/** `placeOf` tells where a cell's value lies. */
export function wallGradient(
  grid: CutGrid,
  k: number,
  wall: Point,
  normal: Point,
  placeOf: (cell: number) => Point,
): WallStencil {
  const [aside, above] = [normal[0] < 0 ? -1 : 1, normal[1] < 0 ? -grid.stride : grid.stride];
  const data = [k + aside, k + above, k + aside + above]
    .filter((cell) => grid.fractions[cell] > 0)
    .map((cell) => ({ cell, x: placeOf(cell)[0] - wall[0], y: placeOf(cell)[1] - wall[1] }));
  let [xx, xy, yy] = [0, 0, 0];
  for (const { x, y } of data) [xx, xy, yy] = [xx + x * x, xy + x * y, yy + y * y];
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 1e-3 * xx * yy)) return [];
  return data.map(({ cell, x, y }) => ({
    cell,
    weight: [(yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant],
  }));
}
