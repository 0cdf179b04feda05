// Keeps the worker on the store's scenario, and the store and the view on the worker's answers.
import { SolverClient } from '../../workers/solver-client';
import type { Command, Update } from '../lab/live-session';
import { pictureOf } from '../lab/picture';
import { isSame, isSameProblem, type Scenario } from '../lab/scenario';
import { PictureFeed } from '../view/picture-feed';
import { extentsOf } from './colour-range';
import { type LabState, useLab } from './store';

export const pictures = new PictureFeed();

function receive({ frame, outcome, curve, charts, playback, readings }: Update, answered: Scenario): void {
  const state = useLab.getState();
  // An answer to an older request is still worth drawing, but it settles nothing.
  const news: Partial<LabState> = {
    curve,
    playback,
    ...(charts && { charts }),
    ...(isSameProblem(answered, state.scenario) ? { outcome } : {}),
  };
  if (isSame(answered.view.probes, state.scenario.view.probes)) news.readings = readings;
  if (frame) {
    pictures.push(pictureOf(frame, pictures.current));
    const { Wi, time, isPrediction, measures } = frame;
    if (pictures.current) news.shown = { Wi, time, isPrediction, measures, extents: extentsOf(pictures.current) };
  }
  // Most slices of work change nothing that is shown, and should cost no rendering.
  const changed = Object.entries(news).filter(([key, value]) => !isSame(value, state[key as keyof LabState]));
  if (changed.length > 0) useLab.setState(Object.fromEntries(changed));
}

const client = new SolverClient(receive);

export const command = (order: Command): void => client.send(order);

export function startSolver(): void {
  client.request(useLab.getState().scenario);
  useLab.subscribe(({ scenario, opened }, { scenario: previous, opened: openedBefore }) => {
    if (scenario === previous) return;
    const isNewProblem = !isSameProblem(scenario, previous);
    if (isNewProblem) useLab.setState({ outcome: { status: 'running' } });
    if (isNewProblem || !isSame(scenario.view.probes, previous.view.probes)) client.request(scenario);
    if (opened !== openedBefore) for (const order of ['reset', 'play'] as const) client.send(order);
  });
}
