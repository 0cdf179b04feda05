import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { wlab } from '../wlab.js';
import { labOf, SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft' };

test('dragging the slider gives the published drag and a flow, and the link restores both', async ({
  page,
  lab,
  address,
  context,
}) => {
  await page.goto(address);
  expect((await lab.measure()) / 117.775).toBeCloseTo(1, 3.4);
  // The error estimate's may have started too.
  expect(page.workers().filter((worker) => !worker.url().includes('trust'))).toHaveLength(1);
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(200);
  const before = await lab.picture();

  await lab.status.evaluate((status) => {
    window.said = [];
    new MutationObserver(() => window.said.push(status.textContent)).observe(status, {
      subtree: true,
      characterData: true,
    });
  });
  const box = await page.locator('.wi-slider').boundingBox();
  const at = (Wi) => [box.x + (box.width * Wi) / 1.5, box.y + box.height / 2];
  await page.mouse.move(...at(0.6));
  await page.mouse.down();
  await page.mouse.move(...at(0.93), { steps: 4 });
  await page.mouse.move(...at(0.3), { steps: 8 });
  await page.mouse.up();
  await expect(lab.slider).toHaveValue('0.3');
  const drag = await lab.measure();
  expect(drag / 123.193).toBeCloseTo(1, 3.4);
  expect(await page.evaluate(() => window.said)).toContain('Predicted, solving…');
  await expect.poll(async () => (await lab.picture()).checksum).not.toBe(before.checksum);
  await expect(page.locator('.plot-published')).toHaveCount(11);

  await expect.poll(() => JSON.parse(wlab('run', page.url(), '--json').stdout).measures.drag).toBeCloseTo(drag, 2);
  const second = await context.newPage();
  await second.goto(page.url());
  await expect(labOf(second).slider).toHaveValue('0.3');
  expect(await labOf(second).measure()).toBe(drag);
});

test('the canvas shows a solid cylinder, and vorticity of opposite signs above and below it', SLOW, async ({ lab }) => {
  await lab.open({ ...DRAFT, view: { field: 'vorticity', layers: [], camera: { width: 6 } } });
  await lab.measure();
  await expect(async () => {
    const { width, height } = await lab.slider.page().locator('.stage-picture canvas').boundingBox();
    const offset = (1.1 * width) / 6 / height;
    const [centre, above, below] = (
      await lab.picture([
        [0.5, 0.5],
        [0.5, 0.5 - offset],
        [0.5, 0.5 + offset],
      ])
    ).colours;
    expect(centre[3]).toBe(0);
    expect(above[2] - above[0]).toBeGreaterThan(50);
    expect(below[0] - below[2]).toBeGreaterThan(50);
  }).toPass();
});

test('every field, layer and camera move changes the picture, and a reload keeps them', SLOW, async ({ page, lab }) => {
  await lab.open({ ...DRAFT, 'view.layers': [] });
  await lab.measure();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(100);
  const seen = [(await lab.picture()).checksum];
  const expectNewPicture = async () => {
    await expect.poll(async () => seen.includes((await lab.picture()).checksum)).toBe(false);
    seen.push((await lab.picture()).checksum);
  };
  for (const index of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) {
    await page.getByRole('combobox', { name: 'Field' }).selectOption({ index });
    await expectNewPicture();
  }
  for (const name of ['Tracers', 'Streamlines', 'Ellipses', 'Mesh']) {
    await page.getByRole('checkbox', { name }).check();
    await expectNewPicture();
  }
  await page.getByRole('checkbox', { name: 'Lock range' }).check();
  await lab.type('Colour range maximum', '12,5');
  await expectNewPicture();
  await page.getByRole('application').hover();
  await page.mouse.wheel(0, -300);
  await expectNewPicture();
  await page.mouse.down();
  await page.mouse.move(500, 260, { steps: 2 });
  await page.mouse.up();
  await expectNewPicture();
  await page.mouse.click(850, 200);
  await expect(page.getByText('times as long as at rest')).toBeVisible();

  const marker = await page.locator('.probe-marker').boundingBox();
  await expect.poll(() => JSON.parse(wlab('run', page.url(), '--json').stdout).scenario.view.probes).toHaveLength(1);
  await page.reload();
  await expect(page.getByRole('combobox', { name: 'Field' })).toHaveValue('N1');
  await expect(page.getByRole('checkbox', { name: 'Mesh' })).toBeChecked();
  await expect(page.getByRole('textbox', { name: 'Colour range maximum' })).toHaveValue('12.5');
  expect(await page.locator('.probe-marker').boundingBox()).toEqual(marker);
});

test('tracers move, unless less motion is asked for', SLOW, async ({ page, lab }) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await lab.open(DRAFT);
  await lab.measure();
  const isMoving = async () => {
    const { checksum } = await lab.picture();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    return (await lab.picture()).checksum !== checksum;
  };
  for (let i = 0; i < 3; i++) await expect.poll(isMoving).toBe(true);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(isMoving).toBe(false);
});

test('blockage, beta and resolution are live, and agree with the CLI', SLOW, async ({ page, lab }) => {
  await lab.open(DRAFT);
  await page.getByRole('slider', { name: 'Blockage' }).fill('0.3');
  await lab.type('Solvent share', '1/4');
  await page.getByRole('radio', { name: 'normal' }).check();
  const { measures } = JSON.parse(
    wlab('run', 'cylinder', '--set', 'geometry.blockage=0.3', '--set', 'fluid.beta=0.25', '--json').stdout,
  );
  expect(await lab.measure()).toBeCloseTo(measures.drag, 3);
  await expect(page.locator('.plot-published')).toHaveCount(0);
});

test('past the last steady state the lab says so, and goes on in time from the last good one', async ({
  page,
  lab,
}) => {
  await lab.open(DRAFT);
  await lab.type('Wi', '30');
  await expect(page.getByRole('alert')).toContainText(/No steady state was found beyond Wi = .* goes on in time/);
  await expect.poll(async () => Number(await page.getByTestId('time').textContent())).toBeGreaterThan(0.1);
  await expect(page.locator('.plot-beyond')).toBeVisible();
  expect((await lab.picture()).shades).toBeGreaterThan(100);
  await expect(page.locator('body')).not.toContainText('NaN');
  await lab.type('Wi', '0.2');
  expect((await lab.measure()) / 126.626).toBeCloseTo(1, 3);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('bad values, links and files are named, and the scenario is kept', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, 'flow.Wi': 0.2 });
  const drag = await lab.measure();
  const link = page.url();
  await lab.type('Blockage', '3');
  await expect(page.getByRole('alert')).toHaveText('geometry.blockage must be a number from 0.1 to 0.8, not "3".');
  await page.keyboard.press('Escape');
  await page.goto(link.slice(0, -12));
  await expect(page.getByRole('alert')).toContainText('cut short');
  const upload = (text) =>
    page
      .getByLabel('Open file')
      .setInputFiles({ name: 'flow.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  await upload('{"<b>bold</b>": 1}');
  await expect(page.getByRole('alert')).toContainText('"<b>bold</b>" is not a known setting');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect(page).toHaveURL(link);
  expect(await lab.measure()).toBe(drag);
  await upload('{"geometry": {"kind": "cylinder"}, "fluid": {"model": "oldroyd-b"}, "flow": {"Wi": 0.1}}');
  await expect(lab.slider).toHaveValue('0.1');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('without WebGL2 the page says so, and still computes', async ({ page, lab }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await lab.open(DRAFT);
  await expect(page.getByRole('alert')).toContainText('no WebGL2');
  expect((await lab.measure()) / 117.775).toBeCloseTo(1, 2.7);
});

test('on a phone the panels are sheets, nothing overflows, and axe finds nothing serious', async ({ page, lab }) => {
  await page.setViewportSize({ width: 375, height: 720 });
  await lab.open(DRAFT);
  await lab.measure();
  await expect(lab.slider).toBeInViewport();
  await expect(page.getByRole('slider', { name: 'Blockage' })).toBeHidden();
  await page.getByRole('button', { name: 'Set-up' }).click();
  await expect(page.getByRole('slider', { name: 'Blockage' })).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});
