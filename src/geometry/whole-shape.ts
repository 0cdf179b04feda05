// A mirrored shape with its other half written out, for a grid whose flow need not be symmetric.
import type { Instruments } from './instruments';
import type { Distance, Outline } from './outline';
import type { Shape } from './shape';

/** As the half would read them, were the flow symmetric. */
const halved = (whole: Instruments): Instruments => ({
  ...whole,
  streamFunctionAt: (point) => whole.streamFunctionAt(point) - whole.streamFunctionAt([point[0], 0]),
  streamExtreme: (sign, within) => whole.streamExtreme(sign, (point) => point[1] > 0 && (within?.(point) ?? true)),
  force: (boundary, direction) => whole.force(boundary, direction) / 2,
  integral: (integrand) => whole.integral(integrand) / 2,
});

/** The shape must be planar, and have an outline. */
export function wholeShape(shape: Shape): Shape {
  if (!shape.mirrored) return shape;
  const { periodic } = shape;
  const outline = shape.outline as Outline;
  const [, right, top, left] = outline.sides;
  const walls = Object.entries(outline.walls).map(([name, half]): [string, Distance] => [
    name,
    (x, y) => half(x, Math.abs(y)),
  ]);
  return {
    ...shape,
    mirrored: false,
    needsGrid: true,
    outline: {
      ...outline,
      walls: Object.fromEntries(walls),
      sides: [top, right, top, left],
      lines(width) {
        const [x, y] = outline.lines(width);
        return [
          x,
          [
            ...y
              .slice(1)
              .map((line) => -line)
              .reverse(),
            ...y,
          ],
        ];
      },
    },
    periodic: periodic && 'flowRate' in periodic ? { ...periodic, flowRate: 2 * periodic.flowRate } : periodic,
    singularities: shape.singularities?.flatMap(([x, y]) => [[x, y] as const, [x, -y] as const]),
    measure: (instruments) => shape.measure(halved(instruments)),
  };
}
