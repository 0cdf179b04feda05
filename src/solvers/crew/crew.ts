// Other threads that a simulation may share its work with. The page and the CLI each supply their own.
import type { Pausable } from '../../numerics/pausable';

/** Work that comes in numbered parts. What a part gives must not depend on which others are with it. */
export interface Job<Order, Reply> {
  /** A reply for each of its parts. It may be dropped part way. */
  run(order: Order): Pausable<Reply[]>;
}

export type JobClass<Setup, Order, Reply> = new (setup: Setup, parts: readonly number[]) => Job<Order, Reply>;

/** All of it is plain data. A new job replaces the one in hand. */
export interface Request {
  start?: { job: string; setup: unknown; parts: readonly number[] };
  order: unknown;
}

export interface Crew {
  /** How many threads there are besides this one. */
  readonly hands: number;
  /** Each hand answers its requests in turn. */
  ask(hand: number, request: Request): Promise<unknown[]>;
  /** Frees their memory. They start again when next asked. */
  dismiss(): void;
}
