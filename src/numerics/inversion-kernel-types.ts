/** The exports of `kernels/inversion.ts`. Arrays are given by their addresses. */
export interface InversionKernels {
  invertPoints(
    stress: number,
    known: number,
    rates: number,
    gradient: number,
    memory: number,
    viscosity: number,
    length: number,
  ): void;
  minmodSlopes(out: number, q: number, open: number, step: number, length: number): void;
}
