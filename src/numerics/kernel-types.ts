import type { CellKernels } from './cell-kernel-types';
import type { GodunovKernels } from './godunov-kernel-types';
import type { InversionKernels } from './inversion-kernel-types';
import type { MeltKernels } from './melt-kernel-types';
import type { NodalKernels } from './nodal-kernel-types';
import type { ParticleKernels } from './particle-kernel-types';
import type { RodKernels } from './rod-kernel-types';
import type { RotatedKernels } from './rotated-kernel-types';
import type { SparseRowKernels } from './sparse-row-kernel-types';

/** A byte offset into a workspace's memory. */
export type Address = number;

/** The exports of `kernels/`, where each is described. */
export interface Kernels
  extends CellKernels,
    GodunovKernels,
    InversionKernels,
    RodKernels,
    NodalKernels,
    ParticleKernels,
    RotatedKernels,
    SparseRowKernels,
    MeltKernels {
  // assembly.ts
  addGramProducts(
    out: Address,
    g: Address,
    x: Address,
    count: number,
    rows: number,
    columns: number,
    factor: number,
  ): void;
  addTerms(
    matrix: Address,
    size: number,
    terms: Address,
    count: number,
    cell: number,
    points: number,
    scratch: Address,
  ): void;
  difference(out: Address, shifted: Address, base: Address, scales: Address, length: number): 0 | 1;
  mapBasis(out: Address, a: Address, first: Address, b: Address, second: Address, rows: number, columns: number): void;
  orthonormalTests(
    out: Address,
    functions: Address,
    divisors: Address,
    weights: Address,
    rows: number,
    points: number,
  ): void;
  perturb(values: Address, scales: Address, weights: Address, step: number, length: number): void;
  // dense.ts
  addScaledRows(c: Address, cStride: number, factors: Address, b: Address, rows: number, columns: number): void;
  blendRows(
    out: Address,
    source: Address,
    along: number,
    across: number,
    weights: Address,
    count: number,
    width: number,
  ): void;
  multiplyAdd(
    c: Address,
    cStride: number,
    a: Address,
    aRowStride: number,
    aColumnStride: number,
    b: Address,
    bStride: number,
    rows: number,
    columns: number,
    depth: number,
    scale: number,
  ): void;
  // front.ts
  backSubstitute(
    vector: Address,
    local: Address,
    factors: Address,
    size: number,
    pivots: number,
    unknowns: Address,
    width: number,
  ): void;
  eliminateColumns(
    matrix: Address,
    rows: number,
    columns: number,
    candidates: number,
    swaps: Address,
    from: number,
    to: number,
  ): number;
  extendAdd(front: Address, size: number, block: Address, blockSize: number, places: Address): void;
  factorFront(front: Address, size: number, pivots: number, swaps: Address): number;
  forwardSubstitute(
    vector: Address,
    local: Address,
    factors: Address,
    size: number,
    pivots: number,
    unknowns: Address,
    swaps: Address,
    width: number,
  ): void;
  splitFront(front: Address, size: number, pivots: number, factors: Address, schur: Address, width: number): void;
  // noise.ts
  fillNoise(
    out: Address,
    rows: number,
    members: number,
    first: number,
    seed: number,
    step: number,
    linear: number,
    cubic: number,
  ): void;
  // planning.ts
  planFront(
    front: Address,
    counts: Address,
    candidates: Address,
    length: number,
    records: Address,
    firstLeaf: number,
    lastLeaf: number,
    heldBack: number,
  ): void;
  recordLeaf(records: Address, unknowns: Address, length: number, leaf: number): void;
  // springs.ts
  beginSprings(
    w: Address,
    q: Address,
    maps: Address,
    sites: number,
    members: number,
    springs: number,
    dimension: number,
    a: number,
    inverseB: number,
  ): void;
  finishSprings(
    q: Address,
    w: Address,
    noise: Address,
    maps: Address,
    moments: Address,
    sites: number,
    members: number,
    springs: number,
    dimension: number,
    a: number,
    inverseB: number,
    scratch: Address,
  ): void;
  // vector.ts
  addProduct(y: Address, a: Address, b: Address, factor: number, length: number): void;
  addScaled(y: Address, x: Address, factor: number, length: number): void;
  clamp(x: Address, bound: number, length: number): number;
  combine(out: Address, a: Address, x: Address, b: Address, y: Address, length: number): void;
  dot(x: Address, y: Address, length: number): number;
  gather(local: Address, vector: Address, indices: Address, length: number): void;
  moveToward(x: Address, y: Address, factor: number, length: number): void;
  multiply(x: Address, y: Address, length: number): void;
  negativePart(x: Address, length: number): void;
  relativeSize(change: Address, state: Address, length: number): number;
  scale(x: Address, factor: number, length: number): void;
  scatterAdd(vector: Address, indices: Address, local: Address, length: number): void;
}
