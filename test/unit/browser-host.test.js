import { createBirpc } from 'birpc';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { Application } from '../../app/application.ts';
import { connect } from '../../app/connect.ts';
import { WIRE } from '../../app/contract-wire.ts';
import { serve } from '../../main/browser/server.ts';
import { plateLine, projectFile } from '../support/projects.js';

describe('the browser host', async () => {
  const server = await serve(new Application(), 0);
  const { host, origin, hash, port } = new URL(server.address);
  const socketTo = (token, options) => new WebSocket(`ws://${host}/contract?token=${token}`, options);
  const request = async (path, headers) =>
    (await once(get({ host: '127.0.0.1', port, path, headers }), 'response'))[0].resume();
  afterAll(() => server.close());

  test('serves its page under a strict policy, and no other file', async () => {
    expect((await request('/')).headers['content-security-policy']).toMatch(
      /default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
    );
    for (const path of ['/../node/cli.js', '/..%2fnode%2fcli.js', '/..\\node\\cli.js'])
      expect((await request(path)).statusCode).toBe(404);
    expect((await request('/', { host: 'rebound.example' })).statusCode).toBe(403);
  });

  test.each([
    ['a wrong token', '0'.repeat(48), { origin }],
    ['a foreign origin', hash.slice(1), { origin: 'http://foreign.example' }],
    ['no origin', hash.slice(1), {}],
  ])('refuses %s', async (_, token, options) => {
    await expect(once(socketTo(token, options), 'open')).rejects.toThrow(/403/);
  });

  test('survives garbage, checks arguments, and carries results and errors whole', async () => {
    const socket = socketTo(hash.slice(1), { origin });
    await once(socket, 'open');
    for (const garbage of ['{', 'null', '{"t":"q"}', '{"t":"q","m":"constructor","a":7}']) socket.send(garbage);
    const events = { document() {}, jobs() {}, preview() {} };
    const calls = createBirpc(events, {
      ...WIRE,
      post: (text) => socket.send(text),
      on: (listener) => socket.on('message', (data) => listener(String(data))),
    });
    await expect(calls.open(7)).rejects.toMatchObject({ diagnostics: [{ code: 'bad-call' }] });
    await expect(calls.solve()).rejects.toMatchObject({ diagnostics: [{ code: 'no-project' }] });
    await calls.open(projectFile(plateLine(30)));
    await calls.solve();
    expect((await calls.overview()).document.result.network.s).toBeInstanceOf(Float64Array);
    expect((await calls.listFolder(undefined)).entries).toMatchObject([{ name: 'line.sline' }]);
  });
});

test('a window that is confined to a folder reaches no path outside it', async () => {
  const [own, other] = [projectFile(plateLine(30)), projectFile(plateLine(30))];
  const [folder, link] = [dirname(own), join(dirname(own), 'link')];
  symlinkSync(dirname(other), link);
  const listeners = [];
  const end = (n) => ({ on: (listener) => (listeners[n] = listener), post: (message) => listeners[1 - n](message) });
  const calls = createBirpc({ document() {}, jobs() {} }, { ...WIRE, ...end(0) });
  connect(new Application({ folders: [folder] }), end(1));
  await calls.open(own);
  expect(await calls.listFolder()).toEqual({ path: folder, entries: expect.any(Array) });
  for (const path of [other, `${folder}/../x.sline`, `${folder}2/x.sline`, join(link, 'new.sline')]) {
    for (const call of [
      ...['open', 'save', 'listFolder', 'exportStl', 'exportMacromodel', 'importTouchstone'].map((name) =>
        calls[name](path),
      ),
      calls.exportTouchstone(path, {}),
      calls.exportFile(path, new Uint8Array(1)),
      calls.exportField(path, { kind: 'driven', which: 1, row: 0 }),
      calls.previewImport([{ name: path }], {}),
      calls.locate(folder, path),
    ].map((answer) => answer.catch(({ diagnostics }) => diagnostics[0].code)))
      expect(await call).toBe('not-allowed');
  }
});
