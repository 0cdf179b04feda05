// Cross-sections of straight ducts.
import type { Point } from './block-mesh';
import { type Distance, outsideBox, outsideDisc } from './outline';
import type { Box } from './shape';

export interface Corner {
  at: Point;
  /** The wall juts into the fluid, and the shear there is infinite. */
  isReentrant: boolean;
}

export interface CrossSection {
  /** Its size never exceeds the distance to the wall. */
  distance: Distance;
  box: Box;
  area: number;
  perimeter: number;
  /** The sharp ones. */
  corners: readonly Corner[];
}

const centred = (halfWidth: number): Box => ({ left: -halfWidth, right: halfWidth, bottom: -1, top: 1 });

const inQuadrants = (points: readonly Point[]): Point[] =>
  points.flatMap(([x, y]): Point[] => [
    [x, y],
    [-x, y],
    [-x, -y],
    [x, -y],
  ]);

const cornersAt = (points: readonly Point[], isReentrant = false): Corner[] =>
  points.map((at) => ({ at, isReentrant }));

/** What rounding a right angle with a radius of 1 takes from the area on its inside, and from the perimeter. */
const ROUNDING = { area: 1 - Math.PI / 4, perimeter: 2 - Math.PI / 2 };

/** The trapezoidal rule converges geometrically round an ellipse, and this many points reach round-off. */
const ARC_POINTS = 512;

/** With semi-axes `aspect`, which is at least 1, and 1. */
export function ellipse(aspect: number): CrossSection {
  const step = (2 * Math.PI) / ARC_POINTS;
  let perimeter = 0;
  for (let i = 0; i < ARC_POINTS; i++) perimeter += step * Math.hypot(aspect * Math.sin(i * step), Math.cos(i * step));
  const distance: Distance = (x, y) => 1 - Math.sqrt((x / aspect) ** 2 + y * y);
  return { distance, box: centred(aspect), area: Math.PI * aspect, perimeter, corners: [] };
}

export function roundedRectangle(aspect: number, radius: number): CrossSection {
  const outside = outsideBox(centred(aspect), radius);
  return {
    distance: (x, y) => -outside(x, y),
    box: centred(aspect),
    area: 4 * (aspect - ROUNDING.area * radius ** 2),
    perimeter: 4 * (aspect + 1 - ROUNDING.perimeter * radius),
    corners: radius > 0 ? [] : cornersAt(inQuadrants([[aspect, 1]])),
  };
}

/** A pipe of radius 1 round a rod, whose centre lies `offset` along x. */
export function annulus(radius: number, offset: number): CrossSection {
  const [pipe, rod] = [outsideDisc(0, 0, 1), outsideDisc(offset, 0, radius)];
  return {
    distance: (x, y) => Math.min(-pipe(x, y), rod(x, y)),
    box: centred(1),
    area: Math.PI * (1 - radius ** 2),
    perimeter: 2 * Math.PI * (1 + radius),
    corners: [],
  };
}

/** A square of side 2 less what lies above and to the right of (`from`, `from`): once for an L, or in every quadrant. */
export function notchedSquare(from: number, fillet: number, notches: 1 | 4): CrossSection {
  const square = outsideBox(centred(1));
  const notch = outsideBox({ left: from, right: Infinity, bottom: from, top: Infinity }, fillet);
  const each = (points: Point[]): Point[] => (notches === 4 ? inQuadrants(points) : points);
  const tips = each([
    [from, 1],
    [1, from],
  ]);
  const kept = notches === 4 ? [] : inQuadrants([[1, 1]]).slice(1);
  return {
    distance: (x, y) => Math.min(-square(x, y), notches === 4 ? notch(Math.abs(x), Math.abs(y)) : notch(x, y)),
    box: centred(1),
    area: 4 - notches * ((1 - from) ** 2 - ROUNDING.area * fillet ** 2),
    perimeter: 8 - notches * ROUNDING.perimeter * fillet,
    corners: [...cornersAt([...tips, ...kept]), ...(fillet > 0 ? [] : cornersAt(each([[from, from]]), true))],
  };
}

/** Twice the area of a triangle, which is positive if it runs anticlockwise. */
const turnOf = (a: Point, b: Point, c: Point): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function squaredGap(x: number, y: number, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
  return (x - a[0] - along * dx) ** 2 + (y - a[1] - along * dy) ** 2;
}

const sidesOf = (vertices: readonly Point[]): [Point, Point][] =>
  vertices.map((vertex, i) => [vertex, vertices[(i + 1) % vertices.length]]);

/** A gap or a turn below this is round-off. */
const NEGLIGIBLE = 1e-12;

/** Whether two sides cross or touch, other than end to end. */
export function isTangled(vertices: readonly Point[]): boolean {
  const sides = sidesOf(vertices);
  return sides.some(([a, b], i) =>
    sides.some(([c, d], j) => {
      if (j === i || c === b) return false;
      const crosses =
        turnOf(a, b, c) * turnOf(a, b, d) < -NEGLIGIBLE && turnOf(c, d, a) * turnOf(c, d, b) < -NEGLIGIBLE;
      return crosses || squaredGap(...c, a, b) < NEGLIGIBLE;
    }),
  );
}

/** The vertices may run either way round. */
export function polygon(vertices: readonly Point[]): CrossSection {
  const sides = sidesOf(vertices);
  const signedArea = sides.reduce((sum, [a, b]) => sum + turnOf([0, 0], a, b) / 2, 0);
  const [xs, ys] = [vertices.map(([x]) => x), vertices.map(([, y]) => y)];
  return {
    distance(x, y) {
      let least = Infinity;
      let isInside = false;
      for (let i = 0; i < sides.length; i++) {
        const a = sides[i][0];
        const b = sides[i][1];
        least = Math.min(least, squaredGap(x, y, a, b));
        if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
      }
      return isInside ? Math.sqrt(least) : -Math.sqrt(least);
    },
    box: { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) },
    area: Math.abs(signedArea),
    perimeter: sides.reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0),
    corners: sides.flatMap(([before, at], i) => {
      const turn = Math.sign(signedArea) * turnOf(before, at, vertices[(i + 2) % vertices.length]);
      return Math.abs(turn) > NEGLIGIBLE ? [{ at, isReentrant: turn < 0 }] : [];
    }),
  };
}

/** Anticlockwise, round a circle of radius 1, from the right end of a level side at the bottom. */
export const regularVertices = (sides: number): Point[] =>
  Array.from({ length: sides }, (_, i) => {
    const [angle, radius] = [(Math.PI * (2 * i + 1)) / sides, 1 / Math.cos(Math.PI / sides)];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
