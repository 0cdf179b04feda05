// A cylinder of radius 1 at the origin, in a channel of half-height H = 1/blockage.
import type { ParameterTable } from '../numerics/parameter';
import { mirrorImage } from './block-mesh';
import { ALONG_X, ALONG_Y, DRAG_PARTS, dragParts } from './instruments';
import { ampleLength, stripBlocks, stripGrid } from './obstacle-strip';
import { betweenLevels, outsideDisc } from './outline';
import type { DevelopedEnd, Geometry, Shape } from './shape';

const length = { type: 'number', min: 3, max: 100, step: 0.5, expert: true } as const;
const SINGLE = { key: 'periodic', values: [false] } as const;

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
  offset: {
    type: 'number',
    label: 'Off centre',
    help: 'The height of the cylinder’s centre above the channel’s, in radii.',
    min: -3,
    max: 3,
    step: 0.05,
    default: 0,
    expert: true,
  },
  whole: {
    type: 'switch',
    label: 'Solve both halves',
    help: 'Lets the flow lose its symmetry. An off-centre cylinder is always solved whole.',
    default: false,
    expert: true,
  },
  periodic: {
    type: 'switch',
    label: 'Periodic array',
    help: 'An endless row of cylinders, at a fixed flow rate.',
    default: false,
    expert: true,
  },
  period: {
    ...length,
    label: 'Period',
    help: 'The distance between centres, in radii. Left out, it is three half-heights, and at least 4.',
    only: { key: 'periodic', values: [true] },
  },
  upstream: {
    ...length,
    label: 'Inlet distance',
    help: 'From the centre, in radii. Left out, it is long enough not to matter.',
    only: SINGLE,
  },
  downstream: {
    ...length,
    label: 'Outlet distance',
    help: 'From the centre, in radii. Left out, it is long enough not to matter.',
    only: SINGLE,
  },
} as const satisfies ParameterTable;

/** The gap at the largest blockage. */
const NARROWEST_GAP = 0.25;

const periodOf = (given: number | undefined, height: number): number => given ?? Math.max(4, 3 * height);

export const cylinder: Geometry<typeof parameters> = {
  title: 'Confined cylinder',
  parameters,
  equations: [],
  scaling: 'Wi = λU/R, with U the mean speed in the channel and R the cylinder’s radius.',
  measures: {
    drag: { label: 'Drag', definition: 'F/(ηU)' },
    lift: { label: 'Lift', definition: 'F_y/(ηU)' },
    pressureGradient: { label: 'Mean pressure gradient', definition: '−dp/dx' },
    ...DRAG_PARTS,
  },
  typicalWi: 1.5,
  handles: ({ blockage, offset, whole, periodic, period }) => ({
    blockage: [0, 1 / blockage - offset],
    ...((whole || offset !== 0) && { offset: [0, -1 / blockage - offset] }),
    ...(periodic && { period: [periodOf(period, 1 / blockage) / 2, 0] }),
  }),
  objection({ blockage, offset, period = Infinity, upstream = Infinity, downstream = Infinity }) {
    const height = 1 / blockage;
    const room = height - 1 - NARROWEST_GAP;
    if (Math.abs(offset) > room + 1e-12) {
      return {
        path: 'geometry.offset',
        message: `must be within ±${room.toFixed(2)} at this blockage, to leave a gap of ${NARROWEST_GAP} radii.`,
      };
    }
    // Any shorter, and the mesh would be slivers.
    const shortest = Math.ceil(2 + height + Math.abs(offset)) / 2;
    if (period < 2 * shortest)
      return { path: 'geometry.period', message: `must be at least ${2 * shortest} in a channel this wide.` };
    if (Math.min(upstream, downstream) >= shortest) return undefined;
    return {
      path: `geometry.${upstream < shortest ? 'upstream' : 'downstream'}`,
      message: `must be at least ${shortest} in a channel this wide.`,
    };
  },
  shape(values): Shape {
    const { offset, periodic } = values;
    const height = 1 / values.blockage;
    const period = periodOf(values.period, height);
    const isWhole = values.whole || offset !== 0;
    const halves = isWhole ? 1 : 2;
    const [upstream, downstream] = [values.upstream, values.downstream].map((given) =>
      periodic ? period / 2 : (given ?? ampleLength(height)),
    );
    const strip = {
      leastHeight: height - Math.abs(offset),
      upstream,
      downstream,
      wakeLine: isWhole ? null : 'axis',
      inlet: periodic ? null : 'inlet',
      outlet: periodic ? null : 'outlet',
    };
    const end: DevelopedEnd = { type: 'developed', along: 'x', centre: -offset, halfWidth: height, meanSpeed: 1 };
    return {
      blocks: (request) => [
        ...stripBlocks({ ...strip, height: height - offset }, request),
        ...(isWhole
          ? stripBlocks({ ...strip, height: height + offset }, request).map((block) => mirrorImage(block, 'y'))
          : []),
      ],
      outline: {
        walls: { wall: betweenLevels(-height - offset, height - offset), body: outsideDisc(0, 0, 1) },
        sides: [strip.wakeLine, strip.outlet, null, strip.inlet],
        ...stripGrid(strip, [isWhole ? -height - offset : 0, height - offset]),
      },
      boundaries: {
        axis: { type: 'symmetry' },
        inlet: end,
        outlet: { ...end, isInWake: isWhole },
        wall: { type: 'wall' },
        body: { type: 'wall' },
      },
      mirrored: !isWhole,
      axisymmetric: false,
      periodic: periodic ? { length: period, flowRate: (2 * height) / halves } : undefined,
      focus: {
        left: Math.max(-upstream, -2 - height * 0.75),
        right: Math.min(downstream, 4 + height * 0.75),
        bottom: -height - offset,
        top: height - offset,
      },
      nudge: isWhole && offset === 0 ? (x, y) => [0, 100 * Math.exp(-((x - 2) ** 2) - y * y)] : undefined,
      measure(instruments) {
        const gradient = instruments.drivingGradient();
        return {
          // The mean pressure gradient pushes on the cylinder too, though it only drives the fluid here.
          drag: halves * instruments.force('body', ALONG_X) + Math.PI * gradient,
          ...(isWhole && { lift: instruments.force('body', ALONG_Y) }),
          ...(periodic && { pressureGradient: gradient }),
          ...dragParts(instruments, halves, Math.PI * gradient),
        };
      },
    };
  },
};
