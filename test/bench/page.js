// The page itself, in headless Chromium: the main thread's load, and memory over many changes.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from '../browser/find-browser.js';
import { settings, startServer, wlab } from '../wlab.js';
import { targetTable } from './tables.js';

const SECONDS = 6;
const CHANGES = 200;

/** Script time over the frames drawn. Software WebGL draws few, so each bears more messages than on a real screen. */
async function scriptPerFrame(page, drive) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const scriptTime = async () =>
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value;
  await page.waitForSelector('canvas');
  // The microscope loads, and its riders settle, only once there is a flow.
  if (await page.locator('.microscope').count()) await page.getByTestId('riders-stretch').waitFor();
  await page.waitForTimeout(2000);
  const before = await scriptTime();
  const frames = await page.evaluate(
    async ([seconds, drags]) => {
      const slider = document.querySelector('.wi-slider input');
      const start = performance.now();
      let count = 0;
      for (; performance.now() < start + 1000 * seconds; count++) {
        await new Promise(requestAnimationFrame);
        if (!drags) continue;
        slider.valueAsNumber = 0.5 + 0.4 * Math.sin((performance.now() - start) / 700);
        slider.dispatchEvent(new Event('input', { bubbles: true }));
      }
      return count;
    },
    [SECONDS, drive === 'drag'],
  );
  return (1000 * ((await scriptTime()) - before)) / frames;
}

/** Of the processes that hold the page and its workers, after collecting garbage. */
async function megabytes(browser, page) {
  // An ordinary collection leaves the young generation as large as it has grown.
  for (const scope of [page, ...page.workers()])
    await scope.evaluate(() => globalThis.gc({ type: 'major', flavor: 'last-resort' })).catch(() => {});
  await page.waitForTimeout(500);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const resident = ({ id }) => Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(resident));
}

async function memoryGrowth(browser, page) {
  const menu = (name) => page.getByRole('combobox', { name, exact: true });
  const type = async (name, value) => {
    await page.getByRole('textbox', { name }).fill(String(value));
    await page.keyboard.press('Enter');
  };
  const steps = [
    () => menu('Geometry').selectOption('cylinder'),
    (round) => type('Blockage', 0.3 + round / 200),
    (round) => type('Wi', 0.1 + round / 200),
    () => menu('Fluid').selectOption('giesekus'),
    () => page.getByRole('button', { name: 'Compare' }).click(),
    () => menu('Geometry').selectOption('cavity'),
    () => page.getByRole('button', { name: 'Compare' }).click(),
    () => menu('Geometry').selectOption('contraction'),
    () => menu('Fluid').selectOption('oldroyd-b'),
    () => menu('Geometry').selectOption('channel'),
  ];
  const sizes = [];
  const warmUp = 3;
  for (let round = 0; round < warmUp + CHANGES / steps.length; round++) {
    for (const step of steps) {
      await step(round);
      await page.waitForSelector('[role=status]:not([data-status=running])');
    }
    if (round >= warmUp - 1) sizes.push(await megabytes(browser, page));
  }
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  return { before: mean(sizes.slice(0, 3)), after: mean(sizes.slice(-3)) };
}

export async function benchPage() {
  const { address, stop } = await startServer();
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: ['--js-flags=--expose-gc'] });
  const onPage = async (preset, changes, options, measure) => {
    const page = await browser.newPage({ viewport: { width: 1200, height: 720 }, serviceWorkers: 'block', ...options });
    await page.goto(wlab('link', preset, '--base', address, ...settings(changes)).stdout.trim());
    const result = await measure(page);
    await page.close();
    return result;
  };
  const perFrame = async (name, preset, changes, drive) => ({
    name: `${name}: ms of script a frame`,
    value: await onPage(preset, changes, {}, (page) => scriptPerFrame(page, drive)),
    atMost: 8,
  });
  const targets = [
    await perFrame('Dragging Wi', 'cylinder', {}, 'drag'),
    await perFrame('A run in time', 'cylinder', { 'flow.Wi': 2, time: { mode: 'transient', end: 200 } }),
    await perFrame('The vortex street', 'vortex-street', {}),
    await perFrame('The microscope and molecules in the flow', 'microscope', {}),
    await perFrame('The same with chains, dragging Wi', 'microscope', { 'view.riders': 'chains' }, 'drag'),
  ];
  if (process.platform === 'linux') {
    const { before, after } = await onPage(
      'cylinder',
      { 'method.resolution': 'draft' },
      { reducedMotion: 'reduce' },
      (page) => memoryGrowth(browser, page),
    );
    targets.push({
      name: `Memory over ${CHANGES} changes, ${before.toFixed(0)} to ${after.toFixed(0)} MB: growth in %`,
      value: 100 * (after / before - 1),
      atMost: 15,
    });
  }
  await browser.close();
  stop();
  const { text, isMet } = targetTable(targets);
  return { text: `### The page\n\n${text}`, isMet };
}
