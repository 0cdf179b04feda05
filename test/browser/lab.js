// The built page, served by `wlab`, and the things that tests do to it.
import { test as base, expect } from '@playwright/test';
import { settings, startServer, wlab } from '../wlab.js';

/** `npm test` leaves these out, to stay short. `npm run test:all` runs them. */
export const SLOW = { tag: '@slow' };

export const test = base.extend({
  address: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const { address, stop } = await startServer();
      await provide(address);
      stop();
    },
    { scope: 'worker' },
  ],
  lab: async ({ page, address }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await provide(labOf(page, address));
    expect(errors).toEqual([]);
  },
});

export function labOf(page, address) {
  const status = page.getByRole('status');
  return {
    status,
    slider: page.getByRole('slider', { name: 'Weissenberg number' }),
    open: (changes = {}, source = 'cylinder') =>
      page.goto(wlab('link', source, '--base', address, ...settings(changes)).stdout.trim()),
    async measure() {
      await expect(status).not.toHaveAttribute('data-status', 'running');
      return Number((await page.getByTestId('main-measure').textContent()).replace('−', '-'));
    },
    async type(name, text) {
      await page.getByRole('textbox', { name }).fill(text);
      await page.keyboard.press('Enter');
    },
    /** Opens the first preset that the gallery finds for these words. */
    async preset(words) {
      await page.getByRole('button', { name: 'Presets' }).click();
      await page.getByRole('searchbox').fill(words);
      await page.keyboard.press('Enter');
    },
    /** The canvas's pixels: a checksum, the number of colours, and the colour at some shares of its size. */
    picture: (places = [], selector = '.stage-picture canvas') =>
      page.locator(selector).evaluate((canvas, shares) => {
        const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        context.drawImage(canvas, 0, 0);
        const pixels = new Uint32Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
        const colours = shares.map(([x, y]) => [
          ...context.getImageData(x * canvas.width, y * canvas.height, 1, 1).data,
        ]);
        return {
          checksum: pixels.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0),
          shades: new Set(pixels).size,
          colours,
        };
      }, places),
  };
}
