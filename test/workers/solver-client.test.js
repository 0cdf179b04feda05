import { expect, test, vi } from 'vitest';
import { LiveSession } from '../../src/lab/live-session';
import { SolverClient } from '../../workers/solver-client';
import { scenarioWith } from '../scenarios';

const at = (Wi) => scenarioWith({ 'flow.Wi': Wi, 'method.resolution': 'draft' });

function clientOf(connect) {
  const updates = [];
  const client = new SolverClient((update) => updates.push(update), connect);
  const idle = () => vi.waitFor(() => expect(updates.at(-1)?.isIdle).toBe(true), { timeout: 60_000 });
  return { client, updates, idle };
}

function inProcess(shown = []) {
  const session = new LiveSession();
  return {
    async show(scenario) {
      shown.push(scenario.flow.Wi);
      await session.show(scenario);
      return session.report();
    },
    async work(commands) {
      for (const command of commands) session.control(command);
      session.work();
      return session.report();
    },
    close() {},
  };
}

test('requests that are overtaken are dropped, and the curve fills in below the last', async () => {
  const shown = [];
  const { client, updates, idle } = clientOf(() => inProcess(shown));
  for (const Wi of [0.1, 0.9, 0.7, 0.4]) client.request(at(Wi));
  await idle();
  expect(shown).toEqual([0.1, 0.4]);
  expect(updates.at(-1).outcome).toMatchObject({ status: 'converged', result: { Wi: 0.4 } });
  expect(updates.at(-1).curve.map(({ Wi }) => Wi)).toEqual([0, 0.1, 0.2, 0.3, 0.4]);
  expect(updates.filter(({ frame }) => frame?.mesh)).toHaveLength(1);
});

const dead = { show: () => Promise.reject(new Error('gone')), close() {} };

test('a dead worker is replaced at once, and its scenario is solved', async () => {
  const connections = [dead, inProcess()];
  const { client, updates, idle } = clientOf(() => connections.shift());
  client.onRestart = vi.fn();
  client.request(at(0.1));
  await idle();
  expect(updates.at(-1).outcome).toMatchObject({ status: 'converged', result: { Wi: 0.1 } });
  expect(client.onRestart).toHaveBeenCalledOnce();
});

test('a second death is reported, and that worker is replaced at the next request', async () => {
  const connections = [dead, dead, inProcess()];
  const { client, updates, idle } = clientOf(() => connections.shift());
  client.request(at(0.1));
  await idle();
  expect(updates.pop().outcome).toMatchObject({ status: 'failed', reason: expect.stringContaining('worker stopped') });
  client.request(at(0.2));
  await idle();
  expect(updates.at(-1).outcome.status).toBe('converged');
});
