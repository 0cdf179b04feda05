// A particle in memory, in bytes. `particle-kernel-types.ts` has the same layout for TypeScript.
import { indexOf, inPatches, lower, patches, patchOf, upper } from './paths';
import { mulAdd } from './vector';

export const RECORD: usize = 80;
/** After the place come pairs: a component of the connector, and the same of its twin, which feels no flow. */
export const X: usize = 16;
export const Y: usize = 32;
export const Z: usize = 48;
export const ELEMENT: usize = 64;
/** From 1, of a particle that is drawn. One that waits at an inlet has its side, and 4 or 8 if it feels ∂u/∂y or ∂v/∂x. */
export const TAG: usize = 68;
/** Negative once it has left. */
export const CELL: usize = 72;

export function copyRecord(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, X), X);
  v128.store(to, v128.load(from, Y), Y);
  v128.store(to, v128.load(from, Z), Z);
  v128.store(to, v128.load(from, ELEMENT), ELEMENT);
}

function blend(from: v128, to: v128, share: v128): v128 {
  return inline.always(mulAdd(from, share, f64x2.sub(to, from)));
}

function bilinear(first: usize, row: usize, x: v128, y: v128): v128 {
  const below = inline.always(blend(v128.load(first), v128.load(first, 32), x));
  return inline.always(blend(below, inline.always(blend(v128.load(first + row), v128.load(first + row, 32), x)), y));
}

export function cellOf(element: i32, place: v128): i32 {
  const patch = inline.always(patchOf(inline.always(inPatches(place))));
  return element * patches * patches + inline.always(indexOf(patch, patches));
}

/** Stores xx, xy, yx, yy at a place. `gradients` has them at each element's own vertices. */
export function storeGradient(out: usize, gradients: usize, element: i32, place: v128): void {
  const scaled = inline.always(inPatches(place));
  const patch = inline.always(patchOf(scaled));
  const local = f64x2.sub(scaled, patch);
  const width = patches + 1;
  const first = gradients + <usize>(element * width * width + inline.always(indexOf(patch, width))) * 32;
  const x = inline.always(lower(local));
  const y = inline.always(upper(local));
  v128.store(out, inline.always(bilinear(first, <usize>width * 32, x, y)));
  v128.store(out, inline.always(bilinear(first + 16, <usize>width * 32, x, y)), 16);
}
