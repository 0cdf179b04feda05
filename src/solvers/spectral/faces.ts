// Element sides as places to integrate over: their Gauss points, normals and traces of a space.

import { tabulate } from '../../numerics/polynomials';
import type { Face, Grid } from './grid';
import { Sampler } from './sampler';
import type { Space } from './space';

/** The arrays hold a value for each Gauss point, face after face, anticlockwise in each. */
export interface Faces {
  list: readonly Face[];
  x: Float64Array;
  y: Float64Array;
  /** The outward normal, scaled by the arc length per unit of the reference side. */
  normalX: Float64Array;
  normalY: Float64Array;
  weight: Float64Array;
}

/** The numbers of the nodes on each face, seen from both sides. A boundary sees itself. */
export function traceOn(space: Space, faces: readonly Face[]): { inside: Int32Array; outside: Int32Array } {
  const { numbers, perElement, sideNodes } = space;
  const count = space.basis.size;
  const inside = new Int32Array(faces.length * count);
  const outside = new Int32Array(faces.length * count);
  faces.forEach(({ element, side, beyond }, face) => {
    for (let k = 0; k < count; k++) {
      const own = numbers[element * perElement + sideNodes[side][k]];
      inside[face * count + k] = own;
      outside[face * count + k] =
        typeof beyond === 'string' ? own : numbers[beyond.element * perElement + sideNodes[beyond.side][count - 1 - k]];
    }
  });
  return { inside, outside };
}

export function measureFaces({ outline, rule, axisymmetric }: Grid, list: readonly Face[]): Faces {
  const { space } = outline;
  const slope = tabulate(space.basis, rule.points, 'slope');
  const backwards = { ...slope, entries: slope.entries.map((entry) => -entry) };
  const sampler = new Sampler({ numbers: traceOn(space, list).inside, size: space.size }, [
    tabulate(space.basis, rule.points, 'value'),
    slope,
    backwards,
  ]);
  const y = sampler.sample(outline.y);
  const weight = y.map((radius, q) => (axisymmetric ? radius : 1) * rule.weights[q % rule.weights.length]);
  return {
    list,
    x: sampler.sample(outline.x),
    y,
    normalX: sampler.sample(outline.y, 1),
    normalY: sampler.sample(outline.x, 2),
    weight,
  };
}
