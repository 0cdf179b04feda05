// A channel of height 1 with half a disc on its floor, in the units of Beddrich, Süli and Wohlmuth
// (2024): a Newtonian fluid enters as u = y(1 − y).
import type { ParameterTable } from '../numerics/parameter';
import type { Point } from './block-mesh';
import { ALONG_X } from './instruments';
import { stripBlocks } from './obstacle-strip';
import { betweenLevels, beyond, gradedLines, outsideDisc } from './outline';
import type { DevelopedEnd, Geometry, Shape } from './shape';

const parameters = {
  radius: {
    type: 'number',
    label: 'Radius',
    symbol: 'R/H',
    help: 'Of the half disc, over the channel’s height.',
    min: 0.2,
    max: 0.8,
    step: 0.01,
    default: 0.5,
  },
  inflow: {
    type: 'choice',
    label: 'Inflow',
    help: 'In a start-up, a pulsed inflow swells and stops as 1 − cos 2πt. A steady state is that of its mean.',
    choices: ['constant', 'pulsed'],
    default: 'constant',
  },
  length: {
    type: 'number',
    label: 'Length',
    help: 'From inlet to outlet, in heights. The bump lies half way.',
    min: 3,
    max: 20,
    step: 0.5,
    default: 3,
    expert: true,
  },
} as const satisfies ParameterTable;

const END: DevelopedEnd = { type: 'developed', along: 'x', centre: 0.5, halfWidth: 0.5, meanSpeed: 1 / 6 };
/** No more than this is shown on each side of the bump. */
const IN_VIEW = 2;

export const bump: Geometry<typeof parameters> = {
  title: 'Bump in a channel',
  parameters,
  equations: [],
  scaling: 'Wi = λU/H, with H the height and U six times the mean speed: U/H is the inlet’s wall shear rate.',
  measures: {
    drag: { label: 'Drag', definition: 'F/(ηU)' },
    pressureDrop: { label: 'Pressure drop', definition: 'Δp' },
    kineticEnergy: { label: 'Kinetic energy', definition: '½∫|u|²' },
  },
  typicalWi: 2,
  handles: ({ radius, length }) => ({ radius: [length / 2, radius] }),
  shape({ radius, inflow, length }): Shape {
    const middle = length / 2;
    const strip = {
      height: 1 / radius,
      leastHeight: 1 / radius,
      upstream: middle / radius,
      downstream: middle / radius,
      wakeLine: 'wall',
      inlet: 'inlet',
      outlet: 'outlet',
    };
    const placed = ([x, y]: Point): Point => [middle + radius * x, radius * y];
    return {
      // The strip is in units of the radius and of the mean speed.
      blocks: ({ size, Re }) =>
        stripBlocks(strip, { size, Re: Re * radius * END.meanSpeed }).map((block) => ({
          ...block,
          map: (s, t) => placed(block.map(s, t)),
        })),
      outline: {
        walls: { wall: betweenLevels(0, 1), body: outsideDisc(middle, 0, radius) },
        sides: [null, 'outlet', null, 'inlet'],
        cells: Math.round(36 / Math.min(radius, 1 - radius) ** 0.75),
        lines: (width) => [
          gradedLines([0, length], (x) => width * (1 + 4 * beyond(x, middle - 1.2 * radius, middle + 1.4 * radius))),
          gradedLines([0, 1], () => width),
        ],
      },
      boundaries: { inlet: END, outlet: { ...END, isInWake: true }, wall: { type: 'wall' }, body: { type: 'wall' } },
      mirrored: false,
      axisymmetric: false,
      focus: { left: Math.max(0, middle - IN_VIEW), right: Math.min(length, middle + IN_VIEW), bottom: 0, top: 1 },
      startUp: inflow === 'pulsed' ? (time) => 1 - Math.cos(2 * Math.PI * time) : undefined,
      measure: (instruments) => ({
        drag: instruments.force('body', ALONG_X),
        pressureDrop: instruments.at([0, 0.5]).p - instruments.at([length, 0.5]).p,
        kineticEnergy: instruments.integral((u, v) => (u * u + v * v) / 2),
      }),
    };
  },
};
