// Runs the built CLI, as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const WLAB = fileURLToPath(new URL('../dist/cli/wlab.cjs', import.meta.url));

export const wlab = (...args) => spawnSync(process.execPath, [WLAB, ...args], { encoding: 'utf8' });

export const settings = (values) =>
  Object.entries(values).flatMap(([path, value]) => ['--set', `${path}=${JSON.stringify(value)}`]);

export async function startServer() {
  const server = spawn(process.execPath, [WLAB, '--port', '0']);
  const [line] = await once(server.stdout, 'data');
  return { address: String(line).trim(), stop: () => server.kill() };
}
