// A straight channel of half-width 1, or a pipe of radius 1.
import type { ParameterTable } from '../numerics/parameter';
import { rectangle } from './block-mesh';
import { evenBreaks, gradedBreaks } from './grading';
import { betweenLevels, gradedLines } from './outline';
import type { Geometry, Shape } from './shape';

export const AXISYMMETRIC = {
  type: 'switch',
  label: 'Axisymmetric',
  help: 'Revolves the shape about its centre line, making pipes of its channels.',
  default: false,
} as const;

const parameters = {
  axisymmetric: AXISYMMETRIC,
  periodic: {
    type: 'switch',
    label: 'Periodic',
    help: 'Joins the ends, in place of an inlet and an outlet.',
    default: true,
  },
  drive: {
    type: 'choice',
    label: 'Held fixed',
    help: 'The flow rate, or the pressure gradient that gives a Newtonian fluid the mean speed U.',
    choices: ['flux', 'pressure'],
    default: 'flux',
    only: { key: 'periodic', values: [true] },
  },
} as const satisfies ParameterTable;

const LENGTH = 6;

export const channel: Geometry<typeof parameters> = {
  title: 'Channel or pipe',
  parameters,
  equations: [],
  scaling: 'Wi = λU/L, with U the mean speed and L the half-width or radius.',
  measures: {
    pressureGradient: { label: 'Pressure gradient', definition: '−dp/dx' },
    centreSpeed: { label: 'Centre speed', definition: 'u_0/U' },
    meanSpeed: { label: 'Mean speed', definition: 'ū/U' },
  },
  typicalWi: 5,
  shape({ axisymmetric, periodic, drive }): Shape {
    const end = periodic ? null : 'end';
    const section = axisymmetric ? 1 / 2 : 1;
    const driving = drive === 'pressure' ? { pressureGradient: axisymmetric ? 8 : 3 } : { flowRate: section };
    return {
      // Elasticity and thinning both set in near the centre line, and inertia makes layers on the wall.
      blocks: ({ size }) => [
        rectangle(
          evenBreaks(-LENGTH / 2, LENGTH / 2, periodic ? 3 : Math.ceil(3 / size)),
          gradedBreaks(0, 1, (y) => size * Math.min(0.04 + 0.5 * y, 0.1 + 0.5 * (1 - y))),
          ['axis', end, 'wall', end],
        ),
      ],
      outline: {
        walls: { wall: betweenLevels(-1, 1) },
        sides: ['axis', end, null, end],
        cells: 32,
        lines: (width) => [gradedLines([-LENGTH / 2, LENGTH / 2], () => 8 * width), gradedLines([0, 1], () => width)],
      },
      boundaries: {
        axis: { type: 'symmetry' },
        end: { type: 'developed', along: 'x', centre: 0, halfWidth: 1, meanSpeed: 1 },
        wall: { type: 'wall' },
      },
      mirrored: true,
      axisymmetric,
      periodic: periodic ? { length: LENGTH, ...driving } : undefined,
      focus: { left: -LENGTH / 2, right: LENGTH / 2, bottom: -1, top: 1 },
      isSimple: true,
      measure(instruments) {
        const pressureGradient = periodic
          ? instruments.drivingGradient()
          : (instruments.at([-1.5, 0]).p - instruments.at([1.5, 0]).p) / 3;
        const centreSpeed = instruments.at([0, 0]).u;
        const meanSpeed = instruments.integral((u) => u) / (section * LENGTH);
        return drive === 'pressure'
          ? { centreSpeed, meanSpeed, pressureGradient }
          : { pressureGradient, centreSpeed, meanSpeed };
      },
    };
  },
};
