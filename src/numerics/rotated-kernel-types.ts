/** The exports of `kernels/rotated.ts`. Arrays are given by their addresses. */
export interface RotatedKernels {
  scaleColumns(out: number, panel: number, scales: number, rows: number, width: number): void;
  solveShifted(panel: number, triangle: number, size: number, shifts: number, sums: number, width: number): void;
  turnIntoPanel(
    panel: number,
    rows: number,
    stride: number,
    factors: number,
    radial: number,
    angular: number,
    width: number,
  ): void;
  turnIntoRows(
    rows: number,
    stride: number,
    panel: number,
    factors: number,
    radial: number,
    angular: number,
    width: number,
  ): void;
}
