import { nice } from 'd3-array';
import { FIELDS } from '../lab/registry';
import type { FieldName } from '../lab/types';
import type { Picture } from '../view/picture-feed';

export type Range = [min: number, max: number];
export type Extents = Record<FieldName, Range>;

/** A uniform field still needs a colour bar, and round-off must not fill it. */
const NARROWEST = 0.01;

/** Each field's least and greatest value around the geometry's focus, away from the far channel. */
export function extentsOf({ mesh: { positions, focus }, fields }: Picture): Extents {
  const inFocus: number[] = [];
  for (let i = 0; i < positions.length / 2; i++) {
    if (positions[2 * i] >= focus.left && positions[2 * i] <= focus.right) inFocus.push(i);
  }
  const extentOf = (values: Float32Array): Range => {
    let least = Infinity;
    let greatest = -Infinity;
    for (const i of inFocus) {
      if (values[i] < least) least = values[i];
      if (values[i] > greatest) greatest = values[i];
    }
    return [least, greatest];
  };
  return Object.fromEntries(Object.keys(FIELDS).map((name) => [name, extentOf(fields[name as FieldName])])) as Extents;
}

/** Round ends, and zero in the middle for a signed field. */
export function automaticRange(field: FieldName, extents: Extents | undefined): Range {
  // Rounding first keeps a value such as 0.99999 from costing a whole step.
  const [least, greatest] = (extents?.[field] ?? [0, 1]).map((value) => Math.round(value * 1000) / 1000);
  if (!FIELDS[field].signed) return nice(least, Math.max(greatest, least + NARROWEST), 20);
  const [, reach] = nice(0, Math.max(-least, greatest, NARROWEST), 10);
  return [-reach, reach];
}
