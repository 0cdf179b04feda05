// The steady state of a stochastic system: a time average, taken once the start is forgotten.
//
// The window's two halves are summed apart, group by group. Along the direction of the mean
// moments, the groups then tell whether the halves differ by more than chance, and how long the
// system remembers: τ = (T/2) var(a group's average over T)/var(its value at an instant). If they
// differ, or the settling was shorter than a few τ, the first half is dropped and the window doubles.
import { addScaled, averageOf, dot } from '../../numerics/arrays';
import { meanOf, type Sample } from './closure-system';

/** In standard errors, and as a share of the mean. A drift must pass both to count. */
const SIGNIFICANT = 3.5;
const NOTICEABLE = 0.002;
const SETTLING_TIMES = 3;
const MOST_DOUBLINGS = 4;
const MOST_INSTANTS = 24;

export const varianceOf = (values: readonly number[]): number => {
  const mean = averageOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
};

class Sum {
  count = 0;
  /** The state's, and then each group's. */
  arrays: Float64Array[] = [];

  add({ state, groups }: Sample): void {
    for (const [k, values] of [state, ...groups].entries())
      addScaled((this.arrays[k] ??= new Float64Array(values.length)), values, 1);
    this.count++;
  }
}

export class TimeAverage {
  private taken = 0;
  private doublings = 0;
  private halves = [new Sum(), new Sum()];
  private direction: Float64Array | undefined;
  private instantVariances: number[] = [];

  /** Both are counted in steps. */
  constructor(
    private settling: number,
    private half: number,
  ) {}

  get progress(): number {
    return this.taken / (this.settling + 2 * this.half);
  }

  /** Undefined while the system settles. */
  state(): Float64Array | undefined {
    return this.halves[0].count > 0 ? this.average(0) : undefined;
  }

  groups(): Float64Array[] {
    return this.halves[0].arrays.slice(1).map((_, g) => this.average(g + 1));
  }

  add(sample: Sample): 'running' | 'settled' | 'drifting' {
    if (++this.taken <= this.settling) return 'running';
    const [first, second] = this.halves;
    (first.count < this.half ? first : second).add(sample);
    const direction = (this.direction ??= meanOf(sample.groups));
    if (this.taken % Math.ceil((2 * this.half) / MOST_INSTANTS) === 0)
      this.instantVariances.push(varianceOf(sample.groups.map((group) => dot(direction, group))));
    if (second.count < this.half) return 'running';
    if (this.isSettled(direction)) return 'settled';
    if (this.doublings++ === MOST_DOUBLINGS) return 'drifting';
    this.settling += this.half;
    this.half *= 2;
    this.halves = [second, new Sum()];
    this.instantVariances = [];
    return 'running';
  }

  private average(array: number): Float64Array {
    const [first, second] = this.halves;
    const [other, count] = [second.arrays.at(array), first.count + second.count];
    return first.arrays[array].map((sum, i) => (sum + (other ? other[i] : 0)) / count);
  }

  private isSettled(direction: Float64Array): boolean {
    const [early, late] = this.halves.map(({ arrays, count }) =>
      arrays.slice(1).map((sum) => dot(direction, sum) / count),
    );
    const drifts = late.map((value, g) => value - early[g]);
    const drift = Math.abs(averageOf(drifts));
    if (drift > SIGNIFICANT * Math.sqrt(varianceOf(drifts) / drifts.length) && drift > NOTICEABLE * averageOf(late))
      return false;
    const averaged = varianceOf(late.map((value, g) => (value + early[g]) / 2));
    return this.settling * averageOf(this.instantVariances) >= SETTLING_TIMES * this.half * averaged;
  }
}
