import { bisectLeft, cumsum, nice } from 'd3-array';
import type { DisplayMesh, FieldDescriptor, Painted } from '../lab/types';

export type Range = [min: number, max: number];

export interface Extent {
  /** The least and the greatest value. */
  whole: Range;
  /** The same without the most extreme slivers, which would take all the colours for themselves. */
  bulk: Range;
  /** The most that the bulk spans within one pane. */
  spread: number;
}

/** A uniform field still needs a colour bar, and round-off must not fill it. */
const NARROWEST = 0.01;
/** A difference or a derivative is of interest however small it is. */
const NARROWEST_CHANGE = 1e-4;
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

function paneExtent({ mesh, values }: Painted): Extent {
  const areas = focusAreas(mesh);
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
  const bulk: Range = [quantile(SLIVER), quantile(1 - SLIVER)];
  return { whole: [least, greatest], bulk, spread: bulk[1] - bulk[0] };
}

/** Of all the panes together. */
export function extentOf(panes: readonly Painted[]): Extent {
  const extents = panes.map(paneExtent);
  const union = (key: 'whole' | 'bulk'): Range => [
    Math.min(...extents.map((extent) => extent[key][0])),
    Math.max(...extents.map((extent) => extent[key][1])),
  ];
  return { whole: union('whole'), bulk: union('bulk'), spread: Math.max(...extents.map(({ spread }) => spread)) };
}

/** Round ends, and zero in the middle for a signed field. */
export function automaticRange(
  { signed, hasFringes }: FieldDescriptor,
  extent: Extent | undefined,
  isChange: boolean,
): Range {
  const narrowest = isChange ? NARROWEST_CHANGE : NARROWEST;
  // Rounding first keeps a value such as 0.99999 from costing a whole step.
  const [least, greatest] = (extent?.bulk ?? [0, 1]).map(
    (value) => Math.round(value * (10 / narrowest)) / (10 / narrowest),
  );
  // Two uniform flows side by side would otherwise get the two ends of the map, however near they are.
  const isUniform = Math.min(greatest - least, extent?.spread ?? Infinity) < narrowest;
  if (!signed && !hasFringes)
    return isUniform ? nice(0, Math.max(2 * greatest, narrowest), 2) : nice(least, greatest, 20);
  const [, reach] = nice(0, Math.max(-least, greatest, narrowest), 10);
  return [signed ? -reach : 0, reach];
}
