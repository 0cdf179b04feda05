// Every screen of the lab, from a small phone to a projector. Each layout leaves its screenshot in test-results/.
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { SLOW, test } from './lab.js';

// Axe is slow, and runs once in each theme: on the stacked layout and on the wide one.
const SMALL_PHONE = { width: 320, height: 640, colorScheme: 'light', runsAxe: true };
const LAYOUTS = [
  SMALL_PHONE,
  { width: 390, height: 844, colorScheme: 'dark' },
  { width: 1024, height: 768, colorScheme: 'light' },
  { width: 1366, height: 768, colorScheme: 'dark', runsAxe: true },
  { width: 1920, height: 1080, colorScheme: 'light' },
];

const DRAFT = { 'method.resolution': 'draft' };
const button = (page, name) => page.getByRole('button', { name });

/** Runs in the page. Focuses each control as the keyboard would, and names those that cannot then be seen. */
function unseenControls() {
  const scope = document.querySelector('dialog[open], .panel[data-open=true]') ?? document.body;
  const controls = [...scope.querySelectorAll('a, button, input, select, textarea, summary')];
  return controls.flatMap((control) => {
    control.focus();
    // A handle is where the camera puts it.
    if (document.activeElement !== control || control.closest('.stage-overlay')) return [];
    const { x, y, width, height } = control.getBoundingClientRect();
    const top = document.elementFromPoint(x + width / 2, y + height / 2);
    const name = control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent;
    return control.contains(top) ? [] : [`${name}, under ${top?.closest('[class]')?.getAttribute('class')}`];
  });
}

/** Runs in the page. */
const sidewaysScrollers = () =>
  [...document.querySelectorAll('html, main, aside, .modal-body, .lesson-body')]
    .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth + 1)
    .map(({ tagName, className }) => `${tagName} ${className}`);

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'], rules: { 'target-size': { enabled: true } } })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join(' ')}`));
}

async function audit(page, { width, height, colorScheme, runsAxe }) {
  await page.setViewportSize({ width, height });
  await page.emulateMedia({ colorScheme });
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.screenshot({ path: test.info().outputPath(`${width}.png`) });
  // After a key, the page takes the focus for the keyboard's.
  await page.keyboard.press('Shift');
  const faults = {
    serious: runsAxe ? await seriousFindings(page) : [],
    sideways: await page.evaluate(sidewaysScrollers),
    unseen: await page.evaluate(unseenControls),
  };
  expect.soft(Object.values(faults).flat(), `at ${width} px`).toEqual([]);
}

const dialog = (name, content) => async (page, lab) => {
  await lab.open(DRAFT);
  await button(page, name).press('Enter');
  await page.locator('dialog').locator(content).first().waitFor();
};

const preset = (name, content, changes) => async (page, lab) => {
  await lab.open(changes, name);
  await page.locator(content).first().waitFor();
  await lab.measure();
};

const SCREENS = {
  'main screen': preset('cylinder', '.stage canvas', { ...DRAFT, 'view.probes': [[2, 0]] }),
  'run in time': preset('channel-start-up', '.chart', DRAFT),
  gallery: dialog('Presets', 'img'),
  share: dialog('Share', 'textarea'),
  export: dialog('Export', '.modal-body button'),
  lessons: dialog('Lessons', 'a'),
  sweep: preset('cylinder', '.sweep svg', { ...DRAFT, sweep: { vary: ['flow.Wi=0:0.4:3'] } }),
  compare: preset('cylinder', '.pane-label', { ...DRAFT, compare: { flow: { Wi: 0 } } }),
  microscope: preset('microscope', '.eyepiece canvas', DRAFT),
  async drawing(page, lab) {
    await lab.open(DRAFT, 'drawing');
    await page.locator('.stage-overlay button').first().waitFor();
    // It runs for a long time, and would starve the page.
    await button(page, 'Pause').click();
  },
  race: preset('karageorghis-solvers', '.race svg', { 'method.degree': 9 }),
  async lesson(page, _, address) {
    await page.goto(`${address}?lesson=normal-stresses&step=2`);
    await page.getByRole('radio').first().check();
    await button(page, 'Run the experiment').click();
    await page.locator('.lesson-finding').waitFor();
  },
};

for (const [name, open] of Object.entries(SCREENS)) {
  test(`${name}: usable at every size`, SLOW, async ({ page, lab, address }) => {
    await open(page, lab, address);
    for (const layout of LAYOUTS) await audit(page, layout);
  });
}

test('a lesson is usable on a small phone', async ({ page, lab, address }) => {
  await page.setViewportSize(SMALL_PHONE);
  await SCREENS.lesson(page, lab, address);
  await audit(page, SMALL_PHONE);
});

test('on a phone the keyboard enters each sheet, and Escape leaves it', SLOW, async ({ page, lab }) => {
  await page.setViewportSize(SMALL_PHONE);
  await SCREENS['main screen'](page, lab);
  for (const name of ['Set-up', 'Probe and health']) {
    const sheet = page.getByRole('complementary', { name });
    await button(page, name).press('Enter');
    await page.keyboard.press('Tab');
    await expect(sheet.locator(':focus')).toHaveCount(1);
    await audit(page, SMALL_PHONE);
    await sheet.press('Escape');
    await expect(sheet).toBeHidden();
    await expect(button(page, name)).toBeFocused();
  }
});

test('with reduced motion a steady flow stands still, and without it the tracers move', SLOW, async ({ page, lab }) => {
  await SCREENS['main screen'](page, lab);
  const moves = async () => {
    const { checksum } = await lab.picture();
    await page.waitForTimeout(600);
    return (await lab.picture()).checksum !== checksum;
  };
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(100);
  await expect.poll(moves).toBe(false);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await expect.poll(moves).toBe(true);
});
