// A sphere of radius 1 falling along a tube of radius 1/blockage, seen from the sphere.
import type { ParameterTable } from '../numerics/parameter';
import { ALONG_X, DRAG_PARTS, dragParts } from './instruments';
import { ampleLength, stripBlocks, stripGrid } from './obstacle-strip';
import { betweenLevels, outsideDisc } from './outline';
import type { Geometry, Shape } from './shape';

const parameters = {
  blockage: {
    type: 'number',
    label: 'Blockage',
    symbol: 'a/R',
    help: 'The sphere’s radius over the tube’s.',
    min: 0.1,
    max: 0.8,
    step: 0.01,
    default: 0.5,
  },
  length: {
    type: 'number',
    label: 'Tube length',
    help: 'In sphere radii, with the sphere in the middle. Left out, it is long enough not to matter.',
    min: 6,
    max: 200,
    step: 1,
    expert: true,
  },
} as const satisfies ParameterTable;

export const sphere: Geometry<typeof parameters> = {
  title: 'Sphere in a tube',
  parameters,
  equations: [],
  scaling: 'Wi = λU/a, with U the sphere’s speed and a its radius.',
  measures: { drag: { label: 'Drag', definition: 'F/(6πηUa)' }, ...DRAG_PARTS },
  typicalWi: 2,
  handles: ({ blockage }) => ({ blockage: [0, 1 / blockage] }),
  objection({ blockage, length = Infinity }) {
    const shortest = Math.ceil(2 + 1 / blockage);
    return length < shortest
      ? { path: 'geometry.length', message: `must be at least ${shortest} in a tube this wide.` }
      : undefined;
  },
  shape({ blockage, length }): Shape {
    const height = 1 / blockage;
    const half = length === undefined ? ampleLength(height) : length / 2;
    const strip = {
      height,
      leastHeight: height,
      upstream: half,
      downstream: half,
      wakeLine: 'axis',
      inlet: 'end',
      outlet: 'end',
    };
    return {
      blocks: (request) => stripBlocks(strip, request),
      outline: {
        walls: { wall: betweenLevels(-height, height), body: outsideDisc(0, 0, 1) },
        sides: ['axis', 'end', null, 'end'],
        ...stripGrid(strip, [0, height]),
      },
      boundaries: {
        axis: { type: 'symmetry' },
        end: { type: 'stream', velocity: ALONG_X },
        wall: { type: 'wall', velocity: ALONG_X },
        body: { type: 'wall' },
      },
      mirrored: true,
      axisymmetric: true,
      focus: {
        left: Math.max(-half, -2 - height * 0.75),
        right: Math.min(half, 4 + height * 0.75),
        bottom: -height,
        top: height,
      },
      // 2π radians of force, over 6π.
      measure: (instruments) => ({ drag: instruments.force('body', ALONG_X) / 3, ...dragParts(instruments, 1 / 3) }),
    };
  },
};
