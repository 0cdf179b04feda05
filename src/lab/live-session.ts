// A session for a screen: work comes in short slices, and a run in time plays at a watchable pace.
import type { Race } from '../solvers/race';
import type { Chart, CurvePoint, Density, Frame, Outcome, Reading, Simulation } from '../solvers/simulation';
import type { Transient } from '../solvers/timing';
import { chartsOf } from './charts';
import type { Crew } from './crew';
import { messageOf } from './input-error';
import { densitiesOf, type Glyph, glyphsOf, interiorCharts } from './interiors';
import { LiveSensitivity } from './live-sensitivity';
import { GEOMETRIES } from './registry';
import type { Scenario } from './scenario';
import type { Sensitivity } from './sensitivity';
import { Session } from './session';
import { probeCharts } from './traces';

export type Command = 'play' | 'pause' | 'step' | 'reset';

export interface Update {
  frame?: Frame;
  outcome: Outcome;
  curve: CurvePoint[];
  /** Left out when they are not worth redrawing yet. */
  charts?: Chart[];
  race?: Race;
  /** Given while the flow runs in time. */
  playback?: { isPaused: boolean; end: number };
  /** One for each probe of the view; null outside the fluid. */
  readings: (Reading | null)[];
  /** At the probes, and tiling the flow if the view asks. Each is left out when it is not worth redrawing yet. */
  densities?: (Density | null)[];
  glyphs?: Glyph[];
  /** d/dWi of the last frame, or why it has none. Given once, if the view asks for it. */
  sensitivity?: Sensitivity | string;
  /** Nothing will change until the scenario does, or a command comes. */
  isIdle: boolean;
}

/** Short enough for a dragged slider to be heard about once a screen refresh. */
const SLICE_MILLISECONDS = 12;
/** A new mesh gets this long to produce a picture before a newer request may replace it. */
const FIRST_PICTURE_MILLISECONDS = 250;
/** The curve is filled in at this spacing, a share of the slider's range. */
export const curveSpacingOf = ({ geometry }: Scenario): number => GEOMETRIES[geometry.kind].typicalWi / 15;
/** A run that could go faster takes this long, so that it can be watched. */
const PLAYING_MILLISECONDS = 6000;
/** Pictures of a run in time are made no more often, to leave the time to the solver. */
const FILM_MILLISECONDS = 40;
const CHART_POINTS = 600;
/** Glyphs may take this share of the solver's time. */
const GLYPH_SHARE = 0.1;

/** Long enough for the polymer to forget where it started, several times over. */
const sequelOf = ({ flow }: Scenario): Transient => ({
  drive: 'start-up',
  end: Math.max(20, 8 * flow.Wi),
  frequency: 1,
  strain: 1,
  step: undefined,
});

const timeOf = (outcome: Outcome): number =>
  (outcome.status === 'failed' ? outcome.lastGood : outcome.result)?.time ?? 0;

export class LiveSession {
  private session: Session;
  private current: { scenario: Scenario; simulation: Simulation } | undefined;
  private sensitivity = new LiveSensitivity();
  /** A run in time waits at this time, for another that it is compared with. */
  limit = Infinity;
  private isIdle = true;
  private crash: string | undefined;
  private isPaused = false;
  /** A paused run goes on until it has passed this time. */
  private steppingPast: number | undefined;
  /** The flow's time that the playing has come to, and the clock when it did. */
  private playhead = { time: 0, clock: 0 };
  private lastFilmed = 0;
  private areChartsOwed = false;
  private glyphsDue = 0;

  constructor(private readonly crew?: Crew) {
    this.session = new Session(crew);
  }

  /** Takes a new scenario, and gets as far as a prediction if there can be one. */
  async show(scenario: Scenario): Promise<void> {
    this.isIdle = false;
    this.crash = undefined;
    try {
      // Slices of work go on while a solver loads, and must not touch the one that it replaces.
      this.current = undefined;
      const simulation = await this.session.follow(scenario);
      this.current = { scenario, simulation };
      this.lastFilmed = this.glyphsDue = 0;
      this.areChartsOwed = true;
      await this.sensitivity.show(scenario, simulation);
      const deadline = performance.now() + FIRST_PICTURE_MILLISECONDS;
      while (!simulation.canBeSeen() && performance.now() < deadline) {
        if (simulation.advance(1, 0).status !== 'running') break;
        await simulation.pending?.();
      }
    } catch (error) {
      this.recover(error);
    }
  }

  control(command: Command): void {
    const simulation = this.current?.simulation;
    if (!simulation) return;
    const isOver = simulation.advance(0).status !== 'running';
    const hasRun = simulation.history().length > 0;
    if (hasRun && (command === 'reset' || (command === 'play' && isOver))) simulation.rewind();
    if (command !== 'reset') this.isPaused = command !== 'play';
    this.steppingPast = command === 'step' ? timeOf(simulation.advance(0)) : undefined;
    this.isIdle = false;
  }

  /** One slice of work. 'ahead' means that the flow's time is ahead of the clock, and can wait. */
  work(): 'busy' | 'ahead' | 'idle' {
    if (this.isIdle || !this.current) return 'idle';
    try {
      const state = this.slice(this.current.scenario, this.current.simulation);
      this.isIdle = state === 'idle';
      return state;
    } catch (error) {
      this.recover(error);
      return 'idle';
    }
  }

  report(): Update {
    try {
      if (this.current) return this.describe(this.current.scenario, this.current.simulation);
    } catch (error) {
      this.recover(error);
    }
    const reason = `The solver stopped: ${this.crash}. Try a coarser resolution.`;
    return { outcome: { status: 'failed', reason, isCrash: true }, curve: [], readings: [], isIdle: true };
  }

  private slice(scenario: Scenario, simulation: Simulation): ReturnType<LiveSession['work']> {
    const outcome = simulation.advance(0);
    const end = this.endOf(scenario, outcome);
    if (end === undefined && outcome.status === 'failed' && simulation.carryOn(sequelOf(scenario))) return 'busy';
    if (outcome.status !== 'running') {
      if (outcome.status !== 'failed' && this.sensitivity.work()) return 'busy';
      return simulation.anticipate(SLICE_MILLISECONDS, curveSpacingOf(scenario)) ? 'idle' : 'busy';
    }
    const time = timeOf(outcome);
    const until =
      end === undefined
        ? Infinity
        : this.isPaused
          ? (this.steppingPast ?? 0)
          : Math.min(this.movePlayhead(time, end), this.limit);
    if (time > until) return this.isPaused ? 'idle' : 'ahead';
    simulation.advance(SLICE_MILLISECONDS, until);
    return 'busy';
  }

  /** The playhead follows the clock, but waits for a solver that is slower. */
  private movePlayhead(time: number, end: number): number {
    const clock = performance.now();
    const pace = end / PLAYING_MILLISECONDS;
    const moved = this.playhead.time + pace * (clock - this.playhead.clock);
    this.playhead = { time: Math.min(moved, time + pace * FILM_MILLISECONDS), clock };
    return this.playhead.time;
  }

  /** Undefined unless the flow runs in time. */
  private endOf(scenario: Scenario, { steadyFailure }: Outcome): number | undefined {
    if (scenario.time.mode === 'transient') return scenario.time.end as number;
    return steadyFailure?.end;
  }

  private describe(scenario: Scenario, simulation: Simulation): Update {
    const outcome = simulation.advance(0);
    const end = this.endOf(scenario, outcome);
    const isDue =
      (end === undefined && outcome.progress === undefined) ||
      this.isIdle ||
      performance.now() > this.lastFilmed + FILM_MILLISECONDS;
    if (isDue) this.lastFilmed = performance.now();
    const frame = isDue ? simulation.frame() : undefined;
    const hasCharts = frame !== undefined || this.isIdle || this.areChartsOwed;
    this.areChartsOwed = false;
    return {
      frame,
      sensitivity: this.sensitivity.take(simulation, frame !== undefined, this.isIdle),
      outcome,
      curve: simulation.curve(),
      charts: hasCharts
        ? [
            ...chartsOf(simulation, CHART_POINTS),
            ...probeCharts(simulation, scenario.view),
            ...interiorCharts(simulation, scenario),
          ]
        : undefined,
      race: simulation.race?.(),
      densities: hasCharts ? densitiesOf(simulation, scenario) : undefined,
      glyphs: hasCharts ? this.glyphsIfDue(scenario, simulation) : undefined,
      playback: end === undefined ? undefined : { isPaused: this.isPaused, end },
      readings: scenario.view.probes.map((point) => simulation.probe(point) ?? null),
      isIdle: this.isIdle,
    };
  }

  private glyphsIfDue(scenario: Scenario, simulation: Simulation): Glyph[] | undefined {
    const start = performance.now();
    if (!scenario.view.layers.includes('densities') || (start < this.glyphsDue && !this.isIdle)) return undefined;
    const glyphs = glyphsOf(simulation, scenario);
    this.glyphsDue = start + (performance.now() - start) / GLYPH_SHARE;
    return glyphs;
  }

  /** From running out of memory, say. It is reported as a value, since a throw loses its cause in a worker. */
  private recover(error: unknown): void {
    this.session = new Session(this.crew);
    this.sensitivity = new LiveSensitivity();
    this.current = undefined;
    this.isIdle = true;
    this.crash = messageOf(error);
  }
}
