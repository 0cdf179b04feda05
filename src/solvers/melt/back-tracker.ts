// The backward-tracking Lagrangian particle method (Wapperom, Keunings and Legat 2000). A different particle
// arrives at each node at every step, and is followed back to where it was a step before.
//
// Paths are followed in the elements' own coordinates, dξ/dt = −u·∇ξ, by the midpoint rule, and pass from
// side to side. So no point is searched for, curved walls are never crossed, and joined ends need no care.
import { lobattoPoints } from '../../numerics/quadrature';
import type { Sites } from '../closures/sites';
import { FieldReader, type Site } from '../spectral/field-reader';
import type { Space } from '../spectral/space';
import { U, V } from '../spectral/state-layout';
import type { Stencils } from './tubes';

/** Of a path, in coordinates that span 2. */
const LONGEST_LEG = 0.4;
/** A path that has passed so many sides without moving runs along one of them. */
const MOST_IDLE_CROSSINGS = 3;
const MOST_LEGS = 200;
const ON_SIDE = 1 - 1e-10;
/** A leg aims a little past a side and is cut back to it, lest it creep up on it. */
const OVERSHOOT = 1.05;

/** Writes the values of the Lagrange polynomials on these points. */
function lagrangeOn(points: Float64Array): (out: Float64Array, x: number) => void {
  const count = points.length;
  const scales = points.map(
    (own) => 1 / points.reduce((product, other) => (other === own ? product : product * (own - other)), 1),
  );
  return (out, x) => {
    let product = 1;
    for (let i = 0; i < count; i++) {
      out[i] = product * scales[i];
      product *= x - points[i];
    }
    product = 1;
    for (let i = count - 1; i >= 0; i--) {
      out[i] *= product;
      product *= x - points[i];
    }
  };
}

/** How long a coordinate takes to reach ±1. */
const timeToSide = (place: number, speed: number): number =>
  speed === 0 ? Infinity : (Math.sign(speed) - place) / speed;
const within = (place: number): number => Math.max(-1, Math.min(1, place));

export class BackTracker {
  private readonly lattice: Site;
  private readonly line: Float64Array;
  /** For each node, one of its places among the elements' own nodes. */
  private readonly owners: Int32Array;
  private readonly ofVelocity: ReturnType<typeof lagrangeOn>;
  private readonly ofNodes: ReturnType<typeof lagrangeOn>;
  private readonly alongXi: Float64Array;
  private readonly alongEta: Float64Array;
  /** −dξ/dt and −dη/dt, in pairs at each element's velocity nodes. */
  private readonly drifts: Float64Array;
  /** The particle in hand, and its drift where that was last asked. */
  private readonly place = new Float64Array(2);
  private readonly drift = new Float64Array(2);
  private element = 0;

  constructor(
    private readonly sites: Sites,
    private readonly space: Space,
  ) {
    const { grid, layout } = sites;
    const points = lobattoPoints(grid.degree);
    this.lattice = new FieldReader(grid, layout).lattice(points);
    this.line = lobattoPoints(space.basis.size - 1);
    this.owners = new Int32Array(space.size);
    for (const [i, node] of space.numbers.entries()) this.owners[node] = i;
    this.ofVelocity = lagrangeOn(points);
    this.ofNodes = lagrangeOn(this.line);
    this.alongXi = new Float64Array(points.length);
    this.alongEta = new Float64Array(points.length);
    this.drifts = new Float64Array(2 * grid.nodes.numbers.length);
  }

  /** Where `flow` had each node's particle so long ago. One that came in since then is left at its inlet. */
  feetOf(flow: Float64Array, time: number): Stencils {
    const { space, line, owners, place, alongXi, alongEta } = this;
    const { perElement: size, numbers } = space;
    const count = line.length;
    this.load(flow);
    const feet = { size, sources: new Int32Array(size * space.size), weights: new Float64Array(size * space.size) };
    for (let node = 0; node < space.size; node++) {
      this.element = Math.floor(owners[node] / size);
      place[0] = line[owners[node] % count];
      place[1] = line[Math.floor(owners[node] / count) % count];
      this.follow(time);
      this.ofNodes(alongXi, place[0]);
      this.ofNodes(alongEta, place[1]);
      for (let j = 0, k = 0; j < count; j++) {
        for (let i = 0; i < count; i++, k++) {
          feet.sources[node * size + k] = numbers[this.element * size + k];
          feet.weights[node * size + k] = alongXi[i] * alongEta[j];
        }
      }
    }
    return feet;
  }

  /** Whether the flow last tracked comes in through an element's side. */
  entersBy(element: number, side: number): boolean {
    const { perElement, sideNodes } = this.sites.grid.nodes;
    let outward = 0;
    for (const node of sideNodes[side]) outward += this.drifts[2 * (element * perElement + node) + 1 - (side % 2)];
    return side === 1 || side === 2 ? outward > 0 : outward < 0;
  }

  private load(flow: Float64Array): void {
    const { drifts } = this;
    const { grid, layout } = this.sites;
    const { xiX, xiY, etaX, etaY } = this.lattice.metric;
    const [u, v] = [layout.part(flow, U), layout.part(flow, V)];
    const { numbers } = grid.nodes;
    for (let i = 0; i < numbers.length; i++) {
      drifts[2 * i] = -(u[numbers[i]] * xiX[i] + v[numbers[i]] * xiY[i]);
      drifts[2 * i + 1] = -(u[numbers[i]] * etaX[i] + v[numbers[i]] * etaY[i]);
    }
  }

  private driftAt(xi: number, eta: number): void {
    const { alongXi, alongEta, drifts } = this;
    const count = alongXi.length;
    this.ofVelocity(alongXi, xi);
    this.ofVelocity(alongEta, eta);
    let first = 0;
    let second = 0;
    for (let j = 0, k = 2 * this.element * count * count; j < count; j++) {
      for (let i = 0; i < count; i++, k += 2) {
        const weight = alongXi[i] * alongEta[j];
        first += weight * drifts[k];
        second += weight * drifts[k + 1];
      }
    }
    this.drift[0] = first;
    this.drift[1] = second;
  }

  private follow(time: number): void {
    const { place, drift } = this;
    let left = time;
    let idle = 0;
    for (let leg = 0; left > 0 && leg < MOST_LEGS; leg++) {
      this.driftAt(place[0], place[1]);
      if (idle < MOST_IDLE_CROSSINGS && (this.cross(0) || this.cross(1))) {
        idle++;
        continue;
      }
      idle = 0;
      this.slide();
      const reach = OVERSHOOT * Math.min(timeToSide(place[0], drift[0]), timeToSide(place[1], drift[1]));
      let span = Math.min(left, reach, LONGEST_LEG / Math.max(Math.abs(drift[0]), Math.abs(drift[1])));
      this.driftAt(place[0] + (span / 2) * drift[0], place[1] + (span / 2) * drift[1]);
      this.slide();
      span = Math.min(span, timeToSide(place[0], drift[0]), timeToSide(place[1], drift[1]));
      place[0] = within(place[0] + span * drift[0]);
      place[1] = within(place[1] + span * drift[1]);
      left -= span;
    }
  }

  private isLeaving(axis: number): boolean {
    return Math.abs(this.place[axis]) >= ON_SIDE && this.place[axis] * this.drift[axis] > 0;
  }

  /** Keeps the particle on a side that it cannot pass. */
  private slide(): void {
    for (let axis = 0; axis < 2; axis++) if (this.isLeaving(axis)) this.drift[axis] = 0;
  }

  /** Hands the particle to the neighbour across ξ = ±1, or η = ±1 for an `axis` of 1, if it is going there. */
  private cross(axis: number): boolean {
    if (!this.isLeaving(axis)) return false;
    const { place } = this;
    const side = place[axis] > 0 ? 1 + axis : 3 * (1 - axis);
    const beyond = this.sites.grid.mesh.elements[this.element].sides[side];
    if (typeof beyond === 'string') return false;
    // Sides run anticlockwise, so that neighbours pass along theirs in opposite directions.
    const along = side < 2 === beyond.side < 2 ? -place[1 - axis] : place[1 - axis];
    place[beyond.side % 2] = along;
    place[1 - (beyond.side % 2)] = beyond.side === 1 || beyond.side === 2 ? 1 : -1;
    this.element = beyond.element;
    return true;
  }
}
