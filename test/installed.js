// The package as a user gets it: installed in a project of its own, outside the checkout.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));

/** Enough molecules to be shared between threads. */
export const ENSEMBLE = {
  geometry: { kind: 'rheometer', motion: 'shear' },
  fluid: { model: 'fene', b: 50 },
  method: { polymer: 'configuration-fields', members: 32_000 },
  time: { mode: 'transient', end: 0.2 },
};

export function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), 'wlab user-'));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const exec = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  const bin = join(folder, 'node_modules/.bin/wlab');
  write('package.json', '{ "private": true }');
  write('ensemble.json', JSON.stringify(ENSEMBLE));
  return {
    folder,
    write,
    exec,
    install: (...args) => exec('npm', 'install', '--no-audit', '--no-fund', ...args),
    wlab: (...args) => exec(bin, ...args),
    async serve() {
      const server = spawn(bin, ['--port', '0'], { cwd: folder });
      const [line] = await once(server.stdout, 'data');
      return { address: String(line).trim(), stop: () => server.kill() };
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
