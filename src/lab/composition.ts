// What a view colours: a field, its derivative, or the difference between two scenarios'.
import { type AnyFieldName, FIELDS, type FieldDescriptor, type FieldName } from '../solvers/fields';
import type { DisplayMesh, Slopes } from '../solvers/simulation';
import type { Stencil } from './field-lookup';
import { type Picture, unfolded } from './picture';
import type { Scenario } from './scenario';

export interface Side {
  picture: Picture;
  slopes?: Slopes;
}

export interface Painted extends Picture {
  /** The colour's value at each vertex. */
  values: Float32Array;
}

export interface Composition {
  /** A, and B unless the difference is shown. */
  panes: Painted[];
  meaning: FieldDescriptor;
  isSlope: boolean;
  isDifference: boolean;
}

/** Without its definition, if it has one. */
export const shortSymbol = ({ symbol }: FieldDescriptor): string => symbol.split(' = ')[0];

function meaningOf(field: FieldName, isSlope: boolean, isDifference: boolean): FieldDescriptor {
  const plain: FieldDescriptor = FIELDS[field];
  if (!isSlope && !isDifference) return plain;
  const symbol = isSlope ? `∂${shortSymbol(plain)}/∂Wi` : shortSymbol(plain);
  const label = isSlope ? `${plain.label}, per unit Wi` : plain.label;
  const [prefix, suffix] = isDifference ? ['Δ ', ', A − B'] : ['', ''];
  return {
    label: label + suffix,
    symbol: prefix + symbol,
    unit: plain.unit,
    hint: isDifference ? 'A − B' : undefined,
    signed: true,
    parity: plain.parity,
  };
}

const stencils = new WeakMap<DisplayMesh, { from: DisplayMesh; stencil: Stencil | undefined }>();

/** Undefined between equal meshes, whose vertices match even on the two sides of a jump. */
function stencilBetween({ mesh: from, lookup }: Picture, onto: DisplayMesh): Stencil | undefined {
  const known = stencils.get(onto);
  if (known?.from === from) return known.stencil;
  const isEqual =
    from.positions.length === onto.positions.length && from.positions.every((value, i) => value === onto.positions[i]);
  const stencil = isEqual ? undefined : lookup.stencilAt(onto.positions);
  stencils.set(onto, { from, stencil });
  return stencil;
}

/** A − B on the mesh of A, and 0 where B has no fluid. */
export function differenceOf(a: Picture, b: Picture, field: AnyFieldName): Float32Array {
  const stencil = stencilBetween(b, a.mesh);
  const other = b.fields[field];
  if (!stencil) return a.fields[field].map((value, i) => value - other[i]);
  const { vertices, weights, isInside } = stencil;
  return a.fields[field].map((value, i) => {
    const k = 3 * i;
    const interpolated =
      weights[k] * other[vertices[k]] +
      weights[k + 1] * other[vertices[k + 1]] +
      weights[k + 2] * other[vertices[k + 2]];
    return isInside[i] ? value - interpolated : 0;
  });
}

/** The derivative is shown once every side has it, and the difference once there are two sides. */
export function compose({ view, compare }: Scenario, sides: readonly Side[]): Composition {
  const { field } = view;
  // A free surface can leave the slopes with the mesh of another frame.
  const hasSlopes = ({ picture, slopes }: Side) => slopes?.fields[field].length === picture.fields[field].length;
  const isSlope = view.sensitivity === true && sides.every(hasSlopes);
  const isDifference = compare?.layout === 'difference' && sides.length === 2;
  const coloured = sides.map(({ picture, slopes }) =>
    isSlope && slopes ? { ...picture, fields: slopes.fields } : picture,
  );
  const told = { meaning: meaningOf(field, isSlope, isDifference), isSlope, isDifference };
  if (!isDifference)
    return { ...told, panes: sides.map(({ picture }, i) => ({ ...picture, values: coloured[i].fields[field] })) };
  const areAlike = coloured[0].mesh.mirrored === coloured[1].mesh.mirrored;
  const [base, a, b] = [sides[0].picture, ...coloured].map((picture) => (areAlike ? picture : unfolded(picture)));
  return { ...told, panes: [{ ...base, values: differenceOf(a, b, field) }] };
}
