import { expect } from '@playwright/test';
import { decodeLink } from '../../src/lab/link';
import { wlab } from '../wlab.js';
import { SLOW, test } from './lab.js';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const findingOf = (page) => page.locator('.lesson-finding');
const linked = (page) => decodeLink(new URL(page.url()).hash);

async function predict(page, choice) {
  await page.getByRole('radio', { name: choice, exact: true }).check();
  await button(page, 'Run the experiment').click();
}

test('a lesson is taken by keyboard, survives a reload, and leaves its flow behind', async ({ page, lab }) => {
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await lab.open({ 'view.layers': [] }, 'rheometer');
  await lab.measure();
  expect(fetched.filter((url) => /lesson-(list|panel)/.test(url))).toEqual([]);
  await button(page, 'Lessons').press('Enter');
  await page.getByRole('link', { name: 'Normal stresses' }).press('Enter');
  await expect(page.getByRole('heading', { name: 'Normal stresses' })).toBeFocused();
  await expect(lab.slider).toHaveCount(0);
  await expect(page.getByRole('combobox')).toHaveCount(0);

  // Past the links to the two steps, to the second choice, and on to the button.
  for (const key of ['Tab', 'Tab', 'Tab', 'ArrowDown', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(findingOf(page)).toHaveText(/^Not what you predicted\. .* from 1\.80 to 7\.20\.$/);
  await lab.type('Solvent share', '0.55');
  await expect.poll(() => lab.measure()).toBeCloseTo(1.8, 4);

  await page.reload();
  await expect(findingOf(page)).toContainText('7.20');
  await expect(page).toHaveTitle(/^Normal stresses/);
  expect(await lab.measure()).toBeCloseTo(1.8, 4);

  await button(page, 'Leave the lesson').press('Enter');
  await expect(page.getByRole('combobox', { name: 'Fluid', exact: true })).toHaveValue('oldroyd-b');
  expect(new URL(page.url()).search).toBe('');
  expect(linked(page)).toMatchObject({ fluid: { beta: 0.55 }, flow: { Wi: 2 } });
  await page.goBack();
  await expect(findingOf(page)).toContainText('7.20');
});

test('a link to no lesson says so, and offers them all', SLOW, async ({ page, address, lab }) => {
  await page.goto(`${address}?lesson=wake`);
  await expect(page.getByRole('alert')).toContainText('not "wake"');
  await page.getByRole('link', { name: 'The cylinder’s wake' }).click();
  await predict(page, 'Fall');
  await expect(findingOf(page)).toContainText('As you predicted. The drag went from 132.4 to 117.8');
  expect(await lab.measure()).toBeCloseTo(117.775, 1);
});

test('a run that is meddled with is not judged, and can be repeated', SLOW, async ({ page, address, lab }) => {
  await page.goto(`${address}?lesson=elastic-waves`);
  await predict(page, 'Overshoot, and swing about 1.5 U');
  await lab.slider.press('Home');
  await expect(page.getByText('The flow was changed before the experiment had ended.')).toBeVisible();
  await button(page, 'Run the experiment').click();
  await expect(findingOf(page)).toContainText('As you predicted. It peaked at 2.7');
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test('a lesson works by touch, from a sub-folder', SLOW, async ({ page, address, lab }) => {
    await page
      .context()
      .route(`${address}course/lab/**`, async (route) =>
        route.fulfill({ response: await route.fetch({ url: route.request().url().replace('course/lab/', '') }) }),
      );
    await page.goto(`${address}course/lab/?lesson=weissenberg-number`);
    await page.getByText('More along the flow').tap();
    await button(page, 'Run the experiment').tap();
    await expect(findingOf(page)).toContainText('As you predicted');
    await button(page, 'Hide').tap();
    await expect(lab.slider).toBeInViewport();
    await button(page, 'Show').tap();
    await page.getByRole('link', { name: 'Next step' }).tap();
    await expect(page).toHaveURL(/\/course\/lab\/\?lesson=weissenberg-number&step=2#v1\./);
    expect(linked(page).geometry.kind).toBe('cylinder');
    await page.context().unrouteAll({ behavior: 'ignoreErrors' });
  });
});

for (const { name } of JSON.parse(wlab('lessons', '--json').stdout)) {
  test(`${name}: the page comes to the answers of wlab`, SLOW, async ({ page, address, lab }) => {
    test.slow();
    const { steps, link } = JSON.parse(wlab('lessons', name, '--json', '--base', address).stdout);
    await page.goto(link);
    for (const [index, { choices, answer }] of steps.entries()) {
      if (index > 0) await page.getByRole('link', { name: 'Next step' }).click();
      await predict(page, choices[answer]);
      await expect(findingOf(page)).toContainText('As you predicted');
      await expect(lab.status).toHaveCount(1);
      await page.screenshot({ path: test.info().outputPath(`step-${index + 1}.png`) });
    }
  });
}
