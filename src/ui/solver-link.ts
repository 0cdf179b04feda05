// Keeps the workers on the store's scenario, and the store and the view on their answers.
import { compose } from '../lab/composition';
import type { Command } from '../lab/live-session';
import { Reel } from '../lab/reel';
import { isSame, type Scenario, twinOf } from '../lab/scenario';
import { PathFollower, profileChart } from '../lab/traces';
import type { Picture } from '../lab/types';
import { PictureFeed } from '../view/picture-feed';
import { extentOf } from './colour-range';
import { type DensityFeeds, SolverChannel } from './solver-channel';
import { type Answer, type LabState, useLab } from './store';

/** The first scenario's, as its solver gave it. */
export const pictures = new PictureFeed<Picture>();
/** What each pane shows. */
export const feeds = [new PictureFeed(), new PictureFeed()];
export const densityFeeds = feeds.map((): DensityFeeds => ({ probes: new PictureFeed(), glyphs: new PictureFeed() }));
export const glyphFeeds = densityFeeds.map(({ glyphs }) => glyphs);

/** The first scenario's, and the second's while there is one. */
const channels: SolverChannel[] = [];
const follower = new PathFollower();
let shownTime = Infinity;

export function command(order: Command): void {
  for (const { client } of channels) client.send(order);
}

type Showing = ReturnType<SolverChannel['at']>;

function repaint({ scenario, traces }: LabState, { side, answer }: Showing, twin?: Showing): Partial<LabState> {
  if (!side) return {};
  if (pictures.current !== side.picture) pictures.push(side.picture);
  const composition = compose(scenario, twin?.side ? [side, twin.side] : [side]);
  const { panes, ...told } = composition;
  for (const [index, feed] of feeds.entries()) feed.push(panes[index]);

  const { line, pathline } = scenario.view;
  const charts = [
    ...(line ? [profileChart(composition, line)] : []),
    ...(pathline ? [follower.follow(composition, pathline, answer.shown?.time)] : []),
  ];
  const path = pathline ? follower.path.map(({ point }) => point) : [];
  return {
    painted: { ...told, extent: extentOf(panes) },
    traces: charts.length + traces.charts.length > 0 ? { charts, path } : traces,
  };
}

/** The share of a run by which it may lead the other. With none, each step would wait for a message. */
const LEAD = 0.01;

const isUnderWay = ({ outcome, playback }: Answer): boolean => outcome.status === 'running' && playback !== undefined;

const limitSetBy = (other: Answer | undefined): number =>
  other?.outcome.status === 'running' && other.playback
    ? (other.outcome.result?.time ?? 0) + LEAD * other.playback.end
    : Infinity;

function publish(needsRepainting: boolean): void {
  // Two runs in time wait for each other, and are shown at the earlier of their times.
  for (const [index, channel] of channels.entries()) {
    channel.client.limit = limitSetBy(channels[1 - index]?.answer);
    channel.reel = channels.length > 1 ? (channel.reel ?? new Reel()) : undefined;
  }
  const time = Math.min(...channels.map(({ answer }) => (isUnderWay(answer) && answer.shown?.time) || Infinity));
  const [first, second] = channels.map((channel) => channel.at(time));
  const isRetimed = second !== undefined && time !== shownTime;
  shownTime = time;
  useLab.setState((state) => ({
    ...first.answer,
    twin: second?.answer,
    ...((needsRepainting || isRetimed) && repaint(state, first, second)),
  }));
}

const lookOf = ({ view: { field, sensitivity, line, pathline }, compare }: Scenario) => [
  field,
  sensitivity,
  line,
  pathline,
  compare?.layout,
];

function follow(scenario: Scenario): void {
  for (const [index, wanted] of [scenario, twinOf(scenario)].entries()) {
    if (!wanted) channels.splice(index).at(0)?.client.close();
    else if (channels[index]) channels[index].follow(wanted);
    else channels[index] = new SolverChannel(wanted, densityFeeds[index], publish);
  }
}

export function startSolver(): void {
  follow(useLab.getState().scenario);
  useLab.subscribe(({ scenario, opened }, { scenario: previous, opened: openedBefore }) => {
    if (scenario === previous) return;
    follow(scenario);
    publish(!isSame(lookOf(scenario), lookOf(previous)));
    // A run that is compared must start with its twin.
    const isNewTwin =
      scenario.compare &&
      scenario.time.mode === 'transient' &&
      !isSame({ ...scenario.compare, layout: 0 }, { ...previous.compare, layout: 0 });
    if (opened !== openedBefore || isNewTwin) for (const order of ['reset', 'play'] as const) command(order);
  });
}
