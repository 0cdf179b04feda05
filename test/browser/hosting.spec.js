import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { writeServiceWorker } from '../../scripts/site/offline-copy.js';
import { settings, wlab } from '../wlab.js';
import { test as base, labOf, SLOW } from './lab.js';
import { SITE, startHost } from './static-host.js';

const MOST_BYTES = 500_000;
const DRAFT = { 'method.resolution': 'draft', 'flow.Wi': 0.3 };
/** The published drag at that Wi. */
const DRAG = 123.193;

const test = base.extend({
  serviceWorkers: 'allow',
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, provide) => {
    const host = await startHost();
    await provide(host);
    host.stop();
  },
  lab: ({ page, host }, provide) => provide(labOf(page, host.address)),
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const drawn = (lab) => expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(50);
const copied = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
const releaseOf = (page) => page.locator('meta[name="release"]').getAttribute('content');
const copiesOf = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(' ').at(-1)));

/** The next release, in which every script and style has another name. */
async function nextRelease(site) {
  cpSync(SITE, site, { recursive: true });
  const code = readdirSync(join(site, 'assets')).filter((name) => /\.(js|css)$/.test(name));
  const renamed = (text) =>
    text.replaceAll(/[\w.-]+\.(js|css)\b/g, (name) => (code.includes(name) ? `next-${name}` : name));
  for (const path of ['index.html', ...code.map((name) => `assets/${name}`)]) {
    writeFileSync(join(site, path), renamed(readFileSync(join(site, path), 'utf8')));
    renameSync(join(site, path), join(site, renamed(path)));
  }
  await writeServiceWorker(site);
  return site;
}

test('from a sub-folder the first flow takes at most 500 kB, and then all works offline', async ({
  page,
  context,
  host,
  lab,
}) => {
  const asked = [];
  context.on('request', (request) => asked.push(request.url()));
  // The copy for use offline begins after the first flow, so what comes before it is an upper bound.
  const isLater = ({ path }) => path === 'service-worker.js';
  await page.goto(host.address);
  await drawn(lab);
  await copied(page);
  const first = host.log.slice(0, host.log.findIndex(isLater)).filter(({ status }) => status === 200);
  expect(first.map(({ path }) => path).join()).toMatch(/^(?=.*solver\.worker)(?=.*flow-canvas)(?=.*simulation)/);
  const bytes = first.reduce((sum, { path }) => sum + gzipSync(readFileSync(join(SITE, path))).length, 0);
  process.stdout.write(`Before the first flow: ${first.length} files, ${Math.round(bytes / 1000)} kB gzipped.\n`);
  expect(bytes).toBeLessThanOrEqual(MOST_BYTES);
  expect(host.log.filter(({ status }) => status >= 400)).toEqual([]);

  host.stop();
  // This solver's worker began before there was a copy.
  await page.getByRole('combobox', { name: 'Geometry', exact: true }).selectOption('rheometer');
  await expect(page.locator('.chart').first()).toBeVisible();
  await expect(lab.status).toHaveAttribute('data-status', /converged|finished/);
  await page.goto('about:blank');
  await lab.open({ geometry: { kind: 'channel' }, method: { flow: 'finite-volume', resolution: 'draft' } });
  await expect(lab.status).toHaveAttribute('data-status', 'converged');
  await drawn(lab);
  await page.getByText('Equations being solved').first().click();
  await expect(page.locator('.katex').first()).toBeVisible();
  expect(await page.evaluate(async () => (await document.fonts.load('1em KaTeX_Main')).length)).toBe(1);
  await button(page, 'Presets').click();
  await expect(page.locator('.card img').first()).not.toHaveJSProperty('naturalWidth', 0);
  expect(asked.filter((url) => !url.startsWith(host.address) && !/^(data|blob):/.test(url))).toEqual([]);
});

test(
  'a new release replaces the old at a reload, while an open tab keeps its own',
  SLOW,
  async ({ page, context, host, lab }, info) => {
    await lab.open(DRAFT);
    await copied(page);
    const old = await releaseOf(page);
    host.site = await nextRelease(info.outputPath('next'));

    const fresh = await context.newPage();
    const scripts = new Map([page, fresh].map((tab) => [tab, []]));
    for (const [tab, urls] of scripts)
      tab.on('request', (request) => request.url().endsWith('.js') && urls.push(request.url()));
    await fresh.goto(page.url());
    const next = await releaseOf(fresh);
    expect(next).not.toBe(old);
    await expect.poll(() => copiesOf(fresh)).toEqual([old, next]);
    await expect
      .poll(() =>
        fresh.evaluate(() =>
          navigator.serviceWorker.ready.then(
            ({ installing, waiting, active }) => !installing && !waiting && active.state,
          ),
        ),
      )
      .toBe('activated');

    // The host no longer has the old tab's gallery.
    await button(page, 'Presets').click();
    await expect(page.getByRole('searchbox')).toBeVisible();
    expect(new Set(scripts.get(page).map((url) => url.includes('/next-')))).toEqual(new Set([false]));
    expect(new Set(scripts.get(fresh).map((url) => url.includes('/next-')))).toEqual(new Set([true]));

    host.stop();
    await page.reload();
    expect(await releaseOf(page)).toBe(next);
    expect((await lab.measure()) / DRAG).toBeCloseTo(1, 2);
    await expect.poll(() => copiesOf(page)).toEqual([next]);
  },
);

test(
  'a release with a file missing is not kept, and the last whole one still works offline',
  SLOW,
  async ({ page, host, lab }, info) => {
    await lab.open(DRAFT);
    await copied(page);
    const old = await releaseOf(page);
    host.site = await nextRelease(info.outputPath('next'));
    const missing = `assets/${readdirSync(join(host.site, 'assets')).find((name) => /^next-equations.*js$/.test(name))}`;
    rmSync(join(host.site, missing));
    await page.reload();
    await expect.poll(() => host.log).toContainEqual({ path: missing, status: 404 });

    await page.getByText('Equations being solved').first().click();
    await expect(page.getByRole('alert')).toContainText('Your scenario is kept');
    host.stop();
    await button(page, 'Reload').click();
    expect((await lab.measure()) / DRAG).toBeCloseTo(1, 2);
    expect([await releaseOf(page), await copiesOf(page)]).toEqual([old, [old]]);
  },
);

test(
  'with storage full the lab runs, offers a file for a preset, and keeps its scenario',
  SLOW,
  async ({ page, context, host, lab }) => {
    const devtools = await context.newCDPSession(page);
    await devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(host.address).origin, quotaSize: 200_000 });
    await page.addInitScript(() => {
      for (const shelf of [localStorage, sessionStorage]) {
        for (let size = 2 ** 22, key = 0; size >= 1; ) {
          try {
            shelf.setItem(`${size}.${key++}`, 'x'.repeat(size));
          } catch {
            size /= 2;
          }
        }
      }
    });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await lab.open({ ...DRAFT, 'flow.Wi': 0.1 });
    await lab.type('Wi', '0.3');
    await button(page, 'Use dark colours').click();
    await button(page, 'Presets').click();
    await button(page, 'Save this flow').click();
    await expect(page.getByRole('alert')).toContainText('full');
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save file').click()]);
    expect(JSON.parse(readFileSync(await download.path(), 'utf8')).flow.Wi).toBe(0.3);

    await expect.poll(() => host.log.some(({ path }) => path.includes('sweep.worker'))).toBe(true);
    await expect
      .poll(() => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length))
      .toBe(0);
    expect(await copiesOf(page)).toEqual([]);
    await page.reload();
    expect((await lab.measure()) / DRAG).toBeCloseTo(1, 2);
    expect(errors).toEqual([]);
  },
);

test('the lab solves in a sandboxed frame of another site', SLOW, async ({ page, host }) => {
  const link = wlab('link', 'cylinder', '--base', `${host.address}?embed`, ...settings(DRAFT)).stdout.trim();
  await page.goto(host.address.replace('127.0.0.1', 'localhost') + '404.html');
  await page.setContent(
    `<iframe src="${link}" sandbox="allow-scripts allow-same-origin" width="900" height="680"></iframe>`,
  );
  const frame = page.frameLocator('iframe');
  expect((await labOf(frame).measure()) / DRAG).toBeCloseTo(1, 2);
  await drawn(labOf(frame));
  await expect(frame.getByRole('alert')).toHaveCount(0);
});
