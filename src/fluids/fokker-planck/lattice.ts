// Lattice Boltzmann in the configuration space of a planar FENE dumbbell (Bergamasco, Izquierdo and
// Ammar 2013). With time in units of λ,
//
//   ∂ψ/∂t + ∇·(u ψ) = Δψ/2,      u = κq − F/2,
//
// is the limit of BGK collisions toward w_i ψ (1 + 3 c_i·u + 9 (c_i·u)²/2 − 3u²/2), in lattice units,
// when δt = (2/3)(τ − ½) δq². The lattice spans 1.2 diameters of the disc.
//
// The paper does not say what happens at the rim, where u is infinite. Here links that leave the
// disc bounce back, and u is capped. That is stable, and conserves probability. Since ψ(−q) = ψ(q),
// only half of the disc is stored.
import { MOMENTS } from '../brownian/spring-batch';

export type Stencil = 'D2Q5' | 'D2Q9';

/** Each moving direction is next to its opposite. */
const DIRECTIONS = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
];
const WEIGHTS = { D2Q5: [1 / 3, 1 / 6], D2Q9: [4 / 9, 1 / 9, 1 / 36] };
const SPAN = 2.4;
/** In cells a step. */
const FASTEST = 0.3;

export const spacingOf = (b: number, side: number): number => (SPAN * Math.sqrt(b)) / side;
/** δt, in units of λ. */
export const latticeStep = (spacing: number, tau: number): number => (2 / 3) * (tau - 0.5) * spacing ** 2;

const opposite = (i: number): number => (i === 0 ? 0 : i + (i % 2 === 1 ? 1 : -1));

/** Written out, since a flow spends most of its time here. */
function stepFive(to: Float64Array, from: Float64Array, sources: Int32Array, goal: Float64Array, kept: number): void {
  for (let k = 0; k < sources.length; k += 5) {
    const still = from[k];
    const east = from[sources[k + 1]];
    const west = from[sources[k + 2]];
    const north = from[sources[k + 3]];
    const south = from[sources[k + 4]];
    const density = still + (east + west) + (north + south);
    to[k] = kept * still + density * goal[k];
    to[k + 1] = kept * east + density * goal[k + 1];
    to[k + 2] = kept * west + density * goal[k + 2];
    to[k + 3] = kept * north + density * goal[k + 3];
    to[k + 4] = kept * south + density * goal[k + 4];
  }
}

function stepNine(to: Float64Array, from: Float64Array, sources: Int32Array, goal: Float64Array, kept: number): void {
  for (let first = 0; first < sources.length; first += 9) {
    let density = 0;
    for (let k = first; k < first + 9; k++) {
      to[k] = from[sources[k]];
      density += to[k];
    }
    for (let k = first; k < first + 9; k++) to[k] = kept * to[k] + density * goal[k];
  }
}

export class Lattice {
  readonly spacing: number;
  /** The stored cells: their places in the square, their connectors, and the area that each has with its image. */
  readonly cells: { place: number; x: number; y: number; area: number }[] = [];
  /** Just after a collision. Like the other arrays, it holds a cell's directions together. */
  populations: Float64Array;
  private readonly weights: number[];
  /** Where each population streams from. */
  private readonly sources: Int32Array;
  private readonly equilibrium: Float64Array;
  private next: Float64Array;
  private rate = 1;

  constructor(
    readonly b: number,
    readonly side: number,
    stencil: Stencil,
  ) {
    this.spacing = spacingOf(b, side);
    this.weights = DIRECTIONS.slice(0, stencil === 'D2Q5' ? 5 : 9).map(([x, y]) => WEIGHTS[stencil][x * x + y * y]);
    const last = side * side - 1;
    const numbers = new Int32Array(last + 1).fill(-1);
    for (let place = 0; 2 * place <= last; place++) {
      const [x, y] = [place % side, Math.floor(place / side)].map((i) => (i + 0.5 - side / 2) * this.spacing);
      const area = (2 * place === last ? 1 : 2) * this.spacing ** 2;
      if (x * x + y * y < b) numbers[place] = numbers[last - place] = this.cells.push({ place, x, y, area }) - 1;
    }
    const count = this.weights.length;
    this.sources = new Int32Array(count * this.cells.length).map((_, k) => {
      const [cell, i] = [Math.floor(k / count), k % count];
      const from = this.cells[cell].place - DIRECTIONS[i][0] - side * DIRECTIONS[i][1];
      if (numbers[from] < 0) return cell * count + opposite(i);
      return numbers[from] * count + (2 * from <= last ? i : opposite(i));
    });
    [this.equilibrium, this.populations, this.next] = [0, 1, 2].map(() => new Float64Array(this.sources.length));
  }

  get size(): number {
    return this.sources.length;
  }

  /** Starts from an even density of this shape, Boltzmann's unless given. */
  fill(shapeAt = (x: number, y: number): number => (1 - (x * x + y * y) / this.b) ** (this.b / 2)): void {
    const { cells, weights } = this;
    const shape = cells.map(({ x, y }) => shapeAt(x, y));
    const total = shape.reduce((sum, value, cell) => sum + value * cells[cell].area, 0);
    for (let k = 0; k < this.size; k++)
      this.populations[k] = (weights[k % weights.length] * shape[Math.floor(k / weights.length)]) / total;
  }

  /** The step δt and the gradient's xx, xy, yx are in units of λ. τ follows from δt. */
  drive(step: number, xx: number, xy: number, yx: number): void {
    const { cells, weights, spacing, equilibrium } = this;
    this.rate = 1 / (0.5 + (1.5 * step) / spacing ** 2);
    for (let cell = 0, k = 0; cell < cells.length; cell++) {
      const { x, y } = cells[cell];
      const pull = 0.5 / (1 - (x * x + y * y) / this.b);
      const [u, v] = [(xx - pull) * x + xy * y, yx * x - (xx + pull) * y];
      const speed = Math.sqrt(u * u + v * v);
      const scale = Math.min(step / spacing, FASTEST / speed);
      for (let i = 0; i < weights.length; i++) {
        const along = scale * (DIRECTIONS[i][0] * u + DIRECTIONS[i][1] * v);
        equilibrium[k++] = this.rate * weights[i] * (1 + 3 * along + 4.5 * along * along - 1.5 * (scale * speed) ** 2);
      }
    }
  }

  /** Streams and collides. */
  step(): void {
    const { populations, next } = this;
    (this.weights.length === 5 ? stepFive : stepNine)(next, populations, this.sources, this.equilibrium, 1 - this.rate);
    [this.populations, this.next] = [next, populations];
  }

  /** ψ in each cell. */
  densities(): Float64Array {
    const count = this.weights.length;
    const densities = new Float64Array(this.cells.length);
    for (let k = 0; k < this.size; k++) densities[Math.floor(k / count)] += this.populations[k];
    return densities;
  }

  /** ⟨F q⟩ and ⟨q q⟩, each as xx, xy, yy, zz, and then ∫ψ. */
  integrals(): Float64Array {
    const sums = new Float64Array(MOMENTS + 1);
    for (const [cell, density] of this.densities().entries()) {
      const { x, y, area } = this.cells[cell];
      const mass = density * area;
      const stiffness = 1 / (1 - (x * x + y * y) / this.b);
      for (const [c, product] of [x * x, x * y, y * y].entries()) {
        sums[c] += mass * stiffness * product;
        sums[4 + c] += mass * product;
      }
      sums[MOMENTS] += mass;
    }
    return sums;
  }
}
