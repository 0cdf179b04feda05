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

// Work goes on between calls, so that a page that draws slowly does not slow the solver. A message
// to oneself lets calls in between slices, without the delay that timers are given.
const { port1: alarm, port2: bell } = new MessageChannel();
let isRinging = false;
alarm.onmessage = () => {
  isRinging = session.work();
  if (isRinging) bell.postMessage(null);
};

const endpoint = {
  async show(scenario: Scenario): Promise<Update> {
    await session.show(scenario);
    if (!isRinging) bell.postMessage(null);
    isRinging = true;
    return handOver(session.report());
  },
  work(): Update {
    session.work();
    return handOver(session.report());
  },
};

export type SolverEndpoint = typeof endpoint;

expose(endpoint);
