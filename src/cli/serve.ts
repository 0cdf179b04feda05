import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError, messageOf } from '../lab/input-error';
import { addressOf, DEFAULT_PORT, LOOPBACK } from './address';

/** Serves the built site until stopped. With no port given, any free one stands in for a busy default. */
export async function serve(site: string, port: number | undefined): Promise<void> {
  if (!existsSync(join(site, 'index.html')))
    throw new InputError(`The lab is not built in ${site}. Run npm run build.`);
  // An import would load it for every command, in a program that is one file.
  const { createServer } = process.getBuiltinModule('node:http');
  // Only files that are in the site when the server starts are ever served.
  const notFound = readFileSync(join(site, '404.html'));
  const server = createServer(
    sirv(site, {
      etag: true,
      maxAge: 0,
      onNoMatch: (_, response) => void response.writeHead(404, { 'content-type': 'text/html' }).end(notFound),
    }),
  );
  const listen = (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), 'listening');
  try {
    await listen(port ?? DEFAULT_PORT);
  } catch (error) {
    if (port !== undefined)
      throw new InputError(`--port ${port} cannot be used (${messageOf(error)}). Choose another, or 0 for any.`);
    await listen(0);
  }
  process.stdout.write(`${addressOf((server.address() as AddressInfo).port)}\n`);
  process.stderr.write('Weissenberg Lab is running at the address above. Ctrl+C stops it.\n');
}
