// One running simulation that follows a changing scenario. The page's worker and the CLI both use it.
import { solverOf } from '../solvers/closures/with-closures';
import type { Crew } from '../solvers/crew/crew';
import type { Method, Outcome, Problem, Simulation } from '../solvers/simulation';
import { problemOf } from './problem';
import { METHODS } from './registry';
import { isSame, type Scenario } from './scenario';

const PROGRESS_MILLISECONDS = 1000;

const pose = (scenario: Scenario) => solverOf(METHODS[scenario.method.flow], problemOf(scenario));

export class Session {
  private current: { scenario: Scenario; solver: Method; problem: Problem; simulation: Simulation } | undefined;

  /** With a crew, whoever advances the simulation must wait while it is `pending`. */
  constructor(private readonly crew?: Crew) {}

  async follow(scenario: Scenario): Promise<Simulation> {
    const followed = this.update(scenario);
    if (followed) return followed;
    const { solver, posed } = pose(scenario);
    this.current = undefined;
    this.crew?.dismiss();
    this.current = { scenario, solver, problem: posed, simulation: await solver.start(posed, this.crew) };
    return this.current.simulation;
  }

  /** Follows without waiting. Undefined if the scenario needs another solver than the last. */
  update(scenario: Scenario): Simulation | undefined {
    const { current } = this;
    const { solver, posed: problem } = pose(scenario);
    if (current?.solver !== solver) return undefined;
    // A simulation tells what it can keep by identity.
    if (isSame(scenario.geometry, current.scenario.geometry)) problem.domain = current.problem.domain;
    if (isSame(scenario.fluid, current.scenario.fluid)) problem.fluid = current.problem.fluid;
    if (isSame(scenario.method, current.scenario.method)) problem.options = current.problem.options;
    if (isSame(scenario.time, current.scenario.time)) problem.transient = current.problem.transient;
    current.simulation.update(problem);
    this.current = { ...current, scenario, problem };
    return current.simulation;
  }

  /** Runs to the end, calling `onProgress` about once a second on the way. */
  async solve(
    scenario: Scenario,
    onProgress?: (simulation: Simulation) => void,
  ): Promise<Exclude<Outcome, { status: 'running' }>> {
    const simulation = await this.follow(scenario);
    if (simulation.history().length > 0) simulation.rewind();
    for (let due = performance.now() + PROGRESS_MILLISECONDS; ; await simulation.pending?.()) {
      const outcome = simulation.advance(PROGRESS_MILLISECONDS);
      if (outcome.status !== 'running') return outcome;
      if (performance.now() < due) continue;
      onProgress?.(simulation);
      due = performance.now() + PROGRESS_MILLISECONDS;
    }
  }
}
