import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { CHECKOUT, emptyProject } from '../installed.js';
import { labOf, SLOW } from './lab.js';

// npm clones the last commit, fetches the build tools from its registry or its cache, builds, and packs.
test('installed from a git URL, wlab serves the lab and solves, and so does the library', SLOW, async ({ page }) => {
  test.setTimeout(900_000);
  const project = emptyProject();
  let server;
  try {
    const commit = project.exec('git', '-C', CHECKOUT, 'rev-parse', 'HEAD').trim();
    project.install('--prefer-offline', `git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, '')}#${commit}`);
    server = await project.serve();
    await page.goto(project.wlab('link', 'cylinder', '--set', 'flow.Wi=0.6', '--base', server.address).trim());
    const lab = labOf(page);
    expect((await lab.measure()) / 117.775).toBeCloseTo(1, 3);
    await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(50);

    const { status, measures } = JSON.parse(project.wlab('run', 'ensemble.json', '--json', '--jobs', '2'));
    expect(status).toBe('finished');
    project.write(
      'use.mjs',
      `import { run } from 'weissenberg-lab'; console.log(JSON.stringify(await run('ensemble.json')));`,
    );
    expect(JSON.parse(project.exec(process.execPath, 'use.mjs')).measures).toEqual(measures);
    const swept = project.wlab(
      'sweep',
      'channel',
      '--vary',
      'flow.Wi=0.1,0.2',
      '--vary',
      'fluid.beta=0.5,0.8',
      '--jobs',
      '2',
      '--out',
      'swept',
    );
    expect(swept.match(/converged/g)).toHaveLength(4);
  } finally {
    server?.stop();
    project.remove();
  }
});
