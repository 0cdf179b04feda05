/** The exports of `kernels/rods.ts`. The first six arguments are addresses. */
export interface RodKernels {
  stepRods(
    state: number,
    sums: number,
    work: number,
    noise: number,
    gradient: number,
    amplitudes: number,
    steps: number,
    measured: number,
    stride: number,
    members: number,
    firstMember: number,
    seed: number,
    firstStep: number,
    beads: number,
    stiffness: number,
    ratio: number,
    length: number,
    parts: number,
  ): void;
}
