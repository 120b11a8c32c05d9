import { createBirpc } from 'birpc';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { Application } from '../../app/application.ts';
import { connect } from '../../app/connect.ts';
import { WIRE } from '../../app/contract-wire.ts';
import { resultKey, resultsFolder } from '../../app/store/results.ts';
import { serve } from '../../main/browser/server.ts';
import { box, plateLine, problemOf, projectFile, scratchFolder, sweep } from '../support/projects.js';

const stateOf = async (application) => (await application.overview()).document;

async function opened(path) {
  const application = new Application();
  await application.open(path);
  return application;
}

describe('stored results', () => {
  test('keep their key, so that later versions find them', () => {
    const parts = plateLine(30, { shapes: [box('pec', [1, 1, 0], [2, 2, 1], 'post')] });
    expect(resultKey(problemOf(parts))).toBe('91be30eb9747297775d52555');
    expect(resultKey(problemOf({ ...parts, name: 'Renamed' }))).toBe(resultKey(problemOf(parts)));
  });

  test('come back on reopening, follow Save As, and go out of date with an edit', async () => {
    const path = projectFile(plateLine(30));
    const application = await opened(path);
    await application.solve();
    const { result, project } = await stateOf(application);
    const copy = join(scratchFolder(), 'copy.sline');
    await application.save(copy);
    for (const file of [path, copy])
      expect((await stateOf(await opened(file))).result.network.s.map((x) => x + 0)).toEqual(
        result.network.s.map((x) => x + 0),
      );

    await application.edit({ ...project, sweep: sweep(1, 3) });
    expect(await stateOf(application)).toMatchObject({ modified: true, outdated: true });
    await expect(application.exportTouchstone(`${copy}.s2p`, {})).rejects.toThrow(/Solve it first/);
    await application.edit(project);
    expect(await stateOf(application)).toMatchObject({ modified: false, outdated: false });
  });

  test('are noted when another version solved them, and ignored when damaged', async () => {
    const path = projectFile(plateLine(30));
    await (await opened(path)).solve();
    const file = join(
      resultsFolder(path),
      readdirSync(resultsFolder(path)).find((name) => name.endsWith('.json')),
    );
    const stored = JSON.parse(readFileSync(file, 'utf8'));
    writeFileSync(file, JSON.stringify({ ...stored, solvedBy: '0.0.1' }));
    expect(await stateOf(await opened(path))).toMatchObject({
      result: { trusted: true },
      diagnostics: [{ code: 'older-result' }],
    });
    stored.result.network.s.pop();
    writeFileSync(file, JSON.stringify(stored));
    expect((await stateOf(await opened(path))).result).toBeUndefined();
  });
});

test('a failed open or save loses nothing', async () => {
  const path = projectFile(plateLine(30));
  const application = await opened(path);
  await application.edit({ ...(await stateOf(application)).project, name: 'Edited' });
  await expect(application.open(`${path}.missing`)).rejects.toThrow(/no such file/);
  await expect(application.save(join(path, 'below a file.sline'))).rejects.toThrow(/Cannot write/);
  expect(await stateOf(application)).toMatchObject({ path, modified: true, project: { name: 'Edited' } });
});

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
