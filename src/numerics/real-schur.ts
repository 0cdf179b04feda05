// The real Schur form A = Q T Qᵀ, with Q orthogonal and T upper triangular but for 2 × 2 blocks on
// its diagonal: Householder's reduction to Hessenberg form, then Francis's double-shift QR steps.
// Unlike eigenvectors, Q is perfectly conditioned however far A is from normal.

/** Row-major. Below the diagonal of T, only the corners of its blocks are not zero. */
export interface SchurForm {
  triangle: Float64Array;
  /** Qᵀ. */
  vectors: Float64Array;
}

const MOST_STEPS = 300;
/** Steps without a deflation, after which an arbitrary shift breaks any cycle. */
const STALLED = 10;

/** Turns x into v, of length √2, such that (I − v vᵀ) x lies along the first axis. False if it does already. */
function makeReflector(x: Float64Array): boolean {
  let tail = 0;
  for (let i = 1; i < x.length; i++) tail += x[i] * x[i];
  if (tail === 0) return false;
  x[0] += (x[0] < 0 ? -1 : 1) * Math.sqrt(x[0] * x[0] + tail);
  const scale = Math.sqrt(2 / (x[0] * x[0] + tail));
  for (let i = 0; i < x.length; i++) x[i] *= scale;
  return true;
}

/** Reflects `count` vectors, which start `across` apart and whose entries are `along` apart. */
function reflect(a: Float64Array, v: Float64Array, start: number, along: number, across: number, count: number): void {
  const end = start + count * across;
  if (v.length === 3) {
    const [x, y, z] = v;
    for (let at = start; at < end; at += across) {
      const sum = x * a[at] + y * a[at + along] + z * a[at + 2 * along];
      a[at] -= sum * x;
      a[at + along] -= sum * y;
      a[at + 2 * along] -= sum * z;
    }
    return;
  }
  for (let at = start; at < end; at += across) {
    let sum = 0;
    for (let i = 0; i < v.length; i++) sum += v[i] * a[at + i * along];
    for (let i = 0; i < v.length; i++) a[at + i * along] -= sum * v[i];
  }
}

export function realSchur(matrix: Float64Array, n: number): SchurForm {
  const t = matrix.slice();
  const vectors = new Float64Array(n * n);
  for (let i = 0; i < n; i++) vectors[i * n + i] = 1;
  const scratch = new Float64Array(Math.max(n, 3));

  /** The similarity that reflects x, in rows and columns from `first` on. Beyond row `last` those columns are zero. */
  const transform = (x: Float64Array, first: number, last: number): void => {
    if (!makeReflector(x)) return;
    const left = Math.max(0, first - 1);
    reflect(t, x, first * n + left, n, 1, n - left);
    reflect(t, x, first, 1, n, last + 1);
    reflect(vectors, x, first * n, n, 1, n);
  };
  /** Of the `length` entries below a diagonal one, leaves only the first. */
  const clearBelow = (column: number, length: number, last: number): void => {
    for (let i = 0; i < length; i++) scratch[i] = t[(column + 1 + i) * n + column];
    transform(scratch.subarray(0, length), column + 1, last);
    for (let i = 1; i < length; i++) t[(column + 1 + i) * n + column] = 0;
  };
  const at = (row: number, column: number): number => t[row * n + column];

  for (let k = 0; k < n - 2; k++) clearBelow(k, n - k - 1, n - 1);
  const negligible = Number.EPSILON * t.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  for (let last = n - 1, steps = 0; last > 0; ) {
    let first = last;
    while (first > 0 && Math.abs(at(first, first - 1)) > negligible) first--;
    if (first > 0) t[first * n + first - 1] = 0;
    if (first >= last - 1) {
      [last, steps] = [first - 1, 0];
      continue;
    }
    if (++steps > MOST_STEPS) throw new Error('The QR iteration did not converge.');
    // The shifts are the eigenvalues of [p, q; r, s], and only q r matters.
    const nudge = Math.abs(at(last, last - 1)) + Math.abs(at(last - 1, last - 2));
    const [p, s, qr] =
      steps % STALLED === 0
        ? [at(last, last) + 0.75 * nudge, at(last, last) + 0.75 * nudge, -0.4375 * nudge * nudge]
        : [at(last - 1, last - 1), at(last, last), at(last - 1, last) * at(last, last - 1)];
    const [corner, below] = [at(first, first), at(first + 1, first)];
    scratch[0] = ((corner - p) * (corner - s) - qr) / below + at(first, first + 1);
    scratch[1] = corner - p + (at(first + 1, first + 1) - s);
    scratch[2] = at(first + 2, first + 1);
    transform(scratch.subarray(0, 3), first, Math.min(last, first + 3));
    for (let k = first; k < last - 1; k++) clearBelow(k, Math.min(3, last - k), Math.min(last, k + 4));
  }
  return { triangle: t, vectors };
}
