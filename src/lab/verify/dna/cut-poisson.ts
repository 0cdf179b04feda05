// Δφ = f outside a circle, by the cut-cell divergence of Trebotich, Miller and Bybee (2008, eq. 11) with their
// least-squares wall gradient. Values lie at the centres of whole cells, and fluxes at the middles of open faces.
import type { Point } from '../../../geometry/block-mesh';
import { AXES, CutGrid, otherAxis } from '../../../geometry/cut-grid';
import { gradedLines, outsideDisc } from '../../../geometry/outline';
import { wallGradient } from '../../../solvers/chain/wall-gradient';

const MOST_SWEEPS = 20_000;

/** The root-mean-square error for a solution and its Laplacian, on a square of so many cells a side. */
export function cutPoissonError(
  cells: number,
  solution: (x: number, y: number) => number,
  laplacian: typeof solution,
): number {
  const h = 2 / cells;
  const lines = gradedLines([-1, 1], () => h);
  const walls = { body: outsideDisc(0.03, -0.02, 0.47) };
  const grid = new CutGrid(
    { walls, sides: [null, null, null, null], cells, lines: () => [lines, lines] },
    [lines, lines],
    false,
    false,
  );
  const centreOf = (k: number): Point => [(grid.placeOf(k, 0) + 0.5) * h - 1, (grid.placeOf(k, 1) + 0.5) * h - 1];
  const rows = grid.cells.map((k) => {
    const terms = new Map<number, number>();
    const add = (cell: number, weight: number) => terms.set(cell, (terms.get(cell) ?? 0) + weight);
    let right = grid.volumes[k] * laplacian(grid.centroids[0][k], grid.centroids[1][k]);
    const inward: [number, number] = [0, 0];
    for (const axis of AXES) {
      const [step, along] = [grid.steps[axis], otherAxis(axis)];
      for (const sign of [-1, 1]) {
        const face = sign < 0 ? k : k + step;
        const area = grid.areas[axis][face];
        if (area === 0) continue;
        inward[axis] += sign * area;
        const offset = (grid.faceCentre(axis, face)[along] - centreOf(k)[along]) / h;
        for (const [shift, share] of [
          [0, 1 - Math.abs(offset)],
          [Math.sign(offset) * grid.steps[along], Math.abs(offset)],
        ]) {
          add(k + shift + sign * step, (share * area) / h);
          add(k + shift, (-share * area) / h);
        }
      }
    }
    const ends = grid.cornersOf(k).filter(({ isOnWall }) => isOnWall);
    if (ends.length === 2) {
      const wall: Point = [(ends[0].point[0] + ends[1].point[0]) / 2, (ends[0].point[1] + ends[1].point[1]) / 2];
      for (const { cell, weight } of wallGradient(grid, k, wall, inward, centreOf)) {
        const flux = -(weight[0] * inward[0] + weight[1] * inward[1]);
        add(cell, flux);
        right += flux * solution(...wall);
      }
    }
    const diagonal = terms.get(k) ?? 1;
    terms.delete(k);
    return { k, diagonal, right, cells: [...terms.keys()], weights: [...terms.values()] };
  });

  // The ring of ghosts keeps the solution, as the condition on the square.
  const values = new Float64Array(grid.size).map((_, k) => (grid.fractions[k] > 0 ? 0 : solution(...centreOf(k))));
  for (let sweep = 0, most = 1; most > 1e-10 && sweep < MOST_SWEEPS; sweep++) {
    most = 0;
    for (const { k, diagonal, right, cells: others, weights } of rows) {
      let rest = right;
      for (let n = 0; n < others.length; n++) rest -= weights[n] * values[others[n]];
      const change = rest / diagonal - values[k];
      values[k] += (grid.fractions[k] === 1 ? 1.7 : 0.7) * change;
      most = Math.max(most, Math.abs(change));
    }
  }
  return Math.sqrt(
    grid.cells.reduce((sum, k) => sum + grid.volumes[k] * (values[k] - solution(...centreOf(k))) ** 2, 0),
  );
}
