// Finds the sensitivity of what a live session shows, in its idle time.
import type { Pausable } from '../numerics/pausable';
import type { Simulation } from '../solvers/simulation';
import { isSameProblem, type Scenario } from './scenario';
import { AT_A_FOLD, byDifferences, hasTangent, type Sensitivity } from './sensitivity';
import { Session } from './session';

export class LiveSensitivity {
  private shadow: Session | undefined;
  private differences: Pausable<Sensitivity | string> | undefined;
  private found: Sensitivity | string | undefined;
  private isOwed = false;
  private isWanted = false;
  private differenced: Scenario | undefined;

  async show(scenario: Scenario, simulation: Simulation): Promise<void> {
    this.isWanted = this.isOwed = scenario.view.sensitivity ?? false;
    const needsShadow = this.isWanted && !hasTangent(scenario, simulation);
    if (needsShadow && this.differenced && isSameProblem(scenario, this.differenced)) return;
    this.differences = this.found = undefined;
    this.differenced = needsShadow ? scenario : undefined;
    this.shadow = needsShadow ? (this.shadow ?? new Session()) : undefined;
    await this.shadow?.follow(scenario);
    if (this.shadow) this.differences = byDifferences(this.shadow, scenario);
  }

  /** One slice, for when the result has been reached. False if there was nothing to do. */
  work(): boolean {
    const step = this.differences?.next();
    if (step?.done) [this.differences, this.found] = [undefined, step.value];
    return step !== undefined;
  }

  /** Undefined if there is no news. `isIdle` means that the simulation will find no more tangents. */
  take(simulation: Simulation, hasNewFrame: boolean, isIdle: boolean): Sensitivity | string | undefined {
    this.isOwed ||= this.isWanted && hasNewFrame;
    const news = this.isOwed ? this.current(simulation, isIdle) : undefined;
    if (news) this.isOwed = false;
    return news;
  }

  private current(simulation: Simulation, isIdle: boolean): Sensitivity | string | undefined {
    const { status, steadyFailure } = simulation.advance(0);
    if (steadyFailure || status === 'failed') return 'There is no derivative without a result at this Wi.';
    if (this.shadow) return status === 'running' ? undefined : this.found;
    const slopes = simulation.tangent?.();
    if (slopes) return { ...slopes, source: 'tangent' };
    return isIdle && status === 'converged' ? AT_A_FOLD : undefined;
  }
}
