import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './lab.js';

test('the methods page shows each paper, a miss as a miss, and opens a preset', async ({ page, lab }) => {
  await lab.open({}, 'rheometer');
  await page.getByRole('button', { name: 'Methods of the papers' }).click();
  await expect(page.locator('.paper')).toHaveCount(22);
  await page.getByText('Jacobi elements on the axis').click();
  await expect(page.locator('.check[open] tbody tr').first()).toContainText('5.94738');
  await page.getByText('A second-order chain and fluid').click();
  await expect(page.getByRole('row', { name: 'Missed: strong order' })).toBeVisible();
  const { violations } = await new AxeBuilder({ page }).include('.methods').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  await page.getByText('Weighted Fourier-Jacobi densities').click();
  await page.locator('.paper[open] .primary').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page.getByRole('combobox', { name: 'Fluid', exact: true })).toHaveValue('fene');
});
