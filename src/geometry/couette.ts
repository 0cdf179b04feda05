// Couette cells with a gap of 1, in which one wall moves at speed 1: between concentric cylinders,
// of which the inner turns, or between plates.
import type { ParameterTable } from '../numerics/parameter';
import { type Point, rectangle } from './block-mesh';
import { evenBreaks, gradedBreaks } from './grading';
import { ALONG_X } from './instruments';
import { gradedLines, outsideDisc } from './outline';
import type { Geometry, Shape } from './shape';

const parameters = {
  form: {
    type: 'choice',
    label: 'Form',
    help: 'Concentric cylinders, or parallel plates.',
    choices: ['circular', 'plane'],
    default: 'circular',
  },
  radiusRatio: {
    type: 'number',
    label: 'Radius ratio',
    help: 'The inner radius over the outer.',
    min: 0.1,
    max: 0.9,
    step: 0.01,
    default: 0.5,
    only: { key: 'form', values: ['circular'] },
  },
} as const satisfies ParameterTable;

const PLATE_LENGTH = 3;

function plates(): Shape {
  return {
    blocks: ({ size }) => [
      rectangle(evenBreaks(-PLATE_LENGTH / 2, PLATE_LENGTH / 2, 3), evenBreaks(0, 1, Math.ceil(5 / size)), [
        'still',
        null,
        'moving',
        null,
      ]),
    ],
    outline: {
      walls: { still: (_, y) => y, moving: (_, y) => 1 - y },
      sides: [null, null, null, null],
      cells: 32,
      lines: (width) => [
        gradedLines([-PLATE_LENGTH / 2, PLATE_LENGTH / 2], () => 8 * width),
        gradedLines([0, 1], () => width),
      ],
    },
    boundaries: { still: { type: 'wall' }, moving: { type: 'wall', velocity: ALONG_X } },
    mirrored: false,
    axisymmetric: false,
    periodic: { length: PLATE_LENGTH, pressureGradient: 0 },
    focus: { left: -PLATE_LENGTH / 2, right: PLATE_LENGTH / 2, bottom: 0, top: 1 },
    isSimple: true,
    measure: (instruments) => ({ wallShearStress: -instruments.force('moving', ALONG_X) / PLATE_LENGTH }),
  };
}

function cylinders(ratio: number): Shape {
  const inner = ratio / (1 - ratio);
  const outer = inner + 1;
  const turning = (x: number, y: number): Point => [-y / inner, x / inner];
  return {
    blocks: ({ size }) => [
      {
        map: (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)],
        s: gradedBreaks(inner, outer, (radius) => size * Math.min(0.4, 0.3 * radius)),
        t: evenBreaks(0, 2 * Math.PI, Math.ceil(12 / size)),
        boundaries: [null, 'still', null, 'moving'],
      },
    ],
    outline: {
      walls: { still: (x, y) => outer - Math.hypot(x, y), moving: outsideDisc(0, 0, inner) },
      sides: [null, null, null, null],
      cells: Math.round(Math.max(12, 56 / outer, 12 / inner)),
      lines: (width) => [gradedLines([-outer, outer], () => width), gradedLines([-outer, outer], () => width)],
    },
    boundaries: { still: { type: 'wall' }, moving: { type: 'wall', velocity: turning } },
    mirrored: false,
    axisymmetric: false,
    focus: { left: -outer, right: outer, bottom: -outer, top: outer },
    measure(instruments) {
      const torque = -inner * instruments.force('moving', turning);
      return { wallShearStress: torque / (2 * Math.PI * inner ** 2), torque };
    },
  };
}

export const couette: Geometry<typeof parameters> = {
  title: 'Couette cell',
  parameters,
  equations: [],
  scaling: 'Wi = λU/L, with U the speed of the moving wall and L the gap.',
  measures: {
    wallShearStress: { label: 'Wall shear stress', definition: 'σ_w L/(ηU)' },
    torque: { label: 'Torque', definition: 'T/(ηUL)' },
  },
  typicalWi: 3,
  handles: ({ form, radiusRatio }): Record<string, Point> =>
    form === 'plane' ? {} : { radiusRatio: [0, radiusRatio / (1 - radiusRatio)] },
  shape: ({ form, radiusRatio }) => (form === 'plane' ? plates() : cylinders(radiusRatio)),
};
