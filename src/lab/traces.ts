// Plots of the view's field: at its probes, along its line, and along its pathline.
import type { Point } from '../geometry/block-mesh';
import { FIELDS } from '../solvers/fields';
import type { Chart, CurvePoint, Simulation } from '../solvers/simulation';
import { type Composition, type Painted, shortSymbol } from './composition';
import { carried, type Station, steadyPath } from './pathline';
import type { ViewSettings } from './view-settings';

export const PROBES = 'probes';
const PROFILE_INTERVALS = 400;

export function probeCharts(simulation: Simulation, { probes, field }: ViewSettings): Chart[] {
  const histories = probes.map((point) => simulation.probeHistory(point));
  const longest = histories.find(({ length }) => length > 1);
  if (!longest) return [];
  return [
    {
      name: PROBES,
      title: probes.length > 1 ? 'At the probes' : 'At the probe',
      xAxis: { label: longest[0].time === undefined ? 'Wi' : 't' },
      yAxis: { label: shortSymbol(FIELDS[field]) },
      x: longest.map(({ Wi, time }) => time ?? Wi),
      series: histories.map((records, index) => ({
        label: `(${probes[index].join(', ')})`,
        y: longest.map((_, i) => records[i]?.reading[field] ?? null),
      })),
    },
  ];
}

const valueAt = ({ lookup, values }: Painted, parity: number, [x, y]: Point): number | null =>
  lookup.moveNear(x, y) ? lookup.read(values, parity) : null;

export function profileChart({ panes, meaning }: Composition, [from, to]: readonly Point[]): Chart {
  const shares = Array.from({ length: PROFILE_INTERVALS + 1 }, (_, i) => i / PROFILE_INTERVALS);
  const points = shares.map(
    (share): Point => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])],
  );
  const axis = [1, 0].find((across) => from[across] === to[across]);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return {
    name: 'profile',
    title: 'Along the line',
    xAxis: { label: axis === undefined ? 'distance' : 'yx'[axis] },
    yAxis: { label: shortSymbol(meaning) },
    x: shares.map((share, i) => (axis === undefined ? share * length : points[i][1 - axis])),
    series: panes.map((pane, index) => ({
      label: panes.length > 1 ? 'AB'[index] : shortSymbol(meaning),
      y: points.map((point) => valueAt(pane, meaning.parity, point)),
    })),
  };
}

const MOST_STATIONS = 3000;

/** Follows one particle through the pictures of A. In a run in time, it is released in the first that it is shown. */
export class PathFollower {
  /** What was last plotted. */
  path: readonly Station[] = [];
  private stations: Station[] = [];
  private values: (number | null)[] = [];
  private last: { pane: Painted; time: number; key: string } | undefined;
  private hasLeft = false;

  follow({ panes: [pane], meaning }: Composition, point: Point, time: number | undefined): Chart {
    const { last } = this;
    const key = `${point.join()} ${meaning.symbol}`;
    const read = (at: Painted, station: Station): number | null => valueAt(at, meaning.parity, station.point);
    if (time === undefined || last?.key !== key || time < last.time) {
      this.stations = [{ time: time ?? 0, point }];
      this.values = [read(pane, this.stations[0])];
      this.hasLeft = false;
    } else if (time > last.time && !this.hasLeft) {
      const next = carried(this.stations.at(-1) as Station, last.pane, pane, time);
      this.hasLeft = Math.abs((next.at(-1)?.time ?? last.time) - time) > 1e-9;
      for (const station of next) {
        const [early, late] = [read(last.pane, station), read(pane, station)];
        const share = (station.time - last.time) / (time - last.time);
        this.stations.push(station);
        this.values.push(early === null || late === null ? null : early + share * (late - early));
      }
      if (this.stations.length > MOST_STATIONS) this.thin();
    }
    this.last = time === undefined ? undefined : { pane, time, key };
    const isCarried = this.stations.length > 1;
    this.path = isCarried ? this.stations : steadyPath(pane, point);
    return {
      name: 'pathline',
      title: time === undefined || isCarried ? 'Along the pathline' : 'Along the streamline of this instant',
      xAxis: { label: 't' },
      yAxis: { label: shortSymbol(meaning) },
      x: this.path.map((station) => station.time),
      series: [
        {
          label: shortSymbol(meaning),
          y: isCarried ? [...this.values] : this.path.map((station) => read(pane, station)),
        },
      ],
    };
  }

  private thin(): void {
    const isKept = (_: unknown, i: number, { length }: readonly unknown[]): boolean => i % 2 === 0 || i === length - 1;
    [this.stations, this.values] = [this.stations.filter(isKept), this.values.filter(isKept)];
  }
}

/** The first series of each chart, with B's interpolated to the times of A's. */
export function besideTwin(a: Chart, b: Chart): Chart {
  if (a.series.length === 0 || b.series.length === 0) return a;
  const [{ y }] = b.series;
  let k = 0;
  const interpolated = a.x.map((x) => {
    while (k < b.x.length - 2 && b.x[k + 1] < x) k++;
    const [early, late] = [y[k], y[k + 1] ?? null];
    if (early === null || late === null || x < b.x[k] || x > b.x[k + 1]) return null;
    return early + ((late - early) * (x - b.x[k])) / (b.x[k + 1] - b.x[k]);
  });
  return {
    ...a,
    series: [
      { label: 'A', y: a.series[0].y },
      { label: 'B', y: interpolated },
    ],
  };
}

/** Every measure against Wi, with its slope where that is known. */
export function curveChart(curve: readonly CurvePoint[]): Chart {
  const names = Object.keys(curve.at(0)?.measures ?? {});
  return {
    name: 'curve',
    title: 'Against Wi',
    xAxis: { label: 'Wi' },
    yAxis: { label: '' },
    x: curve.map(({ Wi }) => Wi),
    series: names.flatMap((name) => [
      { label: name, y: curve.map(({ measures }) => measures[name] ?? null) },
      { label: `d(${name})/dWi`, y: curve.map(({ slopes }) => slopes?.[name] ?? null) },
    ]),
  };
}
