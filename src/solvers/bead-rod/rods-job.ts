// Groups of bead-rod chains under one prescribed motion, each chain with its own noise.
import { BLOCK, RodBatch, type RodParts, type RodSteps } from '../../fluids/brownian/rod-batch';
import { rodScalesOf } from '../../fluids/brownian/rod-scales';
import { addShape, BINS, binWidthOf, placeBeads } from '../../fluids/brownian/rod-shapes';
import type { RodChain } from '../../fluids/molecule';
import type { Pausable } from '../../numerics/pausable';
import { type Address, Workspace } from '../../numerics/workspace';
import type { Job } from '../crew/crew';

export interface RodsSetup {
  chain: RodChain;
  parts: RodParts;
  /** In each group. */
  members: number;
  seed: number;
  hasControl: boolean;
}

/** In the chain's units. The chains start from rest at step 0. */
export interface RodsOrder extends RodSteps {
  chain: RodChain;
}

export interface RodsReply {
  /** The mean of σ + kT I, or of σ less the twins'. */
  stress: number[];
  /** The means of what `addShape` adds. */
  shape: Float64Array;
  counts: Float64Array;
  /** The beads of its first few members. */
  places: Float32Array;
}

const SHOWN_MEMBERS = 16;
const STILL = [0, 0, 0, 0, 0];
const IDEAL_GAS = [-1, 0, -1, -1];

export class RodsJob implements Job<RodsOrder, RodsReply> {
  private readonly batch: RodBatch;
  private readonly states: { own: Address; twins: Address | undefined }[];

  constructor(
    private readonly setup: RodsSetup,
    private readonly groups: readonly number[],
  ) {
    const { chain, parts, seed, members, hasControl } = setup;
    const batch = (this.batch = new RodBatch(new Workspace(), chain, parts, seed));
    this.states = groups.map(() => ({
      own: batch.reserveState(members),
      twins: hasControl ? batch.reserveState(members) : undefined,
    }));
  }

  *run(order: RodsOrder): Pausable<RodsReply[]> {
    const { members } = this.setup;
    const still = { ...order, gradient: STILL };
    const replies: RodsReply[] = [];
    this.batch.chain = order.chain;
    for (const [k, group] of this.groups.entries()) {
      const { own, twins } = this.states[k];
      const stress = [0, 0, 0, 0];
      for (let member = 0; member < members; member += BLOCK) {
        const [count, first] = [Math.min(BLOCK, members - member), group * members + member];
        const advance = (state: Address, steps: RodSteps): number[] => {
          const block = this.batch.from(state, member);
          if (order.step === 0) this.batch.rest(block, count, first);
          return this.batch.advance(block, count, first, steps);
        };
        const sums = advance(own, order);
        const atRest = twins === undefined ? IDEAL_GAS.map((part) => count * part) : advance(twins, still);
        for (let c = 0; c < 4; c++) stress[c] += (sums[c] - atRest[c]) / members;
        yield;
      }
      replies.push({ stress, ...this.survey(own) });
    }
    return replies;
  }

  private survey(state: Address): Omit<RodsReply, 'stress'> {
    const { members } = this.setup;
    const { chain } = this.batch;
    const [size, binWidth] = [3 * chain.beads, binWidthOf(chain.stiffness)];
    const unit = Math.sqrt(rodScalesOf(chain).squaredSpan);
    const [rods, sums, counts] = [size - 3, 6, BINS].map((length) => new Float64Array(length));
    const places = new Float32Array(size * Math.min(members, SHOWN_MEMBERS));
    for (let member = 0; member < members; member++) {
      this.batch.read(rods, state, member);
      addShape(sums, counts, rods, binWidth);
      if (member < SHOWN_MEMBERS) placeBeads(places.subarray(size * member), rods, unit);
    }
    return { shape: sums.map((sum) => sum / members), counts, places };
  }
}
