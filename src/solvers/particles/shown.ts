// The particles that are drawn. Each keeps its tag until it leaves the stage, and then hands it to one that is coming on.
import { PARTICLE } from '../../numerics/particle-kernel-types';
import type { KeyedRandom } from '../../numerics/random';
import type { Address, Workspace } from '../../numerics/workspace';
import { type Pair, PatchTable } from './currents';
import { lotteryOf, type Stage } from './stage';

/** A group's particles, and the number of the one that has each tag, or −1. */
export interface Cast {
  records: Address;
  count: number;
  tagged: Address;
}

/** x, y of each particle, and x, y, z of its connector. */
export interface Portrayal {
  places: Float32Array;
  connectors: Float32Array;
}

/** A cell may have no particle left to tag. */
const MOST_TRIES = 8;

export class Shown {
  private readonly outline: PatchTable;
  private readonly anywhere: ReturnType<typeof lotteryOf>;
  private readonly at: Record<'places' | 'elements' | 'points', Address>;

  /** `starts` holds where each cell's particles begin. */
  constructor(
    private readonly workspace: Workspace,
    private readonly setup: { shown: number; degree: number; outline: Pair; stage: Stage },
    private readonly starts: Address,
  ) {
    const { shown, degree, outline, stage } = setup;
    this.outline = new PatchTable(workspace, outline[0].length / (degree + 1) ** 2, degree);
    this.outline.load(outline);
    this.anywhere = lotteryOf(stage.areas);
    const [places, elements, points] = [2, 1, 2].map((width) => workspace.reserve(width * shown));
    this.at = { places, elements, points };
  }

  /** Finds a particle for each tag that needs one, in a cell that `entrance` draws. */
  recast({ records, count, tagged }: Cast, random: KeyedRandom, entrance: Shown['anywhere']): void {
    const { workspace, anywhere } = this;
    const { shown, stage } = this.setup;
    const integers = workspace.integers(records, count * PARTICLE.integers);
    const [holders, starts] = [
      workspace.integers(tagged, shown),
      workspace.integers(this.starts, stage.areas.length + 1),
    ];
    const tagAt = (number: number): number => number * PARTICLE.integers + PARTICLE.tag;
    for (let tag = 0; tag < shown; tag++) {
      const holder = holders[tag];
      if (holder >= 0 && stage.areas[integers[holder * PARTICLE.integers + PARTICLE.cell]] > 0) continue;
      if (holder >= 0) integers[tagAt(holder)] = 0;
      let number = 0;
      for (let tries = 0; tries === 0 || (tries < 2 * MOST_TRIES && integers[tagAt(number)] > 0); tries++) {
        const cell = ((tries < MOST_TRIES && entrance) || anywhere)?.(random.uniform()) ?? 0;
        number = starts[cell] + Math.floor(random.uniform() * (starts[cell + 1] - starts[cell]));
      }
      while (integers[tagAt(number)] > 0) number = (number + 1) % count;
      integers[tagAt(number)] = tag + 1;
      holders[tag] = number;
    }
  }

  portray({ records, count, tagged }: Cast): Portrayal {
    const { workspace, at } = this;
    const { shown, degree } = this.setup;
    const doubles = workspace.doubles(records, count * PARTICLE.doubles);
    const integers = workspace.integers(records, count * PARTICLE.integers);
    const [places, elements] = [workspace.doubles(at.places, 2 * shown), workspace.integers(at.elements, shown)];
    const holders = workspace.integers(tagged, shown);
    const connectors = new Float32Array(3 * shown);
    for (let tag = 0; tag < shown; tag++) {
      const first = holders[tag] * PARTICLE.doubles;
      for (let c = 0; c < 2; c++) places[2 * tag + c] = doubles[first + c];
      for (let c = 0; c < 3; c++) connectors[3 * tag + c] = doubles[first + PARTICLE.connector + 2 * c];
      elements[tag] = integers[holders[tag] * PARTICLE.integers + PARTICLE.element];
    }
    workspace.kernels.evaluatePatches(at.points, this.outline.address, degree, at.places, at.elements, shown);
    return { places: Float32Array.from(workspace.doubles(at.points, 2 * shown)), connectors };
  }
}
