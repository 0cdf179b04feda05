// Anderson acceleration (Anderson 1965; Walker and Ni 2011) of x ← x + f(x). The next iterate is
// the combination of the recent ones whose f is least in the 2-norm. On a linear problem this is
// GMRES, which is why it rescues an old LU.
import type { VectorOps } from './vector-ops';

/** A difference with less than this share of new direction would only magnify the old ones' errors. */
const INDEPENDENCE = 1e-3;

export class Anderson {
  /** Differences of successive f, kept orthonormal, and of x + f under the same combinations. */
  private readonly stepChanges: Float64Array[];
  private readonly iterateChanges: Float64Array[];
  /** How many of those are complete. The pair after them holds the previous f and x + f. */
  private depth = -1;

  /** With 2(m + 1) vectors of `storage`, it remembers m differences and then starts afresh. */
  constructor(
    private readonly ops: VectorOps,
    storage: readonly Float64Array[],
  ) {
    this.stepChanges = storage.slice(0, storage.length / 2);
    this.iterateChanges = storage.slice(storage.length / 2);
  }

  forget(): void {
    this.depth = -1;
  }

  /** Moves `state` to the next iterate, given `step` = f(state). */
  advance(state: Float64Array, step: Float64Array): void {
    const { ops, stepChanges, iterateChanges } = this;
    ops.addScaled(state, step, 1);
    if (this.depth < 0 || this.depth + 2 > stepChanges.length || !this.completeDifference(state, step)) {
      this.forget();
    }
    const depth = ++this.depth;
    stepChanges[depth].set(step);
    iterateChanges[depth].set(state);
    for (let j = 0; j < depth; j++) ops.addScaled(state, iterateChanges[j], -ops.dot(stepChanges[j], step));
  }

  /** Takes back the last extrapolation, leaving the plain iterate x + f. */
  retreat(state: Float64Array): void {
    if (this.depth > 0) state.set(this.iterateChanges[this.depth]);
  }

  private completeDifference(iterate: Float64Array, step: Float64Array): boolean {
    const { ops, stepChanges, iterateChanges, depth } = this;
    const stepChange = stepChanges[depth];
    const iterateChange = iterateChanges[depth];
    ops.addScaled(stepChange, step, -1);
    ops.addScaled(iterateChange, iterate, -1);
    const fullLength = Math.sqrt(ops.dot(stepChange, stepChange));
    for (let j = 0; j < depth; j++) {
      const overlap = ops.dot(stepChanges[j], stepChange);
      ops.addScaled(stepChange, stepChanges[j], -overlap);
      ops.addScaled(iterateChange, iterateChanges[j], -overlap);
    }
    const length = Math.sqrt(ops.dot(stepChange, stepChange));
    ops.scale(stepChange, 1 / length);
    ops.scale(iterateChange, 1 / length);
    return length > INDEPENDENCE * fullLength;
  }
}
