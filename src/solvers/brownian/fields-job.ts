// Groups of Brownian configuration fields (Hulsen, van Heel and van den Brule 1997). A member's
// noise is the same everywhere, so it stays smooth in space and is carried like any other field.
// All members and springs share one transport plan.
import type { ChainScales } from '../../fluids/brownian/chain-scales';
import { GRADIENT, SpringBatch } from '../../fluids/brownian/spring-batch';
import { momentsOf } from '../../fluids/brownian/spring-moments';
import type { SpringChain } from '../../fluids/molecule';
import type { Pausable } from '../../numerics/pausable';
import { type Address, Workspace } from '../../numerics/workspace';
import type { Attempt } from '../closures/coupled-system';
import { TransportSweep } from '../closures/transport-sweep';
import type { Job } from '../crew/crew';

export interface FieldsSetup {
  chain: SpringChain;
  /** In each group. */
  members: number;
  /** Left out if nothing is carried from site to site. */
  mesh?: { elements: number; degree: number };
  /** The sites are the nodes, and then the ghosts. */
  nodes: number;
  sites: number;
  seed: number;
  hasControl: boolean;
}

export interface FieldsOrder extends Attempt {
  /** The steps committed since the fields were at rest. */
  step: number;
  /** The springs' limit may change as the fields run. */
  b: number;
  scales: ChainScales;
}

export class FieldsJob implements Job<FieldsOrder, Float64Array> {
  private readonly batch: SpringBatch;
  private readonly sweep: TransportSweep | undefined;
  /** Each group's state after an even number of steps, and after an odd one. */
  private readonly levels: Address[][];

  constructor(
    private readonly setup: FieldsSetup,
    private readonly groups: readonly number[],
  ) {
    const workspace = new Workspace();
    // The twins are one more site, at which the fluid is still.
    this.batch = new SpringBatch(workspace, { ...setup.chain }, setup.members, setup.sites + 1);
    this.sweep = setup.mesh && new TransportSweep(workspace, setup.mesh.elements, setup.mesh.degree, this.batch.width);
    this.levels = groups.map(() => [this.batch.reserveState(), this.batch.reserveState()]);
  }

  *run({ length, before, after, plan, step, b, scales }: FieldsOrder): Pausable<Float64Array[]> {
    const { batch, sweep } = this;
    const { members, nodes, sites, seed, hasControl } = this.setup;
    const withTwins = (gradients: Float64Array): Float64Array => {
      const longer = new Float64Array(GRADIENT * (sites + 1));
      longer.set(gradients);
      return longer;
    };
    if (plan) sweep?.adopt(plan);
    batch.chain.b = b;
    batch.prepare({ length, springTime: scales.springTime, before: withTwins(before), after: withTwins(after) });
    const replies: Float64Array[] = [];
    for (const [k, group] of this.groups.entries()) {
      const [from, to] = [this.levels[k][step % 2], this.levels[k][1 - (step % 2)]];
      if (step === 0) batch.rest(from, seed, group * members);
      batch.begin(from);
      sweep?.carry(batch.halfway);
      batch.finish(to, seed, group * members, step);
      replies.push(momentsOf(batch.sums(), nodes, members, batch.chain, scales, hasControl ? sites : undefined));
      yield;
    }
    return replies;
  }
}
