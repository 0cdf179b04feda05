// What can befall a running page. Full storage is in hosting.spec.js.
import { expect } from '@playwright/test';
import { settings, wlab } from '../wlab.js';
import { labOf, SLOW, test } from './lab.js';

const DRAFT = { 'method.resolution': 'draft', 'flow.Wi': 0.3, 'view.layers': [] };
/** The published drag at that Wi. */
const DRAG = 123.193;

const workersOf = (page, name) => page.workers().filter((worker) => worker.url().includes(`${name}.worker`));

/** Ends a worker without a word, as a browser may. */
async function kill(page, name) {
  await expect.poll(() => workersOf(page, name).length).toBeGreaterThan(0);
  const [worker] = workersOf(page, name);
  await Promise.all([worker.waitForEvent('close'), worker.evaluate(() => void setTimeout(close))]);
}

/** Puts a line before a worker's own code, for as many of its starts as `times`. */
const prepend = (page, name, line, times) =>
  page.route(
    `**/${name}.worker*`,
    async (route) =>
      route.fulfill({ contentType: 'text/javascript', body: `${line};${await (await route.fetch()).text()}` }),
    { times },
  );

const DIE_AT_FIRST_CALL =
  'addEventListener("message", (event) => { event.stopImmediatePropagation(); setTimeout(close, 200); })';

const loseContext = (page, selector = '.stage-picture canvas') =>
  page.locator(selector).evaluate(async (canvas) => {
    const lost = new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    await lost;
  });

async function settledPicture(lab) {
  await lab.measure();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(50);
  await lab.status.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
  );
  return (await lab.picture()).checksum;
}

test('a dead solver and a lost WebGL context are replaced, and the scenario is kept', async ({ page, lab }) => {
  await lab.open({ ...DRAFT, 'flow.Wi': 0.1 });
  await lab.measure();
  await kill(page, 'solver');
  await lab.type('Wi', '0.3');
  await expect(page.getByRole('alert')).toContainText('a new one has started');
  expect((await lab.measure()) / DRAG).toBeCloseTo(1, 2);

  const before = await settledPicture(lab);
  await loseContext(page);
  await expect.poll(async () => (await lab.picture()).checksum).toBe(before);
  await expect(lab.slider).toHaveValue('0.3');
});

test(
  'a context that is lost again and again waits to be asked for; the microscope’s comes back too',
  SLOW,
  async ({ page, lab }) => {
    await lab.open({ ...DRAFT, 'view.microscope': [1.5, 0.2] });
    const eyepiece = async () => (await lab.picture([], '.eyepiece canvas')).shades;
    await expect.poll(eyepiece).toBeGreaterThan(20);
    await loseContext(page, '.eyepiece canvas');
    await expect.poll(eyepiece).toBeGreaterThan(20);
    for (let loss = 0; loss < 3; loss++) {
      await settledPicture(lab);
      await loseContext(page);
    }
    await expect(page.getByRole('alert')).toContainText('The numbers and the plot still work');
    const address = page.url();
    await page.getByRole('button', { name: 'Draw again' }).click();
    await settledPicture(lab);
    expect(page.url()).toBe(address);
  },
);

test('a solver that dies twice says so, and a change starts it again', SLOW, async ({ page, address }) => {
  const lab = labOf(page, address);
  await prepend(page, 'solver', 'throw new RangeError("out of memory")', 2);
  await lab.open({ ...DRAFT, 'flow.Wi': 0.1 });
  await expect(page.getByRole('alert')).toContainText('stopped twice');
  await expect(lab.status).toHaveText('Stopped');
  await expect(lab.slider).toHaveValue('0.1');
  await lab.type('Wi', '0.3');
  expect((await lab.measure()) / DRAG).toBeCloseTo(1, 2);
});

test(
  'when one of its crew dies, an ensemble starts again and gives the same answer',
  SLOW,
  async ({ page, address }) => {
    const lab = labOf(page, address);
    const ensemble = {
      geometry: { kind: 'rheometer', motion: 'shear' },
      fluid: { model: 'fene', b: 50 },
      method: { polymer: 'configuration-fields', members: 32_000 },
      time: { mode: 'transient', end: 5 },
      view: {},
    };
    // Playwright does not list the workers of a worker.
    const keepCrew = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 });
    self.Worker = class extends Worker { constructor(...args) { super(...args); (self.crew ??= []).push(this); } }`;
    await prepend(page, 'solver', keepCrew);
    await lab.open(ensemble);
    await expect(lab.status).toHaveAttribute('data-status', 'finished');
    const undisturbed = await lab.measure();
    await page.getByRole('button', { name: 'Replay' }).click();
    await expect(lab.status).toHaveAttribute('data-status', 'running');
    await workersOf(page, 'solver')[0].evaluate(() => self.crew[0].terminate());
    await expect(page.getByRole('alert')).toContainText('a new one has started');
    await expect(lab.status).toHaveAttribute('data-status', 'finished');
    expect(await lab.measure()).toBe(undisturbed);
  },
);

test(
  'the deaths of a sweep’s worker and an estimate’s are told, and cost nothing else',
  SLOW,
  async ({ page, lab }) => {
    await prepend(page, 'sweep', DIE_AT_FIRST_CALL, 1);
    await prepend(page, 'trust', DIE_AT_FIRST_CALL, 1);
    await lab.open({ ...DRAFT, sweep: { vary: ['flow.Wi=0:0.2:3', 'fluid.beta=0.3,0.59'] } });
    const sweep = page.getByRole('region', { name: 'Sweep', exact: true });
    await expect(page.getByTestId('sweep-count')).toContainText('3 failed');
    await expect(sweep.getByRole('button', { name: 'worker stopped' })).toHaveCount(3);
    await expect(page.getByText('second resolution stopped')).toBeVisible();
    expect((await lab.measure()) / DRAG).toBeCloseTo(1, 2);
    await lab.type('Wi', '0.2');
    await expect(page.getByTestId('error-drag').first()).toBeVisible();
  },
);

test(
  'a run goes on in a hidden tab, outlasts freezing, and is drawn on return',
  SLOW,
  async ({ page, context, lab }) => {
    // A headless page is always visible, so it is told otherwise and given no frames. test/firefox/ hides a real tab.
    await page.addInitScript(() => {
      const [request, held] = [requestAnimationFrame, []];
      window.requestAnimationFrame = (draw) => request((time) => (document.hidden ? held.push(draw) : draw(time)));
      window.setHidden = (hidden) => {
        Object.defineProperties(document, {
          hidden: { value: hidden, configurable: true },
          visibilityState: { value: hidden ? 'hidden' : 'visible', configurable: true },
        });
        document.dispatchEvent(new Event('visibilitychange'));
        for (const draw of held.splice(0)) request(draw);
      };
    });
    const run = { ...DRAFT, time: { mode: 'transient', end: 1 } };
    await lab.open(run);
    await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(1);
    await page.evaluate(() => window.setHidden(true));
    const [address, before] = [page.url(), await lab.picture()];
    expect(await page.evaluate(() => JSON.parse(sessionStorage['weissenberg-lab.left']).scenario.time.end)).toBe(1);
    const devtools = await context.newCDPSession(page);
    for (const state of ['frozen', 'active']) await devtools.send('Page.setWebLifecycleState', { state });
    await expect(lab.status).toHaveAttribute('data-status', 'finished');
    expect(await lab.picture()).toEqual(before);

    await page.evaluate(() => window.setHidden(false));
    await expect.poll(async () => (await lab.picture()).checksum).not.toBe(before.checksum);
    const { measures } = JSON.parse(wlab('run', 'cylinder', '--json', ...settings(run)).stdout);
    expect(await lab.measure()).toBeCloseTo(measures.drag, 2);
    expect(page.url()).toBe(address);
  },
);
