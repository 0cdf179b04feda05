import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft' };

async function verdictOf(page) {
  const verdict = page.getByTestId('verdict');
  await expect(verdict).toHaveAttribute('data-estimated', 'true');
  return verdict.getAttribute('data-verdict');
}

const trustWorkers = (page) => page.workers().filter((worker) => worker.url().includes('trust')).length;

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id }) => id);
}

test('the cylinder is resolved at Wi = 0.3, and under-resolved at 5', async ({ lab, page }) => {
  await lab.open({ 'flow.Wi': 0.3 });
  expect(await verdictOf(page)).toBe('resolved');
  await expect(lab.status).toHaveAttribute('data-verdict', 'resolved');
  await expect(page.getByTestId('error-drag').first()).toHaveText(/^± 0\.000\d+$/);
  await expect.poll(() => trustWorkers(page)).toBe(0);

  await lab.type('Wi', '5');
  await expect(page.getByTestId('error-drag')).toHaveCount(0);
  await expect(lab.status).toContainText('under-resolved');
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-verdict', 'under-resolved');
});

test('the worst place is in the wake, and can be brought into view', SLOW, async ({ lab, page }) => {
  await lab.open({ 'flow.Wi': 1, ...DRAFT });
  expect(await verdictOf(page)).toBe('under-resolved');
  await expect(lab.status).toHaveText('Converged, under-resolved');
  await page.getByRole('button', { name: 'Show the worst place' }).click();
  const [mark, stage] = await Promise.all(
    [page.getByTestId('worst-place'), page.getByRole('application')].map((locator) => locator.boundingBox()),
  );
  expect(Math.abs(mark.x - stage.x - stage.width / 2)).toBeLessThan(3);
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('checkbox', { name: 'Mark doubtful places' }).uncheck();
  await expect(page.getByTestId('trust-overlay')).toHaveCount(0);
});

test('a convergence study is drawn, can be cancelled, and goes with its scenario', SLOW, async ({ lab, page }) => {
  await lab.open({ 'flow.Wi': 0.7 });
  const study = page.getByRole('region', { name: 'Convergence' });
  await page.getByRole('button', { name: 'Plot convergence' }).click();
  await expect(study.getByRole('img', { name: 'Difference from the finest' })).toBeVisible();
  await study.getByRole('button', { name: 'Cancel' }).click();
  await expect(study).toContainText('Cancelled');
  await expect(study.getByRole('img', { name: 'Drag' })).toBeVisible();
  await lab.type('Wi', '0.1');
  await expect(study).toHaveCount(0);
  expect(await verdictOf(page)).toBe('resolved');
  await expect.poll(() => trustWorkers(page)).toBe(0);
});

test('a run that was altered on the way has no estimate until it is replayed', SLOW, async ({ lab, page }) => {
  await lab.open({ 'geometry.kind': 'rheometer', 'time.mode': 'transient' });
  await expect
    .poll(async () => Number(await page.getByTestId('time').textContent()), { intervals: [50] })
    .toBeGreaterThan(0.5);
  await page.getByRole('button', { name: 'Pause' }).click();
  await lab.type('Wi', '3');
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  expect(await verdictOf(page)).toBe('unknown');
  await page.getByRole('button', { name: 'Replay' }).click();
  await expect(page.getByTestId('verdict')).toHaveAttribute('data-verdict', 'resolved');
});

test('the equations follow the values, and open larger', async ({ lab, page }) => {
  await lab.open(DRAFT);
  await page.getByText('Equations being solved').first().click();
  await expect(page.locator('.equation-dropped')).toHaveCount(1);
  await lab.type('Wi', '0.37');
  await page.getByRole('button', { name: 'Show larger' }).click();
  const dialog = page.getByRole('dialog', { name: 'Equations being solved' });
  await expect(dialog.locator('.equation-value', { hasText: '0.37' })).toHaveCount(3);
  await dialog.getByRole('checkbox', { name: 'Put in the values' }).uncheck();
  await expect(dialog.locator('.equation-value', { hasText: '0.37' })).toHaveCount(1);
  expect(await seriousFindings(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});
