/** The exports of `kernels/nodal.ts`. All but `count`, `dimension` and the three factors are addresses. */
export interface NodalKernels {
  stencilOnRuns(
    out: number,
    x: number,
    source: number,
    runs: number,
    count: number,
    offsets: number,
    dimension: number,
    a: number,
    b: number,
    c: number,
  ): void;
}
