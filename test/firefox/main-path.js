// The main path in Firefox, from a sub-folder of a static host. It leaves screenshots in test-results/firefox/.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { startHost } from '../browser/static-host.js';
import { settings, wlab } from '../wlab.js';
import { findFirefox, launchFirefox } from './bidi.js';

const PICTURES = 'test-results/firefox';
const ENTER = '\uE007';

const path = findFirefox();
if (!path) {
  console.log(
    'SKIPPED: Firefox was not found, so nothing was checked in it. Install it, or set WLAB_FIREFOX to its path.',
  );
  process.exit();
}
mkdirSync(PICTURES, { recursive: true });
const host = await startHost();
const firefox = await launchFirefox(path);
const tab = await firefox.newTab();

const linkOf = (source, changes) => wlab('link', source, '--base', host.address, ...settings(changes)).stdout.trim();
const reaches = (status) => tab.until((wanted) => document.querySelector('.status')?.dataset.status === wanted, status);
const shownWi = () => tab.evaluate(() => document.querySelector('.wi-slider input').valueAsNumber);

async function isDrawn() {
  const problem = await tab.evaluate(() => document.querySelector('.stage-message')?.textContent);
  assert.equal(problem, null, `${problem} On Linux, Firefox needs a display for WebGL: try xvfb-run.`);
  await tab.until(() => {
    const canvas = document.querySelector('.stage-picture canvas');
    if (!canvas) return false;
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context.drawImage(canvas, 0, 0);
    return new Set(new Uint32Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size > 50;
  });
}

/** The page's drag, to the digits shown, is what Node finds for the link in the address bar. */
async function agreesWithNode() {
  const [link, shown] = await tab.evaluate(() => [
    location.href,
    document.querySelector('[data-testid="main-measure"]').textContent,
  ]);
  const { drag } = JSON.parse(wlab('run', link, '--json').stdout).measures;
  assert.ok(Math.abs(Number(shown) - drag) < 2e-3, `Firefox shows ${shown}, and Node finds ${drag}.`);
  return drag;
}

const STEPS = {
  async 'opens on the cylinder, with the published drag'() {
    await tab.goto(linkOf('cylinder', { 'flow.Wi': 0.6 }));
    await reaches('converged');
    await isDrawn();
    assert.ok(Math.abs((await agreesWithNode()) / 117.775 - 1) < 2e-4);
  },
  async 'follows the slider, probes, and estimates its error'() {
    const before = await tab.evaluate(() => location.href);
    await tab.press('.wi-slider input', '', [0.4, 0.3, 0.2]);
    await tab.press('.stage-picture', '', [0.7]);
    await tab.until(
      (old) => location.href !== old && document.querySelector('[data-estimated="true"]') !== null,
      before,
    );
    assert.ok((await shownWi()) < 0.5);
    await agreesWithNode();
    await tab.screenshot(`${PICTURES}/cylinder.png`);
  },
  async 'exports a picture'() {
    await tab.evaluate(() => {
      // Takes the file in place of the folder of downloads.
      HTMLAnchorElement.prototype.click = function () {
        window.exported = Object.assign(new Image(), { src: this.href });
      };
    });
    await tab.press('button', 'Export');
    await tab.press('button', 'Picture');
    assert.ok((await tab.until(() => window.exported?.naturalWidth)) >= 2000);
  },
  async 'replaces a lost WebGL context'() {
    await tab.evaluate(() => {
      window.lost = document.querySelector('.stage-picture canvas');
      window.lost.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    });
    await tab.until(() => !window.lost.isConnected);
    await isDrawn();
  },
  async 'restores its link with the host gone'() {
    await tab.until(() => navigator.serviceWorker.controller?.state === 'activated');
    const [link, Wi] = [await tab.evaluate(() => location.href), await shownWi()];
    host.stop();
    await tab.goto('about:blank');
    await tab.goto(link);
    await reaches('converged');
    assert.equal(await shownWi(), Wi);
  },
  async 'opens molecules from the gallery, still offline'() {
    await tab.press('button', 'Presets');
    await tab.until(() => {
      const pictures = [...document.querySelectorAll('.card img')].slice(0, 12);
      return pictures.length > 0 && pictures.every(({ naturalWidth }) => naturalWidth > 0);
    });
    await tab.screenshot(`${PICTURES}/gallery.png`);
    await tab.type(`microscope molecules ride${ENTER}`);
    await tab.until(() => document.querySelector('[data-testid="riders-stretch"]') !== null);
    await reaches('converged');
    await tab.screenshot(`${PICTURES}/molecules.png`);
  },
  async 'finishes a run in a hidden tab'() {
    await tab.goto(linkOf('cylinder', { 'method.resolution': 'draft', time: { mode: 'transient', end: 1 } }));
    await reaches('running');
    await firefox.newTab();
    await tab.until(() => document.hidden);
    await reaches('finished');
    await tab.show();
    await isDrawn();
    await agreesWithNode();
  },
};

try {
  for (const [name, step] of Object.entries(STEPS)) {
    await step();
    assert.deepEqual(firefox.errors, []);
    console.log(`✓ Firefox ${firefox.version} ${name}`);
  }
} finally {
  host.stop();
  await firefox.close();
}
