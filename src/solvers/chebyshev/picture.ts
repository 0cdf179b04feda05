// A solved contraction as a Frame shows it. Each patch has its own vertices, so jumps between elements are seen.

import { zeros } from '../../fluids/differential/polymer';
import type { Box } from '../../geometry/shape';
import { deriveFields, type FieldValues, type Kinematics, type PolymerReader } from '../derived-fields';
import type { DisplayMesh } from '../simulation';
import { DROPPED_POINTS } from './collocation';
import { kinematicsOn, latticeOf, type Patch, SUBDIVISIONS } from './stream-flow';

const NO_POLYMER: PolymerReader = {
  stress: (_, length) => zeros(4, length),
  conformation: (_, length) => [1, 0, 1, 1].map((value) => new Float64Array(length).fill(value)),
};

export const fieldsOf = (kinematics: Kinematics): FieldValues => deriveFields(kinematics, NO_POLYMER, [], 0);

export function paint(patches: readonly Patch[]): FieldValues {
  const parts = patches.map((patch) => kinematicsOn(patch, latticeOf(patch)));
  const length = parts.reduce((sum, { pressure }) => sum + pressure.length, 0);
  const joined = (name: keyof Kinematics): Float64Array => {
    const values = new Float64Array(length);
    let start = 0;
    for (const part of parts) {
      values.set(part[name], start);
      start += part[name].length;
    }
    return values;
  };
  return fieldsOf(
    Object.fromEntries(Object.keys(parts[0]).map((name) => [name, joined(name as keyof Kinematics)])) as Kinematics,
  );
}

/** Whether a line of an element's lattice is one of its sides, or passes through collocation points. */
function isDrawn(line: number, lines: number): boolean {
  const fromSide = Math.min(line, lines - 1 - line) / SUBDIVISIONS;
  return fromSide === 0 || (Number.isInteger(fromSide) && fromSide >= DROPPED_POINTS);
}

export function displayMeshOf(patches: readonly Patch[], focus: Box): DisplayMesh {
  const [positions, triangles, cellEdges, wallEdges]: number[][] = [[], [], [], []];
  for (const patch of patches) {
    const { x, y } = latticeOf(patch);
    const [width, height] = [x.length, y.length];
    const hasRoof = patch.top === patch.element.halfHeight;
    const hasFace = patch.right === 0 && patch.bottom > 0;
    for (let r = 0; r < height; r++) {
      for (let q = 0; q < width; q++) {
        const here = positions.length / 2;
        const [right, above] = [here + 1, here + width];
        positions.push(x[q], y[r]);
        if (q + 1 < width && r + 1 < height) triangles.push(here, right, above + 1, here, above + 1, above);
        if (q + 1 < width) {
          if (hasRoof && r + 1 === height) wallEdges.push(here, right);
          else if (!patch.isDeveloped && isDrawn(r, height)) cellEdges.push(here, right);
        }
        if (r + 1 < height) {
          if (hasFace && q + 1 === width) wallEdges.push(here, above);
          else if (!patch.isDeveloped && isDrawn(q, width)) cellEdges.push(here, above);
        }
      }
    }
  }
  return {
    positions: Float32Array.from(positions),
    triangles: Uint32Array.from(triangles),
    cellEdges: Uint32Array.from(cellEdges),
    wallEdges: Uint32Array.from(wallEdges),
    mirrored: true,
    axisymmetric: false,
    focus,
  };
}
