// The mesh between a round body of radius 1 and a straight wall, on one side of the wake line y = 0.
//
// It is one strip of three blocks: before, over and behind the body. Its rows follow the
// streamlines, so the row that holds the stress layer on the body runs on along the wake, and little
// stress crosses from one row to the next.
import { type Block, between, type Point, reflected } from './block-mesh';
import { gradedBreaks } from './grading';
import { beyond, gradedLines, type Outline } from './outline';
import type { MeshRequest } from './shape';

export interface Strip {
  /** The wall's distance from the wake line, and the least such distance if there are two strips. */
  height: number;
  leastHeight: number;
  upstream: number;
  downstream: number;
  /** The boundaries; null where the mesh goes on. */
  wakeLine: string | null;
  inlet: string | null;
  outlet: string | null;
}

/** Long enough for both the disturbance (a few heights) and the wake (a few Wi) to die out. */
export const ampleLength = (height: number): number => 12 + 4 * height;

/** Lines across the strip turn by up to this share of the surface's angle, sparing the stagnation points flat corners. */
const FAN = 0.4;

/** Each size below is a first element's, then the growth with distance from it. */
export function stripBlocks(strip: Strip, { size, Re }: MeshRequest): Block[] {
  const { height, upstream, downstream, wakeLine } = strip;
  const gap = height - 1;
  // The speed in the gap over the gap's length. Stress layers thin in proportion to it.
  const passageRate = height / gap ** 1.5;
  const onBody = Math.min(0.08 / gap, 0.04 / passageRate);
  const onWall = 0.3 / passageRate ** 1.5;
  const growth = 1.25 * Math.min(1, (2 / passageRate) ** 0.3);
  // Inertia carries eddies far downstream, and elements must stay as small as they are.
  const eddy = Math.max(1, 12 / Math.sqrt(Re));

  // Coarse meshes save on the wake and never on the rows, which decide the drag.
  const rowSize = (t: number): number =>
    Math.min(onBody + growth * t, onWall + growth * (1 - t), (0.5 * eddy) / height + t / 4);
  const rows = gradedBreaks(0, 1, (t) => Math.min(size, 1) * rowSize(t));
  const arc = (angle: number): number =>
    0.7 * Math.min(1, Math.sqrt(strip.leastHeight - 1 + angle ** 2 / 4), eddy / 2.5);
  const angles = gradedBreaks(-Math.PI / 2, Math.PI / 2, (angle) => size * arc(angle));
  // Errors made at the front stagnation point are carried into the layer, so it is graded too.
  const before = gradedBreaks(1, upstream, (x) => size * (0.2 + 1.3 * (x - 1)));
  const behind = gradedBreaks(
    1,
    downstream,
    (x) => size * Math.min(Math.max(size, 1) * (0.2 + 1.2 * (x - 1)), eddy * (0.55 + (x / 24) ** 3)),
  );

  const lean = Math.min(height * Math.tan((FAN * Math.PI) / 2), 0.6 * (Math.min(upstream, downstream) - 1));
  const fan = Math.atan(lean / height) / (Math.PI / 2);
  const channel =
    (length: number) =>
    (x: number, t: number): Point => [
      x + (Math.sign(x) * t * lean * (length - Math.abs(x))) / (length - 1),
      t * height,
    ];
  const overBody = (angle: number, t: number): Point => [
    Math.sin(angle) + t * (height - Math.cos(angle)) * Math.tan(fan * angle),
    between(Math.cos(angle), height, t),
  ];
  return [
    { map: channel(upstream), s: reflected(before), t: rows, boundaries: [wakeLine, null, 'wall', strip.inlet] },
    { map: overBody, s: angles, t: rows, boundaries: ['body', null, 'wall', null] },
    { map: channel(downstream), s: behind, t: rows, boundaries: [wakeLine, strip.outlet, 'wall', null] },
  ];
}

/** A grid about the same body, between these levels. It is even near the body and in its near wake. */
export function stripGrid(
  { upstream, downstream, leastHeight }: Pick<Strip, 'upstream' | 'downstream' | 'leastHeight'>,
  levels: readonly [bottom: number, top: number],
): Pick<Outline, 'cells' | 'lines'> {
  return {
    cells: Math.round(32 / Math.sqrt(Math.min(1, leastHeight - 1))),
    lines: (width) => [
      gradedLines(
        [-upstream, 0, downstream],
        (x) => width * (1 + 3.5 * beyond(x, -1.15, Infinity) + 2 * beyond(x, -Infinity, 1.4)),
      ),
      gradedLines(levels, (y) => width * (1 + 2 * beyond(y, -2, 2))),
    ],
  };
}
