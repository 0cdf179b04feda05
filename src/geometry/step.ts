// The mesh of a step from a wide channel of half-height `ratio`, at x < 0, into a narrow one of
// half-height 1. Its three blocks meet at the corner (0, 1), toward which they are graded.
//
// A rounded corner keeps those blocks. The two walls that meet there each bend onto half of the
// arc, and the displacement fades linearly into the fluid.
import { type Block, type Point, reflected } from './block-mesh';
import { gradedBreaks, joined } from './grading';
import { firstZero, type Instruments, vortexCentre } from './instruments';
import { betweenLevels, beyond, gradedLines, nearestOf, type Outline, outsideBox } from './outline';
import type { Measures, MeshRequest } from './shape';

export interface Step {
  ratio: number;
  cornerRadius: number;
  wideLength: number;
  narrowLength: number;
  /** The boundary at the far end of the narrow channel; null if the mesh goes on. */
  narrowEnd: string | null;
}

/** The smallest element at a sharp corner, and how elements grow away from it. */
const AT_CORNER = 0.025;
const GROWTH = 1.05;

export function stepBlocks(
  { ratio, cornerRadius: radius, wideLength, narrowLength, narrowEnd }: Step,
  { size, Re }: MeshRequest,
): Block[] {
  const rise = ratio - 1;
  const smallest = Math.max(AT_CORNER, Math.min(0.3 * radius, 0.08)) * Math.min(1, rise);
  const fromCorner = (distance: number): number => smallest + GROWTH * distance;
  const eddy = Math.max(1.5, 15 / Math.sqrt(Re));
  /** Distances from the corner along a wall, with a break where the arc ends. */
  const alongWall = (length: number, largest: (distance: number) => number): number[] => {
    const sizeAt = (distance: number): number => size * Math.min(fromCorner(distance), largest(distance));
    const onArc =
      radius > 0
        ? gradedBreaks(0, radius, (distance) => Math.min(sizeAt(distance), size * Math.max(0.6 * radius, AT_CORNER)))
        : [0];
    return radius < length ? joined(onArc, gradedBreaks(radius, length, sizeAt)) : onArc;
  };
  // The corner vortex fills about the step's height, upstream as well as across.
  const inVortex = 0.3 * rise;
  const wide = reflected(
    gradedBreaks(
      0,
      wideLength,
      (d) => size * Math.min(fromCorner(d), inVortex + 1.5 * Math.max(0, d - 0.8 * rise), eddy),
    ),
  );
  const narrow = alongWall(narrowLength, () => eddy);
  const core = reflected(gradedBreaks(0, 1, (d) => size * Math.min(fromCorner(d), 0.6)));
  const face = alongWall(rise, () => inVortex);

  /** The move of a wall's point at this distance from the corner: into the solid, and along the wall. */
  const bend = (distance: number): Point => {
    if (distance >= radius) return [0, 0];
    const angle = (Math.PI / 4) * (1 - distance / radius);
    return [radius * (1 - Math.cos(angle)), radius * (1 - Math.sin(angle)) - distance];
  };
  const map = (x: number, y: number): Point => {
    const [into, along] = bend(Math.max(x, y, 0));
    const fade = (1 + Math.min(x, 0) / wideLength) * (1 + Math.min(y, 0));
    return y > x ? [x + fade * into, 1 + y + fade * along] : [x + fade * along, 1 + y + fade * into];
  };
  return [
    { map, s: wide, t: core, boundaries: ['axis', null, null, 'wide'] },
    { map, s: wide, t: face, boundaries: [null, 'wall', 'wall', 'wide'] },
    { map, s: narrow, t: core, boundaries: ['axis', narrowEnd, 'wall', null] },
  ];
}

/** For a throat from the first of `faces` to the second, which may lie beyond the `ends`. */
export function stepOutline(
  { ratio, cornerRadius }: Step,
  [left, right]: Point,
  ends: Point,
  outlet: string,
  axisymmetric = false,
): Outline {
  const faces = [left, right].filter(Number.isFinite);
  const away = (x: number): number =>
    Math.min(
      beyond(x, left, left + cornerRadius),
      Number.isFinite(right) ? beyond(x, right - cornerRadius, right) : Infinity,
    );
  // The corner vortex grows with the step, and the cells there with it.
  const widest = Math.max(2, ratio);
  // About an axis the polymer is stretched harder at a sharp corner, and the vortex feels it more.
  const sizeAt = (distance: number, hasLocalSteps = false): number =>
    Math.min(
      1 + 3 * distance,
      widest,
      hasLocalSteps && axisymmetric && cornerRadius === 0 ? 0.3 + 8 * distance : Infinity,
    );
  return {
    walls: {
      wall: nearestOf([
        betweenLevels(-ratio, ratio),
        outsideBox({ left, right, bottom: 1, top: Infinity }, cornerRadius),
      ]),
    },
    sides: ['axis', outlet, null, 'wide'],
    cells: 48,
    lines: (width, hasLocalSteps) => [
      gradedLines([ends[0], ...faces, ends[1]], (x) => {
        const inVortex = x > left && x < right ? 0 : 0.75 * ratio;
        return width * (sizeAt(away(x), hasLocalSteps) + 5 * Math.max(0, away(x) - inVortex));
      }),
      gradedLines([0, 1, ratio], (y) => width * sizeAt(beyond(y, 1, 1 + cornerRadius), hasLocalSteps)),
    ],
  };
}

/** The corner vortex before a step whose face is at x = `face`, or behind it for a `side` of 1. */
export function measureVortex(
  instruments: Instruments,
  { ratio, wideLength }: Step,
  face: number,
  side: 1 | -1,
): Measures {
  const reach = Math.min(0.8 * wideLength, 4 * ratio);
  const length = firstZero((distance) => instruments.at([face + side * distance, ratio]).uy, reach, 0);
  const within = ([x, y]: Point): boolean => side * (x - face) > 0 && side * (x - face) < reach && y > 1 && y < ratio;
  const onAxis = instruments.streamFunctionAt([face, 0]);
  const onWall = instruments.streamFunctionAt([face, ratio]);
  const centre = vortexCentre(instruments, instruments.streamExtreme(onWall > onAxis ? 1 : -1, within), within);
  const intensity = (instruments.streamFunctionAt(centre) - onWall) / (onWall - onAxis);
  // A flow that has stopped has no rate to compare with.
  return { length, intensity: Math.abs(onWall - onAxis) > 1e-4 ? Math.max(0, intensity) : 0 };
}
