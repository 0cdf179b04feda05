import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** WLAB_BROWSER, else an installed Chromium or Chrome, else the Linux build that npm brought. */
export async function findBrowser() {
  if (process.env.WLAB_BROWSER) return process.env.WLAB_BROWSER;
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
  if (installed) return installed;
  if (process.platform !== 'linux') throw new Error('No Chrome or Chromium was found. Set WLAB_BROWSER to its path.');
  // This asks the package to unpack its own system libraries too, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs22.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  // Only the path is taken: the package's arguments turn web security off.
  return chromium.executablePath();
}
