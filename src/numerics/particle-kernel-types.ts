type Address = number;

/** A particle's record, as `kernels/particle-record.ts` lays it out: its length and its parts, in doubles or in integers. */
export const PARTICLE = { doubles: 10, connector: 2, integers: 20, element: 16, tag: 17, cell: 18 } as const;

/** The noise, its stride, Δt/4λ, 1/b and scratch. */
type Springs = [noise: Address, stride: number, a: number, inverseB: number, scratch: Address];

/** The exports of `kernels/particles.ts`, where each is described. */
export interface ParticleKernels {
  // paths.ts
  useCurrents(table: Address, links: Address, patches: number, degree: number): void;
  tracePaths(places: Address, elements: Address, unspents: Address, count: number, time: number): void;
  evaluatePatches(
    out: Address,
    table: Address,
    degree: number,
    places: Address,
    elements: Address,
    count: number,
  ): void;
  walkBy(places: Address, elements: Address, shifts: Address, count: number, outline: Address, degree: number): void;
  // dumbbells.ts
  advanceParticles(
    records: Address,
    count: number,
    time: number,
    before: Address,
    after: Address,
    ...springs: Springs
  ): void;
  advanceWaiting(records: Address, count: number, before: Address, after: Address, ...springs: Springs): void;
  admitParticles(out: Address, room: number, waiting: Address, count: number, spacing: number, time: number): number;
  // population.ts
  useChance(room: Address, seed: number, first: number, step: number): void;
  regroupParticles(
    out: Address,
    records: Address,
    count: number,
    starts: Address,
    cells: number,
    least: number,
    most: number,
    remembered: Address,
    tagged: Address,
    scratch: Address,
  ): void;
  averageParticles(
    out: Address,
    records: Address,
    starts: Address,
    cells: number,
    corners: Address,
    volumes: Address,
    vertices: number,
    gradients: Address,
    viscosity: number,
    modulus: number,
    span: number,
    inverseB: number,
    hasControl: boolean,
    scratch: Address,
  ): void;
}
