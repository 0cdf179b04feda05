import { expect } from '@playwright/test';
import { test } from './lab.js';

test('the filament thins in space, in its own colours, and is plotted against strain', async ({ page, lab }) => {
  const changes = { 'method.resolution': 'draft', 'time.end': 1.6, 'view.revolved': [0, 0], 'view.range': [1, 5] };
  await lab.open({ ...changes, 'view.camera': { x: 0, y: 0, width: 30 } }, 'chandio-filament');
  // Stepping spares the wait that lets a run be watched.
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(20);
  const { checksum } = await lab.picture();
  await page.getByRole('button', { name: 'Step' }).click();
  await expect.poll(async () => (await lab.picture()).checksum).not.toBe(checksum);
  // Below the axis, only the revolved surface can show a colour that is not grey.
  const [[red, , blue]] = (await lab.picture([[0.5, 0.55]])).colours;
  expect(blue - red).toBeGreaterThan(8);
  await expect(page.getByRole('figure').filter({ hasText: 'Trouton ratio' })).toContainText('strain');
});
