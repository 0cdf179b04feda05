import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './lab.js';

test('the four direct solvers show their figures, and the chosen one its blocks', async ({ page, lab }) => {
  await lab.open({ 'method.degree': 9, 'view.layers': [] }, 'karageorghis-solvers');
  const race = page.getByRole('region', { name: 'Direct solvers' });
  await expect(race.getByRole('img')).toHaveAccessibleName(/^Capacitance, blocks: A1 52 × 52/);
  await expect(race.getByRole('row', { name: /Almost block diagonal/ })).toContainText('G 1.3×107');
  await race.getByRole('radio', { name: 'Capacitance' }).press('ArrowUp');
  await expect(race.getByRole('img')).toHaveAccessibleName(/^Splitting, blocks: P 64 × 64/);
  const { violations } = await new AxeBuilder({ page }).include('.race').analyze();
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
});
