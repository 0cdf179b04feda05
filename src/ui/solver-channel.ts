// One solver worker, kept on one scenario, with the last things that it said and drew.
import { SolverClient } from '../../workers/solver-client';
import type { Side } from '../lab/composition';
import type { Update } from '../lab/live-session';
import { pictureOf } from '../lab/picture';
import { Reel } from '../lab/reel';
import { isSame, isSameProblem, type Scenario } from '../lab/scenario';
import type { Density, Glyph } from '../lab/types';
import type { PictureFeed } from '../view/picture-feed';
import { type Answer, NO_ANSWER, useLab } from './store';

export interface DensityFeeds {
  probes: PictureFeed<(Density | null)[]>;
  glyphs: PictureFeed<Glyph[]>;
}

const RESTARTED = 'The solver’s worker stopped, and a new one has started from the beginning.';

/** The part of a view that the worker must know of. */
const questionsOf = ({ view: { probes, field, sensitivity, layers, camera } }: Scenario) => [
  probes,
  probes.length > 0 && field,
  sensitivity,
  layers.includes('densities') && [camera],
];

export class SolverChannel {
  readonly client = new SolverClient((update, answered) => this.receive(update, answered));
  answer = NO_ANSWER;
  side: Side | undefined;
  /** Kept only while there is another run to keep pace with. */
  reel: Reel | undefined;

  /** `onNews` is told whether there is anything new to draw. */
  constructor(
    private scenario: Scenario,
    private readonly densityFeeds: DensityFeeds,
    private readonly onNews: (isNewPicture: boolean) => void,
  ) {
    this.client.onRestart = () => useLab.setState({ notice: RESTARTED });
    this.client.request(scenario);
  }

  follow(scenario: Scenario): void {
    const previous = this.scenario;
    this.scenario = scenario;
    const isNewProblem = !isSameProblem(scenario, previous);
    if (isNewProblem || !isSame(questionsOf(scenario), questionsOf(previous))) this.client.request(scenario);
    if (isNewProblem) this.answer = { ...this.answer, outcome: NO_ANSWER.outcome };
    if (!isNewProblem && scenario.view.sensitivity) return;
    this.answer = { ...this.answer, sensitivity: undefined };
    if (!scenario.view.sensitivity && this.side?.slopes) this.side = { picture: this.side.picture };
  }

  /** What it showed at a time that it has passed, and otherwise what it shows now. */
  at(time: number): { side: Side | undefined; answer: Answer } {
    const { side, answer } = this;
    const still = time < (answer.shown?.time ?? 0) ? this.reel?.at(time) : undefined;
    if (!still || !answer.shown) return { side, answer };
    const { picture, measures } = still;
    return { side: { picture }, answer: { ...answer, shown: { ...answer.shown, time: picture.time, measures } } };
  }

  private receive(
    { frame, outcome, curve, charts, race, playback, readings, sensitivity, densities, glyphs }: Update,
    answered: Scenario,
  ): void {
    // An answer to an older request is still worth drawing, but it settles nothing.
    const isCurrent = isSameProblem(answered, this.scenario);
    const news: Partial<Answer> = { curve, race, playback, ...(charts && { charts }), ...(isCurrent && { outcome }) };
    if (isSame(answered.view.probes, this.scenario.view.probes)) {
      news.readings = readings;
      if (densities) this.densityFeeds.probes.push(densities);
    }
    if (glyphs) this.densityFeeds.glyphs.push(glyphs);
    if (frame) {
      const { Wi, time, isPrediction, measures, mesh } = frame;
      // The last derivative stands in while Wi is dragged, or the colours would flicker.
      const slopes = mesh || time !== undefined ? undefined : this.side?.slopes;
      this.side = { picture: pictureOf(frame, this.side?.picture), slopes };
      this.reel?.add({ picture: this.side.picture, measures });
      news.shown = { Wi, time, isPrediction, measures };
      news.sensitivity = undefined;
    }
    if (sensitivity && this.side && this.scenario.view.sensitivity) {
      const slopes = typeof sensitivity === 'string' ? undefined : sensitivity;
      this.side = { ...this.side, slopes };
      if (isCurrent)
        news.sensitivity = slopes ? { source: slopes.source, measures: slopes.measures } : (sensitivity as string);
    }
    // Most slices of work change nothing that is shown, and should cost no rendering.
    const changed = Object.entries(news).filter(([key, value]) => !isSame(value, this.answer[key as keyof Answer]));
    if (changed.length > 0) this.answer = { ...this.answer, ...Object.fromEntries(changed) };
    if (changed.length > 0 || frame || sensitivity) this.onNews(frame !== undefined || sensitivity !== undefined);
  }
}
