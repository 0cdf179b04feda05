// What a hand of a crew can be asked to do.
import { finish } from '../../numerics/pausable';
import type { Job, JobClass, Request } from './crew';

const JOBS: Readonly<Record<string, () => Promise<JobClass<never, never, unknown>>>> = {
  fields: async () => (await import('../brownian/fields-job')).FieldsJob,
  springs: async () => (await import('../brownian/springs-job')).SpringsJob,
  particles: async () => (await import('../particles/particles-job')).ParticlesJob,
  rods: async () => (await import('../bead-rod/rods-job')).RodsJob,
  alternating: async () => (await import('../alternating/job')).Job,
  lattices: async () => (await import('../lattice-boltzmann/steady-lattice')).LatticeJob,
  rotated: async () => (await import('../rotated/job')).Job,
};

/** The answering end of a hand. */
export function createHand(): (request: Request) => Promise<unknown[]> {
  let current: Promise<Job<never, unknown>> | undefined;
  return async ({ start, order }) => {
    if (start) current = JOBS[start.job]().then((Started) => new Started(start.setup as never, start.parts));
    if (!current) throw new Error('a hand was given an order before its job');
    return finish((await current).run(order as never));
  };
}
