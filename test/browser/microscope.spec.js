import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft' };
const EYEPIECE = '.eyepiece canvas';
const microscopeOf = (page) => page.getByRole('region', { name: 'Microscope' });
const stretchOf = async (page, whose = 'riders') => Number(await page.getByTestId(`${whose}-stretch`).textContent());

test('a click sends riders into the wake, without moving the picture, and a link keeps them', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, view: { layers: [], camera: { x: 0, width: 8 } } });
  await lab.measure();
  await page.getByRole('radio', { name: 'Microscope' }).check();
  const [stage, microscope] = [page.locator('.stage-picture'), microscopeOf(page)];
  await expect(microscope).toContainText('Click anywhere');
  const box = await stage.boundingBox();
  await stage.click({ position: { x: box.width / 2, y: box.height / 2 } });
  await expect(microscope).toContainText('not in the fluid');
  await stage.click({ position: { x: 0.75 * box.width, y: box.height / 2 } });
  await expect(microscope).toContainText('only ride the flow. The Oldroyd-B equation gives the stress');
  expect(await stage.boundingBox()).toEqual(box);
  expect(await stretchOf(page)).toBeGreaterThan(2);
  expect((await stretchOf(page)) / (await stretchOf(page, 'field'))).toBeCloseTo(1, 1);

  const [download] = await Promise.all([page.waitForEvent('download'), microscope.getByText('CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/^"extension","riders","at rest"\n/);
  const { violations } = await new AxeBuilder({ page }).include('.bench').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await expect.poll(async () => (await lab.picture([], EYEPIECE)).shades).toBeGreaterThan(200);
  const { checksum } = await lab.picture([], EYEPIECE);
  await microscope.getByRole('application').press('ArrowLeft');
  await expect.poll(async () => (await lab.picture([], EYEPIECE)).checksum).not.toBe(checksum);

  const address = page.url();
  await microscope.getByRole('radio', { name: 'Chains' }).check();
  await expect.poll(() => page.url()).not.toBe(address);
  await expect(async () => {
    await page.reload();
    await expect(microscope).toContainText('chains of 6 springs', { timeout: 15_000 });
  }).toPass();

  const context = await page.locator(EYEPIECE).evaluateHandle((canvas) => canvas.getContext('webgl2'));
  await page.getByRole('button', { name: 'Close the microscope' }).click();
  await expect(microscope).toBeHidden();
  await expect.poll(() => context.evaluate((gl) => gl.isContextLost())).toBe(true);
});

test('the marker rides downstream and comes round again, in an embedding too', SLOW, async ({ page, lab }) => {
  await lab.open({ geometry: { kind: 'channel' }, view: { layers: [], microscope: [0, 0.2] } });
  await page.goto(page.url().replace('#', '?embed=microscope#'));
  const place = async () => (await page.locator('.rider-marker').boundingBox()).x;
  await expect(page.locator('.rider-marker')).toBeVisible();
  const start = await place();
  await page.getByRole('button', { name: 'Ride', exact: true }).click();
  await expect.poll(place, { intervals: [50] }).toBeGreaterThan(start + 20);
  await expect.poll(place, { intervals: [50] }).toBeLessThan(start - 20);
});

test(
  'in the rheometer it opens by itself, and riders go on from the solver’s molecules',
  SLOW,
  async ({ page, lab }) => {
    await lab.open({ ...DRAFT, 'time.end': 4 }, 'fene-start-up');
    await expect(microscopeOf(page)).toContainText('These molecules give the stress');
    await expect(microscopeOf(page)).toContainText('B’s Gaussian');
    await lab.preset('coil-stretch');
    await expect(microscopeOf(page)).toContainText('average, which has ended');
    await expect.poll(() => stretchOf(page)).toBeGreaterThan(3.5);
    await lab.type('Wi', '0.1');
    await expect.poll(() => stretchOf(page)).toBeLessThan(1.1);
    await lab.type('Wi', '0');
    await expect(microscopeOf(page)).toContainText('coils relax at once');
  },
);

test('molecules are drawn in the flow, with a key', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, 'view.layers': [] });
  await lab.measure();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(100);
  const { shades } = await lab.picture();
  await page.getByRole('checkbox', { name: 'Molecules' }).check();
  await expect(page.locator('.molecule-key')).toContainText('only ride');
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(2 * shades);
});

test('a chosen theme changes the page’s colours', SLOW, async ({ page, lab }) => {
  await lab.open({ geometry: { kind: 'channel' } });
  await page.getByRole('button', { name: 'Use dark colours' }).click();
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(20, 24, 31)');
});
