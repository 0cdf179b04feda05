import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshBlocks } from '../../src/geometry/block-mesh';
import { locate } from '../../src/geometry/locate';
import { GEOMETRIES } from '../../src/lab/registry';
import { createGrid } from '../../src/solvers/spectral/grid';
import { scenarioWith } from '../scenarios';

function shapeOf(geometry) {
  return GEOMETRIES[geometry.kind].shape(scenarioWith({ geometry }).geometry);
}

const gridOf = (shape, degree, size = 1, Re = 0) => createGrid(shape.blocks({ size, Re }), degree, shape);
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((i) => min + ((max - min) * i) / 1000);

test.each([
  [{ kind: 'cylinder', blockage: 0.8, upstream: 5, downstream: 7 }, 12 * 1.25 - Math.PI / 2],
  [{ kind: 'cylinder', offset: 0.5, periodic: true }, 6 * 4 - Math.PI],
  [{ kind: 'sphere', length: 8 }, 8 * 2 - 2 / 3],
  [{ kind: 'couette' }, 3 * Math.PI],
  [{ kind: 'contraction', cornerRadius: 0.5 }, 20 * 4 + 40 + 0.25 * (1 - Math.PI / 4)],
  [{ kind: 'constriction', cornerRadius: 1 }, 2 * 20 * 4 + 2 + 2 * (1 - Math.PI / 4)],
  [{ kind: 'cross-slot' }, 41],
])('the mesh of %j has its exact volume', (geometry, volume) => {
  expect(gridOf(shapeOf(geometry), 8).cells.weight.reduce((a, b) => a + b)).toBeCloseTo(volume, 7);
});

test('every accepted geometry gives an untangled mesh', () => {
  const step = { ratio: between(1.5, 16), cornerRadius: fc.oneof(fc.constant(0), between(0, 1)) };
  const geometry = fc.oneof(
    fc.record(
      { kind: fc.constant('cylinder'), blockage: between(0.1, 0.8), offset: between(-3, 3), periodic: fc.boolean() },
      { requiredKeys: ['kind', 'blockage'] },
    ),
    fc.record({ kind: fc.constant('sphere'), blockage: between(0.1, 0.8), length: between(6, 20) }),
    fc.record({ kind: fc.constant('contraction'), ...step }),
    fc.record({ kind: fc.constant('constriction'), ...step, length: between(0.5, 10) }),
    fc.record({ kind: fc.constant('couette'), radiusRatio: between(0.1, 0.9) }),
  );
  const accepted = geometry.filter((values) => !GEOMETRIES[values.kind].objection?.({ offset: 0, ...values }));
  fc.assert(
    fc.property(accepted, between(0.7, 2.4), fc.constantFrom(0, 32), (values, size, Re) => {
      expect(gridOf(shapeOf(values), 3, size, Re).cells.metric.jacobian.every((jacobian) => jacobian > 0)).toBe(true);
    }),
    { numRuns: 200 },
  );
});

test('points are located in the fluid and on its walls, and nowhere else', () => {
  const mesh = meshBlocks(shapeOf({ kind: 'cylinder' }).blocks({ size: 1, Re: 0 }));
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
