// One layout's linear system: assembled once, and solved by whichever direct solver is asked for.
import { chebyshevPoints } from '../../numerics/chebyshev';
import { type Ledger, SingularMatrix } from '../../numerics/dense-matrix';
import type { Pausable } from '../../numerics/pausable';
import type { Entrant, Finish } from '../race';
import { collocate, stripShapesOf } from './collocation';
import { DIRECT_SOLVERS } from './direct';
import { residualOf, type Solution, type Staircase } from './direct/staircase';
import { type Element, elementsOf, type SolvedElement, solvedElements, streamOn } from './elements';
import { type Layout, SOLVER_NAMES, type SolverName } from './settings';

/** A quick race is run again, since the first round also compiles the solvers. The least time counts. */
const TIMING = { mostRounds: 5, enoughSeconds: 1 };

/** Counts the time spent in a computation, and not that of its pauses. */
function* timed<Value>(computation: Pausable<Value>): Pausable<[Value, seconds: number]> {
  for (let milliseconds = 0; ; yield) {
    const start = performance.now();
    const { done, value } = computation.next();
    milliseconds += performance.now() - start;
    if (done) return [value, milliseconds / 1000];
  }
}

export class Discretisation {
  /** `race` fills in their results. */
  readonly entrants: Entrant[];
  hasRaced = false;
  private readonly elements: Element[];
  private system: Staircase | undefined;

  /** One computation at a time may use the ledger. */
  constructor(
    readonly layout: Layout,
    private readonly ledger: Ledger,
  ) {
    this.elements = elementsOf(layout);
    const strips = stripShapesOf(this.elements);
    this.entrants = SOLVER_NAMES.map((name) => {
      const solver = DIRECT_SOLVERS[name];
      return { name, title: solver.title, summary: solver.summary, blocks: solver.blocks(strips) };
    });
  }

  *assemble(): Pausable<Staircase> {
    this.system ??= yield* collocate(this.elements);
    return this.system;
  }

  /** The flow in each element, or why there is none. */
  *solve(name: SolverName): Pausable<SolvedElement[] | string> {
    const solution = yield* this.attempt(name, yield* this.assemble());
    return typeof solution === 'string' ? solution : solvedElements(this.elements, solution.unknowns);
  }

  /** Runs every solver in turn, and then again for their times, so that a slow spell hits them all. */
  *race(): Pausable<Entrant[]> {
    const system = yield* this.assemble();
    let spent = yield* this.examine(system);
    for (let round = 1; round < TIMING.mostRounds && spent < TIMING.enoughSeconds; round++) {
      for (const [index, entrant] of this.entrants.entries()) {
        const { finish } = entrant;
        const [, seconds] = yield* timed(this.attempt(SOLVER_NAMES[index], system));
        spent += seconds;
        if (finish && seconds < finish.seconds) this.entrants[index] = { ...entrant, finish: { ...finish, seconds } };
      }
    }
    this.hasRaced = true;
    return this.entrants;
  }

  /** The first round. Returns the seconds that its solves took. */
  private *examine(system: Staircase): Pausable<number> {
    let baseline: { stream: number[]; condition: Finish['condition'] } | undefined;
    let spent = 0;
    for (const [index, name] of SOLVER_NAMES.entries()) {
      const [solution, seconds] = yield* timed(this.attempt(name, system));
      spent += seconds;
      if (typeof solution === 'string') {
        this.entrants[index] = { ...this.entrants[index], failure: solution };
        continue;
      }
      const { unknowns, last } = solution;
      // A solver that reduces nothing, and pivots throughout, has the condition of the whole matrix.
      const condition = last
        ? { matrix: last.matrix, order: last.order, value: yield* last.condition() }
        : baseline?.condition;
      const stream = this.streamAtExtrema(unknowns);
      if (index === 0) baseline = { stream, condition };
      const difference = baseline?.stream.reduce((most, value, q) => Math.max(most, Math.abs(value - stream[q])), 0);
      const { operations, stored } = this.ledger;
      const finish = { operations, stored, seconds, condition, residual: residualOf(system, unknowns), difference };
      this.entrants[index] = { ...this.entrants[index], finish };
    }
    return spent;
  }

  private *attempt(name: SolverName, system: Staircase): Pausable<Solution | string> {
    this.ledger.clear();
    try {
      const solution = yield* DIRECT_SOLVERS[name].solve(system, this.ledger);
      if (solution.unknowns.every(Number.isFinite)) return solution;
    } catch (error) {
      if (!(error instanceof SingularMatrix)) throw error;
    }
    return `The solver "${name}" met a singular block. Choose another method.solver, or lower the degrees.`;
  }

  private streamAtExtrema(unknowns: Float64Array): number[] {
    return solvedElements(this.elements, unknowns).flatMap((element) => {
      const [x, y] = [element.alongX, element.alongY].map(({ from, to, degree }) => chebyshevPoints(from, to, degree));
      return [...streamOn(element, { x, y })];
    });
  }
}
