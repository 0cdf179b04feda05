import { transfer } from 'comlink';
import { type Command, LiveSession, type Update } from '../src/lab/live-session';
import type { Scenario } from '../src/lab/scenario';
import { createCrew } from './crew';
import { serve } from './lifeline';

/** Moving a frame's buffers is hundreds of times faster than copying them. */
function handOver(update: Update): Update {
  const members: unknown[] = [...Object.values(update.frame?.fields ?? {}), ...Object.values(update.frame?.mesh ?? {})];
  return transfer(
    update,
    members.flatMap((member) => (ArrayBuffer.isView(member) ? [member.buffer as ArrayBuffer] : [])),
  );
}

const session = new LiveSession(createCrew());

// Work goes on between calls, so that a page that draws slowly does not slow the solver. A message
// to oneself lets calls in between slices, without the delay that timers are given.
const { port1: alarm, port2: bell } = new MessageChannel();
/** How long a run that is ahead of the clock rests. */
const REST_MILLISECONDS = 8;
let isRinging = false;
alarm.onmessage = () => {
  const state = session.work();
  isRinging = state !== 'idle';
  if (state === 'busy') bell.postMessage(null);
  if (state === 'ahead') setTimeout(() => bell.postMessage(null), REST_MILLISECONDS);
};

function answer(): Update {
  if (!isRinging) bell.postMessage(null);
  isRinging = true;
  return handOver(session.report());
}

const endpoint = {
  async show(scenario: Scenario): Promise<Update> {
    await session.show(scenario);
    return answer();
  },
  async work(commands: Command[], limit: number): Promise<Update> {
    session.limit = limit;
    for (const command of commands) session.control(command);
    if (session.work() === 'ahead') await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    return answer();
  },
};

export type SolverEndpoint = typeof endpoint;

serve(endpoint);
