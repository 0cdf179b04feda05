/** The exports of `kernels/melt.ts`. All but the last three arguments are addresses. */
export interface MeltKernels {
  carryDeformations(
    to: number,
    from: number,
    sources: number,
    weights: number,
    maps: number,
    sums: number,
    nodes: number,
    stencil: number,
    width: number,
  ): void;
}
