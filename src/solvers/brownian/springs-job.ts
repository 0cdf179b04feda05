// Groups of bead-spring chains under one prescribed motion, each chain with its own noise.
import type { ChainScales } from '../../fluids/brownian/chain-scales';
import { GRADIENT, MOMENTS, SpringBatch } from '../../fluids/brownian/spring-batch';
import { momentsOf } from '../../fluids/brownian/spring-moments';
import { shapesOf } from '../../fluids/brownian/spring-shapes';
import type { SpringChain } from '../../fluids/molecule';
import type { Pausable } from '../../numerics/pausable';
import { type Address, Workspace } from '../../numerics/workspace';
import type { Stretch } from '../closures/rheometer-system';
import type { Job } from '../crew/crew';

export interface SpringsSetup {
  chain: SpringChain;
  /** In each group. */
  members: number;
  /** The motion's five rates. */
  gradient: readonly number[];
  seed: number;
  hasControl: boolean;
}

export interface SpringsOrder extends Stretch {
  /** The steps taken since the chains were at rest. */
  step: number;
  isAveraged: boolean;
  b: number;
  scales: ChainScales;
}

export interface SpringsReply {
  moments: Float64Array;
  /** Of its first few members. */
  shapes: Float32Array;
}

const SHOWN_MEMBERS = 16;

export class SpringsJob implements Job<SpringsOrder, SpringsReply> {
  private readonly batch: SpringBatch;
  private readonly states: Address[];

  constructor(
    private readonly setup: SpringsSetup,
    private readonly groups: readonly number[],
  ) {
    // The twins are a second site, at which the fluid is still.
    this.batch = new SpringBatch(new Workspace(), { ...setup.chain }, setup.members, setup.hasControl ? 2 : 1);
    this.states = groups.map(() => this.batch.reserveState());
  }

  *run({ length, amplitudes, step, isAveraged, b, scales }: SpringsOrder): Pausable<SpringsReply[]> {
    const { batch } = this;
    const { members, gradient, seed, hasControl } = this.setup;
    const gradients = new Float64Array(GRADIENT * batch.sites);
    const replies: SpringsReply[] = [];
    let prepared: number | undefined;
    batch.chain.b = b;
    for (const [k, group] of this.groups.entries()) {
      const state = this.states[k];
      const [sums, total] = [batch.sums(), new Float64Array(MOMENTS * batch.sites)];
      if (step === 0) batch.rest(state, seed, group * members);
      for (let n = 0; n < amplitudes.length; n++) {
        if (amplitudes[n] !== prepared) {
          gradients.set(gradient.map((rate) => amplitudes[n] * rate));
          batch.prepare({ length, springTime: scales.springTime, before: gradients, after: gradients });
          prepared = amplitudes[n];
        }
        batch.begin(state);
        batch.finish(state, seed, group * members, step + n);
        for (let i = 0; i < total.length; i++) total[i] += sums[i] / amplitudes.length;
      }
      replies.push({
        moments: momentsOf(isAveraged ? total : sums, 1, members, batch.chain, scales, hasControl ? 1 : undefined),
        shapes: shapesOf(batch, state, Math.min(members, SHOWN_MEMBERS), scales),
      });
      yield;
    }
    return replies;
  }
}
