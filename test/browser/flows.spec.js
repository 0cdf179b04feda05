import { expect } from '@playwright/test';
import { wlab } from '../wlab.js';
import { SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft' };
const menu = (page, name) => page.getByRole('combobox', { name, exact: true });
const reportOf = (page) => JSON.parse(wlab('run', page.url(), '--json').stdout);

test('the menus put any fluid in any geometry, with an editable table of modes', SLOW, async ({ page, lab }) => {
  await lab.open(DRAFT);
  await menu(page, 'Geometry').selectOption('channel');
  await menu(page, 'Fluid').selectOption('giesekus');
  await lab.type('Wi', '1');
  expect(await lab.measure()).toBeCloseTo(2.501539, 3);
  await page
    .locator('section', { has: menu(page, 'Fluid') })
    .getByText('Expert')
    .click();
  await page.getByRole('button', { name: 'Add a row' }).click();
  await lab.type('Time of row 2', '0.1');
  const twoModes = await lab.measure();
  expect(twoModes).toBeGreaterThan(2.6);
  await expect.poll(() => reportOf(page).measures.pressureGradient).toBeCloseTo(twoModes, 4);
  await menu(page, 'Measure').selectOption('meanSpeed');
  expect(await lab.measure()).toBe(1);
});

test('a combination that cannot work is disabled with the reason', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, geometry: { kind: 'channel' }, fluid: { model: 'fene-p', dimension: 2 } });
  await expect(page.getByRole('checkbox', { name: 'Axisymmetric' })).toBeDisabled();
  await expect(page.getByText('“Dimension” must be 3', { exact: false }).locator('visible=true').first()).toBeVisible();
  const jacobi = menu(page, 'Method').locator('option[value="jacobi"]');
  await expect(jacobi).toBeDisabled();
  await expect(jacobi).toContainText('needs a flow about an axis');
  await menu(page, 'Fluid').selectOption('newtonian');
  await expect(lab.slider).toBeDisabled();
});

test('a run in time pauses, steps, takes a new Wi as it goes, and resets', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, 'time.end': 200 }, 'channel-start-up');
  const clock = page.getByTestId('time');
  const time = async () => Number(await clock.textContent());
  await expect.poll(time).toBeGreaterThan(0.5);
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(lab.status).toHaveText('Paused');
  await page.getByRole('button', { name: 'Reset', exact: true }).click();
  await expect.poll(time).toBeLessThan(0.01);
  for (const Wi of ['1', '2']) {
    await lab.type('Wi', Wi);
    const before = await time();
    await page.getByRole('button', { name: 'Step' }).click();
    await expect.poll(time).toBeGreaterThan(before);
  }
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(lab.status).toHaveText('Finished');
  expect(await lab.measure()).toBeCloseTo(1.5, 3);
  await expect(page.getByRole('img', { name: 'Centre speed', exact: true }).locator('path')).toHaveAttribute(
    'd',
    /^M.{500,}/,
  );
});

test('the rheometer plots flow curves, moduli and Lissajous loops', SLOW, async ({ page, lab }) => {
  await lab.open({}, 'rheometer');
  await expect(page.getByRole('img', { name: 'Steady flow curve' }).locator('path')).toHaveCount(3);
  await expect(page.getByRole('img', { name: 'Small oscillations' }).locator('path')).toHaveCount(2);
  await lab.preset('rheometer-large-oscillation');
  await expect(page.getByRole('img', { name: 'Stress against strain' })).toBeVisible();
  await expect(page.getByText('Third harmonic').last()).toBeVisible();
  await expect(page.locator('main')).not.toContainText('NaN');
});

test('an axisymmetric flow is shown revolved, and turns when dragged', SLOW, async ({ page, lab }) => {
  await lab.open({ ...DRAFT, geometry: { kind: 'sphere' }, 'view.layers': [] });
  await lab.measure();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(100);
  const flat = await lab.picture();
  await page.getByRole('checkbox', { name: '3-D' }).check();
  await expect.poll(async () => (await lab.picture()).checksum).not.toBe(flat.checksum);
  await page.getByRole('application').hover();
  await page.mouse.down();
  await page.mouse.move(700, 300, { steps: 2 });
  await page.mouse.up();
  await expect.poll(() => reportOf(page).scenario.view.revolved[0]).toBeGreaterThan(-20);
});

test('each paper’s method draws a flow in the page', SLOW, async ({ page, lab }) => {
  test.slow();
  const presets = JSON.parse(wlab('presets', '--json').stdout).filter(({ paper }) => paper);
  for (const { name } of new Map(presets.toReversed().map((preset) => [preset.paper, preset])).values()) {
    await page.goto('about:blank');
    await lab.open({}, name);
    await expect.poll(async () => (await lab.picture()).shades, name).toBeGreaterThan(20);
    await expect(lab.status, name).not.toHaveAttribute('data-status', 'failed');
  }
});
