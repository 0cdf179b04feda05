// A shard is every Nth chain of a sweep.
import { InputError, quote } from '../../lab/input-error';
import { isDocument } from '../../lab/readers';
import type { SweepPlan } from '../../lab/sweep/plan';

export interface Shard {
  /** From 1. */
  number: number;
  count: number;
}

export const WHOLE: Shard = { number: 1, count: 1 };
/** Slurm's usual limit on an array. */
export const MOST_SHARDS = 1000;

export function isShard(value: unknown): value is Shard {
  const { number, count } = (isDocument(value) ? value : {}) as unknown as Shard;
  return Number.isInteger(number) && Number.isInteger(count) && number >= 1 && number <= count && count <= MOST_SHARDS;
}

export function readShard(text: string): Shard {
  const [, number, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).map(Number);
  const shard = { number, count };
  if (isShard(shard)) return shard;
  throw new InputError(
    `--shard takes K/N, such as 2/8, with K from 1 to N and N at most ${MOST_SHARDS}, not ${quote(text)}.`,
  );
}

export const nameOf = ({ number, count }: Shard): string => `${number}/${count}`;

export const chainsOf = ({ chains }: SweepPlan, { number, count }: Shard): number[][] =>
  chains.filter((_, i) => i % count === number - 1);
