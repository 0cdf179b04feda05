import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import jsQR from 'jsqr';
import { readVtu } from '../read-vtu.js';
import { settings, wlab } from '../wlab.js';
import { labOf, SLOW, test } from './lab.js';

/** Solved at once, and cheap to draw. */
const CHANNEL = { geometry: { kind: 'channel' }, 'flow.Wi': 0.4, 'method.resolution': 'draft', 'view.layers': [] };
const MARKUP = '<img src=x onerror="document.title=1"> & co';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const linkOf = (address, changes) =>
  wlab('link', 'cylinder', '--base', address, ...settings({ ...CHANNEL, ...changes })).stdout.trim();

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('dialog').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

async function downloaded(page, act) {
  const [file] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: file.suggestedFilename(), path: await file.path(), bytes: readFileSync(await file.path()) };
}

async function pickExport(page, name) {
  await button(page, 'Export').click();
  await page.getByRole('button', { name }).click();
}

/** The RGBA pixels of a PNG or of a video's last frame, decoded by the browser and scaled to `width`. */
async function pixelsOf(page, bytes, type, width) {
  const { pixels, ...size } = await page.evaluate(
    async ([address, across]) => {
      const isVideo = address.startsWith('data:video');
      const source = Object.assign(document.createElement(isVideo ? 'video' : 'img'), { src: address });
      const once = (event) =>
        new Promise((resolve, reject) => Object.assign(source, { [`on${event}`]: resolve, onerror: reject }));
      await once(isVideo ? 'loadeddata' : 'load');
      if (isVideo) {
        source.currentTime = 1e6;
        await once('seeked');
      }
      const [natural, tall] = [source.naturalWidth ?? source.videoWidth, source.naturalHeight ?? source.videoHeight];
      const height = Math.round((across * tall) / natural);
      const context = new OffscreenCanvas(across, height).getContext('2d');
      // Just after a seek, a video may have no frame to give yet.
      while (context.getImageData(0, 0, 1, 1).data[3] === 0) {
        await new Promise(requestAnimationFrame);
        context.drawImage(source, 0, 0, across, height);
      }
      const reader = new FileReader();
      reader.readAsDataURL(new Blob([context.getImageData(0, 0, across, height).data]));
      await new Promise((resolve) => reader.addEventListener('load', resolve));
      return { natural, height, seconds: source.duration, pixels: reader.result.split(',')[1] };
    },
    [`data:${type};base64,${bytes.toString('base64')}`, width],
  );
  return { ...size, width, data: new Uint8ClampedArray(Buffer.from(pixels, 'base64')) };
}

/** Whether some row runs from the colour map's dark violet, at the left margin, to its yellow at the right. */
function hasColourBar({ data, width, height }) {
  const isNear = (x, y, colour) =>
    colour.every((value, k) => Math.abs(data[4 * (y * width + Math.round(x * width)) + k] - value) < 45);
  return Array.from({ length: height }).some(
    (_, y) => isNear(0.045, y, [68, 1, 84]) && isNear(0.5, y, [33, 145, 140]) && isNear(0.955, y, [253, 231, 37]),
  );
}

/** Collects all that is written on any canvas. */
const watchLettering = (page) =>
  page.addInitScript(() => {
    const original = Reflect.get(CanvasRenderingContext2D.prototype, 'fillText');
    window.lettering = '';
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.lettering += text;
      original.call(this, text, ...place);
    };
  });

test('a title and a note travel as text, in a link that is copied and in a QR code that scans', async ({
  page,
  lab,
  context,
  address,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(linkOf(`${address}?utm_source=mail`));
  await button(page, 'Share').click();
  await box(page, 'Title').fill('x'.repeat(121));
  await expect(page.getByRole('alert')).toContainText('the limit is 120');
  await box(page, 'Title').fill(MARKUP);
  await box(page, 'Note').fill('Raise Wi.\n<b>Then</b> look.');
  await button(page, 'Copy link').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(linkOf(address, { title: MARKUP, note: 'Raise Wi.\n<b>Then</b> look.' }));
  await expectAccessible(page);

  await button(page, 'Fill the screen').click();
  expect((await page.locator('.hall .qr').boundingBox()).height).toBeGreaterThan(0.85 * page.viewportSize().height);
  const { data, width, height } = await pixelsOf(page, await page.screenshot(), 'image/png', 600);
  expect(jsQR(data, width, height).data).toBe(link);
  await page.keyboard.press('Escape');

  const unrepeating = Array.from({ length: 1000 }, (_, i) =>
    String.fromCodePoint(0x4e00 + ((i * i * 7919 + i * 31) % 20011)),
  );
  await box(page, 'Note').fill(unrepeating.join(''));
  await expect(page.getByRole('alert')).toContainText('too long for a QR code');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Share')).toBeFocused();

  await page.goto('about:blank');
  await page.goto(link);
  await expect(page).toHaveTitle(`${MARKUP} · Weissenberg Lab`);
  await expect(page.getByRole('heading', { name: MARKUP })).toBeVisible();
  await expect(page.getByText('<b>Then</b> look.')).toBeVisible();
  await expect(lab.slider).toHaveValue('0.4');
});

test(
  'an embedding shows only what was chosen, works in its frame, and leads to the full lab',
  SLOW,
  async ({ page, lab, address }) => {
    await lab.open({ ...CHANNEL, title: MARKUP });
    await button(page, 'Share').click();
    await page.getByText('Embed in a web page').click();
    await page.getByRole('checkbox', { name: 'Solvent share' }).check();
    await page.getByRole('checkbox', { name: 'Colour bar' }).uncheck();
    const snippet = await box(page, 'Embed code').inputValue();
    await page.goto(`${address}404.html`);
    await page.setContent(snippet);
    await expect(page.locator('iframe')).toHaveAttribute('title', MARKUP);
    const frame = page.frameLocator('iframe');
    await expect(frame.getByRole('slider')).toHaveCount(2);
    await expect(frame.locator('.top-bar, .panel, .colour-bar, .view-toolbar, .sheet-tabs')).toHaveCount(0);
    await frame.getByRole('slider', { name: 'Solvent share' }).fill('0.25');
    const wayOut = frame.getByRole('link', { name: 'Open in Weissenberg Lab' });
    await expect(wayOut).toHaveAttribute('href', linkOf(address, { title: MARKUP, 'fluid.beta': 0.25 }));
    await button(frame, 'Start again').click();
    await expect(box(frame, 'Solvent share β')).toHaveValue('0.59');

    await page.goto(linkOf(`${address}?embed=fluid.bta,fluid.alpha&theme=dark`));
    await expect(page.getByRole('alert')).toContainText('no part or setting "fluid.bta" or "fluid.alpha"');
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
    await expect(lab.status).toHaveText('Converged');
  },
);

test(
  'a damaged link stays until its message is read, and a mangled one opens',
  SLOW,
  async ({ page, lab, address }) => {
    const link = linkOf(address);
    const cut = linkOf(address, { 'flow.Wi': 0.9 }).slice(0, -12);
    await page.goto(link.replace('#', '?from=mail%23'));
    await expect(page).toHaveURL(link.replace('#', '?from=mail#'));
    await page.goto(link);
    await page.goto(cut);
    await page.reload();
    await expect(page.getByRole('alert')).toContainText('cut short');
    await expect(lab.slider).toHaveValue('0.4');
    expect(page.url()).toBe(cut);
    await button(page, 'Dismiss').click();
    await expect(page).toHaveURL(link);
    await page.goBack();
    await expect(page.getByRole('alert')).toContainText('cut short');

    const wrapped = `https://safe.example/?url=${encodeURIComponent(linkOf(address, { 'flow.Wi': 0.7 }))}&x=1`;
    await page.evaluate(
      (text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      },
      `> ${wrapped.slice(0, 90)}\n> ${wrapped.slice(90)}`,
    );
    await expect(lab.slider).toHaveValue('0.7');

    // What a static host does with an address that it does not know.
    await page.route(/%23/, (route) => route.fulfill({ status: 404, path: 'dist/site/404.html' }));
    await page.goto(link.replace('#', '%23'));
    await expect(lab.slider).toHaveValue('0.4');
  },
);

test('a reload keeps the theme, and a change made a moment before', SLOW, async ({ page, lab }) => {
  await lab.open(CHANNEL);
  await button(page, 'Use dark colours').click();
  const reloaded = page.waitForEvent('load');
  await page.evaluate(() => {
    for (const chip of [...document.querySelectorAll('.view-toolbar input')].slice(1, 4)) chip.click();
    location.reload();
  });
  await reloaded;
  await expect(page.locator('.view-toolbar input:checked')).toHaveCount(3);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('the gallery has pictures, and is searched and chosen from by keyboard', async ({ page, lab }) => {
  await lab.open(CHANNEL);
  await button(page, 'Presets').press('Enter');
  const cards = page.locator('.card');
  await expect(cards).toHaveCount(JSON.parse(wlab('presets', '--json').stdout).length);
  await expect
    .poll(() =>
      cards
        .locator('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(360);
  await page.keyboard.type('rheometer giesekus');
  await expect(cards.first()).toContainText('Steady shear');
  await expectAccessible(page);
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('button', { name: 'Presets · Steady shear' })).toBeFocused();
  await expect(lab.slider).toHaveValue('2');
});

test(
  'own presets are saved with a picture, shared by tabs, renamed, and deleted with undo',
  SLOW,
  async ({ page, lab, context, address }) => {
    await lab.open(CHANNEL);
    await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(50);
    const other = await context.newPage();
    await other.goto(linkOf(address, { 'flow.Wi': 0.8 }));
    for (const tab of [page, other]) await button(tab, 'Presets').click();
    for (const [tab, name] of [
      [page, MARKUP],
      [other, 'Second'],
    ]) {
      await box(tab, 'Name of the new preset').fill(name);
      await button(tab, 'Save this flow').click();
    }
    const own = page.locator('.own-presets .card');
    await expect(own).toContainText(['Second', MARKUP]);
    await expect(own.last().locator('img')).toHaveAttribute('src', /^data:image\/webp;base64,.{1000}/);
    await button(other, `Rename ${MARKUP}`).click();
    await box(other, 'New name').fill('First');
    await other.keyboard.press('Enter');
    await button(page, 'Delete First').click();
    await expect(other.locator('.own-presets .card')).toHaveCount(1);
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
    await page.close();
    await other.reload();
    await labOf(other).preset('first');
    await expect(labOf(other).slider).toHaveValue('0.4');
  },
);

test('with storage blocked and no recorder the lab says so, and offers a file', async ({ page, lab }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
    delete window.MediaRecorder;
  });
  await lab.open(CHANNEL);
  await button(page, 'Use dark colours').click();
  await button(page, 'Presets').click();
  await button(page, 'Save this flow').click();
  await expect(page.getByRole('alert')).toContainText('blocks storage');
  expect(JSON.parse((await downloaded(page, () => button(page, 'Save file').click())).bytes).flow.Wi).toBe(0.4);
  await button(page, 'Close').click();
  await button(page, 'Export').click();
  await expect(page.getByRole('button', { name: 'cannot record video' })).toBeDisabled();
});

test('a picture, the fields and the scenario are exported, and the scenario opens when dropped', async ({
  page,
  lab,
}) => {
  await watchLettering(page);
  await lab.open({ ...CHANNEL, title: 'Plane flow_1', 'view.field': 'speed' });
  await lab.measure();
  await expect.poll(async () => (await lab.picture()).shades).toBeGreaterThan(50);
  const before = await lab.picture();
  const png = await downloaded(page, () => pickExport(page, 'Picture'));
  expect(png.name).toBe('plane-flow-1.png');
  const figure = await pixelsOf(page, png.bytes, 'image/png', 400);
  expect(figure.natural).toBe(2000);
  expect(hasColourBar(figure)).toBe(true);
  // Down the middle, the flow passes through most of the colours.
  expect(new Set(Array.from({ length: 100 }, (_, y) => figure.data[4 * (400 * y + 200) + 1])).size).toBeGreaterThan(30);
  expect(await page.evaluate(() => window.lettering)).toMatch(/Speed.*Plane flow_1Wi = 0\.4.*Oldroyd-B.*β = 0\.59/);
  await expect.poll(() => lab.picture()).toEqual(before);

  const fields = readVtu(String((await downloaded(page, () => pickExport(page, 'Fields'))).bytes));
  expect(fields.Wi).toEqual([0.4]);
  expect(Math.max(...fields.velocity.map(([u]) => u))).toBeCloseTo(1.5, 2);

  const file = await downloaded(page, () => pickExport(page, 'Scenario'));
  expect(page.url()).toContain(new URL(wlab('link', file.path).stdout).hash);
  await lab.type('Wi', '0.1');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'flow.json'));
    return transfer;
  }, String(file.bytes));
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop a scenario file')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(lab.slider).toHaveValue('0.4');
  await expect(page.getByText('Drop a scenario file')).toBeHidden();
});

test('a video plays, with the colour bar and a caption that follows the run', SLOW, async ({ page, lab }) => {
  await watchLettering(page);
  await lab.open({ ...CHANNEL, time: { mode: 'transient', end: 2 }, 'view.field': 'speed' });
  await expect.poll(async () => Number(await page.getByTestId('time').textContent())).toBeGreaterThan(0.3);
  const { name, bytes } = await downloaded(page, () => pickExport(page, 'Video of the whole run'));
  const lastFrame = await pixelsOf(page, bytes, `video/${name.split('.').at(-1)}`, 480);
  expect(lastFrame.seconds).toBeGreaterThan(1);
  expect(hasColourBar(lastFrame)).toBe(true);
  const times = [...(await page.evaluate(() => window.lettering)).matchAll(/t = ([\d.e−]+)/g)].map(([, time]) =>
    Number(time.replace('−', '-')),
  );
  expect(times[0]).toBeLessThan(0.3);
  expect(times.at(-1)).toBe(2);

  await pickExport(page, /^Video (MP4|WebM)/);
  const stopped = await downloaded(page, () => page.getByRole('button', { name: /^Stop 0:(?!00)/ }).click());
  expect(stopped.bytes.length).toBeGreaterThan(1000);
});

test('the top bar fits from a small phone to a laptop', async ({ page, lab }) => {
  await lab.open(CHANNEL);
  for (const width of [320, 375, 801, 1024]) {
    await page.setViewportSize({ width, height: 700 });
    for (const control of await page.locator('.top-bar :is(button, .chip)').all())
      await expect(control).toBeInViewport({ ratio: 0.99 });
    expect(await button(page, 'Presets').evaluate((own) => own.scrollWidth - own.clientWidth)).toBe(0);
  }
});
