// A steady simulation that spends its idle time on the convergence chart of the five-element mesh.
import type { Pausable } from '../../numerics/pausable';
import { ImplicitSimulation } from '../implicit/implicit-simulation';
import type { Chart, Problem } from '../simulation';
import { studyDrag } from './drag-study';
import { JacobiFlow } from './jacobi-flow';
import type { JacobiOptions } from './method';

export class JacobiSimulation extends ImplicitSimulation<JacobiOptions> {
  private study: Pausable<Chart[]> | undefined;
  private convergence: Chart[] = [];

  constructor(private studied: Problem<JacobiOptions>) {
    super(studied, (posed) => new JacobiFlow(posed));
    this.beginStudy(studied);
  }

  override update(problem: Problem<JacobiOptions>): void {
    super.update(problem);
    const { domain, options } = this.studied;
    // The study covers every degree and both kinds of node, so changing those keeps it.
    if (problem.domain !== domain || problem.options.mesh !== options.mesh || problem.options.skew !== options.skew)
      this.beginStudy(problem);
  }

  /** There is no Wi to prepare for. */
  override anticipate(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (this.study && performance.now() < deadline) {
      const { done, value } = this.study.next();
      if (done) [this.study, this.convergence] = [undefined, value];
    }
    return !this.study;
  }

  override carryOn(): boolean {
    return false;
  }

  override charts(): Chart[] {
    return [...this.convergence, ...super.charts()];
  }

  private beginStudy(problem: Problem<JacobiOptions>): void {
    this.studied = problem;
    this.study = problem.options.mesh === 'five-element' ? studyDrag(problem) : undefined;
    this.convergence = [];
  }
}
