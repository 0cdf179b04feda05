// A plain static server, with the lab in a sub-folder and no special headers.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export const SITE = fileURLToPath(new URL('../../dist/site', import.meta.url));
const FOLDER = '/courses/rheology/lab/';

/** `host.site` may be changed, to publish another release. `host.log` has each answer's path in it, and status. */
export async function startHost(site = SITE) {
  const server = createServer((request, response) => {
    const path = request.url.replace(FOLDER, '').replace(/\?.*/, '') || 'index.html';
    response.on('finish', () => host.log.push({ path, status: response.statusCode }));
    if (!request.url.startsWith(FOLDER)) return void response.writeHead(404).end();
    request.url = `/${path}`;
    sirv(host.site, { dev: true, etag: true })(request, response);
  });
  const start = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  await start(0);
  const { port } = server.address();
  const host = {
    site,
    log: [],
    address: `http://127.0.0.1:${port}${FOLDER}`,
    resume: () => start(port),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return host;
}
