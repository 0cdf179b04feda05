// Δφ = ρ in a box with solids cut out of it, and φ given on the box and on the solids.

/** In the plane, the third member is 0. */
export type Vector = readonly [x: number, y: number, z: number];
export type Field = (x: number, y: number, z: number) => number;

export const STENCILS = ['shortley-weller', 'linear'] as const;
export type WallStencil = (typeof STENCILS)[number];

/** The nodes from one corner to the other, by their indices. */
export interface Patch {
  low: Vector;
  high: Vector;
}

export interface Refinement {
  ratio: 2 | 4;
  /** In the indices of the level before, within its patches, and at least two of its cells wide. */
  patches: readonly Patch[];
}

export interface PoissonProblem {
  dimension: 2 | 3;
  /** The box's lowest corner, and its cells on the base level. */
  origin: Vector;
  cells: Vector;
  spacing: number;
  /** How often multigrid halves the base level. `cells` must allow it, and the last grid should still see every solid. */
  coarsenings: number;
  refinements: readonly Refinement[];
  /** Positive in the domain. It may fall short of the distance to the wall, but must not exceed it. */
  distance: Field;
  source: Field;
  boundary: Field;
  stencil: WallStencil;
}

export const scaled = ([x, y, z]: Vector, factor: number): Vector => [factor * x, factor * y, factor * z];
