// A job's parts, shared between this thread and a crew. Replies come in the order of the parts,
// so that sums over them do not depend on the size of the crew.
import type { Pausable } from '../../numerics/pausable';
import type { Crew, Job, JobClass, Request } from './crew';

export class Team<Setup, Order, Reply> {
  /** Set while there is nothing to do but wait for it. */
  pending: Promise<unknown> | undefined;
  private readonly own: Job<Order, Reply>;
  private readonly shares: number[][];
  private readonly starts: Request['start'][];

  /** `job` is the name of `Local` in `jobs.ts`. */
  constructor(
    job: string,
    Local: JobClass<Setup, Order, Reply>,
    setup: Setup,
    parts: number,
    private readonly crew?: Crew,
  ) {
    const threads = Math.min(parts, 1 + (crew?.hands ?? 0));
    this.shares = Array.from({ length: threads }, (_, thread) => {
      const [from, to] = [thread, thread + 1].map((edge) => Math.floor((edge * parts) / threads));
      return Array.from({ length: to - from }, (__, i) => from + i);
    });
    const [first, ...others] = this.shares;
    this.own = new Local(setup, first);
    this.starts = others.map((share) => ({ job, setup, parts: share }));
  }

  run(order: Order): Pausable<Reply[]> {
    return this.runEach(() => order);
  }

  /** Gives each thread an order of its own, made from its parts. */
  *runEach(orderFor: (parts: readonly number[]) => Order): Pausable<Reply[]> {
    const { crew, starts } = this;
    const [order, ...others] = this.shares.map(orderFor);
    this.pending = undefined;
    if (!crew || starts.length === 0) return yield* this.own.run(order);
    let settled: { replies: Reply[] } | { error: unknown } | undefined;
    const answers = Promise.all(starts.map((start, hand) => crew.ask(hand, { start, order: others[hand] }))).then(
      (replies) => (settled = { replies: replies.flat() as Reply[] }),
      (error: unknown) => (settled = { error }),
    );
    starts.fill(undefined);
    const own = yield* this.own.run(order);
    this.pending = answers;
    void answers.then(() => {
      if (this.pending === answers) this.pending = undefined;
    });
    while (!settled) yield;
    if ('error' in settled) throw settled.error;
    return [...own, ...settled.replies];
  }
}
