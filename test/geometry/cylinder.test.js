import { expect, test } from 'vitest';
import { meshBlocks } from '../../src/geometry/block-mesh';
import { cylinder } from '../../src/geometry/cylinder';
import { locate } from '../../src/geometry/locate';
import { createGrid } from '../../src/solvers/spectral/grid';

test.each([0.1, 0.23, 0.5, 0.67, 0.8])('at blockage %f the mesh is untangled and has the exact area', (blockage) => {
  for (const size of [2.4, 1, 0.4]) {
    const grid = createGrid(meshBlocks(cylinder.shape({ blockage }).blocks(size)), 8);
    expect(grid.cells.metric.jacobian.every((jacobian) => jacobian > 0)).toBe(true);
    const length = grid.x.reduce((a, b) => Math.max(a, b));
    expect(grid.cells.weight.reduce((a, b) => a + b)).toBeCloseTo((2 * length) / blockage - Math.PI / 2, 7);
  }
});

test('points are located in the fluid and on its walls, and nowhere else', () => {
  const mesh = meshBlocks(cylinder.shape({ blockage: 0.5 }).blocks(1));
  for (let x = -4; x <= 6; x += 0.25) {
    for (let y = 0; y <= 2.5; y += 0.25) {
      const place = locate(mesh, [x, y]);
      expect(place !== undefined, `(${x}, ${y})`).toBe(Math.hypot(x, y) >= 1 && y <= 2);
      if (!place) continue;
      expect(mesh.elements[place.element].map(place.xi, place.eta)).toEqual([
        expect.closeTo(x, 7),
        expect.closeTo(y, 7),
      ]);
    }
  }
});
