// Makes φ a signed distance again, without moving its zero level (Yu, Sakai and Sethian 2007, section 3.1.5): that
// level is contoured in each square of four centres, and every cell near it takes its distance from the contour.
//
// Straight chords would shave every convex surface each time. So the contour is a chain of parabolic arcs, on an
// interpolant whose second differences are limited, since φ has ridges inside thin threads.
import type { PhaseGrid } from './grid';

/** In cells. Further from the surface, φ is level. */
export const BAND = 5;
/** A contour that ends by a wall is carried straight on for this many cells, or the levels would curl round its end. */
const OVERHANG = 2;

/** 0 unless both agree in sign. */
const harmonicMean = (a: number, b: number): number => (a * b > 0 ? (2 * a * b) / (a + b) : 0);

/** The root in [0, 1] of a + (b − a) s − bend s (1 − s)/2, where a and b differ in sign. */
function crossingOf(a: number, b: number, bend: number): number {
  let share = a / (a - b);
  const usable = Math.max(-Math.abs(b - a), Math.min(Math.abs(b - a), bend));
  for (let n = 0; n < 2; n++)
    share -= (a + (b - a) * share - 0.5 * usable * share * (1 - share)) / (b - a + usable * (share - 0.5));
  return Math.max(0, Math.min(1, share));
}

interface End {
  /** From the square's first centre. */
  x: number;
  y: number;
  /** No square lies beyond it. */
  isLast: boolean;
}

export class Redistancer {
  /** φ, with its image beyond the axis. */
  private readonly level: Float64Array;
  private readonly isKnown: Uint8Array;
  /** 1 at the first centre of a square whose four are known. */
  private readonly isSquare: Uint8Array;
  private readonly squares: Float64Array;

  constructor(private readonly grid: PhaseGrid) {
    const { isFluid, stride } = grid;
    [this.level, this.squares] = grid.blankPair();
    const known = isFluid.map((own, k) => (k < stride ? isFluid[k + stride] : own));
    this.isKnown = known;
    this.isSquare = known.map((own, k) => own && known[k + 1] && known[k + stride] && known[k + stride + 1]);
  }

  reset(out: Float64Array): void {
    const { level, squares, isSquare } = this;
    const { cells, stride, size } = this.grid;
    level.set(out);
    level.copyWithin(0, stride, 2 * stride);
    squares.fill(BAND * BAND);
    for (let k = 0; k < size; k++) {
      if (!isSquare[k]) continue;
      const isWet = level[k] > 0;
      if (isWet !== level[k + 1] > 0 || isWet !== level[k + stride] > 0 || isWet !== level[k + stride + 1] > 0)
        this.contour(k);
    }
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      out[k] = level[k] > 0 ? Math.sqrt(squares[k]) + 1e-12 : -Math.sqrt(squares[k]);
    }
  }

  /** The second difference on the edge from k to k + step. By the rim it has only one end to go by. */
  private bendOf(k: number, step: number): number {
    const { level, isKnown } = this;
    const jump = level[k + step] - level[k];
    const before = isKnown[k - step] ? jump - level[k] + level[k - step] : undefined;
    const after = isKnown[k + 2 * step] ? level[k + 2 * step] - level[k + step] - jump : undefined;
    return harmonicMean(before ?? after ?? 0, after ?? before ?? 0);
  }

  private contour(k: number): void {
    const { level, isSquare } = this;
    const { stride } = this.grid;
    const [a, b, c, d] = [level[k], level[k + 1], level[k + stride], level[k + stride + 1]];
    const [low, high] = [this.bendOf(k, 1), this.bendOf(k + stride, 1)];
    const [left, right] = [this.bendOf(k, stride), this.bendOf(k + 1, stride)];
    const valueAt = (x: number, y: number): number =>
      (1 - y) * (a + x * (b - a) - 0.5 * low * x * (1 - x)) +
      y * (c + x * (d - c) - 0.5 * high * x * (1 - x)) -
      0.5 * y * (1 - y) * (left + x * (right - left));
    const ends: End[] = [];
    if (a > 0 !== b > 0) ends.push({ x: crossingOf(a, b, low), y: 0, isLast: k >= stride && !isSquare[k - stride] });
    if (b > 0 !== d > 0) ends.push({ x: 1, y: crossingOf(b, d, right), isLast: !isSquare[k + 1] });
    if (c > 0 !== d > 0) ends.push({ x: crossingOf(c, d, high), y: 1, isLast: !isSquare[k + stride] });
    if (a > 0 !== c > 0) ends.push({ x: 0, y: crossingOf(a, c, left), isLast: !isSquare[k - 1] });
    // At a saddle, the middle says which two corners are joined.
    if (ends.length === 4 && valueAt(0.5, 0.5) > 0 !== a > 0) ends.push(ends.shift() as End);
    for (let n = 0; n < ends.length; n += 2) this.measureFrom(k, ends[n], ends[n + 1], valueAt);
  }

  private measureFrom(k: number, from: End, to: End, valueAt: (x: number, y: number) => number): void {
    const { squares, grid } = this;
    const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    const isPoint = length < 1e-6;
    const [tx, ty] = isPoint ? [1, 0] : [(to.x - from.x) / length, (to.y - from.y) / length];
    const [midX, midY, half] = [(from.x + to.x) / 2, (from.y + to.y) / 2, length / 2];
    const slope = 5 * (valueAt(midX - 0.1 * ty, midY + 0.1 * tx) - valueAt(midX + 0.1 * ty, midY - 0.1 * tx));
    const height = isPoint ? 0 : Math.max(-half / 2, Math.min(half / 2, -valueAt(midX, midY) / (slope || 1)));
    // The arc is height − bow s² across the chord, at s along it from its middle.
    const bow = isPoint ? 0 : height / (half * half);
    const first = from.isLast && !isPoint ? -half - OVERHANG : -half;
    const last = to.isLast && !isPoint ? half + OVERHANG : half;
    const [column, row] = [grid.columnOf(k), grid.rowOf(k)];
    const [fromI, toI] = [Math.max(1 - BAND, -column), Math.min(BAND, grid.columns - 1 - column)];
    for (let j = Math.max(1 - BAND, -row), toJ = Math.min(BAND, grid.rows - 1 - row); j <= toJ; j++) {
      for (let i = fromI, cell = k + j * grid.stride + i; i <= toI; i++, cell++) {
        const along = (i - midX) * tx + (j - midY) * ty;
        const across = (j - midY) * tx - (i - midX) * ty - height;
        const lean = 1 + 2 * bow * across;
        const foot = Math.max(first, Math.min(last, along / (lean > 0.25 ? lean : 0.25)));
        const rise = across + bow * Math.min(foot * foot, half * half);
        const square = (along - foot) * (along - foot) + rise * rise;
        if (square < squares[cell]) squares[cell] = square;
      }
    }
  }
}
