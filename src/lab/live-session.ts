// A session for a screen: work comes in short slices, each answered with whatever is new.
import type { CurvePoint, Frame, Outcome, Reading, Simulation } from '../solvers/simulation';
import { messageOf } from './input-error';
import { GEOMETRIES } from './registry';
import type { Scenario } from './scenario';
import { Session } from './session';

export interface Update {
  frame?: Frame;
  outcome: Outcome;
  curve: CurvePoint[];
  /** One for each probe of the view; null outside the fluid. */
  readings: (Reading | null)[];
  /** Nothing will change until the scenario does. */
  isIdle: boolean;
}

/** Short enough for a dragged slider to be heard about once a screen refresh. */
const SLICE_MILLISECONDS = 12;
/** A new mesh gets this long to produce a picture before a newer request may replace it. */
const FIRST_PICTURE_MILLISECONDS = 250;
/** The curve is filled in at this share of the slider's range. */
const CURVE_SPACING = 1 / 15;

export class LiveSession {
  private session = new Session();
  private current: { scenario: Scenario; simulation: Simulation } | undefined;

  private isIdle = true;
  private crash: string | undefined;

  /** Takes a new scenario, and gets as far as a prediction if there can be one. */
  async show(scenario: Scenario): Promise<void> {
    this.isIdle = false;
    this.crash = undefined;
    try {
      const simulation = await this.session.follow(scenario);
      this.current = { scenario, simulation };
      const deadline = performance.now() + FIRST_PICTURE_MILLISECONDS;
      while (!simulation.canBeSeen() && performance.now() < deadline) {
        if (simulation.advance(1).status !== 'running') break;
      }
    } catch (error) {
      this.recover(error);
    }
  }

  /** One slice of work. False once there is none left. */
  work(): boolean {
    if (this.isIdle || !this.current) return false;
    const { scenario, simulation } = this.current;
    try {
      const spacing = CURVE_SPACING * GEOMETRIES[scenario.geometry.kind].typicalWi;
      if (simulation.advance(0).status === 'running') simulation.advance(SLICE_MILLISECONDS);
      else this.isIdle = simulation.anticipate(SLICE_MILLISECONDS, spacing);
    } catch (error) {
      this.recover(error);
    }
    return !this.isIdle;
  }

  report(): Update {
    try {
      if (this.current) {
        const { scenario, simulation } = this.current;
        const frame = simulation.frame();
        const readings = scenario.view.probes.map((point) => simulation.probe(point) ?? null);
        return { frame, outcome: simulation.advance(0), curve: simulation.curve(), readings, isIdle: this.isIdle };
      }
    } catch (error) {
      this.recover(error);
    }
    const reason = `The solver stopped: ${this.crash}. Try a coarser resolution.`;
    return { outcome: { status: 'failed', reason }, curve: [], readings: [], isIdle: true };
  }

  /** From running out of memory, say. It is reported as a value, since a throw loses its cause in a worker. */
  private recover(error: unknown): void {
    this.session = new Session();
    this.current = undefined;
    this.isIdle = true;
    this.crash = messageOf(error);
  }
}
