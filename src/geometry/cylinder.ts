// A cylinder of radius 1 on the centre line of a channel of half-height H = 1/blockage.
//
// The upper half is meshed as one strip of three blocks: before, over and behind the cylinder. Its
// rows follow the streamlines, so the row that holds the stress layer on the cylinder runs on
// along the wake, and little stress crosses from one row to the next.
import type { ParameterTable } from '../numerics/parameter';
import { type Block, between, type Point } from './block-mesh';
import { gradedBreaks } from './grading';
import type { Geometry } from './shape';

const parameters = {
  blockage: {
    type: 'number',
    label: 'Blockage',
    symbol: 'R/H',
    help: 'The cylinder’s radius over the channel’s half-height.',
    min: 0.1,
    max: 0.8,
    step: 0.01,
    default: 0.5,
  },
} as const satisfies ParameterTable;

/** Lines across the strip turn by this share of the surface's angle, sparing the stagnation points flat corners. */
const FAN = 0.4;

/** Each size below is a first element's, then the growth with distance from it. */
function blocks(height: number, size: number): Block[] {
  // Long enough for both the disturbance (a few heights) and the wake (a few Wi) to die out.
  const length = 12 + 4 * height;
  const gap = height - 1;
  // The speed in the gap over the gap's length. Stress layers thin in proportion to it.
  const passageRate = height / gap ** 1.5;
  const onCylinder = Math.min(0.08 / gap, 0.04 / passageRate);
  const onWall = 0.3 / passageRate ** 1.5;
  const growth = 1.25 * Math.min(1, (2 / passageRate) ** 0.3);

  // Coarse meshes save on the wake and never on the rows, which decide the drag.
  const rows = gradedBreaks(
    0,
    1,
    (t) => Math.min(size, 1) * Math.min(onCylinder + growth * t, onWall + growth * (1 - t)),
  );
  const angles = gradedBreaks(
    -Math.PI / 2,
    Math.PI / 2,
    (angle) => size * 0.7 * Math.min(1, Math.sqrt(gap + angle ** 2 / 4)),
  );
  // Errors made at the front stagnation point are carried into the layer, so it is graded too.
  const before = gradedBreaks(1, length, (x) => size * (0.2 + 1.3 * (x - 1)));
  const behind = gradedBreaks(1, length, (x) => size * Math.max(size, 1) * (0.2 + 1.2 * (x - 1)));

  const lean = height * Math.tan((FAN * Math.PI) / 2);
  const channel = (x: number, t: number): Point => [
    x + (Math.sign(x) * t * lean * (length - Math.abs(x))) / (length - 1),
    t * height,
  ];
  const overCylinder = (angle: number, t: number): Point => [
    Math.sin(angle) + t * (height - Math.cos(angle)) * Math.tan(FAN * angle),
    between(Math.cos(angle), height, t),
  ];
  return [
    { map: channel, s: before.map((x) => -x).reverse(), t: rows, boundaries: ['axis', null, 'wall', 'end'] },
    { map: overCylinder, s: angles, t: rows, boundaries: ['cylinder', null, 'wall', null] },
    { map: channel, s: behind, t: rows, boundaries: ['axis', 'end', 'wall', null] },
  ];
}

export const cylinder: Geometry<typeof parameters> = {
  title: 'Confined cylinder',
  parameters,
  equations: [],
  scaling: 'Wi = λU/R, with U the mean speed in the channel and R the cylinder’s radius.',
  mainMeasure: 'drag',
  typicalWi: 1.5,
  shape({ blockage }) {
    const height = 1 / blockage;
    return {
      blocks: (size) => blocks(height, size),
      boundaries: {
        cylinder: { type: 'wall' },
        wall: { type: 'wall' },
        axis: { type: 'symmetry' },
        end: { type: 'developed', halfHeight: height, meanSpeed: 1 },
      },
      body: 'cylinder',
      mirrored: true,
      flowRate: height,
      focus: { left: -2 - height * 0.75, right: 4 + height * 0.75, bottom: -height, top: height },
    };
  },
};
