// What a closure holds at the points that a view looks at: densities, and plots such as a melt's memory.

import type { Point } from '../geometry/block-mesh';
import { toFigures } from '../numerics/figures';
import type { Chart, Density, Simulation } from '../solvers/simulation';
import { csvNumber, csvOf } from './charts';
import { hasWalls } from './edits';
import { GEOMETRIES } from './registry';
import type { Scenario } from './scenario';

/** A small picture of the density over the plane. `spacing` is the distance to its neighbours. */
export interface Glyph {
  point: Point;
  spacing: number;
  density: Density;
}

/** Cells along a side. */
const SIZES = { disc: 72, ball: 28, glyph: 20 };
const GLYPHS_ACROSS = 20;
/** Glyphs cover this share of the picture's width above and below its centre. */
const HALF_HEIGHT = 0.4;

/** In spacings. A glyph is left out unless these points around it are in the fluid. */
const CLEARANCES = [
  [-0.2, -0.2],
  [0.2, -0.2],
  [0.2, 0.2],
  [-0.2, 0.2],
];

/** The rheometer is the same everywhere, so it needs no probe. */
const pointsOf = (scenario: Scenario): readonly Point[] => (hasWalls(scenario) ? scenario.view.probes : [[0, 0]]);

/** One for each probe, or the rheometer's one. Null where there is none. */
export const densitiesOf = (simulation: Simulation, scenario: Scenario): (Density | null)[] =>
  pointsOf(scenario).map((point) => {
    const interior = simulation.interiorAt?.(point);
    const isBall = interior?.density?.(2, 3).dimension === 3;
    return interior?.density?.(isBall ? SIZES.ball : SIZES.disc, 3) ?? null;
  });

/** The start of the names of a probe's own plots. */
export const probePrefix = (index?: number): string => (index === undefined ? 'probe-' : `probe-${index + 1}-`);

export const interiorCharts = (simulation: Simulation, scenario: Scenario): Chart[] =>
  pointsOf(scenario).flatMap((point, index) =>
    (simulation.interiorAt?.(point)?.charts?.() ?? []).map((chart) =>
      hasWalls(scenario) ? { ...chart, name: probePrefix(index) + chart.name } : chart,
    ),
  );

/** On a lattice over what the camera sees. */
export function glyphsOf(simulation: Simulation, { geometry, view }: Scenario): Glyph[] {
  const { left, right, bottom, top } = GEOMETRIES[geometry.kind].shape(geometry).focus;
  const { x, y, width } = view.camera ?? {
    x: (left + right) / 2,
    y: (bottom + top) / 2,
    width: Math.max(right - left, (top - bottom) / (2 * HALF_HEIGHT)),
  };
  // Steps of √2 keep the lattice still while the zoom changes a little.
  const spacing = Math.SQRT2 ** Math.round(2 * Math.log2(width / GLYPHS_ACROSS));
  const span = (centre: number, half: number): number[] =>
    Array.from(
      { length: Math.ceil((2 * half) / spacing) + 1 },
      (_, i) => (Math.floor((centre - half) / spacing) + i) * spacing,
    );
  const uniform = hasWalls({ geometry }) ? undefined : simulation.interiorAt?.([0, 0])?.density?.(SIZES.glyph, 2);
  return span(y, HALF_HEIGHT * width).flatMap((row) =>
    span(x, 0.7 * width).flatMap((column): Glyph[] => {
      const point: Point = [column, row];
      const isClear = () =>
        CLEARANCES.every(([dx, dy]) => simulation.interiorAt?.([column + dx * spacing, row + dy * spacing]));
      const density = uniform ?? (isClear() ? simulation.interiorAt?.(point)?.density?.(SIZES.glyph, 2) : undefined);
      return density ? [{ point, spacing, density }] : [];
    }),
  );
}

/** A row for each cell. A ball's has z > 0 only, since it is even in z. */
export function densityCsv({ dimension, size, reach, values }: Density): string {
  const side = (2 * reach) / size;
  const placeOf = (cell: number): number[] => [
    ...[cell % size, Math.floor(cell / size) % size].map((i) => (i + 0.5 - size / 2) * side),
    ...(dimension === 3 ? [(Math.floor(cell / size ** 2) + 0.5) * side] : []),
  ];
  return csvOf([
    [...['qx', 'qy', 'qz'].slice(0, dimension), 'density'],
    ...Array.from(values, (value, cell) => [...placeOf(cell), value].map((number) => csvNumber(toFigures(number, 7)))),
  ]);
}

export const densityName = (scenario: Scenario, index: number): string =>
  `${hasWalls(scenario) ? probePrefix(index) : ''}density`;
