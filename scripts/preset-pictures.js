// Makes the gallery's pictures in public/presets/, by opening each preset in the built page and saving
// it as a user would. Given no names it makes those that are missing, and given --all, every one.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from '../test/browser/find-browser.js';
import { settings, startServer, wlab } from '../test/wlab.js';

const FOLDER = 'public/presets';
/** Small, so that lines and tracers still show when the picture is smaller yet. */
const STAGE = `
  .stage, .viewer { flex: none; width: 540px; height: 270px }
  .bench[data-microscope] { flex: none; flex-direction: column; min-height: 0 }
  .microscope { height: 270px }`;
/** A run that takes longer is pictured as far as it has come. */
const PATIENCE_MILLISECONDS = 90_000;
/** For the last frame to be drawn, for riders to settle, and for plots that are made in idle time. */
const SETTLING_MILLISECONDS = 2000;
/** Settings for the picture alone, where the end of a run is not its telling moment. */
const POSES = {
  'trebotich-hook': { 'time.end': 9 },
  'trebotich-crossing': { 'time.end': 0.8 },
  'trebotich-array': { 'time.end': 6 },
  'kallemov-threading': { 'time.end': 13 },
  'channel-recoil': { 'time.end': 0.6 },
  drawing: { 'time.end': 1.5 },
  'channel-start-up': { 'time.end': 1 },
  'yu-jet': { 'time.end': 6.4, 'view.camera': { x: 0.6, y: 0, width: 9 } },
  'yu-elasticity': { 'time.end': 6, 'view.camera': { x: 1, y: 0, width: 10 } },
  'yu-retraction': { 'time.end': 14 },
  'yu-jet-fine': { 'method.cells': 36, 'time.end': 10.4 },
  'yu-collision': { 'time.end': 2.8, 'view.camera': { x: 0, y: 0, width: 6 } },
  'yu-satellites': { 'time.end': 7 },
  'yu-drop': { 'time.end': 2 },
  'trebotich-waves': { 'time.end': 0.28 },
  'trebotich-benchmark': { 'method.cells': 16, 'time.end': 4 },
};

const fileOf = (name) => `${FOLDER}/${name}.webp`;

async function pictureOf(browser, address, name) {
  const page = await browser.newPage({
    viewport: { width: 1200, height: 900 },
    locale: 'en-US',
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  });
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  await page.goto(wlab('link', name, '--base', address, ...settings(POSES[name] ?? {})).stdout.trim());
  await page.addStyleTag({ content: STAGE });
  await page.locator('.stage-picture canvas').waitFor();
  await page
    .locator('.status:not([data-status="running"])')
    .waitFor()
    .catch(() => console.warn(`${name} is still running, and is pictured as it is.`));
  await page.waitForTimeout(SETTLING_MILLISECONDS);
  await page.getByRole('button', { name: 'Presets' }).click();
  await page.getByRole('button', { name: 'Save this flow' }).click();
  const picture = await page.locator('.own-presets img').getAttribute('src');
  await page.close();
  return Buffer.from(picture.split(',')[1], 'base64');
}

const known = JSON.parse(wlab('presets', '--json').stdout).map(({ name }) => name);
const asked = process.argv.slice(2);
const stranger = asked.find((name) => name !== '--all' && !known.includes(name));
if (stranger) {
  console.error(`${JSON.stringify(stranger)} is not a preset. Give --all, or any of ${known.join(', ')}.`);
  process.exit(2);
}
const isWanted = (name) =>
  asked.length > 0 ? asked.includes(name) || asked.includes('--all') : !existsSync(fileOf(name));

mkdirSync(FOLDER, { recursive: true });
for (const file of readdirSync(FOLDER)) {
  if (file.endsWith('.webp') && !known.some((name) => file === `${name}.webp`)) rmSync(`${FOLDER}/${file}`);
}
const browser = await chromium.launch({ executablePath: await findBrowser() });
const { address, stop } = await startServer();
try {
  for (const name of known.filter(isWanted)) {
    const picture = await pictureOf(browser, address, name);
    writeFileSync(fileOf(name), picture);
    console.log(`${fileOf(name)}: ${(picture.length / 1000).toFixed(1)} kB`);
  }
} finally {
  stop();
  await browser.close();
}
