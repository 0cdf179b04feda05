// A channel with one round post of radius 1, or an array of them, as used to sort DNA. The first column is at x = 0.
import type { ParameterTable } from '../numerics/parameter';
import { betweenLevels, type Distance, gradedLines } from './outline';
import type { Geometry, Shape } from './shape';

const count = { type: 'number', min: 1, max: 12, step: 1, integer: true } as const;

const parameters = {
  rows: { ...count, label: 'Rows', help: 'The posts across the channel, which is as many pitches wide.', default: 3 },
  columns: { ...count, label: 'Columns', help: 'The posts along the channel.', default: 3 },
  pitch: {
    type: 'number',
    label: 'Pitch',
    help: 'From one post’s centre to the next, in radii.',
    min: 2.5,
    max: 12,
    step: 0.1,
    default: 4,
  },
  staggered: {
    type: 'switch',
    label: 'Staggered',
    help: 'Shifts every second column by half a pitch.',
    default: true,
  },
  margin: {
    type: 'number',
    label: 'Margin',
    help: 'From the inlet to the first column, and from the last to the outlet, in radii.',
    min: 2,
    max: 20,
    step: 0.1,
    default: 5,
  },
} as const satisfies ParameterTable;

const SAMPLES = 48;

export const posts: Geometry<typeof parameters> = {
  title: 'Posts',
  parameters,
  equations: [],
  scaling: 'Wi = λU/R, with U the speed of the plug that enters and R a post’s radius.',
  measures: {
    pressureDrop: { label: 'Pressure drop', definition: 'Δp R/(ηU)' },
    pressureSpread: { label: 'Pressure range across', definition: 'Δ_yp R/(ηU)' },
  },
  typicalWi: 1,
  defaultMethod: 'finite-volume',
  shape({ rows, columns, pitch, staggered, margin }): Shape {
    const [top, left, right] = [(rows * pitch) / 2, -margin, (columns - 1) * pitch + margin];
    const squaredTo = (column: number, x: number, y: number): number => {
      const across = (y + top) / pitch - (staggered && column % 2 === 1 ? 0 : 0.5);
      return (x - column * pitch) ** 2 + (pitch * (across - Math.round(across))) ** 2;
    };
    const body: Distance = (x, y) => {
      const before = Math.max(0, Math.min(columns - 1, Math.floor(x / pitch)));
      return Math.sqrt(Math.min(squaredTo(before, x, y), squaredTo(Math.min(columns - 1, before + 1), x, y))) - 1;
    };
    return {
      blocks: () => [],
      needsGrid: true,
      outline: {
        walls: { wall: betweenLevels(-top, top), body },
        sides: [null, 'outlet', null, 'inlet'],
        cells: 12,
        lines: (width) => [gradedLines([left, right], () => width), gradedLines([-top, top], () => width)],
      },
      boundaries: {
        inlet: { type: 'stream', velocity: () => [1, 0] },
        outlet: { type: 'developed', along: 'x', centre: 0, halfWidth: top, meanSpeed: 1, isOpen: true },
        wall: { type: 'wall' },
        body: { type: 'wall' },
      },
      mirrored: false,
      axisymmetric: false,
      focus: { left, right, bottom: -top, top },
      singularities: [
        [left, -top],
        [left, top],
      ],
      measure(instruments) {
        const pressuresAt = (x: number): number[] =>
          Array.from({ length: SAMPLES }, (_, i) => instruments.at([x, top * ((2 * i + 1) / SAMPLES - 1)]).p);
        // Just before the first column and just behind the last, clear of the plug's singular corners.
        const [before, behind] = [-1.25, right - margin + 1.25].map(pressuresAt);
        return {
          pressureDrop: before.reduce((sum, p, i) => sum + p - behind[i], 0) / SAMPLES,
          pressureSpread: Math.max(...before) - Math.min(...before),
        };
      },
    };
  },
};
