// The last pictures of a run in time. Two runs that are compared take steps of their own, so the one that is ahead
// is shown at the other's time. Otherwise their difference would be mostly that of the two moments.
import type { Measures } from '../solvers/simulation';
import type { Picture } from './picture';

export interface Still {
  picture: Picture;
  measures: Measures;
}

const MOST_STILLS = 12;

const timeOf = ({ picture }: Still): number => picture.time ?? 0;

function blended(early: Still, late: Still, time: number): Still {
  const share = (time - timeOf(early)) / (timeOf(late) - timeOf(early));
  const nearer = share < 0.5 ? early : late;
  // A mesh that moves has no vertex in common with the next.
  if (early.picture.mesh !== late.picture.mesh || share === 0 || share === 1) return nearer;
  const fields = { ...early.picture.fields };
  for (const name of Object.keys(fields) as (keyof typeof fields)[]) {
    const [values, to] = [fields[name].slice(), late.picture.fields[name]];
    for (let i = 0; i < values.length; i++) values[i] += share * (to[i] - values[i]);
    fields[name] = values;
  }
  const between = ([name, value]: [string, number]) => {
    const [from, to] = [early, late].map(({ measures }) => (name in measures ? measures[name] : value));
    // A count stays whole.
    return [name, Number.isInteger(from) && Number.isInteger(to) ? value : from + share * (to - from)] as const;
  };
  return {
    picture: { ...nearer.picture, fields, time },
    measures: Object.fromEntries(Object.entries(nearer.measures).map(between)),
  };
}

export class Reel {
  private stills: Still[] = [];
  private last: { time: number; still: Still } | undefined;

  /** A steady state, or a run that has started again, drops what went before. */
  add(still: Still): void {
    const latest = this.stills.at(-1);
    if (latest && timeOf(still) <= timeOf(latest)) [this.stills, this.last] = [[], undefined];
    if (still.picture.time !== undefined) this.stills = [...this.stills.slice(1 - MOST_STILLS), still];
  }

  /** Linear in time between two pictures, or the earliest if it is before them all. Undefined if it is after them. */
  at(time: number): Still | undefined {
    if (this.last?.time === time) return this.last.still;
    const { stills } = this;
    const next = stills.findIndex((still) => timeOf(still) >= time);
    if (next <= 0) return stills[next];
    this.last = { time, still: blended(stills[next - 1], stills[next], time) };
    return this.last.still;
  }
}
