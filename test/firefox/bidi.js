// Drives an installed Firefox by WebDriver BiDi. Playwright needs a build of its own, or a newer one than the ESR.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

/** It only catches hangs. */
const TIMEOUT_MILLISECONDS = 90_000;
const USUAL_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

export function findFirefox() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['firefox-esr', 'firefox'].map((name) => join(folder, name)));
  return process.env.WLAB_FIREFOX ?? [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
}

async function addressOf(firefox) {
  for await (const line of createInterface(firefox.stderr)) {
    const address = /WebDriver BiDi listening on (\S+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error('Firefox ended before it could be driven.');
}

function tabOf(send, context) {
  /** Runs a function in the page. Its arguments and its result travel as JSON. */
  async function evaluate(work, ...args) {
    const expression = `(async () => JSON.stringify((await (${work})(...${JSON.stringify(args)})) ?? null))()`;
    const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: true });
    if (answer.type === 'exception') throw new Error(answer.exceptionDetails.text);
    return JSON.parse(answer.result.value);
  }
  async function until(work, ...args) {
    for (const deadline = Date.now() + TIMEOUT_MILLISECONDS; Date.now() < deadline; await sleep(200)) {
      const found = await evaluate(work, ...args);
      if (found) return found;
    }
    throw new Error(`This never held: ${work} ${JSON.stringify(args)}`);
  }
  const act = (type, actions) => send('input.performActions', { context, actions: [{ type, id: type, actions }] });
  /** Presses the element that holds `text` at the first share of its width, and lets go at the last. */
  async function press(selector, text = '', shares = [0.5]) {
    const box = await until(
      (css, words) => {
        const element = [...document.querySelectorAll(css)].find(({ textContent }) => textContent.includes(words));
        element?.scrollIntoView({ block: 'nearest' });
        return element?.getBoundingClientRect();
      },
      selector,
      text,
    );
    const [first, ...rest] = shares.map((share) => ({
      type: 'pointerMove',
      x: Math.round(box.x + share * box.width),
      y: Math.round(box.y + box.height / 2),
    }));
    await act('pointer', [first, { type: 'pointerDown', button: 0 }, ...rest, { type: 'pointerUp', button: 0 }]);
  }
  return {
    evaluate,
    until,
    press,
    type: (text) =>
      act(
        'key',
        Array.from(text).flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      ),
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    show: () => send('browsingContext.activate', { context }),
    async screenshot(path) {
      writeFileSync(path, (await send('browsingContext.captureScreenshot', { context })).data, 'base64');
    },
  };
}

export async function launchFirefox(path) {
  const profile = mkdtempSync(join(tmpdir(), 'wlab-firefox-'));
  // A machine with no graphics card is otherwise refused WebGL.
  writeFileSync(join(profile, 'user.js'), 'user_pref("webgl.force-enabled", true);\n');
  // On Linux, a headless Firefox has no WebGL.
  const mode = process.platform === 'linux' && process.env.DISPLAY ? [] : ['--headless'];
  const flags = [...mode, '--no-remote', '--profile', profile, '--remote-debugging-port', '0'];
  const firefox = spawn(path, flags, { stdio: ['ignore', 'ignore', 'pipe'] });
  process.on('exit', () => firefox.kill());
  const socket = new WebSocket(`${await addressOf(firefox)}/session`);
  firefox.stderr.resume();
  await once(socket, 'open');

  const [calls, errors] = [[], []];
  socket.addEventListener('message', ({ data }) => {
    const { id, type, result, message, params } = JSON.parse(data);
    if (type === 'success') calls[id].resolve(result);
    else if (type === 'error') calls[id].reject(new Error(message));
    else if (params.type === 'javascript' && params.level === 'error') errors.push(params.text);
  });
  const send = (method, params) =>
    new Promise((resolve, reject) =>
      socket.send(JSON.stringify({ id: calls.push({ resolve, reject }) - 1, method, params })),
    );
  const { capabilities } = await send('session.new', { capabilities: {} });
  await send('session.subscribe', { events: ['log.entryAdded'] });
  return {
    version: capabilities.browserVersion,
    /** Those that no page caught. */
    errors,
    /** It comes to the front, and hides the others. */
    async newTab() {
      const { context } = await send('browsingContext.create', { type: 'tab' });
      await send('browsingContext.setViewport', { context, viewport: { width: 1280, height: 760 } });
      return tabOf(send, context);
    },
    async close() {
      await Promise.all([once(firefox, 'exit'), send('browser.close', {})]);
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
