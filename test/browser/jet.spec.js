import { expect } from '@playwright/test';
import { test } from './lab.js';

test('the jet is drawn in space, and a voltage that empties the nozzle says so', async ({ page, lab }) => {
  await lab.open({ 'method.cells': 8, 'time.end': 8, 'geometry.voltage': 60 }, 'yu-jet');
  await expect(page.getByText(/emptied the nozzle/).first()).toBeVisible();
  const isInked = async () => (await lab.picture([[0.38, 0.505]])).colours[0][3] > 0;
  expect(await isInked()).toBe(false);
  await lab.type('Peak voltage', '20');
  await expect.poll(isInked, { timeout: 15_000 }).toBe(true);
});
