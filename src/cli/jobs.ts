import { readNumber } from '../lab/readers';

/** What the option of this `name` asks for, or else one for each core, up to `usualMost`. */
export function readJobs(typed: unknown, usualMost: number, name = '--jobs'): number {
  if (typed !== undefined) return readNumber(typed, name, { min: 1, max: 64, integer: true });
  // An import would load it for every run.
  return Math.min(usualMost, process.getBuiltinModule('node:os').availableParallelism());
}
