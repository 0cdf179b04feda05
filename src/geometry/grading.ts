// Breakpoints that follow a wanted element size h(x): each element holds an equal share of ∫dx/h.

const SAMPLES = 64;

/** Breakpoints from `from` to `to`, with elements no larger than about `size(x)`. */
export function gradedBreaks(from: number, to: number, size: (x: number) => number): number[] {
  // Marching in steps proportional to the size resolves a thin layer at either end.
  const marks = [from];
  let x = from;
  while (x < to) {
    x += size(x) / SAMPLES;
    marks.push(x);
  }
  const steps = marks.length - 1;
  const count = Math.ceil(steps / SAMPLES);
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? to : marks[Math.round((i * steps) / count)]));
}

export const evenBreaks = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** Lists of breakpoints of which each starts where the last one ends, as one. */
export const joined = (...lists: readonly (readonly number[])[]): number[] =>
  lists.flatMap((list, i) => list.slice(i === 0 ? 0 : 1));
