// Groups of dumbbells that ride the flow, each with its own noise. With a = Δt/4λ, a step is Öttinger's
// predictor-corrector (Prieto, Bermejo and Laso 2010, eqs. 20 to 24), whose length is the root of a cubic:
//
//   Q̃ = Qⁿ + Δt κⁿQⁿ − 2a Fⁿ + ΔW/√λ,      Q + a F(Q) = Qⁿ + ½Δt (κⁿQⁿ + κⁿ⁺¹Q̃) − a Fⁿ + ΔW/√λ.
//
// Cells differ in volume ten thousandfold, so an even spread would leave none on the walls. Instead each cell
// keeps between half and twice a common number. One with more drops some at random. One with fewer gains some
// at random places, as copies of the nearest. The distribution of Q is a function of place alone, so neither
// needs weights, and the only bias is the short hop of a copy.
import type { ChainScales } from '../../fluids/brownian/chain-scales';
import { MOMENTS, restingConnector } from '../../fluids/brownian/spring-batch';
import type { SpringChain } from '../../fluids/molecule';
import { PARTICLE } from '../../numerics/particle-kernel-types';
import type { Pausable } from '../../numerics/pausable';
import { INCREMENTS, KeyedRandom } from '../../numerics/random';
import { type Address, DOUBLE, Workspace } from '../../numerics/workspace';
import type { Job } from '../crew/crew';
import type { VertexGradients } from './cell-mesh';
import { type Pair, PatchTable } from './currents';
import { type Cast, type Portrayal, Shown } from './shown';
import { entranceOf, type Stage } from './stage';

export interface ParticlesSetup {
  seed: number;
  hasControl: boolean;
  /** The mean number in a cell of one group, and how many of a group are drawn. */
  perCell: number;
  shown: number;
  degree: number;
  outline: Pair;
  links: Int32Array;
  /** The open sides, each with the component of κ that is its profile's shear, or 0. */
  inlets: { element: number; side: number; shear: number }[];
  stage: Stage;
  /** As in a `CellMesh`. */
  divisions: number;
  vertices: number;
  numbers: Int32Array;
  corners: Int32Array;
  volumes: Float64Array;
  mirrored: Int32Array;
}

export interface ParticlesOrder {
  /** The steps taken since the dumbbells were at rest. */
  step: number;
  length: number;
  /** At the middle of the step, at its start and at its end. */
  currents: Pair;
  before: VertexGradients;
  after: VertexGradients;
  chain: SpringChain;
  scales: ChainScales;
  polymerViscosity: number;
}

export interface ParticlesReply extends Portrayal {
  /** At the vertices. The stress lacks 2η_p D, of the D that the dumbbells felt. */
  moments: Float64Array;
  count: number;
}

interface Group extends Cast {
  /** The number of its first member. */
  first: number;
  count: number;
  /** A particle of each cell, and the dumbbells that wait on the inlets. */
  remembered: Address;
  waiting: Address;
  /** A step that was dropped part way must not be taken twice. */
  done?: { step: number; reply: ParticlesReply };
}

/** So many are taken through each stage at a time, which keeps them in the cache. */
const CHUNK = 128;
const RECORD = PARTICLE.doubles * DOUBLE;
/** Room for a step's entrants, as a share of the most that can stay. */
const HEADROOM = 1.1;
const [POOL, QUARTER_SUMS, VERTEX_SUMS] = [64, 104, 10];

export class ParticlesJob implements Job<ParticlesOrder, ParticlesReply> {
  private readonly workspace = new Workspace();
  private readonly cells: number;
  private readonly bounds: { least: number; most: number };
  private readonly capacity: number;
  /** Of those that wait: along the side of a cell, and in all. */
  private readonly queue: number;
  private readonly waiting: number;
  private readonly currents: PatchTable;
  private readonly shown: Shown;
  private readonly groups: Group[];
  private readonly at: Record<
    'before' | 'after' | 'noise' | 'pool' | 'starts' | 'moments' | 'scratch' | 'corners' | 'volumes',
    Address
  >;
  private spare: Address;

  constructor(
    private readonly setup: ParticlesSetup,
    groups: readonly number[],
  ) {
    const { workspace } = this;
    const { perCell, links, degree, divisions, vertices, numbers, inlets } = setup;
    const cells = setup.corners.length / 4;
    this.cells = cells;
    this.bounds = { least: Math.round(perCell / 2), most: Math.ceil(2 * perCell) };
    this.capacity = Math.ceil(HEADROOM * cells * this.bounds.most) + setup.shown;
    this.queue = Math.round(perCell);
    this.waiting = inlets.length * divisions * this.queue;
    this.currents = new PatchTable(workspace, links.length / 4, degree, divisions);
    workspace.kernels.useCurrents(this.currents.address, workspace.storeIntegers(links), divisions, 2);
    this.at = {
      before: workspace.reserve(4 * numbers.length),
      after: workspace.reserve(4 * numbers.length),
      noise: workspace.reserve(3 * CHUNK),
      pool: workspace.reserve(POOL),
      starts: workspace.reserve(cells + 1),
      moments: workspace.reserve(MOMENTS * vertices),
      scratch: workspace.reserve(Math.max(8 * CHUNK, 2 * cells, QUARTER_SUMS + VERTEX_SUMS * vertices)),
      corners: workspace.storeIntegers(setup.corners),
      volumes: workspace.storeDoubles(setup.volumes),
    };
    this.shown = new Shown(workspace, setup, this.at.starts);
    const casts = groups.map((group) => ({
      first: group * (this.capacity + this.waiting),
      count: 0,
      tagged: workspace.reserve(setup.shown),
      remembered: workspace.reserve(cells * PARTICLE.doubles),
      waiting: workspace.reserve(this.waiting * PARTICLE.doubles),
    }));
    // One reservation, since each growth of the memory overshoots.
    this.spare = workspace.reserve((groups.length + 1) * this.capacity * PARTICLE.doubles);
    this.groups = casts.map((cast, k) => ({ ...cast, records: this.spare + (k + 1) * this.capacity * RECORD }));
  }

  *run(order: ParticlesOrder): Pausable<ParticlesReply[]> {
    const { step, length } = order;
    this.currents.load(order.currents);
    this.loadGradients(this.at.before, order.before, length);
    this.loadGradients(this.at.after, order.after, length);
    const entrance = entranceOf(this.setup.stage, order.currents);
    const replies: ParticlesReply[] = [];
    for (const group of this.groups) {
      if (step === 0) this.seed(group, order.chain);
      if (step === 0 || group.done?.step !== step) {
        this.advance(group, order);
        this.regroup(group);
        this.shown.recast(
          group,
          new KeyedRandom(this.setup.seed, group.first, 1 + step),
          step > 0 ? entrance : undefined,
        );
        const reply = { moments: this.average(group, order), count: group.count, ...this.shown.portray(group) };
        group.done = { step, reply };
      }
      replies.push(group.done.reply);
      yield;
    }
    return replies;
  }

  /** Evenly through each cell and along each inlet, with connectors at rest. */
  private seed(group: Group, chain: SpringChain): void {
    const { workspace, cells, queue, capacity } = this;
    const { seed, perCell, divisions, inlets } = this.setup;
    const write = (
      address: Address,
      member: number,
      element: number,
      tag: number,
      place: (random: KeyedRandom) => number[],
    ) => {
      const random = new KeyedRandom(seed, group.first + member);
      const [x, y, z = 0] = restingConnector(chain, random);
      workspace.doubles(address, PARTICLE.doubles).set([...place(random), x, x, y, y, z, z]);
      workspace.integers(address, PARTICLE.integers).set([element, tag], PARTICLE.element);
    };
    group.count = Math.round(cells * perCell);
    for (let member = 0; member < group.count; member++) {
      const cell = Math.floor((member * cells) / group.count);
      const corner = [cell % divisions, Math.floor(cell / divisions) % divisions];
      const address = group.records + member * RECORD;
      write(address, member, Math.floor(cell / divisions ** 2), 0, (random) =>
        corner.map((index) => (2 * (index + random.uniform())) / divisions - 1),
      );
      workspace.integers(address, PARTICLE.integers)[PARTICLE.cell] = cell;
    }
    const perSide = divisions * queue;
    for (let member = 0; member < this.waiting; member++) {
      const { element, side, shear } = inlets[Math.floor(member / perSide)];
      const [along, level] = [(2 * (member % perSide) + 1) / perSide - 1, side === 1 || side === 2 ? 1 : -1];
      write(group.waiting + member * RECORD, capacity + member, element, side + 4 * shear, () =>
        side & 1 ? [level, along] : [along, level],
      );
    }
    // Each cell needs a particle to remember before any has moved.
    this.regroup(group);
  }

  private advance(group: Group, { step, length, chain, scales }: ParticlesOrder): void {
    const { workspace, at, capacity, waiting } = this;
    const { kernels } = workspace;
    const { seed, divisions } = this.setup;
    const a = length / (4 * scales.springTime);
    const [linear, cubic] = INCREMENTS.nearlyGaussian.map((factor) => factor * Math.sqrt(4 * a));
    const springs = [at.noise, CHUNK, a, 1 / chain.b, at.scratch] as const;
    const drawFor = (member: number) =>
      kernels.fillNoise(at.noise, chain.dimension, CHUNK, group.first + member, seed, step, linear, cubic);
    for (let from = 0; from < group.count; from += CHUNK) {
      drawFor(from);
      const count = Math.min(CHUNK, group.count - from);
      kernels.advanceParticles(group.records + from * RECORD, count, length, at.before, at.after, ...springs);
    }
    for (let from = 0; from < waiting; from += CHUNK) {
      drawFor(capacity + from);
      kernels.advanceWaiting(
        group.waiting + from * RECORD,
        Math.min(CHUNK, waiting - from),
        at.before,
        at.after,
        ...springs,
      );
    }
    kernels.useChance(at.pool, seed, group.first, step);
    const [end, spacing] = [group.records + group.count * RECORD, 2 / (divisions * this.queue)];
    group.count += kernels.admitParticles(end, capacity - group.count, group.waiting, waiting, spacing, length);
  }

  private regroup(group: Group): void {
    const { workspace, at, cells, spare } = this;
    const { least, most } = this.bounds;
    const { records, count, remembered, tagged } = group;
    workspace.integers(tagged, this.setup.shown).fill(-1);
    workspace.kernels.regroupParticles(
      spare,
      records,
      count,
      at.starts,
      cells,
      least,
      most,
      remembered,
      tagged,
      at.scratch,
    );
    [group.records, this.spare] = [spare, records];
    group.count = workspace.integers(at.starts, cells + 1)[cells];
  }

  private average({ records }: Group, { length, chain, scales, polymerViscosity }: ParticlesOrder): Float64Array {
    const { workspace, at } = this;
    const { vertices, hasControl, mirrored } = this.setup;
    workspace.kernels.averageParticles(
      at.moments,
      records,
      at.starts,
      this.cells,
      at.corners,
      at.volumes,
      vertices,
      at.after,
      polymerViscosity / length,
      scales.modulus,
      scales.restingSpan,
      1 / chain.b,
      hasControl,
      at.scratch,
    );
    const moments = workspace.doubles(at.moments, MOMENTS * vertices).slice();
    for (const vertex of mirrored) moments[vertices + vertex] = moments[5 * vertices + vertex] = 0;
    if (chain.dimension === 2) moments.fill(0, 3 * vertices, 4 * vertices).fill(1, 7 * vertices);
    return moments;
  }

  /** The kernels take them times the step, at each element's own vertices. */
  private loadGradients(address: Address, gradients: VertexGradients, length: number): void {
    const { numbers, vertices } = this.setup;
    const table = this.workspace.doubles(address, 4 * numbers.length);
    for (let i = 0; i < table.length; i++) table[i] = length * gradients[(i & 3) * vertices + numbers[i >> 2]];
  }
}
