// Handles that drag a geometry's numbers. A geometry only says where each lies, and the value for
// a place is found by trying its slider's stops.
import type { Point } from '../geometry/block-mesh';
import type { NumberParameter } from '../numerics/parameter';
import { GEOMETRIES } from './registry';
import type { Scenario } from './scenario';

export interface ShapeHandle {
  key: string;
  parameter: NumberParameter;
  at: Point;
}

type Section = Scenario['geometry'];

export function handlesOf(geometry: Section): ShapeHandle[] {
  const descriptor = GEOMETRIES[geometry.kind];
  return Object.entries(descriptor.handles?.(geometry) ?? {}).map(([key, at]) => ({
    key,
    at,
    parameter: descriptor.parameters[key] as NumberParameter,
  }));
}

/** The values that the shape allows, with where each puts the handle. */
function stopsOf(
  geometry: Section,
  { key, parameter: { min, max, step } }: ShapeHandle,
): { value: number; at: Point }[] {
  const descriptor = GEOMETRIES[geometry.kind];
  return Array.from({ length: Math.round((max - min) / step) + 1 }, (_, i) =>
    Number((min + i * step).toFixed(10)),
  ).flatMap((value) => {
    const values = { ...geometry, [key]: value };
    const at = descriptor.handles?.(values)[key];
    return at && !descriptor.objection?.(values) ? [{ value, at }] : [];
  });
}

function nearest(stops: readonly { value: number; at: Point }[], [x, y]: Point): number | undefined {
  const distance = ({ at }: { at: Point }): number => Math.hypot(at[0] - x, at[1] - y);
  return stops.toSorted((a, b) => distance(a) - distance(b)).at(0)?.value;
}

export const draggedValue = (geometry: Section, handle: ShapeHandle, to: Point): number | undefined =>
  nearest(stopsOf(geometry, handle), to);

/** The next value that moves the handle in a direction, if there is one. */
export function nudgedValue(geometry: Section, handle: ShapeHandle, [dx, dy]: Point): number | undefined {
  const [x, y] = handle.at;
  return nearest(
    stopsOf(geometry, handle).filter(({ at }) => (at[0] - x) * dx + (at[1] - y) * dy > 1e-9),
    handle.at,
  );
}
