// The integer work of `../frontal-plan.ts`, in AssemblyScript.
//
// Each unknown has a record of three integers: the first and the last leaf that hold it, counted
// from 1, and its place in the front being planned. A first leaf of −1 marks it as fixed.
import { integerAt } from './vector';

const LAST = 4;
const PLACE = 8;

function recordOf(records: usize, unknown: i32): usize {
  return records + <usize>(12 * unknown);
}

function setInteger(list: usize, index: i32, value: i32): void {
  store<i32>(list + ((<usize>index) << 2), value);
}

/** Notes that `leaf` holds these unknowns. Leaves must come in order. */
export function recordLeaf(records: usize, unknowns: usize, length: i32, leaf: i32): void {
  for (let i = 0; i < length; i++) {
    const record = recordOf(records, integerAt(unknowns, i));
    if (load<i32>(record) === 0) store<i32>(record, leaf);
    store<i32>(record, leaf, LAST);
  }
}

/**
 * Unites the `candidates` of the front over leaves `firstLeaf` to `lastLeaf`. Writes the number of
 * pivots and of unknowns to `counts`, the unknowns to `front`, pivots first, and replaces each
 * candidate by its place there, or by −1 if it is fixed.
 */
export function planFront(
  front: usize,
  counts: usize,
  candidates: usize,
  length: i32,
  records: usize,
  firstLeaf: i32,
  lastLeaf: i32,
  heldBack: i32,
): void {
  for (let i = 0; i < length; i++) store<i32>(recordOf(records, integerAt(candidates, i)), -1, PLACE);
  let size = 0;
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < length; i++) {
      const unknown = integerAt(candidates, i);
      const record = recordOf(records, unknown);
      if (load<i32>(record) < 0 || load<i32>(record, PLACE) >= 0) continue;
      const isComplete = load<i32>(record) >= firstLeaf && load<i32>(record, LAST) <= lastLeaf;
      if (pass === 0 && (!isComplete || unknown === heldBack)) continue;
      store<i32>(record, size, PLACE);
      setInteger(front, size++, unknown);
    }
    setInteger(counts, pass, size);
  }
  for (let i = 0; i < length; i++) {
    setInteger(candidates, i, load<i32>(recordOf(records, integerAt(candidates, i)), PLACE));
  }
}
