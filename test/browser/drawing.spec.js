import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { decodeLink } from '../../src/lab/link';
import { settings, wlab } from '../wlab.js';
import { SLOW, test } from './lab.js';

const CAMERA = { x: 1.5, y: 0, width: 8 };
const circle = { shape: 'circle', x: 0.6, y: 0, radius: 0.3 };
const SMALL = {
  geometry: { kind: 'drawing', length: 3, walls: [circle] },
  fluid: { model: 'newtonian' },
  flow: {},
  time: { mode: 'steady' },
  'method.resolution': 'draft',
  'view.camera': CAMERA,
};

const button = (page, name) => page.getByRole('button', { name, exact: true });
const wallsIn = (page) => expect.poll(() => decodeLink(page.url()).geometry.walls ?? []);

async function pixelsOf(page, points) {
  const { x, y, width, height } = await page.locator('.stage-picture').boundingBox();
  const scale = width / CAMERA.width;
  return points.map((at) => [x + width / 2 + scale * (at[0] - CAMERA.x), y + height / 2 - scale * at[1]]);
}

async function drag(page, ...points) {
  const [first, ...rest] = await pixelsOf(page, points);
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const pixel of rest) await page.mouse.move(...pixel);
  await page.mouse.up();
}

test('walls are drawn, dragged and erased while the flow runs, and each is one step of undo', async ({ page, lab }) => {
  await lab.open({ ...SMALL, time: { mode: 'transient', end: 1000 }, 'flow.Re': 10 }, 'drawing');
  const time = async () => Number(await page.getByTestId('time').textContent());
  await expect.poll(time).toBeGreaterThan(2);
  await button(page, 'Box').click();
  await drag(page, [2, -0.4], [2.4, 0.2]);
  const box = { shape: 'box', x: 2.2, y: -0.1, width: 0.4, height: 0.6 };
  await wallsIn(page).toEqual([circle, box]);
  const before = await time();
  await drag(page, [0.6, 0], [0.8, 0.2], [1, 0.3]);
  await wallsIn(page).toEqual([{ ...circle, x: 1, y: 0.3 }, box]);
  expect(await time()).toBeGreaterThanOrEqual(before);
  await expect.poll(time).toBeGreaterThan(before);
  await button(page, 'Erase').click();
  await drag(page, [1.7, 0], [2.8, 0]);
  await wallsIn(page).toHaveLength(1);
  for (const _ of [1, 2]) await page.keyboard.press('Control+z');
  await wallsIn(page).toEqual([circle, box]);
  await button(page, 'Clear').click();
  await wallsIn(page).toEqual([]);
});

test('a wall that blocks the channel is kept until the keyboard mends it', SLOW, async ({ page, lab }) => {
  await lab.open(SMALL, 'drawing');
  const open = await lab.measure();
  await button(page, 'Freehand').click();
  await drag(page, [2, 1], [2, -1]);
  await expect(page.getByRole('alert')).toContainText('The walls block the channel near x = 1.9');
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  await page.getByRole('button', { name: 'Freehand wall 2. Arrow' }).focus();
  for (let n = 0; n < 8; n++) await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect.poll(() => lab.measure()).toBeGreaterThan(2 * open);
  await page.keyboard.press('Delete');
  await wallsIn(page).toEqual([circle]);
  await page.getByRole('combobox', { name: 'Geometry' }).selectOption('cavity');
  await expect(page.getByRole('group', { name: 'Drawing tools' })).toHaveCount(0);

  const dam = { shape: 'box', x: 2, y: 0, width: 0.2, height: 2 };
  const { status, stderr } = wlab('run', 'drawing', ...settings({ 'geometry.walls.0': dam }));
  expect([status, stderr]).toEqual([2, expect.stringContaining('geometry.walls block the channel')]);
});

test('a finger seals a pocket and is told, and a handle resizes', SLOW, async ({ page, lab }) => {
  await lab.open(SMALL, 'drawing');
  await lab.measure();
  const screen = await page.context().newCDPSession(page);
  const touch = async (pixels) => {
    for (const [n, [x, y]] of pixels.entries())
      await screen.send('Input.dispatchTouchEvent', { type: n ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await button(page, 'Freehand').click();
  await touch(
    await pixelsOf(page, [
      [1.6, -1],
      [1.6, -0.4],
      [2.5, -0.4],
      [2.5, -1],
    ]),
  );
  await expect(page.getByText('A sealed pocket is filled in')).toBeVisible();

  await page.getByRole('combobox', { name: 'Walls' }).selectOption('Circle 1');
  const { x, y, width, height } = await page.getByRole('button', { name: 'Circle 1: radius' }).boundingBox();
  const [[left], [right]] = await pixelsOf(page, [
    [0, 0],
    [0.2, 0],
  ]);
  await touch([0, right - left].map((by) => [x + width / 2 + by, y + height / 2]));
  await expect(page.getByRole('textbox', { name: 'Radius' })).toHaveValue('0.5');
});
