// Vector kernels in AssemblyScript. A `usize` is a byte address; lengths count doubles.

export function at(base: usize, index: i32): usize {
  return base + ((<usize>index) << 3);
}

export function integerAt(list: usize, index: i32): i32 {
  return load<i32>(list + ((<usize>index) << 2));
}

export function mulAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Faster on short rows than `memory.copy`, which calls out of WebAssembly. */
export function copy(target: usize, source: usize, length: i32): void {
  let i = 0;
  for (; i + 1 < length; i += 2) v128.store(at(target, i), v128.load(at(source, i)));
  if (i < length) store<f64>(at(target, i), load<f64>(at(source, i)));
}

/** local[i] = vector[indices[i]] */
export function gather(local: usize, vector: usize, indices: usize, length: i32): void {
  for (let i = 0; i < length; i++) store<f64>(at(local, i), load<f64>(at(vector, integerAt(indices, i))));
}

/** vector[indices[i]] += local[i] */
export function scatterAdd(vector: usize, indices: usize, local: usize, length: i32): void {
  for (let i = 0; i < length; i++) {
    const entry = at(vector, integerAt(indices, i));
    store<f64>(entry, load<f64>(entry) + load<f64>(at(local, i)));
  }
}

/** x *= factor */
export function scale(x: usize, factor: f64, length: i32): void {
  let i = 0;
  for (; i + 1 < length; i += 2) v128.store(at(x, i), f64x2.mul(f64x2.splat(factor), v128.load(at(x, i))));
  if (i < length) store<f64>(at(x, i), factor * load<f64>(at(x, i)));
}

/** x *= y, entry by entry. */
export function multiply(x: usize, y: usize, length: i32): void {
  for (let i = 0; i < length; i++) store<f64>(at(x, i), load<f64>(at(x, i)) * load<f64>(at(y, i)));
}

/** Brings each entry within ±bound, and returns the largest magnitude that it met. */
export function clamp(x: usize, bound: f64, length: i32): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < length; i++) {
    const magnitude = abs(load<f64>(at(x, i)));
    if (magnitude > largest) largest = magnitude;
    if (magnitude > bound) store<f64>(at(x, i), copysign(bound, load<f64>(at(x, i))));
  }
  return largest;
}

/** The root mean square of `change`, relative to `state` where that is above 1. */
export function relativeSize(change: usize, state: usize, length: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < length; i++) {
    const share = load<f64>(at(change, i)) / (1 + abs(load<f64>(at(state, i))));
    sum += share * share;
  }
  return sqrt(sum / <f64>max(length, 1));
}

/** y += factor · x */
export function addScaled(y: usize, x: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 1 < length; i += 2) {
    const term = f64x2.mul(factors, v128.load(at(x, i)));
    v128.store(at(y, i), f64x2.add(v128.load(at(y, i)), term));
  }
  if (i < length) store<f64>(at(y, i), load<f64>(at(y, i)) + factor * load<f64>(at(x, i)));
}

export function dot(x: usize, y: usize, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    even = f64x2.add(even, f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
    odd = f64x2.add(odd, f64x2.mul(v128.load(at(x, i), 16), v128.load(at(y, i), 16)));
  }
  const lanes = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; i < length; i++) sum += load<f64>(at(x, i)) * load<f64>(at(y, i));
  return sum;
}

/** out = a·x + b·y, entry by entry. An odd length writes one entry into the padding. */
export function combine(out: usize, a: usize, x: usize, b: usize, y: usize, length: i32): void {
  for (let i = 0; i < length; i += 2) {
    const first = f64x2.mul(v128.load(at(a, i)), v128.load(at(x, i)));
    const second = f64x2.mul(v128.load(at(b, i)), v128.load(at(y, i)));
    v128.store(at(out, i), f64x2.add(first, second));
  }
}

/** y += factor · a · b, entry by entry. An odd length writes one entry into the padding. */
export function addProduct(y: usize, a: usize, b: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let i = 0; i < length; i += 2) {
    const product = f64x2.mul(v128.load(at(a, i)), v128.load(at(b, i)));
    v128.store(at(y, i), f64x2.add(v128.load(at(y, i)), f64x2.mul(factors, product)));
  }
}

/** x = max(0, −x), entry by entry. */
export function negativePart(x: usize, length: i32): void {
  for (let i = 0; i < length; i++) store<f64>(at(x, i), max<f64>(0, -load<f64>(at(x, i))));
}

/** x += factor · (y − x), for an even length. */
export function moveToward(x: usize, y: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let i = 0; i < length; i += 2) {
    const from = v128.load(at(x, i));
    v128.store(at(x, i), f64x2.add(from, f64x2.mul(factors, f64x2.sub(v128.load(at(y, i)), from))));
  }
}
