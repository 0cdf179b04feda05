// How far two pictures of one flow differ in stress, and where:
//
//   d(x) = |τ₁(x) − τ₂(x)| / max |τ₁|,    |τ|² = τ:τ,
//
// at the vertices of the first picture. Round a singular corner no mesh converges, so a disc about each
// is left out of both the difference and the peak, and reported apart.
import type { Point } from '../../geometry/block-mesh';
import { type Box, isMotion } from '../../geometry/shape';
import type { DisplayMesh, Problem } from '../../solvers/simulation';
import { FieldLookup } from '../field-lookup';
import { regionsOf } from './regions';
import type { StressPicture } from './stress-picture';

export interface StressDifference {
  kind: StressPicture['kind'];
  /** In ηU/L. The differences are shares of it. */
  peak: number;
  largest: number;
  /** Where that is. Left out for a flow that is the same everywhere. */
  at?: Point;
  /** Over the part of the flow that is worth looking at. */
  rootMeanSquare: number;
  /** Boxes round what differs by more than was asked, the worst first. */
  regions: Box[];
  /** The largest difference in each disc that was left out. */
  corners: { at: Point; radius: number; difference: number }[];
}

const WEIGHTS = [1, 2, 1, 1];
/** A flow that has all but stopped is held to this share of its stress at unit rate, and not to its own remains. */
const LEAST_PEAK = 0.1;
/** In L. The polymer carries a corner's error some way along the wall. */
const CORNER_RADIUS = { least: 0.25, most: 0.5 };

/** Discs shrink where corners are close, so that the flow between them is still judged. */
function cornersOf({ domain }: Pick<Problem, 'domain'>): StressDifference['corners'] {
  const points = isMotion(domain) ? [] : (domain.singularities ?? []);
  return points.map((at) => {
    const gaps = points.filter((other) => other !== at).map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
    const radius = Math.max(CORNER_RADIUS.least, Math.min(CORNER_RADIUS.most, Math.min(...gaps) / 4));
    return { at, radius, difference: 0 };
  });
}

/** Weighted by area, over the vertices in the mesh's focus that have a value. */
function rootMeanSquareOf(values: Float64Array, { positions, triangles, focus }: DisplayMesh): number {
  let [sum, total] = [0, 0];
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [2 * triangles[t], 2 * triangles[t + 1], 2 * triangles[t + 2]];
    const [x, y] = [positions[a], positions[a + 1]];
    const squares = values[a / 2] ** 2 + values[b / 2] ** 2 + values[c / 2] ** 2;
    if (Number.isNaN(squares) || x < focus.left || x > focus.right || y < focus.bottom || y > focus.top) continue;
    const area = Math.abs((positions[b] - x) * (positions[c + 1] - y) - (positions[b + 1] - y) * (positions[c] - x));
    sum += (area * squares) / 3;
    total += area;
  }
  return total > 0 ? Math.sqrt(sum / total) : 0;
}

/** Whatever differs by more than `notable` is put in regions. */
export function stressDifference(
  first: StressPicture,
  second: StressPicture,
  problem: Pick<Problem, 'domain' | 'fluid'>,
  notable = Infinity,
): StressDifference {
  const { mesh, kind, components } = first;
  const lookup = new FieldLookup(second.mesh);
  const corners = cornersOf(problem);
  // NaN marks a vertex that is left out.
  const differences = new Float64Array(mesh.positions.length / 2).fill(Number.NaN);
  let peak = LEAST_PEAK * (kind === 'polymer' ? 1 - problem.fluid.solventViscosity || 1 : 1);
  let worst = { difference: -1, at: [0, 0] as Point };
  for (let i = 0; i < differences.length; i++) {
    const [x, y] = [mesh.positions[2 * i], mesh.positions[2 * i + 1]];
    // A point of a curved wall can lie just outside the other picture's polygon.
    if (!lookup.moveTo(x, y)) continue;
    let [size, gap] = [0, 0];
    for (let k = 0; k < WEIGHTS.length; k++) {
      size += WEIGHTS[k] * components[k][i] ** 2;
      gap += WEIGHTS[k] * (components[k][i] - lookup.read(second.components[k])) ** 2;
    }
    const difference = Math.sqrt(gap);
    const corner = corners.find(({ at, radius }) => Math.hypot(x - at[0], y - at[1]) < radius);
    if (corner) {
      corner.difference = Math.max(corner.difference, difference);
      continue;
    }
    differences[i] = difference;
    peak = Math.max(peak, Math.sqrt(size));
    if (difference > worst.difference) worst = { difference, at: [x, y] };
  }
  return {
    kind,
    peak,
    largest: Math.max(0, worst.difference) / peak,
    at: isMotion(problem.domain) ? undefined : worst.at,
    rootMeanSquare: rootMeanSquareOf(differences, mesh) / peak,
    regions: regionsOf(differences, notable * peak, mesh),
    corners: corners.map((corner) => ({ ...corner, difference: corner.difference / peak })),
  };
}
