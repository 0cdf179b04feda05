/** A computation that can be paused wherever it yields. */
export type Pausable<Result> = Generator<void, Result>;

export function finish<Result>(computation: Pausable<Result>): Result {
  for (;;) {
    const { done, value } = computation.next();
    if (done) return value;
  }
}
