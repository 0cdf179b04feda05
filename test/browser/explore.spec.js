import { expect } from '@playwright/test';
import { SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft' };
const numberIn = async (locator) => Number((await locator.textContent()).replace('−', '-').match(/-?[\d.]+$/)[0]);

/** The pixel of a point of the flow, for a camera at the origin that spans 8. */
async function pixelOf(page, [x, y]) {
  const box = await page.getByRole('application').boundingBox();
  return [box.x + box.width * (0.5 + x / 8), box.y + box.height / 2 - (box.width * y) / 8];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

test('the derivative colours the flow, and the drag’s slope is that of the published table', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, 'flow.Wi': 0.4, 'view.layers': [] });
  await lab.measure();
  expect((await numberIn(page.getByTestId('main-slope'))) / ((118.836 - 123.193) / 0.2)).toBeCloseTo(1, 1);
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(100);
  const before = await lab.picture();
  await page.getByRole('checkbox', { name: 'Derivative with respect to Wi' }).check();
  await expect(page.getByText('From the tangent solve')).toBeVisible();
  await expect(page.getByRole('figure', { name: 'Colour bar' })).toContainText('/∂Wi');
  await expect.poll(async () => (await lab.picture()).checksum).not.toBe(before.checksum);
});

test('one click shows the Newtonian twin, which can be edited, subtracted and reloaded', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, view: { layers: [], camera: { x: 1.5, width: 6 } } });
  await lab.measure();
  await page.getByRole('button', { name: 'Compare' }).click();
  await expect(page.locator('.pane-label')).toHaveText(['A Wi = 0.6', 'B Wi = 0, Newtonian']);
  const drags = page.locator('[data-measure=drag]');
  await expect(page.locator('.pane-label').last()).not.toContainText('solving');
  await expect.poll(() => numberIn(drags.locator('.detail', { hasText: /^B/ }).locator('dd'))).toBeCloseTo(132.36, 0.7);
  // The wake is stretched in the upper half only.
  await expect(async () => {
    const [above, below] = (
      await lab.picture([
        [0.5, 0.49],
        [0.5, 0.51],
      ])
    ).colours;
    expect(above[1] - below[1]).toBeGreaterThan(60);
  }).toPass();

  await page.getByRole('radio', { name: 'Beside' }).check();
  await expect(async () => {
    const centres = (
      await lab.picture([
        [0.125, 0.5],
        [0.625, 0.5],
        [0.3, 0.5],
        [0.8, 0.5],
      ])
    ).colours;
    expect(centres.map((colour) => colour[3])).toEqual([0, 0, 255, 255]);
  }).toPass();

  await page.getByRole('button', { name: 'Copy A' }).click();
  await page.getByRole('radio', { name: 'Edit B' }).check();
  await lab.type('Solvent share', '1');
  await page.getByRole('radio', { name: 'Difference' }).check();
  await expect(page.getByRole('figure', { name: 'Colour bar' })).toContainText('A − B');
  await expect(drags).toContainText('A − B−14.6');
  await page.waitForTimeout(400);
  await page.reload();
  await expect(page.locator('.pane-label')).toHaveText(['A β = 0.59', 'B β = 1']);
  await expect(page.getByRole('radio', { name: 'Difference' })).toBeChecked();
});

test('a probe, a line and a pathline each get a plot, and dye and fringes are drawn', SLOW, async ({ page, lab }) => {
  await lab.open({ ...DRAFT, view: { layers: [], camera: { width: 8 } } });
  await lab.measure();
  await page.mouse.click(...(await pixelOf(page, [2, 0.2])));
  await expect(page.getByRole('img', { name: 'At the probe' })).toBeVisible();
  await page.getByRole('radio', { name: 'Line', exact: true }).check();
  await drag(page, await pixelOf(page, [-3, 0]), await pixelOf(page, [3, 0.05]));
  await expect(page.getByRole('figure').filter({ hasText: 'Along the line' })).toContainText('against x');
  await page.getByRole('radio', { name: 'Pathline' }).check();
  await page.mouse.click(...(await pixelOf(page, [-2, 0.4])));
  await expect(page.getByRole('img', { name: 'Along the pathline' })).toBeVisible();

  await page.getByRole('button', { name: 'Remove the line' }).click();
  await expect(page.getByRole('img', { name: 'Along the line' })).toHaveCount(0);
  for (const act of [
    () => page.getByRole('checkbox', { name: 'Dye' }).check(),
    ...['Flow type', 'Local Wi', 'Birefringence'].map(
      (label) => () => page.getByRole('combobox', { name: 'Field' }).selectOption({ label }),
    ),
  ]) {
    const { checksum } = await lab.picture();
    await act();
    await expect.poll(async () => (await lab.picture()).checksum).not.toBe(checksum);
  }
});

test(
  'a handle drags the wall, by mouse and by key, and undo takes back a drag at a time',
  SLOW,
  async ({ page, lab }) => {
    await lab.open({ ...DRAFT, 'flow.Wi': 0, view: { layers: [], camera: { y: 2, width: 8 } } });
    await lab.measure();
    const blockage = page.getByRole('textbox', { name: 'Blockage' });
    const undo = page.getByRole('button', { name: 'Undo' });
    await expect(undo).toBeDisabled();
    await drag(page, await pixelOf(page, [0, 0]), await pixelOf(page, [0, 0.5]));
    await expect(blockage).toHaveValue('0.4');
    await page.waitForTimeout(1000);
    await page.keyboard.press('ArrowDown');
    await expect(blockage).toHaveValue('0.41');
    await page.keyboard.press('Control+z');
    await expect(blockage).toHaveValue('0.4');
    await undo.click();
    await expect(blockage).toHaveValue('0.5');
    await expect(undo).toBeDisabled();
    await page.getByRole('button', { name: 'Redo' }).click();
    await expect(blockage).toHaveValue('0.4');
  },
);

test(
  'SI quantities give the numbers, and one that cannot is refused where it was typed',
  SLOW,
  async ({ page, lab }) => {
    await lab.open(DRAFT);
    await page.getByRole('checkbox', { name: 'Enter SI units' }).check();
    await lab.type(/Relaxation time/, '0,3');
    await expect(lab.slider).toHaveValue('0.3');
    expect((await lab.measure()) / 123.193).toBeCloseTo(1, 2.5);
    await lab.type(/Density/, '1e3');
    await expect(page.getByTestId('derived')).toHaveText('Wi = 0.3, Re = 0.1, β = 0.59');
    await lab.type(/^Speed/, '50');
    await expect(page.getByRole('alert')).toContainText('These units give Wi = 1500');
  },
);

test('two runs with different steps are shown, and subtracted, at one time', SLOW, async ({ page, lab }) => {
  // The stress is 1 − (1 − β) exp(−t/Wi). A lag of half the long step would show as 0.002, and its error is 0.0002.
  await lab.open({
    geometry: { kind: 'rheometer' },
    'flow.Wi': 5,
    time: { mode: 'transient', end: 10, step: 0.013 },
    compare: { time: { step: 0.06 } },
  });
  await expect.poll(async () => Number(await page.getByTestId('time').textContent())).toBeGreaterThan(0.6);
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(lab.status).toHaveText('Paused');
  const times = async () => (await page.locator('.pane-label').allTextContents()).map((text) => text.split('=').at(-1));
  await expect.poll(async () => new Set(await times()).size).toBe(1);
  const gap = await page.locator('[data-measure=viscosity] dd').last().textContent();
  expect(Math.abs(Number(gap.replace('−', '-')))).toBeLessThan(1e-3);
});
