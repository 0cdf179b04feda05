// Two channels of width 1 that cross at the origin. Fluid enters along x and leaves along y.
import { type Block, rectangle, reflected } from './block-mesh';
import { gradedBreaks, joined } from './grading';
import { beyond, gradedLines, type Outline, outsideBox } from './outline';
import type { DevelopedEnd, Geometry, MeshRequest, Shape } from './shape';

const CORNER = 0.5;
const ARM_END = CORNER + 10;

function blocks({ size }: MeshRequest): Block[] {
  // The corners are singular, and the strand of stretched polymer leaves along x = 0.
  const half = (onCentreLine: number): number[] =>
    gradedBreaks(0, CORNER, (d) => size * Math.min(onCentreLine + 1.2 * d, 0.03 + 1.2 * (CORNER - d)));
  const [acrossOutlets, acrossInlets] = [half(0.04), half(0.2)].map((breaks) => joined(reflected(breaks), breaks));
  const arm = gradedBreaks(CORNER, ARM_END, (d) => size * (0.03 + 1.2 * (d - CORNER)));
  return [
    rectangle(acrossOutlets, acrossInlets, [null, null, null, null]),
    rectangle(reflected(arm), acrossInlets, ['wall', null, 'wall', 'left']),
    rectangle(arm, acrossInlets, ['wall', 'right', 'wall', null]),
    rectangle(acrossOutlets, reflected(arm), ['bottom', 'wall', null, 'wall']),
    rectangle(acrossOutlets, arm, [null, 'wall', 'top', 'wall']),
  ];
}

const outsideCorner = outsideBox({ left: CORNER, right: Infinity, bottom: CORNER, top: Infinity });
const linesOf = (width: number): number[] =>
  gradedLines([-ARM_END, -CORNER, CORNER, ARM_END], (x) => width * (1 + 8 * beyond(x, -CORNER, CORNER)));
const outline: Outline = {
  walls: { wall: (x, y) => outsideCorner(Math.abs(x), Math.abs(y)) },
  sides: ['bottom', 'right', 'top', 'left'],
  cells: 45,
  lines: (width) => [linesOf(width), linesOf(width)],
};

const endOf = (along: 'x' | 'y', meanSpeed: number): DevelopedEnd => ({
  type: 'developed',
  along,
  centre: 0,
  halfWidth: CORNER,
  meanSpeed,
});

export const crossSlot: Geometry = {
  title: 'Cross-slot',
  parameters: {},
  equations: [],
  scaling: 'Wi = λU/L, with U the mean speed in each arm and L its full width.',
  measures: {
    asymmetry: { label: 'Asymmetry', definition: '|Q_1 − Q_2|/Q' },
    stagnationWi: { label: 'Wi at the centre', definition: 'λε̇' },
    pressureDrop: { label: 'Pressure drop', definition: 'Δp L/(ηU)' },
  },
  typicalWi: 0.6,
  shape: (): Shape => ({
    blocks,
    outline,
    boundaries: {
      left: endOf('x', 1),
      right: endOf('x', -1),
      bottom: endOf('y', -1),
      top: endOf('y', 1),
      wall: { type: 'wall' },
    },
    mirrored: false,
    axisymmetric: false,
    focus: { left: -2.5, right: 2.5, bottom: -2, top: 2 },
    hasCorner: true,
    singularities: [-CORNER, CORNER].flatMap((x) => [-CORNER, CORNER].map((y) => [x, y] as const)),
    nudge: (x, y) => [-y, x].map((part) => 100 * part * Math.exp(-8 * (x * x + y * y))) as [number, number],
    hasPitchfork: true,
    measure(instruments) {
      const { ux, uy, vx, vy } = instruments.at([0, 0]);
      // The streamline that ends at the centre divides an inlet's flow between the outlets.
      const onWalls = instruments.streamFunctionAt([-2, CORNER]) + instruments.streamFunctionAt([-2, -CORNER]);
      return {
        asymmetry: Math.abs(2 * instruments.streamFunctionAt([0, 0]) - onWalls),
        stagnationWi: instruments.Wi * Math.sqrt(Math.max(0, ((ux - vy) / 2) ** 2 + uy * vx)),
        pressureDrop: instruments.at([-ARM_END, 0]).p - instruments.at([0, ARM_END]).p,
      };
    },
  }),
};
