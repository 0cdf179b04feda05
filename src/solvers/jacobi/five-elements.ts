// Five elements round a sphere in a tube, as in Gerritsma and Phillips (2000, figures 4 and 5): one
// over the sphere, and on each side of it one against the sphere and one that reaches the tube's end.
// An element meets the axis along a whole side or not at all. The paper gives no coordinates.
import { type Block, between, mirrorImage, type Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';

/** In sphere radii. */
export interface Tube {
  radius: number;
  halfLength: number;
}

/** Where the side that leaves the axis meets the wall, as a share of where it starts without skew. */
const LEAN = 0.75;
/** At full skew its foot has moved this share of the way to the tube's end, or one tube diameter. */
const FARTHEST_FOOT = 0.9;
const ROUND_OFF = 1e-9;

/** A shape tells nothing of its kind, so the sphere is known by its boundaries. Undefined for any other. */
export function tubeOf(shape: Shape): Tube | undefined {
  if (!['axis', 'end', 'wall', 'body'].every((name) => name in shape.boundaries)) return undefined;
  const blocks = shape.blocks({ size: 1, Re: 0 });
  const onBody = blocks
    .filter(({ boundaries: [bottom] }) => bottom === 'body')
    .flatMap((block) => block.s.map((s) => block.map(s, block.t[0])));
  if (onBody.length === 0 || onBody.some((point) => Math.abs(Math.hypot(...point) - 1) > ROUND_OFF)) return undefined;
  const vertices = blocks.flatMap((block) => block.s.flatMap((s) => block.t.map((t) => block.map(s, t))));
  return { radius: Math.max(...vertices.map(([, y]) => y)), halfLength: Math.max(...vertices.map(([x]) => x)) };
}

type Curve = (share: number) => Point;

const line =
  (from: Point, to: Point): Curve =>
  (share) => [between(from[0], to[0], share), between(from[1], to[1], share)];

/** Of the sphere, between angles from the downstream axis. */
const arc =
  (from: number, to: number): Curve =>
  (share) => [Math.cos(between(from, to, share)), Math.sin(between(from, to, share))];

export function fiveElements({ radius, halfLength }: Tube, skew: number): Block[] {
  const upright = 1 + Math.min(Math.max(radius - 1, 1), (halfLength - 1) / 2);
  const foot = upright + skew * Math.min(FARTHEST_FOOT * (halfLength - upright), 2 * radius);
  const head = LEAN * upright;
  const cap = arc(0, Math.PI / 4);
  const divide = line([foot, 0], [head, radius]);
  const end = line([halfLength, 0], [halfLength, radius]);
  const belt = arc((3 * Math.PI) / 4, Math.PI / 4);
  const wall = line([-head, radius], [head, radius]);
  // With two opposite sides straight, transfinite interpolation is a straight line between the other two.
  const whole = { s: [0, 1], t: [0, 1] };
  const over: Block = { ...whole, map: (s, t) => line(belt(s), wall(s))(t), boundaries: ['body', null, 'wall', null] };
  const near: Block = { ...whole, map: (s, t) => line(cap(t), divide(t))(s), boundaries: ['axis', null, null, 'body'] };
  const far: Block = { ...whole, map: (s, t) => line(divide(t), end(t))(s), boundaries: ['axis', 'end', 'wall', null] };
  return [mirrorImage(far, 'x'), mirrorImage(near, 'x'), over, near, far];
}
