// The steady lattice under any planar gradient κ = λ∇u, from a table of them that is filled as it is needed.
//
// A rotation, and a reflection if the spin is negative, bring κ to [0, xy; yx, 0], with
//
//   xy + yx = Wi_m = λ√(2 D:D),      xy − yx = λ |ω|.
//
// Rows and columns are evenly spaced in asinh of xy and yx, so simple shear lies along one row. What is
// interpolated, by cubics, is the stress over Wi_m, which stays smooth in slow flow and in pure rotation.
import type { Pausable } from '../../numerics/pausable';
import type { Density } from '../simulation';
import { densityIn, pictureOf } from './lattice-reading';
import type { LatticeSetup, Shears, SteadyLattice } from './steady-lattice';

/** The shear at which the spacing turns from even to geometric. It is that of the coil-stretch transition. */
const KNEE = 0.5;
const SPACINGS = { draft: 0.6, normal: 0.45, fine: 0.35 };
/** No lattice resolves a faster flow. Beyond it, the stress grows in proportion to the gradient. */
const LARGEST_SHEAR = 30;
/** Indices run from −REACH to REACH − 1. */
const REACH = 18;
const WIDTH = 2 * REACH;
/** The numbers of `excessOf`. */
export const EXCESS = 6;
const TABLES_KEPT = 4;

const tables = new Map<string, LatticeTable>();

/** A table serves every flow, Wi and mesh, so the last few are kept. */
export function tableFor(setup: LatticeSetup): LatticeTable {
  const key = JSON.stringify(setup);
  const table = tables.get(key) ?? new LatticeTable(setup);
  tables.delete(key);
  tables.set(key, table);
  if (tables.size > TABLES_KEPT) tables.delete(tables.keys().next().value as string);
  return table;
}

function setCubic(weights: Float64Array, t: number): void {
  weights[0] = (-t * (t - 1) * (t - 2)) / 6;
  weights[1] = ((t + 1) * (t - 1) * (t - 2)) / 2;
  weights[2] = (-t * (t + 1) * (t - 2)) / 2;
  weights[3] = (t * (t + 1) * (t - 1)) / 6;
}

export class LatticeTable {
  /** What `evaluate` found. */
  readonly excess = new Float64Array(EXCESS);
  private readonly spacing: number;
  private readonly entries = new Map<number, SteadyLattice>();
  private readonly values = new Float64Array(EXCESS * WIDTH * WIDTH);
  /** Marks the squares of the table whose sixteen entries are there. */
  private readonly isReady = new Uint8Array(WIDTH * WIDTH);
  private readonly alongRow = new Float64Array(4);
  private readonly alongColumn = new Float64Array(4);
  /** The gradient last located: Wi_m, twice the angle of its frame, the sign of its spin, and its place in the table. */
  private readonly at = { rate: 0.5, cos: 0.5, sin: 0.5, handedness: 1, corner: 0, s: 0.5, t: 0.5, isBeyond: false };

  constructor(readonly setup: LatticeSetup) {
    this.spacing = SPACINGS[setup.resolution];
  }

  /** Chooses the gradient for the methods below. `stretch` is κ_xx − κ_yy. Returns Wi_m. */
  locate(stretch: number, xy: number, yx: number): number {
    const { at, spacing } = this;
    const rate = Math.sqrt(stretch * stretch + (xy + yx) * (xy + yx));
    const spin = Math.abs(xy - yx);
    const half = Math.min(0.5, LARGEST_SHEAR / (rate + spin));
    // Columns are staggered, so that no entry has Wi_m = 0.
    const column = Math.asinh((half * (rate + spin)) / KNEE) / spacing - 0.5 + REACH;
    const row = Math.asinh((half * (rate - spin)) / KNEE) / spacing + REACH;
    at.rate = rate;
    at.cos = rate > 0 ? (xy + yx) / rate : 1;
    at.sin = rate > 0 ? -stretch / rate : 0;
    at.handedness = xy < yx ? -1 : 1;
    at.corner = Math.floor(column) + WIDTH * Math.floor(row);
    at.s = column - Math.floor(column);
    at.t = row - Math.floor(row);
    at.isBeyond = half < 0.5;
    return rate;
  }

  /** Sets `excess`, and returns true. If entries are lacking, it adds their keys to `missing` instead. */
  evaluate(missing: Set<number>): boolean {
    const { at, values, alongRow, alongColumn, excess } = this;
    if (!this.isReady[at.corner] && !this.check(missing)) return false;
    setCubic(alongRow, at.s);
    setCubic(alongColumn, at.t);
    for (let first = 0; first < EXCESS; first += 3) {
      let mean = 0;
      let normal = 0;
      let shear = 0;
      for (let j = 0; j < 4; j++) {
        for (let i = 0, k = EXCESS * (at.corner - 1 + WIDTH * (j - 1)) + first; i < 4; i++, k += EXCESS) {
          const weight = alongRow[i] * alongColumn[j];
          mean += weight * values[k];
          normal += weight * values[k + 1];
          shear += weight * values[k + 2];
        }
      }
      normal *= at.handedness;
      const turned = at.cos * normal - at.sin * shear;
      excess[first] = at.rate * (mean + turned);
      excess[first + 1] = at.rate * (at.sin * normal + at.cos * shear);
      excess[first + 2] = at.rate * (mean - turned);
    }
    return true;
  }

  /** The entry nearest to the gradient, if it is there. */
  nearest(): SteadyLattice | undefined {
    const { corner, s, t } = this.at;
    return this.entries.get(corner + Math.round(s) + WIDTH * Math.round(t));
  }

  fault(): string | undefined {
    return this.at.isBeyond ? `the gradient passes ${LARGEST_SHEAR}/λ, where the table ends` : this.nearest()?.fault;
  }

  /** A blend of the four lattices around the gradient, turned into its frame. Undefined while any is lacking. */
  picture(): ((size: number) => Density) | undefined {
    const { corner, s, t, cos, sin, handedness } = this.at;
    const squares = [0, 1, WIDTH, WIDTH + 1].flatMap((step) => this.entries.get(corner + step)?.square ?? []);
    if (squares.length < 4) return undefined;
    const weights = [(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t];
    const angle = Math.atan2(sin, cos) / 2;
    const [ex, ey] = [Math.cos(angle), Math.sin(angle)];
    return (size) =>
      pictureOf(this.setup.b, size, (x, y) => {
        const [along, across] = [ex * x + ey * y, ex * y - ey * x];
        const [first, second] = handedness > 0 ? [along, across] : [across, along];
        return squares.reduce((sum, square, n) => sum + weights[n] * densityIn(square, first, second), 0);
      });
  }

  /** Has `solve` find the entries with these keys. Returns the shears of one that has no steady state, if any. */
  *fill(
    keys: readonly number[],
    solve: (order: Shears[]) => Pausable<(SteadyLattice | undefined)[]>,
  ): Pausable<Shears | undefined> {
    const order = keys.map((key) => this.shearsOf(key));
    const replies = yield* solve(order);
    for (const [n, key] of keys.entries()) {
      const entry = replies[n];
      if (!entry) return order[n];
      this.entries.set(key, entry);
      const parts = [0, 3].flatMap((first) => {
        const [xx, xy, yy] = entry.excess.slice(first);
        return [(xx + yy) / 2, (xx - yy) / 2, xy].map((part) => part / (order[n][0] + order[n][1]));
      });
      this.values.set(parts, EXCESS * key);
    }
    return undefined;
  }

  private shearsOf(key: number): Shears {
    const shearAt = (index: number): number => KNEE * Math.sinh(this.spacing * (index - REACH));
    return [shearAt((key % WIDTH) + 0.5), shearAt(Math.floor(key / WIDTH))];
  }

  private check(missing: Set<number>): boolean {
    const { corner } = this.at;
    let isComplete = true;
    for (let n = 0; n < 16; n++) {
      const key = corner + (n % 4) - 1 + WIDTH * ((n >> 2) - 1);
      if (this.entries.has(key)) continue;
      missing.add(key);
      isComplete = false;
    }
    this.isReady[corner] = Number(isComplete);
    return isComplete;
  }
}
