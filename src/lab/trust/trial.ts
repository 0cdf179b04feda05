// A run that has ended, reduced to what comparing it with another needs. It can be posted to a worker.
import type { Outcome, Result, Simulation } from '../../solvers/simulation';
import { pictureOf } from '../picture';
import type { Scenario } from '../scenario';
import { Session } from '../session';
import { type StressPicture, stressPictureOf } from './stress-picture';

export type Ending = Exclude<Outcome, { status: 'running' }>;

export interface Trial {
  scenario: Scenario;
  outcome: Ending;
  /** Of the result, or after a failure of the last good state. */
  picture?: StressPicture;
}

/** Told how much of a run is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

const PROGRESS_MILLISECONDS = 250;

export const stateOf = (outcome: Ending): Result | undefined =>
  outcome.status === 'failed' ? outcome.lastGood : outcome.result;

/** Solves one scenario after another, each from what the last has left. */
export class Trials {
  private readonly session = new Session();
  private picture: ReturnType<typeof pictureOf> | undefined;
  /** Every step of the last run, if that was in time. */
  history: readonly Result[] = [];

  constructor(private readonly onProgress?: OnProgress) {}

  /** With `sequelEnd`, a steady solve that fails goes on in time until then, as it does in the page. */
  async run(scenario: Scenario, sequelEnd?: number): Promise<Trial> {
    const simulation = await this.session.follow(scenario);
    let outcome = this.finish(simulation, scenario, scenario.time.end as number | undefined);
    if (outcome.status === 'failed' && sequelEnd !== undefined) {
      const sequel = { drive: 'start-up', end: sequelEnd, frequency: 1, strain: 1, step: undefined } as const;
      if (simulation.carryOn(sequel)) outcome = this.finish(simulation, scenario, sequelEnd);
    }
    const frame = simulation.frame();
    if (frame) this.picture = pictureOf(frame, this.picture);
    this.history = simulation.history();
    return { scenario, outcome, picture: this.picture && stressPictureOf(this.picture) };
  }

  private finish(simulation: Simulation, { flow }: Scenario, end: number | undefined): Ending {
    for (;;) {
      const outcome = simulation.advance(PROGRESS_MILLISECONDS);
      if (outcome.status !== 'running') return outcome;
      const reached = end ? (outcome.result?.time ?? 0) / end : (simulation.curve().at(-1)?.Wi ?? 0) / (flow.Wi || 1);
      this.onProgress?.(Math.min(1, outcome.progress ?? reached));
    }
  }
}
