// A frame together with its mesh, which can be read at any point.
import { type AnyFieldName, parityOf } from '../solvers/fields';
import type { DisplayMesh, Frame } from '../solvers/simulation';
import { FieldLookup } from './field-lookup';

export interface Picture extends Pick<Frame, 'fields' | 'streamRange' | 'time' | 'molecules' | 'chains'> {
  Wi?: number;
  mesh: DisplayMesh;
  lookup: FieldLookup;
}

/** A simulation sends a mesh that stands still only once, so later frames need the picture before them. */
export function pictureOf(
  { mesh, fields, streamRange, Wi, time, molecules, chains }: Frame,
  previous?: Picture,
): Picture {
  const state = { fields, streamRange, Wi, time, molecules, chains };
  if (mesh) return { mesh, lookup: new FieldLookup(mesh), ...state };
  if (!previous) throw new Error('a frame came before its mesh');
  return { mesh: previous.mesh, lookup: previous.lookup, ...state };
}

function withImage<Values extends Float32Array | Uint32Array>(
  values: Values,
  imageAt: (index: number) => number,
): Values {
  const both = new (values.constructor as new (length: number) => Values)(2 * values.length);
  both.set(values);
  for (let i = 0; i < values.length; i++) both[values.length + i] = imageAt(i);
  return both;
}

const wholeMeshes = new WeakMap<DisplayMesh, Pick<Picture, 'mesh' | 'lookup'>>();

function wholeMesh(half: DisplayMesh): Pick<Picture, 'mesh' | 'lookup'> {
  const known = wholeMeshes.get(half);
  if (known) return known;
  const { positions, triangles, cellEdges, wallEdges, surfaceEdges } = half;
  // Read backwards, the image's triangles and edges keep their sense.
  const reversed = (indices: Uint32Array): Uint32Array =>
    withImage(indices, (i) => positions.length / 2 + indices[indices.length - 1 - i]);
  const mesh = {
    ...half,
    positions: withImage(positions, (i) => (i % 2 === 0 ? positions[i] : -positions[i])),
    triangles: reversed(triangles),
    cellEdges: reversed(cellEdges),
    wallEdges: reversed(wallEdges),
    surfaceEdges: surfaceEdges && reversed(surfaceEdges),
    mirrored: false,
  };
  const whole = { mesh, lookup: new FieldLookup(mesh) };
  wholeMeshes.set(half, whole);
  return whole;
}

/** The same flow, with its mirror image written out. */
export function unfolded(picture: Picture): Picture {
  if (!picture.mesh.mirrored) return picture;
  const fields = Object.entries(picture.fields).map(([name, values]) => {
    const parity = parityOf(name as AnyFieldName);
    return [name, withImage(values, (i) => parity * values[i])];
  });
  return { ...picture, ...wholeMesh(picture.mesh), fields: Object.fromEntries(fields) as Picture['fields'] };
}
