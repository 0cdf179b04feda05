/** A computation that can be paused wherever it yields. */
export type Pausable<Result> = Generator<void, Result>;

export function finish<Result>(computation: Pausable<Result>): Result {
  for (;;) {
    const { done, value } = computation.next();
    if (done) return value;
  }
}

/** Undefined if the time runs out first. */
export function workOn<Value>(computation: Pausable<Value>, milliseconds: number): Value | undefined {
  for (const deadline = performance.now() + milliseconds; performance.now() < deadline; ) {
    const { done, value } = computation.next();
    if (done) return value;
  }
  return undefined;
}
