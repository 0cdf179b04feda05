// Solves a lesson's flows without a screen. Like the page, it goes on from each to the next.
import { chartsOf } from '../charts';
import { type Picture, pictureOf } from '../picture';
import { isSame, isSameProblem, type Scenario, twinOf } from '../scenario';
import { Session } from '../session';
import type { Observation } from './lesson';

export class Observer {
  private readonly session = new Session();
  private picture: Picture | undefined;
  private last: { scenario: Scenario; seen: Observation } | undefined;

  async observe(scenario: Scenario): Promise<Observation> {
    if (this.last && isSame(scenario, this.last.scenario)) return this.last.seen;
    const outcome = await this.session.solve(scenario);
    const simulation = await this.session.follow(scenario);
    const frame = simulation.frame();
    if (frame) this.picture = pictureOf(frame, this.picture);
    const second = twinOf(scenario);
    // An experiment is often shown beside the flow that it started from.
    const known = second && this.last && isSameProblem(second, this.last.scenario) ? this.last.seen : undefined;
    const twin = second && (known ?? (await new Observer().observe(second)));
    this.last = { scenario, seen: { outcome, charts: chartsOf(simulation), picture: this.picture, twin } };
    return this.last.seen;
  }
}
