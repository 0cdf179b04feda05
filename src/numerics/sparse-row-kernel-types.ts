/** The exports of `kernels/sparse-rows.ts`. All but `count` and `width` are addresses. */
export interface SparseRowKernels {
  addSparseRows(
    out: number,
    source: number,
    entries: number,
    weights: number,
    count: number,
    factors: number,
    width: number,
  ): void;
}
