// A steady simulation that solves with one direct solver, and spends its idle time racing all four.
import type { Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import { Ledger } from '../../numerics/dense-matrix';
import { type Pausable, workOn } from '../../numerics/pausable';
import { toFrameFields, toReading } from '../derived-fields';
import type { Entrant, Race } from '../race';
import type {
  Chart,
  CurvePoint,
  Frame,
  Measures,
  Outcome,
  ProbeRecord,
  Problem,
  Reading,
  Result,
  Simulation,
} from '../simulation';
import { Discretisation } from './discretisation';
import { displayMeshOf, fieldsOf, paint } from './picture';
import { type ChebyshevOptions, DEGREE_KEYS, type Layout, layoutOf, type Step, unknownsOf } from './settings';
import { StreamFlow } from './stream-flow';

const FALSE_EDDY =
  'The degrees are too low for the sharp corner: a false eddy beside it outweighs the true one. Raise the resolution or the degrees.';

const MISFIT =
  'The elements do not fit the flow, and lose over twice the pressure that a step can. Raise the lowest degree, or bring the degrees and lengths nearer to the usual ones.';
/** The true correction is under ½ at any ratio. Any error in a conforming ψ adds to the dissipation, and so to this. */
const MOST_CORRECTION = 1;

function doubtOf(flow: StreamFlow, { vortexIntensity, couetteCorrection }: Measures): string | undefined {
  if (couetteCorrection > MOST_CORRECTION) return MISFIT;
  return flow.lipOvershoot() > vortexIntensity ? FALSE_EDDY : undefined;
}

interface State {
  flow: StreamFlow;
  shape: Shape;
  result: Result;
}

const stepOf = ({ domain }: Problem<ChebyshevOptions>): Step => (domain as Shape).step as Step;

function* solving(discretisation: Discretisation, problem: Problem<ChebyshevOptions>): Pausable<State | string> {
  const elements = yield* discretisation.solve(problem.options.solver);
  if (typeof elements === 'string') return elements;
  const [flow, shape, { layout }] = [
    new StreamFlow(elements, stepOf(problem)),
    problem.domain as Shape,
    discretisation,
  ];
  yield;
  const measures = shape.measure(flow.instruments());
  const health = {
    elements: elements.length,
    degree: Math.max(...DEGREE_KEYS.map((key) => layout[key])),
    unknowns: unknownsOf(layout),
    smallestEigenvalue: 1,
    stretchJump: 0,
    doubt: doubtOf(flow, measures),
    iterations: 0,
    factorisations: 1,
  };
  return { flow, shape, result: { Wi: 0, measures, health } };
}

export class ChebyshevSimulation implements Simulation<ChebyshevOptions> {
  private readonly ledger = new Ledger();
  private discretisation: Discretisation;
  /** Undefined once it has ended. */
  private solve: Pausable<State | string> | undefined;
  private racing: Pausable<Entrant[]> | undefined;
  private failure: string | undefined;
  /** The last good one, which may be an earlier problem's. */
  private state: State | undefined;
  private shown: State | undefined;

  constructor(private problem: Problem<ChebyshevOptions>) {
    this.discretisation = new Discretisation(layoutOf(stepOf(problem), problem.options), this.ledger);
    this.solve = solving(this.discretisation, problem);
  }

  update(problem: Problem<ChebyshevOptions>): void {
    if (problem.domain === this.problem.domain && problem.options === this.problem.options) return;
    this.problem = problem;
    const layout = layoutOf(stepOf(problem), problem.options);
    if (Object.entries(layout).some(([key, value]) => value !== this.discretisation.layout[key as keyof Layout]))
      this.discretisation = new Discretisation(layout, this.ledger);
    this.solve = solving(this.discretisation, problem);
    // The solve takes the ledger from a race that is under way.
    this.racing = this.failure = undefined;
  }

  advance(milliseconds: number): Outcome {
    const solved = this.solve && workOn(this.solve, milliseconds);
    if (solved) this.solve = undefined;
    if (typeof solved === 'string') this.failure = solved;
    else if (solved) this.state = solved;
    if (this.failure) return { status: 'failed', reason: this.failure, lastGood: this.state?.result };
    return this.state && !this.solve ? { status: 'converged', result: this.state.result } : { status: 'running' };
  }

  anticipate(milliseconds: number): boolean {
    if (this.solve || this.discretisation.hasRaced) return true;
    this.racing ??= this.discretisation.race();
    return workOn(this.racing, milliseconds) !== undefined;
  }

  race(): Race {
    const { layout, entrants } = this.discretisation;
    return {
      unknowns: unknownsOf(layout),
      setting: 'solver',
      chosen: this.problem.options.solver,
      entrants: [...entrants],
    };
  }

  rewind(): void {}

  carryOn(): boolean {
    return false;
  }

  canBeSeen(): boolean {
    return this.state !== undefined && !this.solve;
  }

  frame(): Frame | undefined {
    const { state } = this;
    if (!state || state === this.shown) return undefined;
    this.shown = state;
    const { patches } = state.flow;
    return {
      mesh: displayMeshOf(patches, state.shape.focus),
      fields: toFrameFields(paint(patches)),
      streamRange: [0, 1],
      Wi: 0,
      isPrediction: false,
      measures: state.result.measures,
    };
  }

  probe([x, y]: Point): Reading | undefined {
    const local = this.shown?.flow.at([x, Math.abs(y)]);
    return local && toReading(fieldsOf(local), y < 0);
  }

  probeHistory(point: Point): ProbeRecord[] {
    const reading = this.probe(point);
    return reading ? [{ Wi: 0, reading }] : [];
  }

  curve(): CurvePoint[] {
    return this.state && !this.solve && !this.failure ? [this.state.result] : [];
  }

  history(): readonly Result[] {
    return [];
  }

  charts(): Chart[] {
    return [];
  }
}
