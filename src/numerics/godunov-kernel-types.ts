/** A byte offset into a workspace's memory. */
type Address = number;

type Span = [step: number, from: number, to: number];

/** The exports of `kernels/godunov.ts`, where each is described. */
export interface GodunovKernels {
  faceJumps(jumps: Address, values: Address, inner: Address, ...span: Span): void;
  fourthOrderSlopes(slopes: Address, rough: Address, jumps: Address, inner: Address, ...span: Span): void;
  carryCentres(
    normal: Address,
    transverse: Address,
    slopes: Address,
    jumps: Address,
    inner: Address,
    speed: Address,
    ratio: number,
    ...span: Span
  ): void;
  addFaceTransport(
    out: Address,
    centres: Address,
    slopes: Address,
    inner: Address,
    speed: Address,
    ...span: Span
  ): void;
}
