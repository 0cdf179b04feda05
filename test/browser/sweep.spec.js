import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { wlab } from '../wlab.js';
import { SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft', 'view.layers': [] };
const EXTENSION = {
  geometry: { kind: 'rheometer', motion: 'planar-extension' },
  fluid: { model: 'oldroyd-b', beta: 0.5 },
  'flow.Wi': 0.1,
  view: { layers: [] },
};

function sweepOf(page) {
  const panel = page.getByRole('region', { name: 'Sweep', exact: true });
  return {
    panel,
    count: page.getByTestId('sweep-count'),
    points: panel.locator('.sweep-point'),
    point: (name) => panel.getByRole('button', { name }),
  };
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  expect(download.suggestedFilename()).toBe(name);
  return readFileSync(await download.path(), 'utf8');
}

const cellsOf = (csv) =>
  csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));

test('a link runs a family of curves, whose points show their flows, beside the published ones', async ({
  page,
  lab,
}) => {
  const { panel, count, points, point } = sweepOf(page);
  await lab.open({ ...DRAFT, sweep: { vary: ['flow.Wi=0:0.3:4', 'fluid.beta=0.3,0.59'] } });
  await expect(count).toHaveText('8 points');
  await expect(panel.locator('.plot-published')).toHaveCount(4);
  await expect(panel.locator('.plot-published[data-curve="1"]')).toHaveCount(4);
  await expect(panel).toContainText('published for β = 0.59');
  await points.evaluateAll((all) => Object.assign(window, { drawn: all }));

  await point('Wi = 0.3, β = 0.59').click();
  await expect(lab.slider).toHaveValue('0.3');
  expect((await lab.measure()) / 123.193).toBeCloseTo(1, 3);
  for (const key of ['ArrowLeft', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('textbox', { name: 'Solvent share' })).toHaveValue('0.3');
  const chosen = point('Wi = 0.2, β = 0.3');
  await expect(chosen).toHaveAttribute('aria-current', 'true');
  expect(await lab.measure()).toBeCloseTo(
    Number(/Drag ([\d.]+)\./.exec(await chosen.getAttribute('aria-label'))[1]),
    2,
  );
  expect(await page.evaluate(() => window.drawn.filter((own) => own.isConnected).length)).toBe(8);

  // Two JavaScript engines may round a sine differently.
  const rounded = (csv) => csv.replaceAll(/\d+\.\d{6,}/g, (number) => Number(number).toPrecision(7));
  expect(rounded(await downloaded(page, 'sweep.csv'))).toBe(rounded(wlab('sweep', page.url()).stdout));
});

test(
  'the form sweeps any setting, refuses what cannot work, and breaks the line at a failure',
  SLOW,
  async ({ page, lab }) => {
    const { panel, count, points, point } = sweepOf(page);
    await lab.open(EXTENSION, 'rheometer');
    await page.getByRole('button', { name: 'Sweep', exact: true }).click();
    await expect(count).toContainText('11 points');
    await lab.type('Sweep to', '500');
    await expect(panel.getByRole('alert')).toContainText('flow.Wi must be a number from 0 to 100');
    await lab.type('Sweep to', '0,8');
    await lab.type('Number of points', '500');
    await expect(panel.getByRole('alert')).toContainText('up to 8 curves of 101 points');
    await lab.type('Number of points', '5');
    await expect(count).toHaveText('5 points, 2 failed');
    await point('Wi = 0.6: failed').hover();
    await expect(panel.locator('.sweep-reading')).toContainText('No steady state was found beyond Wi = 0.');
    expect((await panel.locator('path.plot-curve').getAttribute('d')).match(/[ML]/g)).toEqual(['M', 'L', 'L']);

    await panel.getByRole('combobox', { name: 'A curve for each' }).selectOption('fluid.model');
    await panel.getByRole('button', { name: 'More' }).click();
    await panel.getByRole('checkbox', { name: 'FENE-P' }).check();
    await expect(points).toHaveCount(20);
    await point('Wi = 0.8, FENE-P').click({ force: true });
    await expect(page.getByRole('combobox', { name: 'Fluid', exact: true })).not.toHaveValue('oldroyd-b');
    const table = await downloaded(page, 'sweep.csv');
    const { violations } = await new AxeBuilder({ page }).include('.sweep').analyze();
    expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
    await page.reload();
    await expect(points).toHaveCount(20);
    expect(await downloaded(page, 'sweep.csv')).toBe(table);
  },
);

test(
  'an edit outdates the results, and one that leaves the sweep meaningless traps nobody',
  SLOW,
  async ({ page, lab }) => {
    const { panel, count, point } = sweepOf(page);
    await lab.open({ ...EXTENSION, sweep: { vary: ['fluid.beta=0.25,0.5'] } }, 'rheometer');
    await expect(count).toHaveText('2 points');
    await lab.type('Wi', '0.25');
    await expect(panel.getByRole('alert')).toContainText('for an earlier scenario');
    await expect(panel.getByRole('button', { name: 'CSV' })).toHaveCount(0);
    await panel.getByRole('button', { name: 'Sweep again' }).click();
    // 4β + 4(1 − β)/(1 − 4 Wi²)
    await expect(point('β = 0.25')).toHaveAccessibleName(/ 5\.$/);

    await page.getByRole('combobox', { name: 'Fluid', exact: true }).selectOption('ucm');
    await panel.getByRole('button', { name: 'Sweep again' }).click();
    await expect(panel.getByRole('alert')).toContainText('The sweep cannot have fluid.beta = 0.25');
    await panel.getByRole('combobox', { name: 'Setting swept' }).selectOption('flow.Wi');
    await expect(count).toContainText('11 points');
    await panel.getByRole('button', { name: 'Remove the sweep' }).click();
    await expect(panel).toHaveCount(0);
  },
);

test('Cancel ends the workers and keeps the points, and Continue adds to them', SLOW, async ({ page, lab }) => {
  const { panel, count, points } = sweepOf(page);
  const sweepWorkers = () => page.workers().filter((worker) => worker.url().includes('sweep')).length;
  await lab.open({ ...DRAFT, sweep: { vary: ['flow.Wi=0:0.6:101', 'fluid.beta=0.2:0.9:8'] } });
  await expect.poll(() => points.count()).toBeGreaterThan(0);
  await expect(panel.getByRole('progressbar')).toHaveAttribute('max', '808');
  expect(sweepWorkers()).toBeGreaterThan(1);
  await panel.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(sweepWorkers).toBe(0);
  const kept = await points.count();
  await expect(count).toHaveText(`Stopped at ${kept} of 808`);
  await panel.getByRole('button', { name: 'Continue' }).click();
  await expect.poll(() => points.count()).toBeGreaterThan(kept);
});

test('a chart’s CSV holds its data: Maxwell’s storage modulus', async ({ page, lab }) => {
  await lab.open({ fluid: { model: 'ucm' }, 'view.layers': [] }, 'rheometer');
  const button = page
    .getByRole('figure')
    .filter({ hasText: 'Small oscillations' })
    .getByRole('button', { name: 'CSV' });
  const [, ...rows] = cellsOf(await downloaded(page, (await button.getAttribute('title')).split(' ').at(-1)));
  expect(rows.length).toBeGreaterThan(10);
  for (const [frequency, storage] of rows) expect(storage / (frequency ** 2 / (1 + frequency ** 2))).toBeCloseTo(1, 3);
});
