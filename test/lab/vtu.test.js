// Oldroyd-B in a channel has u = 3(1 − y²)/2, c_xy = Wi u′, c_xx = 1 + 2 c_xy² and τ = (1 − β)(c − I)/Wi.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { toVtu } from '../../src/lab/export/vtu';
import { pictureOf } from '../../src/lab/picture';
import { FIELDS } from '../../src/lab/registry';
import { Session } from '../../src/lab/session';
import { readVtu } from '../read-vtu';
import { scenarioWith } from '../scenarios';

async function vtuOf(settings) {
  const [session, scenario] = [new Session(), scenarioWith(settings)];
  await session.solve(scenario);
  const frame = (await session.follow(scenario)).frame();
  return toVtu(pictureOf(frame), frame);
}

const [Wi, beta] = [0.3, 0.5];
const channel = await vtuOf({ geometry: { kind: 'channel' }, 'flow.Wi': Wi, 'fluid.beta': beta });
/** The solver's own error in the stress is well below this, and a misplaced component far above. */
const TOLERANCE = 0.005;

test('a channel’s file holds the exact flow on both sides of the mirror, in VTK’s order of components', () => {
  const file = readVtu(channel);
  const exact = (y) => {
    const [rate, shear] = [-3 * y, -3 * y * Wi];
    return {
      velocity: [1.5 * (1 - y * y), 0, 0],
      conformation: [1 + 2 * shear ** 2, 1, 1, shear, 0, 0],
      stress: [2 * shear ** 2, 0, 0, shear, 0, 0].map((strain) => ((1 - beta) * strain) / Wi),
      velocityGradient: [0, rate, 0, 0, 0, 0, 0, 0, 0],
      vorticity: [-rate],
    };
  };
  for (const name of Object.keys(exact(0))) {
    const errors = file.Points.flatMap(([, y], i) =>
      exact(y)[name].map((value, k) => Math.abs([file[name][i]].flat()[k] - value)),
    );
    expect(
      errors.reduce((a, b) => Math.max(a, b)),
      name,
    ).toBeLessThan(TOLERANCE);
  }
  const scalars = Object.keys(FIELDS).filter((name) => !/^(velocity|stress)[XYZ]/.test(name));
  for (const name of [...scalars, 'streamFunction']) expect(file[name], name).toHaveLength(file.Points.length);
  expect(file).toMatchObject({ Wi: [Wi], axisymmetric: [0] });
  expect(file).not.toHaveProperty('TimeValue');
});

test('its triangles all face one way, and cover the whole channel once', () => {
  const { Points, connectivity, offsets, types } = readVtu(channel);
  const areas = offsets.map((end) => {
    const [a, b, c] = connectivity.slice(end - 3, end).map((vertex) => Points[vertex]);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  });
  const xs = Points.map(([x]) => x);
  expect(Math.min(...areas)).toBeGreaterThan(0);
  expect(areas.reduce((a, b) => a + b)).toBeCloseTo(2 * (Math.max(...xs) - Math.min(...xs)), 4);
  expect(new Set(types)).toEqual(new Set([5]));
});

test('a pipe is written as its half-plane, and a run in time with its time', async () => {
  const file = readVtu(
    await vtuOf({ geometry: { kind: 'channel', axisymmetric: true }, time: { mode: 'transient', end: 0.25 } }),
  );
  expect(Math.min(...file.Points.map(([, y]) => y))).toBeCloseTo(0, 6);
  expect(file).toMatchObject({ axisymmetric: [1], TimeValue: [0.25] });
});

const python = ['/usr/bin/python3', 'python3'].find((path) => spawnSync(path, ['-c', 'import meshio']).status === 0);
const READ_WITH_MESHIO = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
arrays = {**mesh.point_data, **mesh.field_data, "Points": mesh.points, "connectivity": mesh.cells_dict["triangle"].ravel()}
print(json.dumps({name: values.tolist() for name, values in arrays.items()}))`;

test.skipIf(!python)('meshio reads the same numbers', () => {
  const folder = mkdtempSync(join(tmpdir(), 'wlab-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'flow.vtu'), channel);
  const { stdout, stderr } = spawnSync(python, ['-c', READ_WITH_MESHIO, join(folder, 'flow.vtu')], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  expect(stderr).toBe('');
  const { offsets: _offsets, types: _types, ...ours } = readVtu(channel);
  expect(JSON.parse(stdout)).toEqual(ours);
});
