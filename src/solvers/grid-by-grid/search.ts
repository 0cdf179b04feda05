// Watches a search for a steady state. MinMod can switch back and forth for ever, which shorter steps cure.
import { approachOf } from '../approach';

/** The search has stalled once its residual has not fallen by this factor in so many records. */
const STALL = { gain: 0.8, records: 40 };
const BACK_OFF = 0.6;
const LEAST_CAUTION = 0.2;

export class Search {
  /** The share of the longest steps to take. */
  caution = 1;
  progress = 0;
  private best = Infinity;
  private idle = 0;

  constructor(private readonly tolerance: number) {}

  /** Returns why the search is hopeless, if it is. */
  record(residual: number): string | undefined {
    this.progress = approachOf(residual, this.tolerance, this.progress);
    if (residual < STALL.gain * this.best) [this.best, this.idle] = [residual, 0];
    else if (++this.idle > STALL.records / this.caution) {
      [this.best, this.idle] = [Infinity, 0];
      this.caution *= BACK_OFF;
    }
    return this.caution < LEAST_CAUTION ? 'the flow kept changing, however short the steps' : undefined;
  }
}
