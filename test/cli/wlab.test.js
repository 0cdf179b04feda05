import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CYLINDER } from '../scenarios';
import { settings, startServer, wlab } from '../wlab';

const folder = mkdtempSync(join(tmpdir(), 'wlab-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const DRAFT = settings({ 'method.resolution': 'draft' });

test('a preset, a file and a link give the same report', () => {
  const changes = [...DRAFT, '--set', 'flow.Wi=0,3'];
  const sources = [
    ['cylinder', ...changes],
    [file('a.json', JSON.stringify(CYLINDER)), ...changes],
    [wlab('link', 'cylinder', ...changes).stdout.trim()],
  ];
  const [first, ...others] = sources.map((source) => ({
    ...JSON.parse(wlab('run', ...source, '--json').stdout),
    seconds: 0,
  }));
  expect(first).toMatchObject({
    status: 'converged',
    uncertainty: {},
    scenario: { version: 1, flow: { Wi: 0.3, Re: 0 } },
  });
  expect(first.measures.drag / 123.193).toBeCloseTo(1, 3);
  expect(others).toEqual([first, first]);
});

test('--out writes the result, and a scenario that runs again', () => {
  const out = join(folder, 'new', 'out');
  expect(wlab('run', 'cylinder', ...DRAFT, '--out', out)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Hulsen'),
  });
  const again = JSON.parse(wlab('run', join(out, 'scenario.json'), '--json').stdout);
  expect(JSON.parse(readFileSync(join(out, 'result.json'), 'utf8')).measures).toEqual(again.measures);
});

test('a run in time finishes, and --out writes its plots as CSV', () => {
  const out = join(folder, 'rheometer');
  const report = JSON.parse(wlab('run', 'rheometer-overshoot', '--json', '--out', out).stdout);
  expect(report).toMatchObject({ status: 'finished', time: 20 });
  const rows = readFileSync(join(out, 'history.csv'), 'utf8').trim().split('\n');
  expect(rows[0]).toMatch(/^"t","viscosity",/);
  expect(rows.at(-1).split(',').map(Number)).toEqual([20, ...Object.values(report.measures)]);
  expect(readFileSync(join(out, 'flow-curve.csv'), 'utf8')).not.toMatch(/NaN|null/);
});

test('a failed solve exits 1, and does not pass its last good state off as the answer', () => {
  const { status, stdout } = wlab('run', 'cylinder', ...DRAFT, ...settings({ 'flow.Wi': 50 }), '--json');
  const report = JSON.parse(stdout);
  expect([status, report.status, report.measures]).toEqual([1, 'failed', {}]);
  expect(report.reason).toContain('No steady state');
  expect(report.lastGood.measures.drag).toBeGreaterThan(100);
});

test('verify gives the same rows in the same order, whether or not it shares its checks', () => {
  const [one, two] = ['1', '2'].map((jobs) => wlab('verify', 'jacobi-rule', 'park-point', '--json', '--jobs', jobs));
  expect(new Set(JSON.parse(one.stdout).map(({ name }) => name)).size).toBe(2);
  expect([two.status, two.stdout]).toEqual([0, one.stdout]);
});

test('presets and verify print the JSON of the contract', () => {
  expect(JSON.parse(wlab('presets', '--json').stdout)[0]).toEqual({
    name: 'cylinder',
    title: expect.any(String),
    paper: null,
  });
  const { status, stdout } = wlab('verify', 'cylinder-drag-draft', '--json');
  expect(status).toBe(0);
  expect(Object.keys(JSON.parse(stdout)[0])).toEqual([
    'name',
    'paper',
    'quantity',
    'expected',
    'actual',
    'tolerance',
    'source',
    'pass',
  ]);
});

test.each([
  ['geometry.blockage', () => ['run', 'cylinder', '--set', 'geometry.blockage=2']],
  ['--set takes PATH=VALUE', () => ['run', 'cylinder', '--set', 'flow.Wi']],
  ['is not a file, a share link or a preset', () => ['run', 'missing.json']],
  ['is a folder', () => ['run', folder]],
  ['is not valid JSON', () => ['run', file('b.json', '{"geometry": ')]],
  ['is empty', () => ['link', file('c.json', '')]],
  ['limit of 100 kB', () => ['run', file('d.json', ' '.repeat(200_000))]],
  ['cut short', () => ['run', 'http://127.0.0.1/#v1.abc']],
  ['--out must be a folder', () => ['run', 'cylinder', '--out', file('e', '')]],
  ['--base must be', () => ['link', 'cylinder', '--base', 'lab']],
  ['NAME must be', () => ['verify', 'nothing']],
  ['--port must be', () => ['--port', 'many']],
  ['is not a command', () => ['walk']],
  ['unknown option', () => ['run', 'cylinder', '--fast']],
  ['missing required argument', () => ['run']],
])('bad input exits 2 with one line that says "%s"', (message, args) => {
  const { status, stdout, stderr } = wlab(...args());
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test('the server is on loopback, serves the site alone, and names a port that is taken', async () => {
  const { address, stop } = await startServer();
  try {
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(address)).text()).toContain('<title>Weissenberg Lab');
    expect((await fetch(`${address}..%2fcli%2fwlab.cjs`)).status).toBe(404);
    expect(wlab('--port', new URL(address).port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--port'),
    });
  } finally {
    stop();
  }
});
