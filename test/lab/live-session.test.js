import { expect, test } from 'vitest';
import { edited } from '../../src/lab/edits';
import { LiveSession } from '../../src/lab/live-session';
import { GEOMETRIES } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { FLOWING_FLUIDS, RHEOMETER_FLUIDS, scenarioWith } from '../scenarios';

/** Works until `isDone` accepts a report, or nothing is left to do. */
function workUntil(session, isDone = () => false) {
  for (;;) {
    const isIdle = session.work() === 'idle';
    const update = session.report();
    if (isIdle || isDone(update)) return update;
  }
}

test('a paused run stands still, takes single steps, and goes back to its start', async () => {
  const session = new LiveSession();
  await session.show(scenarioWith({ 'geometry.kind': 'rheometer', time: { mode: 'transient', step: 0.25 } }));
  const timeAfter = (command) => {
    session.control(command);
    return workUntil(session).outcome.result.time;
  };
  expect(['pause', 'step', 'step', 'reset'].map(timeAfter)).toEqual([0.25, 0.5, 0.75, 0.25]);
  session.control('play');
  expect(workUntil(session, ({ outcome }) => outcome.result.time > 1).playback).toEqual({ isPaused: false, end: 10 });
});

test.each([
  { geometry: { kind: 'rheometer', motion: 'planar-extension' } },
  { geometry: { kind: 'contraction' }, 'flow.Wi': 50, method: { flow: 'decoupled', mesh: 'I' } },
])('with no steady state, %j goes on in time and says so, until Wi comes back', async (settings) => {
  const session = new LiveSession();
  await session.show(scenarioWith(settings));
  const { outcome, playback } = workUntil(session, (update) => update.playback);
  expect(outcome.steadyFailure.reason).toContain('No steady state');
  expect(playback.end).toBeGreaterThanOrEqual(20);
  await session.show(scenarioWith({ ...settings, 'flow.Wi': 0.1 }));
  expect(workUntil(session)).toMatchObject({ outcome: { status: 'converged' }, playback: undefined });
});

test('from any geometry and fluid, the menus can reach any other', () => {
  const chain = (scenario, path, names) =>
    names.flatMap((first) =>
      names.map((second) => [first, second].reduce((from, name) => readScenario(edited(from, path, name)), scenario)),
    );
  const start = scenarioWith({
    'geometry.kind': 'sphere',
    'flow.Re': 1,
    'view.revolved': [0, 30],
    'view.measure': 'drag',
  });
  expect(chain(start, 'geometry.kind', Object.keys(GEOMETRIES))).toHaveLength(Object.keys(GEOMETRIES).length ** 2);
  expect(chain(start, 'fluid.model', FLOWING_FLUIDS)).toHaveLength(FLOWING_FLUIDS.length ** 2);
  const sample = scenarioWith({ 'geometry.kind': 'rheometer' });
  expect(chain(sample, 'fluid.model', RHEOMETER_FLUIDS)).toHaveLength(RHEOMETER_FLUIDS.length ** 2);
  const planar = [...FLOWING_FLUIDS, 'dna'];
  expect(chain(scenarioWith(), 'fluid.model', planar)).toHaveLength(planar.length ** 2);
  expect(
    readScenario(
      edited(scenarioWith({ geometry: { kind: 'cylinder', periodic: true, period: 9 } }), 'geometry.periodic', false),
    ),
  ).toEqual(scenarioWith());
});
