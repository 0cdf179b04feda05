// Error estimates and convergence studies of a run that has ended.
import type { Frame } from '../../solvers/simulation';
import { type Picture, pictureOf } from '../picture';
import type { Scenario } from '../scenario';
import { type Estimate, estimateOf } from './estimate';
import { stressPictureOf } from './stress-picture';
import type { Ending, OnProgress } from './trial';

export { type Convergence, convergenceOf } from './convergence';
export type { Estimate };

/** `flow` is the run's last picture, or its frame if that is the first and so has its mesh. */
export function estimateRun(
  scenario: Scenario,
  outcome: Ending,
  flow: Frame | Picture | undefined,
  onProgress?: OnProgress,
): Promise<Estimate> {
  const picture = flow && stressPictureOf('lookup' in flow ? flow : pictureOf(flow));
  return estimateOf({ scenario, outcome, picture }, onProgress);
}
