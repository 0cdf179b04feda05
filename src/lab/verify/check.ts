import { readScenario } from '../scenario';
import type { Session } from '../session';

export interface Comparison {
  quantity: string;
  expected: number;
  /** Null if the solver failed. */
  actual: number | null;
  /** The largest |actual − expected| that passes. */
  tolerance: number;
  source: string;
}

export interface Check {
  name: string;
  paper: string | null;
  /** Whether `--quick` runs it. */
  quick: boolean;
  run(): AsyncIterable<Comparison> | Iterable<Comparison>;
}

export const passes = ({ expected, actual, tolerance }: Comparison): boolean =>
  actual !== null && Math.abs(actual - expected) <= tolerance;

/** One measure of a scenario's result. */
export async function measureOf(session: Session, document: unknown, measure: string): Promise<number | null> {
  const outcome = await session.solve(readScenario(document));
  return outcome.status === 'failed' ? null : outcome.result.measures[measure];
}
