import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CHECKOUT, ENSEMBLE, emptyProject } from '../installed.js';

const project = emptyProject();
const DRAFT = ['cylinder', '--set', 'method.resolution=draft'];
const timeless = (report) => ({ ...report, seconds: 0 });
const node = (type, code) => JSON.parse(project.exec(process.execPath, `--input-type=${type}`, '-e', code));

beforeAll(() => {
  // Packed in place, `prepare` would rebuild dist/ under the other tests. test/browser/git-install.spec.js runs it.
  const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  for (const name of manifest.files)
    cpSync(join(CHECKOUT, name), join(project.folder, 'built', name), { recursive: true });
  project.write('built/package.json', JSON.stringify({ ...manifest, scripts: {} }));
  const archive = project.exec('npm', 'pack', './built').trim();
  project.install('--offline', `./${archive}`);
}, 240_000);
afterAll(project.remove);

test('the installed wlab serves the site, and nothing beside it', async () => {
  const { address, stop } = await project.serve();
  try {
    const script = /src="(.+?\.js)"/.exec(await (await fetch(address)).text())[1];
    const statusOf = async (path) => (await fetch(address + path)).status;
    for (const path of [script, 'service-worker.js', 'presets/cylinder.webp'])
      expect(await statusOf(path), path).toBe(200);
    for (const path of ['package.json', 'ensemble.json', 'cli/wlab.cjs', 'assets/'])
      expect(await statusOf(path), path).toBe(404);
  } finally {
    stop();
  }
});

test('the installed wlab sweeps on threads, to the published drags', () => {
  const csv = project.wlab(
    'sweep',
    ...DRAFT,
    '--vary',
    'flow.Wi=0,0.3',
    '--vary',
    'fluid.beta=0.59,0.8',
    '--jobs',
    '2',
    '--out',
    'swept',
  );
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const drags = rows.filter(([, beta]) => beta === '0.59').map((row) => Number(row[header.indexOf('drag')]));
  expect([drags[0] / 132.358, drags[1] / 123.193]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
});

test('an import runs an object on threads, and reports what wlab run does without them', () => {
  const report = node(
    'module',
    `import { run } from 'weissenberg-lab';
    console.log(JSON.stringify(await run(${JSON.stringify(ENSEMBLE)}, { jobs: 2 })));`,
  );
  expect(report.status).toBe('finished');
  for (const jobs of ['1', '2'])
    expect(timeless(report)).toEqual(
      timeless(JSON.parse(project.wlab('run', 'ensemble.json', '--json', '--jobs', jobs))),
    );
});

test('require gives the same two names; presets, links and reports run, and bad input is named', () => {
  const link = project.wlab('link', ...DRAFT, '--set', 'flow.Wi=0.3').trim();
  const { names, reports, refusals } = node(
    'commonjs',
    `const lab = require('weissenberg-lab');
    (async () => {
      const first = await lab.run('cylinder', { set: { 'method.resolution': 'draft', 'flow.Wi': 0.3 }, estimate: true });
      const reports = [first, await lab.run(${JSON.stringify(link)}), await lab.run(first.scenario)];
      const { InputError } = await import('weissenberg-lab');
      const bad = [['nowhere'], [7], ['cylinder', { set: { 'flow.Wi': -1 } }], ['cylinder', { jobs: 0 }], ['cylinder', { out: 'x' }]];
      const refusals = await Promise.all(bad.map((args) => lab.run(...args).catch((error) => error instanceof InputError && error.message)));
      console.log(JSON.stringify({ names: Object.keys(lab).sort(), reports, refusals }));
    })();`,
  );
  expect(names).toEqual(['InputError', 'run']);
  for (const { measures } of reports) expect(measures.drag / 123.193).toBeCloseTo(1, 2);
  expect(reports[0].trust.measures.drag.error).toBeGreaterThan(0);
  expect(refusals).toEqual(
    ['nowhere', 'source', 'flow.Wi', 'options.jobs', 'options.out'].map((name) => expect.stringContaining(name)),
  );
});

test('the declarations stand alone, and refuse misuse', () => {
  const consumer = `import { InputError, type Report, run, type Scenario } from 'weissenberg-lab';
    const scenario: Scenario = { geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi: 1 } };
    export const drag: Promise<number | string> = run(scenario, { set: { 'flow.Wi': 0.5 }, jobs: 2 }).then(
      (report: Report) => report.measures.drag,
      (error: unknown) => (error instanceof InputError ? error.message : ''),
    );
    // @ts-expect-error: it has no fluid.
    void run({ geometry: { kind: 'cylinder' } });
    // @ts-expect-error: there is no such status.
    void run('cylinder').then(({ status }) => status === 'running');`;
  const files = ['consumer.mts', 'consumer.cts'];
  for (const name of files) project.write(name, consumer);
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', lib: ['es2022'], types: [] };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
  expect(project.exec(join(CHECKOUT, 'node_modules/.bin/tsc'))).toBe('');
});
