// The integral MGI melt by deformation fields (Peters, Hulsen and van den Brule 2000; Wapperom and Keunings
// 2000, eqs. 7 to 15). Field k stands for the tubes born in one stretch of the past:
//
//   S = Σ m_k Q_k,      Q_k = √B_k/tr √B_k,      DB_k/Dt = κ B_k + B_k κᵀ,      Dm_k/Dt = −m_k/τ.
//
// The memory field m_k is μ integrated over that stretch: the paper's W_k μ_k^CCR. The newborn takes what the
// others lose, so Σ m_k = tr S = 1 exactly. B_k is held as Q_k, which determines it and stays bounded.
import { GRADIENT } from '../../fluids/brownian/spring-batch';
import { AT_REST, deform, ORIENTATION, relaxationRate, setMap, workOf } from '../../fluids/integral/orientation';
import { type Address, DOUBLE, Workspace } from '../../numerics/workspace';
import type { Chart } from '../simulation';
import { Generations, type Succession } from './generations';
import { memoryCharts } from './memory-charts';
import { interpolate, type Passage, RELEASE_PASSES, restingAt, type Stencils, type Tubes } from './tubes';

/** A node's rows are those of Q, and then the memory. */
const ROWS = ORIENTATION + 1;

/** The mean age, in steps, of the tubes that are born in a step of z relaxation times and outlive it. */
const newbornAge = (z: number, renewed: number): number => (Math.abs(z) < 1e-4 ? 0.5 : 1 / z - (1 - renewed) / renewed);

export class DeformationFields implements Tubes {
  readonly unknowns: number;
  private readonly workspace = new Workspace();
  private readonly generations: Generations;
  private readonly width: number;
  private readonly at: Record<'sources' | 'weights' | 'maps' | 'sums', Address>;
  /** The committed fields, and the attempted ones. */
  private readonly levels: Address[];
  private orientations!: Float64Array;
  private attempted!: { orientations: Float64Array; succession: Succession; passage: Passage };

  constructor(
    private readonly nodes: number,
    stencil: number,
    fields: number,
  ) {
    // The kernel takes fields in pairs. An odd one out has no memory.
    this.width = fields + (fields % 2);
    this.unknowns = ROWS * fields;
    this.generations = new Generations(fields);
    const [sources, weights, maps, sums, ...levels] = [
      stencil,
      stencil,
      GRADIENT,
      ROWS,
      ROWS * this.width,
      ROWS * this.width,
    ].map((each) => this.workspace.reserve(each * nodes));
    this.at = { sources, weights, maps, sums };
    this.levels = levels;
    this.restart();
  }

  restart(): void {
    const { nodes, width } = this;
    const fields = this.level(0);
    for (let row = 0; row < ROWS * nodes; row++) fields.fill(AT_REST[row % ROWS] ?? 0, row * width, (row + 1) * width);
    for (let node = 0; node < nodes; node++) fields[(ROWS * node + ORIENTATION) * width] = 1;
    this.orientations = restingAt(nodes);
    this.generations.restart();
  }

  attempt(passage: Passage): Float64Array {
    const { melt, Wi, length, ageing, feet, gradients } = passage;
    const { nodes, width } = this;
    const sums = this.carry(passage);
    const fields = this.level(1);
    const succession = this.generations.next(Wi, ageing);
    const orientations = interpolate(feet, this.orientations, ORIENTATION);
    const [map, newborn] = [new Float64Array(GRADIENT), new Float64Array(ORIENTATION)];
    for (let node = 0; node < nodes; node++) {
      const at = ORIENTATION * node;
      const first = ROWS * width * node;
      const atFoot = workOf(gradients, GRADIENT * node, orientations, at);
      let atEnd = atFoot;
      let renewed = 0;
      for (let pass = 0; pass < RELEASE_PASSES; pass++) {
        const z = length * relaxationRate(melt, Wi, (atFoot + atEnd) / 2);
        renewed = -Math.expm1(-z);
        // Its age hardly depends on the corrections.
        if (pass === 0) {
          for (let c = 0; c < ORIENTATION; c++) newborn[c] = AT_REST[c];
          setMap(map, 0, gradients, GRADIENT * node, length * newbornAge(z, renewed));
          deform(newborn, map);
        }
        const kept = (1 - renewed) / sums[ROWS * node + ORIENTATION];
        for (let c = 0; c < ORIENTATION; c++)
          orientations[at + c] = kept * sums[ROWS * node + c] + renewed * newborn[c];
        atEnd = workOf(gradients, GRADIENT * node, orientations, at);
      }
      const memory = first + ORIENTATION * width;
      this.workspace.kernels.scale(
        this.levels[1] + DOUBLE * memory,
        (1 - renewed) / sums[ROWS * node + ORIENTATION],
        width,
      );
      if (succession.heir !== undefined) this.join(fields, first + succession.heir, first + succession.slot);
      for (let c = 0; c < ORIENTATION; c++) fields[first + c * width + succession.slot] = newborn[c];
      fields[memory + succession.slot] = renewed;
    }
    this.attempted = { orientations, succession, passage };
    return orientations;
  }

  commit(): void {
    const { orientations, succession, passage } = this.attempted;
    this.orientations = orientations;
    this.generations.advance(succession, passage.length, passage.ageing);
    this.levels.reverse();
  }

  charts(point: Stencils, Wi: number): Chart[] {
    const memories = interpolate(point, this.level(0), ROWS * this.width).subarray(ORIENTATION * this.width);
    return memoryCharts(
      this.generations.spans().map(({ slot, from, to }) => ({ from: from / Wi, to: to / Wi, memory: memories[slot] })),
    );
  }

  private level(index: number): Float64Array {
    return this.workspace.doubles(this.levels[index], ROWS * this.width * this.nodes);
  }

  /** Takes every field along the paths, and gives Σ m Q and Σ m at each node. */
  private carry({ length, feet, gradients }: Passage): Float64Array {
    const { workspace, at, nodes, levels } = this;
    const maps = workspace.doubles(at.maps, GRADIENT * nodes);
    for (let i = 0; i < maps.length; i += GRADIENT) setMap(maps, i, gradients, i, length);
    workspace.integers(at.sources, feet.sources.length).set(feet.sources);
    workspace.doubles(at.weights, feet.weights.length).set(feet.weights);
    workspace.kernels.carryDeformations(
      levels[1],
      levels[0],
      at.sources,
      at.weights,
      at.maps,
      at.sums,
      nodes,
      feet.size,
      this.width,
    );
    return workspace.doubles(at.sums, ROWS * nodes);
  }

  /** The heir takes both memories and the mean orientation, so that the stress does not jump. */
  private join(fields: Float64Array, heir: number, dropped: number): void {
    const { width } = this;
    const memory = ORIENTATION * width;
    const given = Math.abs(fields[dropped + memory]);
    // A negative relaxation time gives memories of either sign.
    const share = given === 0 ? 0 : given / (given + Math.abs(fields[heir + memory]));
    for (let row = 0; row < memory; row += width)
      fields[heir + row] += share * (fields[dropped + row] - fields[heir + row]);
    fields[heir + memory] += fields[dropped + memory];
  }
}
