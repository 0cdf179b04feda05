import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WLAB, wlab } from '../wlab';

const folder = mkdtempSync(join(tmpdir(), 'wlab-sweep-'));
const at = (...names) => join(folder, ...names);
process.env.XDG_CACHE_HOME = at('cache');
afterAll(() => rmSync(folder, { recursive: true }));

const CYLINDER = ['sweep', 'cylinder', '--set', 'method.resolution=draft', '--vary', 'flow.Wi=0:0.6:7'];
const SHEAR = ['sweep', 'rheometer', '--vary', 'flow.Wi=0:6:7', '--vary', 'fluid.model=giesekus,ptt'];
const cellsOf = (csv) =>
  csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
const solvedIn = (stderr) => stderr.match(/^\[\d+\//gm)?.length ?? 0;

let single;
let shear;
beforeAll(() => {
  single = wlab(...CYLINDER, '--jobs', '1');
  shear = wlab(...SHEAR, '--jobs', '1').stdout;
});

test('the cylinder’s drag follows Hulsen, Fattal and Kupferman, with progress on stderr', () => {
  const [header, ...rows] = cellsOf(single.stdout);
  expect(single.status).toBe(0);
  expect(header).toEqual(['flow.Wi', 'status', 'drag']);
  expect(rows.map(([Wi, status]) => `${Wi} ${status}`)).toEqual(
    [0, 1, 2, 3, 4, 5, 6].map((i) => `${i / 10} converged`),
  );
  for (const [i, drag] of [132.36, 130.363, 126.626, 123.193, 120.596, 118.836, 117.775].entries())
    expect(rows[i][2] / drag).toBeCloseTo(1, 3);
  expect(single.stderr).toContain('[7/7] flow.Wi=0.6: converged');
});

test('shards, merged in any order, equal the single run', () => {
  for (const k of [1, 2, 3]) expect(wlab(...CYLINDER, '--shard', `${k}/3`, '--out', at(`node${k}`)).status).toBe(0);
  expect(wlab('merge', at('node3'), at('node1', 'shard-1-of-3.jsonl'), at('node2'))).toMatchObject({
    status: 0,
    stdout: single.stdout,
  });
});

/** Returns how many rows it had reported. */
async function killAfterSecondRow(args) {
  const child = spawn(process.execPath, [WLAB, ...args, '--jobs', '1']);
  let said = '';
  child.stderr.on('data', (text) => {
    said += text;
    if (solvedIn(said) >= 2) child.kill('SIGKILL');
  });
  expect((await once(child, 'close'))[1]).toBe('SIGKILL');
  return solvedIn(said);
}

test('killed in mid-chain, with a torn last line, it resumes on other jobs to the same bytes', async () => {
  const args = [...CYLINDER, '--out', at('killed')];
  const reported = await killAfterSecondRow(args);
  appendFileSync(at('killed', 'rows.jsonl'), '{"index":6,"status":"converged","measures":{"drag":11');
  const resumed = wlab(...args, '--jobs', '2');
  expect(resumed.stdout).toBe(single.stdout);
  expect(solvedIn(resumed.stderr)).toBeLessThanOrEqual(7 - reported);
  expect(readFileSync(at('killed', 'sweep.csv'), 'utf8')).toBe(single.stdout);
  const again = wlab(...args);
  expect([again.stdout, solvedIn(again.stderr)]).toEqual([single.stdout, 0]);
});

test('without --out it resumes too, and then leaves nothing behind', async () => {
  const reported = await killAfterSecondRow(CYLINDER);
  const resumed = wlab(...CYLINDER);
  expect(resumed.stdout).toBe(single.stdout);
  expect(solvedIn(resumed.stderr)).toBeLessThanOrEqual(7 - reported);
  expect(readdirSync(at('cache', 'weissenberg-lab'))).toEqual([]);
});

test('a folder that holds another sweep, or some other file, is refused and left as it was', () => {
  const contents = () => readdirSync(at('taken')).map((name) => [name, readFileSync(at('taken', name), 'utf8')]);
  wlab(...SHEAR, '--out', at('taken'));
  const before = contents();
  for (const other of [[], ['--shard', '1/2']]) {
    expect(wlab(...SHEAR, '--set', 'fluid.beta=0.4', ...other, '--out', at('taken'))).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('a different sweep'),
    });
  }
  expect(contents()).toEqual(before);
  writeFileSync(at('taken', 'rows.jsonl'), 'my notes');
  expect(wlab(...SHEAR, '--out', at('taken')).stderr).toContain('is not the journal of a sweep');
  expect(readFileSync(at('taken', 'rows.jsonl'), 'utf8')).toBe('my notes');
});

test('a merge names the shards that are missing, duplicated, unfinished or foreign', () => {
  for (const k of [1, 2]) wlab(...SHEAR, '--shard', `${k}/3`, '--out', at('parts'));
  wlab(...SHEAR, '--set', 'fluid.beta=0.4', '--shard', '3/3', '--out', at('other'));
  cpSync(at('parts', 'shard-1-of-3.jsonl'), at('copy.jsonl'));
  const second = at('parts', 'shard-2-of-3.jsonl');
  writeFileSync(second, readFileSync(second, 'utf8').slice(0, -20));
  const { status, stdout, stderr } = wlab('merge', at('other'), at('parts'), at('copy.jsonl'));
  expect([status, stdout]).toEqual([2, '']);
  for (const fault of [
    /other.shard-3-of-3.jsonl" is foreign/,
    /1\/3 is duplicated.*copy/,
    /2\/3 is unfinished, with 2 of 3/,
    /3\/3 is missing/,
  ])
    expect(stderr).toMatch(fault);
});

test.skipIf(process.platform === 'win32')(
  'the Slurm script’s tasks make the single run, and a folder’s name stays text',
  () => {
    const out = `-it's $(touch made) \`touch made\` "$HOME" %A`;
    writeFileSync(at('job.sh'), wlab(...SHEAR, '--slurm', '2', `--out=${out}`).stdout);
    expect(readFileSync(at('job.sh'), 'utf8')).toContain('\n#SBATCH --array=1-2\n');
    for (const task of ['1', '2'])
      expect(
        spawnSync('sh', ['job.sh'], { cwd: folder, env: { ...process.env, SLURM_ARRAY_TASK_ID: task } }).status,
      ).toBe(0);
    expect(wlab('merge', at(out)).stdout).toBe(shear);
    expect(existsSync(at('made'))).toBe(false);
  },
);

test('a link’s own sweep is run, unless --vary replaces it', () => {
  const link = wlab('link', ...SHEAR.slice(1)).stdout.trim();
  expect(wlab('sweep', link, '--jobs', '3').stdout).toBe(shear);
  expect(cellsOf(wlab('sweep', link, '--vary', 'FLOW.WI=2,1').stdout).map(([first]) => first)).toEqual([
    'flow.Wi',
    '2',
    '1',
  ]);
});

test('a point that fails has a reason and no numbers, and the exit code is 1', () => {
  const { status, stdout } = wlab(
    'sweep',
    'rheometer',
    '--vary',
    'fluid.model=newtonian,ucm',
    '--vary',
    'flow.Wi=0.0,1',
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^newtonian,1,failed,+"flow.Wi must be 0 for this fluid/m);
  expect(stdout).toMatch(/^ucm,1,converged,/m);
});

test.each([
  [['sweep', 'cylinder'], '--vary flow.Wi=0:1:11'],
  [['sweep', 'cylinder', '--vary', 'flow.Wi'], '--vary takes PATH=VALUES'],
  [[...SHEAR, '--shard', '0/2'], '--shard takes K/N'],
  [[...SHEAR, '--jobs', '0'], '--jobs must be'],
  [[...SHEAR, '--slurm', '2', '--shard', '1/2'], 'Leave --shard out'],
  [[...SHEAR, '--slurm', '2', '--out', 'a\nb'], 'without line breaks'],
  [[...SHEAR, '--out', WLAB], '--out must be a folder'],
  [['merge', at('nowhere')], 'cannot be read'],
])('bad input exits with 2 and says why: %$', (args, message) => {
  expect(wlab(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
