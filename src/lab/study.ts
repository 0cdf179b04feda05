// A scenario run to its end without a screen, with all that its view asks to see.
import type { Race } from '../solvers/race';
import type { Chart, Frame, Outcome, Simulation } from '../solvers/simulation';
import { chartsOf } from './charts';
import { compose, type Side } from './composition';
import type { Crew } from './crew';
import { hasWalls } from './edits';
import { densitiesOf, densityCsv, densityName, interiorCharts } from './interiors';
import { curveSpacingOf } from './live-session';
import type { Logbook } from './microscope/logbook';
import { type Picture, pictureOf } from './picture';
import type { Scenario } from './scenario';
import { type Sensitivity, sensitivityOf } from './sensitivity';
import { Session } from './session';
import { curveChart, PathFollower, probeCharts, profileChart } from './traces';

export class Study {
  private readonly follower = new PathFollower();
  private last: { picture: Picture; frame: Frame } | undefined;
  private slopes: Sensitivity | string | undefined;
  private logbook: Logbook | undefined;
  private simulation!: Simulation;

  constructor(
    readonly scenario: Scenario,
    private readonly crew?: Crew,
  ) {}

  /** A particle can only be followed through a run in time as it goes, which `isWatched` asks for. */
  async solve(
    isWatched: boolean,
    onProgress?: (simulation: Simulation) => void,
  ): Promise<Exclude<Outcome, { status: 'running' }>> {
    const { scenario } = this;
    const session = new Session(this.crew);
    this.simulation = await session.follow(scenario);
    const { pathline, microscope } = scenario.view;
    if (isWatched && microscope)
      this.logbook = new (await import('./microscope/logbook')).Logbook(scenario, microscope);
    const carriesRiders = microscope !== undefined && hasWalls(scenario);
    if (!isWatched || !(pathline || carriesRiders) || scenario.time.mode === 'steady')
      return session.solve(scenario, onProgress);
    for (let time = 0; ; await this.simulation.pending?.()) {
      const outcome = this.simulation.advance(Infinity, time);
      const seen = this.look();
      if (seen && pathline) this.follower.follow(compose(scenario, [seen]), pathline, seen.frame.time);
      if (seen && carriesRiders) this.logbook?.watch(seen.picture);
      if (outcome.status !== 'running') return outcome;
      time = outcome.result?.time ?? time;
    }
  }

  /** The state reached, or the last good one. Undefined if there is none. */
  look(): { picture: Picture; frame: Frame } | undefined {
    const frame = this.simulation.frame();
    if (frame) this.last = { frame, picture: pictureOf(frame, this.last?.picture) };
    return this.last;
  }

  /** Of a result that has been reached. */
  async sensitivity(): Promise<Sensitivity | string> {
    this.look();
    this.slopes ??= await sensitivityOf(this.scenario, this.simulation);
    return this.slopes;
  }

  /** Undefined unless the method compares direct solvers. */
  race(): Race | undefined {
    const { simulation, scenario } = this;
    if (simulation.race) simulation.anticipate(Infinity, curveSpacingOf(scenario));
    return simulation.race?.();
  }

  side(): Side | undefined {
    const { slopes } = this;
    const seen = this.look();
    return seen && { picture: seen.picture, slopes: typeof slopes === 'object' ? slopes : undefined };
  }

  /** The densities at the probes, as CSV by name. */
  densities(): [name: string, csv: string][] {
    return densitiesOf(this.simulation, this.scenario).flatMap((density, index) =>
      density ? [[densityName(this.scenario, index), densityCsv(density)]] : [],
    );
  }

  /** The page's plots. */
  charts(twin: Study | undefined): Chart[] {
    const { scenario, simulation } = this;
    const sides = [this.side(), twin?.side()].filter((side) => side !== undefined);
    simulation.anticipate(Infinity, curveSpacingOf(scenario));
    const charts = [
      ...chartsOf(simulation),
      ...probeCharts(simulation, scenario.view),
      ...interiorCharts(simulation, scenario),
    ];
    if (!this.last) return charts;
    const { line, pathline } = scenario.view;
    const composition = compose(scenario, sides);
    const { time } = this.last.frame;
    const curve = simulation.curve();
    return [
      ...(curve.length > 1 ? [curveChart(curve)] : []),
      ...charts,
      ...(line ? [profileChart(composition, line)] : []),
      ...(pathline
        ? [this.follower.follow(time === undefined ? composition : compose(scenario, [this.last]), pathline, time)]
        : []),
      ...(this.logbook?.close(this.last.picture) ?? []),
    ];
  }
}
