import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { SLOW, test } from './lab.js';

const DISC = '.density-picture canvas';

test('the rheometer shows its density, in two peaks along the stretching, and saves it', async ({ page, lab }) => {
  await lab.open({ time: { mode: 'steady' } }, 'shen-extension');
  await lab.measure();
  const brightness = async (place) => (await lab.picture([place], DISC)).colours[0][0];
  await expect.poll(() => brightness([0.14, 0.5])).toBeGreaterThan(200);
  expect([await brightness([0.86, 0.5]), await brightness([0.5, 0.14])]).toEqual([
    expect.closeTo(240, -2),
    expect.closeTo(0, -1),
  ]);
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /density\.csv/ }).click(),
  ]);
  expect(readFileSync(await saved.path(), 'utf8')).toMatch(/^qx,qy,density\n/);
  const { violations } = await new AxeBuilder({ page }).include('.densities').analyze();
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
});

test('a probe shows the density in a flow, and glyphs tile it', SLOW, async ({ page, lab }) => {
  await lab.open({ geometry: { kind: 'channel' }, view: { layers: [], probes: [[0, 0.5]] } }, 'density-glyphs');
  await lab.measure();
  await expect(page.getByTestId('density')).toBeVisible();
  const { shades } = await lab.picture();
  await page.getByRole('checkbox', { name: 'Densities' }).check();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(2 * shades);
});
