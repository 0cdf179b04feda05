import { expose, transfer } from 'comlink';
import { LiveSession, type Update } from '../src/lab/live-session';
import type { Scenario } from '../src/lab/scenario';

/** Moving a frame's buffers is hundreds of times faster than copying them. */
function handOver(update: Update): Update {
  const members: unknown[] = [...Object.values(update.frame?.fields ?? {}), ...Object.values(update.frame?.mesh ?? {})];
  return transfer(
    update,
    members.flatMap((member) => (ArrayBuffer.isView(member) ? [member.buffer as ArrayBuffer] : [])),
  );
}

const session = new LiveSession();

const endpoint = {
  show: async (scenario: Scenario): Promise<Update> => handOver(await session.show(scenario)),
  work: (): Update => handOver(session.work()),
};

export type SolverEndpoint = typeof endpoint;

expose(endpoint);
