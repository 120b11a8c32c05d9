// The browser host. It listens on loopback only; the page is public, but the contract needs the token.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Application } from '../../app/application.ts';
import { connect } from '../../app/connect.ts';
import { error, InputError } from '../../engine/diagnostics.ts';
import { LIMITS } from '../../engine/model/limits.ts';
import { pageFile } from '../page/files.ts';

/** Any port, since an SSH tunnel may use another. Other names are how a foreign page would rebind to this one. */
const isLocal = ({ headers }: IncomingMessage): boolean =>
  /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(headers.host ?? '');

function isAllowed(request: IncomingMessage, token: string): boolean {
  const [given, wanted] = [Buffer.from(request.url ?? ''), Buffer.from(`/contract?token=${token}`)];
  const sameOrigin = request.headers.origin === `http://${request.headers.host}`;
  return isLocal(request) && sameOrigin && given.length === wanted.length && timingSafeEqual(given, wanted);
}

export async function serve(application: Application, port: number): Promise<{ address: string; close(): void }> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 * LIMITS.fileBytes });
  const server = createServer(async (request, response) => {
    if (!isLocal(request) || request.method !== 'GET') return void response.writeHead(403).end('Forbidden');
    const { status, headers, body } = await pageFile((request.url ?? '').split('?')[0]);
    response.writeHead(status, headers).end(body);
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (!isAllowed(request, token)) return void stream.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const disconnect = connect(application, {
        post: (message) => socket.send(message),
        on: (listener) => socket.on('message', (data) => listener(String(data))),
      });
      socket.on('close', disconnect).on('error', () => socket.terminate());
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(error('port', `Cannot listen on port ${port} (${code}). Choose another with --port.`));
  });
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/#${token}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}
