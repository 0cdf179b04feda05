// Earlier states of a flow, kept so that a probe placed at any moment can show its whole history.
import type { Point } from '../geometry/block-mesh';
import type { FlowState, Portrait } from './implicit/discrete-flow';
import type { ProbeRecord, Reading } from './simulation';

export type Snapshot = FlowState & { time?: number };

const MOST_SNAPSHOTS = 400;
const FEWEST_SNAPSHOTS = 20;
const MOST_BYTES = 24e6;
/** A few more than a view has probes. */
const MOST_POINTS = 12;

/** The states of a run in time. When it is full, it drops every second one and takes half as many. */
export class Album {
  private kept: Snapshot[] = [];
  private latest: Snapshot | undefined;
  private offered = 0;
  private stride = 1;

  add(snapshot: Snapshot): void {
    this.latest = snapshot;
    if (this.offered++ % this.stride === 0) this.kept.push(snapshot);
    const room = Math.max(FEWEST_SNAPSHOTS, Math.min(MOST_SNAPSHOTS, MOST_BYTES / snapshot.state.byteLength));
    if (this.kept.length <= room) return;
    this.kept = this.kept.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  snapshots(): Snapshot[] {
    return !this.latest || this.kept.at(-1) === this.latest ? this.kept : [...this.kept, this.latest];
  }
}

const readingsByState = new WeakMap<Float64Array, Map<string, Reading | undefined>>();

/** Each state is read only once at each point. */
export function probeRecords(
  portrait: Portrait | undefined,
  snapshots: readonly Snapshot[],
  point: Point,
): ProbeRecord[] {
  const key = point.join();
  return snapshots.flatMap((snapshot) => {
    const readings = readingsByState.get(snapshot.state) ?? new Map<string, Reading | undefined>();
    readingsByState.set(snapshot.state, readings);
    if (portrait && !readings.has(key)) {
      if (readings.size === MOST_POINTS) readings.clear();
      readings.set(key, portrait.probe(point, snapshot));
    }
    const reading = readings.get(key);
    return reading ? [{ Wi: snapshot.Wi, time: snapshot.time, reading }] : [];
  });
}
