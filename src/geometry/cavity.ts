// The unit square, with a lid that slides along +x, or else is still while a body force stirs the fluid.
import type { ParameterTable } from '../numerics/parameter';
import { type Point, rectangle } from './block-mesh';
import { gradedBreaks } from './grading';
import { vortexCentre } from './instruments';
import { gradedLines, type Outline } from './outline';
import type { Geometry, Shape } from './shape';

const parameters = {
  lid: {
    type: 'choice',
    label: 'Lid',
    help: 'The regularised lid moves at 16x²(1 − x)² and starts smoothly. The uniform one makes the stress in the corners infinite. Under a still one, the force 5 (sin 2πy, −sin 2πx) stirs the fluid.',
    choices: ['regularised', 'uniform', 'still'],
    default: 'regularised',
  },
} as const satisfies ParameterTable;

const outlineOf = (walls: Outline['walls']): Outline => ({
  walls,
  sides: [null, null, null, null],
  cells: 64,
  lines: (width) => [gradedLines([0, 1], () => width), gradedLines([0, 1], () => width)],
});

const isInside = ([x, y]: Point): boolean => x > 0 && x < 1 && y > 0 && y < 1;

/** The enclosed flow of Knezevic and Süli (2009). */
const STIRRED: Shape = {
  blocks({ size }) {
    const breaks = gradedBreaks(0, 1, () => 0.2 * size);
    return [rectangle(breaks, breaks, ['wall', 'wall', 'wall', 'wall'])];
  },
  outline: outlineOf({ wall: (x, y) => Math.min(x, 1 - x, y, 1 - y) }),
  boundaries: { wall: { type: 'wall' } },
  force: (x, y) => [5 * Math.sin(2 * Math.PI * y), -5 * Math.sin(2 * Math.PI * x)],
  mirrored: false,
  axisymmetric: false,
  focus: { left: 0, right: 1, bottom: 0, top: 1 },
  measure: (instruments) => ({ kineticEnergy: instruments.integral((u, v) => (u * u + v * v) / 2) }),
};

export const cavity: Geometry<typeof parameters> = {
  title: 'Lid-driven cavity',
  parameters,
  equations: [],
  scaling:
    'Wi = λU/L, with U the peak speed of the lid and L the side. Under a still lid, the force is in units of ηU/L².',
  measures: {
    kineticEnergy: { label: 'Kinetic energy', definition: '½∫|u|²' },
    streamFunctionMin: { label: 'Vortex strength', definition: 'Ψ_min' },
    vortexX: { label: 'Vortex centre, across', definition: 'x' },
    vortexY: { label: 'Vortex centre, up', definition: 'y' },
    // Of the projection method only.
    lidVorticity: { label: 'Peak vorticity on the lid', definition: '|ω|_max' },
    lidVorticityX: { label: 'Place of that peak', definition: 'x' },
  },
  typicalWi: 1,
  shape({ lid }): Shape {
    if (lid === 'still') return STIRRED;
    const isUniform = lid === 'uniform';
    const atSides = isUniform ? 0.015 : 0.06;
    return {
      blocks({ size, Re }) {
        const largest = Math.min(0.3, 3 / Math.sqrt(Re));
        return [
          rectangle(
            gradedBreaks(0, 1, (x) => size * Math.min(atSides + 0.8 * Math.min(x, 1 - x), largest)),
            // Polymer is sheared for longest just under the lid.
            gradedBreaks(0, 1, (y) => size * Math.min(0.012 + 0.8 * (1 - y), largest)),
            ['wall', 'wall', 'lid', 'wall'],
          ),
        ];
      },
      outline: outlineOf({ lid: (_, y) => 1 - y, wall: (x, y) => Math.min(x, 1 - x, y) }),
      boundaries: {
        lid: { type: 'wall', velocity: (x) => [isUniform ? 1 : 16 * x * x * (1 - x) ** 2, 0] },
        wall: { type: 'wall' },
      },
      mirrored: false,
      axisymmetric: false,
      focus: { left: 0, right: 1, bottom: 0, top: 1 },
      singularities: isUniform
        ? [
            [0, 1],
            [1, 1],
          ]
        : [],
      // As in Fattal and Kupferman (2005).
      startUp: isUniform ? undefined : (time) => (1 + Math.tanh(8 * (time - 0.5))) / 2,
      measure(instruments) {
        const centre = vortexCentre(instruments, instruments.streamExtreme(-1, isInside), isInside);
        return {
          kineticEnergy: instruments.integral((u, v) => (u * u + v * v) / 2),
          streamFunctionMin: instruments.streamFunctionAt(centre) - instruments.streamFunctionAt([0.5, 0]),
          vortexX: centre[0],
          vortexY: centre[1],
        };
      },
    };
  },
};
