import { type PublishedPoint, publishedPoints } from '../reference';
import { pathsOf, type SweepPlan } from './plan';
import type { SweepValue } from './syntax';
import { tryVaried } from './variables';

export interface PublishedOnSweep extends PublishedPoint {
  /** On the first axis. */
  at: SweepValue;
  /** The index of the curve that it belongs to. */
  curve: number;
}

/** The published values of a measure that lie on a sweep's curves, each for exactly that curve's case. */
export function publishedOn(plan: SweepPlan, measure: string): PublishedOnSweep[] {
  const { path, values } = plan.axes[0];
  const isAlongWi = path === 'flow.Wi';
  const [least, greatest] = [Math.min, Math.max].map((end) => end(...(values as number[])));
  return plan.points.flatMap((point, index) => {
    // Along Wi, all the points of a curve have the same published ones.
    if (isAlongWi && point[0] !== least) return [];
    const scenario = tryVaried(plan.base, pathsOf(plan), point);
    if (typeof scenario === 'string') return [];
    return publishedPoints(scenario, measure)
      .filter(({ Wi }) => (isAlongWi ? Wi >= least && Wi <= greatest : Wi === scenario.flow.Wi))
      .map((published) => ({
        ...published,
        at: isAlongWi ? published.Wi : point[0],
        curve: Math.floor(index / values.length),
      }));
  });
}
