import { bisectLeft, cumsum, nice } from 'd3-array';
import { FIELDS } from '../lab/registry';
import type { DisplayMesh, FieldName, Picture } from '../lab/types';

export type Range = [min: number, max: number];

interface Extent {
  /** The least and the greatest value. */
  whole: Range;
  /** The same without the most extreme slivers, which would take all the colours for themselves. */
  bulk: Range;
}

export type Extents = Record<FieldName, Extent>;

/** A uniform field still needs a colour bar, and round-off must not fill it. */
const NARROWEST = 0.01;
/** The share of the area that may lie beyond each end of the bulk. */
const SLIVER = 0.003;
const BINS = 400;

const areasByMesh = new WeakMap<DisplayMesh, Float32Array>();

/** The area that each vertex stands for within the geometry's focus, and 0 outside it. */
function focusAreas(mesh: DisplayMesh): Float32Array {
  const known = areasByMesh.get(mesh);
  if (known) return known;
  const { positions: p, triangles, focus } = mesh;
  const areas = new Float32Array(p.length / 2);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [2 * triangles[t], 2 * triangles[t + 1], 2 * triangles[t + 2]];
    if (p[a] < focus.left || p[a] > focus.right) continue;
    const area = Math.abs((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]));
    for (let k = t; k < t + 3; k++) areas[triangles[k]] += area;
  }
  areasByMesh.set(mesh, areas);
  return areas;
}

function extentOf(values: Float32Array, areas: Float32Array): Extent {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (areas[i] > 0 && values[i] < least) least = values[i];
    if (areas[i] > 0 && values[i] > greatest) greatest = values[i];
  }
  const width = (greatest - least) / (BINS - 1);
  const histogram = new Float64Array(BINS);
  for (let i = 0; i < values.length; i++) {
    if (areas[i] > 0) histogram[Math.round((values[i] - least) / width) || 0] += areas[i];
  }
  const below = cumsum(histogram);
  const quantile = (share: number): number => least + width * bisectLeft(below, share * below[BINS - 1]);
  return { whole: [least, greatest], bulk: [quantile(SLIVER), quantile(1 - SLIVER)] };
}

export function extentsOf({ mesh, fields }: Picture): Extents {
  const names = Object.keys(FIELDS) as FieldName[];
  return Object.fromEntries(names.map((name) => [name, extentOf(fields[name], focusAreas(mesh))])) as Extents;
}

/** Round ends, and zero in the middle for a signed field. */
export function automaticRange(field: FieldName, extents: Extents | undefined): Range {
  // Rounding first keeps a value such as 0.99999 from costing a whole step.
  const [least, greatest] = (extents?.[field].bulk ?? [0, 1]).map((value) => Math.round(value * 1000) / 1000);
  const isUniform = greatest - least < NARROWEST;
  if (!FIELDS[field].signed)
    return isUniform ? nice(0, Math.max(2 * greatest, NARROWEST), 2) : nice(least, greatest, 20);
  const [, reach] = nice(0, Math.max(-least, greatest, NARROWEST), 10);
  return [-reach, reach];
}
