// Marches the two-phase flow from picture to picture, in as many steps as its stability needs.

import { Polymer } from '../../fluids/differential/polymer';
import { type Body, type Phases, totalOf } from '../../geometry/phases';
import type { Shape } from '../../geometry/shape';
import { toFigures } from '../../numerics/figures';
import type { Pausable } from '../../numerics/pausable';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Chart, Measures, Problem, Result } from '../simulation';
import { bodiesOf, conformationOf, inflowOf } from './census';
import { TwoPhaseFlow } from './flow';
import { PhaseGrid } from './grid';
import { cellsOf, type LevelSetOptions } from './method';
import { LiquidPortrait } from './portrait';
import { PhaseState } from './state';

/** Between pictures. The paper's tables are at multiples of it. */
const INTERVAL = 0.04;
/** A flow that needs steps shorter than a cell's width over this speed has run away. */
const FASTEST = 1000;
/** A fixed step may be this much longer than the one that would be chosen, which has a margin. */
const LEEWAY = 1.4;
/** Less liquid than this, in units of L³, is spray and no drop. */
const LEAST_DROP = 0.02;
/** Of the liquid in the open, or of a sphere of diameter L if that is more. */
const DOUBTFUL_LOSS = 0.1;
const SPHERE = Math.PI / 6;

export class LevelSetStepper implements Stepper<LevelSetOptions> {
  readonly timeStep = INTERVAL;
  /** No steady state is ever sought. */
  readonly steadiness = { tolerance: 0, mostSteps: 0 };
  private readonly flow: TwoPhaseFlow;
  private readonly grid: PhaseGrid;
  /** The state that the flow holds. */
  private held: Float64Array | undefined;
  private advice = '';

  constructor(private problem: Problem<LevelSetOptions>) {
    const { domain, options, Wi, Re, fluid } = problem;
    this.grid = new PhaseGrid((domain as Shape).phases as Phases, cellsOf(options));
    this.flow = new TwoPhaseFlow(this.grid, { Wi, Re, beta: fluid.solventViscosity }, options.stressForce);
  }

  get remedy(): string {
    return this.advice || 'Lower Wi, add solvent, or drive the flow more gently.';
  }

  rest(): Float64Array {
    return this.flow.start();
  }

  /** A shot is one event, so another liquid starts it again. */
  adopt(problem: Problem<LevelSetOptions>): boolean {
    const { Wi, Re, fluid } = this.problem;
    this.problem = problem;
    return problem.Wi === Wi && problem.Re === Re && problem.fluid === fluid;
  }

  *step(from: Float64Array, { length }: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { flow, grid } = this;
    const isFixed = this.problem.transient?.step !== undefined;
    if (this.held !== from) flow.load(from);
    // The step may be dropped half way.
    [this.held, this.advice] = [undefined, ''];
    for (let left = length, longest = flow.stableStep(); left > 1e-9 * length; ) {
      if (isFixed && length > LEEWAY * longest) {
        this.advice = 'Shorten time.step, or leave it out.';
        return `the flow is stable only with steps up to ${(LEEWAY * longest).toPrecision(2)}`;
      }
      const dt = isFixed ? length : left / Math.ceil(left / longest);
      if (!flow.step(dt)) return 'the pressure could not be found';
      longest = flow.stableStep();
      if (!(flow.fastest < FASTEST)) return 'the flow grew without bound';
      if (this.isEmptied()) {
        this.advice = 'Lower geometry.voltage.';
        return 'the drive has emptied the nozzle, and air has reached its inlet';
      }
      left -= dt;
      yield;
    }
    if (!flow.state.level.some((level) => level > 0)) {
      this.advice = 'Raise method.resolution, or lower geometry.weber.';
      return 'all the liquid has left the box, or spread thinner than a cell';
    }
    if (grid.phases.tube) this.notePinchOff();
    this.held = flow.state.save();
    return { state: this.held, residual: 0 };
  }

  describe({ state: values, Wi }: FlowState): Pick<Result, 'measures' | 'health'> {
    const { grid, problem } = this;
    const state = new PhaseState(grid, values);
    const { time, departed, inletPressure, pinchOffTime, pinchOffSpeed, pinchOffVolume } = state.numbers;
    const bodies = bodiesOf(grid, state);
    const measures = grid.phases.measure({
      time,
      bodies,
      departed,
      centrePressure: problem.Re * state.pressure[grid.cells[Math.round(-grid.left / grid.h)]],
      inletPressure: problem.Re * inletPressure,
      flowRate: inflowOf(grid, state),
      pinchOff: pinchOffTime > 0 ? { time: pinchOffTime, speed: pinchOffSpeed, volume: pinchOffVolume } : undefined,
    });
    const conformation = conformationOf(grid, state, Wi);
    const doubt = this.doubtOf(state, bodies, conformation.smallestEigenvalue);
    return {
      measures: { ...measures, iterationsPerStep: state.numbers.iterations / state.numbers.steps },
      health: {
        cells: grid.cells.length,
        unknowns: grid.cells.length * (4 + 4 * problem.fluid.modes.length),
        ...conformation,
        ...(doubt && { doubt }),
        iterations: state.numbers.iterations,
        factorisations: 0,
      },
    };
  }

  summarise(history: readonly Result[]): Measures {
    return this.grid.phases.summarise?.(history) ?? {};
  }

  charts(_: FlowState, history: readonly Result[]): Chart[] {
    const drive = this.grid.phases.tube?.drive;
    if (typeof drive !== 'object') return [];
    const x = history.map(({ time = 0 }) => time);
    const series = [
      { label: 'voltage, in V', y: x.map((time) => drive.voltageAt(time)) },
      { label: 'inlet pressure, in ρU²', y: history.map(({ measures }) => measures.inletPressure / this.problem.Re) },
    ];
    return [{ name: 'drive', title: 'Drive (a fit)', xAxis: { label: 't' }, yAxis: { label: 'E, p' }, x, series }];
  }

  createPortrait(): Portrait {
    const { fluid, Re } = this.problem;
    return new LiquidPortrait(this.grid, new Polymer(fluid, 'conformation', true), Re);
  }

  private doubtOf({ numbers }: PhaseState, bodies: readonly Body[], smallestEigenvalue: number): string | undefined {
    const { tube, right } = this.grid.phases;
    const { departed, supplied } = numbers;
    if (smallestEigenvalue <= 0)
      return 'The conformation is no longer positive definite, which the explicit stretching allows. Refine, or shorten time.step.';
    if (bodies.some(({ isAttached, head }) => isAttached && head > right - this.grid.h))
      return 'The jet runs out of the box while it is still attached, so the pull of its head is lost. Lower the voltage, or end sooner.';
    const exposed = tube ? totalOf(bodies, 'outside') + departed : supplied;
    const loss = Math.abs(supplied - departed - totalOf(bodies, 'volume')) / Math.max(SPHERE, exposed);
    if (loss <= DOUBTFUL_LOSS) return undefined;
    return `The level set has lost or gained ${Math.round(100 * loss)}% of the liquid, in parts thinner than a cell. Refine it.`;
  }

  /** The circuit presumes ink all across the inlet. */
  private isEmptied(): boolean {
    const { openings, phases } = this.grid;
    const { level } = this.flow.state;
    return phases.tube !== undefined && openings.some(({ cell, side }) => side < 0 && level[cell] <= 0);
  }

  private notePinchOff(): void {
    const { state } = this.flow;
    if (state.numbers.pinchOffTime > 0) return;
    const [attached, ...drops] = bodiesOf(this.grid, state);
    const volume = totalOf(drops, 'outside') + state.numbers.departed;
    if (totalOf(drops, 'outside') < LEAST_DROP || volume <= attached.outside) return;
    state.numbers.pinchOffVolume = volume;
    state.numbers.pinchOffTime = toFigures(state.numbers.time, 10);
    state.numbers.pinchOffSpeed = totalOf(drops, 'momentum') / totalOf(drops, 'volume');
  }
}
