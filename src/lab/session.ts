// One running simulation that follows a changing scenario. The page's worker and the CLI both use it.
import type { Outcome, Problem, Simulation } from '../solvers/simulation';
import { problemOf } from './problem';
import { METHODS } from './registry';
import { isSame, type Scenario } from './scenario';

export class Session {
  private current: { scenario: Scenario; problem: Problem; simulation: Simulation } | undefined;

  async follow(scenario: Scenario): Promise<Simulation> {
    if (this.current?.scenario.method.flow === scenario.method.flow) return this.update(scenario);
    const problem = problemOf(scenario);
    this.current = { scenario, problem, simulation: await METHODS[scenario.method.flow].start(problem) };
    return this.current.simulation;
  }

  /** Follows without waiting, which is possible once a scenario of the same method has been followed. */
  update(scenario: Scenario): Simulation {
    const { current } = this;
    if (!current) throw new Error('no scenario has been followed');
    const problem = problemOf(scenario);
    // A simulation tells what it can keep by identity.
    if (isSame(scenario.geometry, current.scenario.geometry)) problem.domain = current.problem.domain;
    if (isSame(scenario.fluid, current.scenario.fluid)) problem.fluid = current.problem.fluid;
    if (isSame(scenario.method, current.scenario.method)) problem.options = current.problem.options;
    if (isSame(scenario.time, current.scenario.time)) problem.transient = current.problem.transient;
    current.simulation.update(problem);
    this.current = { scenario, problem, simulation: current.simulation };
    return current.simulation;
  }

  /** Runs to the end, calling `onProgress` about once a second on the way. */
  async solve(
    scenario: Scenario,
    onProgress?: (simulation: Simulation) => void,
  ): Promise<Exclude<Outcome, { status: 'running' }>> {
    const simulation = await this.follow(scenario);
    if (simulation.history().length > 0) simulation.rewind();
    for (;;) {
      const outcome = simulation.advance(1000);
      if (outcome.status !== 'running') return outcome;
      onProgress?.(simulation);
    }
  }
}
