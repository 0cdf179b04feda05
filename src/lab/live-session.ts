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

  /** Takes a new scenario, and answers at once with a prediction if there can be one. */
  async show(scenario: Scenario): Promise<Update> {
    try {
      const simulation = await this.session.follow(scenario);
      this.current = { scenario, simulation };
      const deadline = performance.now() + FIRST_PICTURE_MILLISECONDS;
      let outcome = simulation.advance(0);
      while (outcome.status === 'running' && simulation.curve().length === 0 && performance.now() < deadline) {
        outcome = simulation.advance(1);
      }
      return this.report(outcome, false);
    } catch (error) {
      return this.recover(error);
    }
  }

  /** One slice of work on the scenario last shown. */
  work(): Update {
    try {
      if (!this.current) throw new Error('no scenario is running');
      const { scenario, simulation } = this.current;
      if (simulation.advance(0).status === 'running') return this.report(simulation.advance(SLICE_MILLISECONDS), false);
      const isIdle = simulation.anticipate(
        SLICE_MILLISECONDS,
        CURVE_SPACING * GEOMETRIES[scenario.geometry.kind].typicalWi,
      );
      return this.report(simulation.advance(0), isIdle);
    } catch (error) {
      return this.recover(error);
    }
  }

  private report(outcome: Outcome, isIdle: boolean): Update {
    const { scenario, simulation } = this.current as NonNullable<LiveSession['current']>;
    const frame = simulation.frame();
    const readings = scenario.view.probes.map((point) => simulation.probe(point) ?? null);
    return { frame, outcome, curve: simulation.curve(), readings, isIdle };
  }

  /** Running out of memory, say. It is returned as a value, since a throw loses its cause in a worker. */
  private recover(error: unknown): Update {
    this.session = new Session();
    this.current = undefined;
    const reason = `The solver stopped: ${messageOf(error)}. Try a coarser resolution.`;
    return { outcome: { status: 'failed', reason }, curve: [], readings: [], isIdle: true };
  }
}
