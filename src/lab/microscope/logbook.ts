// The microscope without a screen: the riders' mean square extension on their way, and a histogram.
import { max, range } from 'd3-array';
import type { Point } from '../../geometry/block-mesh';
import { isMotion } from '../../geometry/shape';
import type { Chart, Molecules } from '../../solvers/simulation';
import type { Picture } from '../picture';
import { problemOf } from '../problem';
import type { Scenario } from '../scenario';
import { breedOf } from './breed';
import { prescribedRoute, type Route, steadyRoute } from './course';
import { densityOf, extensionChart, meanSquareOf, restingDensity, spansOf } from './extension';
import { Drift, Ride } from './journeys';
import { Riders } from './riders';

const MEMBERS = { dumbbells: 8192, chains: 2048 };
const SHORTEST_TIME = 0.01;
const ROWS = 200;
/** A ride that goes nowhere is watched for this many relaxation times. */
const STANDING = 20;
const COLUMNS = ['x', 'y', 'meanSquareExtension', 'standardError', 'meanSquareLength', 'stretchSquared'];

export class Logbook {
  private readonly riders: Riders;
  private readonly drift: Drift;
  private readonly rows = new Map<number, (number | null)[]>();

  constructor(
    private readonly scenario: Scenario,
    private readonly point: Point,
  ) {
    const breed = breedOf(scenario);
    this.riders = new Riders(breed, breed.chain.springs > 1 ? MEMBERS.chains : MEMBERS.dumbbells, SHORTEST_TIME);
    this.drift = new Drift(this.riders, point);
  }

  /** Takes each picture of a run in time between walls. */
  watch(picture: Picture): void {
    const { time, Wi = 0 } = picture;
    if (time === undefined) return;
    this.riders.Wi = Wi;
    this.drift.show(picture, time);
    const station = this.drift.trail.at(-1);
    if (station) this.note(time, station.point, picture);
  }

  /** Takes the last picture. There are no charts if the point is not in the fluid. */
  close(picture: Picture): Chart[] {
    const { riders, point } = this;
    const { domain, transient } = problemOf(this.scenario);
    riders.Wi = picture.Wi ?? 0;
    const solvers = isMotion(domain) ? picture.molecules : undefined;
    if (solvers && riders.breed.isForeign) return [this.histogram({ solver: solvers })];
    const route = isMotion(domain)
      ? prescribedRoute(domain, transient, riders.Wi)
      : picture.time === undefined && steadyRoute(picture, point, riders.Wi, riders.breed.leavesPlane);
    const molecules = route ? this.ride(route, picture) : riders.molecules();
    if (this.rows.size === 0) return [];
    const rows = [...this.rows.values()];
    return [
      {
        name: 'microscope',
        title: 'Along the ride',
        xAxis: { label: 't' },
        yAxis: { label: '' },
        x: [...this.rows.keys()],
        series: COLUMNS.map((label, column) => ({ label, y: rows.map((row) => row[column]) })),
      },
      this.histogram({ riders: molecules, ...(solvers && { solver: solvers }) }),
    ];
  }

  /** Returns the riders as they pass the point, or at the end of a run in time. */
  private ride(route: Route, picture: Picture): Molecules {
    const { start } = route;
    const end = picture.time ?? (route.end > start ? route.end : STANDING * this.riders.relaxationTime);
    const telling = route.path.length > 0 ? 0 : end;
    const times = [...new Set([...range(ROWS).map((i) => start + (i / ROWS) * (end - start)), end, telling])];
    const ride = new Ride(this.riders, route);
    let told = this.riders.molecules();
    ride.seek(start);
    for (const time of times.sort((a, b) => a - b)) {
      ride.reach(time);
      // Of a run in the rheometer, only the last picture is at hand.
      const isPictured = picture.time === undefined || time === picture.time;
      this.note(time, route.pointAt(time), isPictured ? picture : undefined);
      if (time === telling) told = this.riders.molecules();
    }
    return told;
  }

  private note(time: number, point: Point | undefined, picture: Picture | undefined): void {
    const { mean, error } = meanSquareOf(spansOf(this.riders.molecules()));
    const resting = this.riders.breed.chain.dimension * this.riders.scales.restingSpan;
    const [x, y] = point ?? [0, 0];
    const flows = picture?.lookup.moveNear(x, y) ? picture.lookup.read(picture.fields.stretch) ** 2 : null;
    this.rows.set(time, [...(point ?? [null, null]), mean, error, resting * mean, flows]);
  }

  private histogram(ensembles: Record<string, Molecules>): Chart {
    const { isForeign, chain } = this.riders.breed;
    const all = Object.entries(ensembles).map(([label, molecules]) => ({ label, spans: spansOf(molecules) }));
    const [{ fullSpan }] = Object.values(ensembles);
    const longest = max(all, ({ spans }) => max(spans)) ?? 0;
    const reach = 1.0001 * Math.min(Math.max(fullSpan ?? Infinity, longest), Math.max(4, longest));
    return extensionChart(reach, [
      ...all.map(({ label, spans }) => ({ label, y: densityOf(spans, reach) })),
      { label: 'at rest', y: restingDensity({ isForeign, fullSpan, dimension: chain.dimension }, reach) },
    ]);
  }
}
