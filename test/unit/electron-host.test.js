// The built main process and preload script, with only the `electron` module replaced.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadMain, prevents, startMain } from '../support/electron.js';
import { plateLine, project, projectFile, scratchFolder } from '../support/projects.js';

const menuItems = ({ Menu }) => Menu.setApplicationMenu.mock.lastCall[0].flatMap(({ submenu = [] }) => submenu);
const menuItem = (host, name) => menuItems(host).find(({ label }) => label === name);

test('the window is isolated, has no permissions and cannot navigate', async () => {
  const { window, webContents, bridge, protocol } = await startMain();
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(bridge)).toEqual(['post', 'on']);
  expect(prevents(webContents, 'will-navigate')).toBe(true);
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  expect(webContents.session.setPermissionCheckHandler.mock.calls[0][0]()).toBe(false);
  const response = await protocol.handle.mock.calls[0][1]({ url: webContents.mainFrame.url });
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await response.text()).toContain('<title>Scatterline</title>');
});

test('a project chosen in the native dialog is solved over IPC', async () => {
  const [{ calls, dialog, events }, path] = [await startMain(), projectFile(plateLine(30))];
  dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [] }).mockResolvedValueOnce({ filePaths: [path] });
  const choose = () => calls.chooseFile({ purpose: 'open', title: 'Open', extension: 'sline' });
  expect(await choose()).toBe('cancelled');
  await calls.open((await choose()).path);
  await calls.solve();
  expect(events.document).toHaveBeenLastCalledWith(
    expect.objectContaining({ path, result: expect.objectContaining({ trusted: true }) }),
  );
});

test('a typed name gets its ending, and is asked for again if that file exists', async () => {
  const [{ calls, dialog }, stem] = [await startMain(), join(scratchFolder(), 'filter 2.4')];
  const choose = () => calls.chooseFile({ purpose: 'save', title: 'Save', extension: 'sline' });
  dialog.showSaveDialog.mockResolvedValueOnce({ filePath: stem });
  expect(await choose()).toEqual({ path: `${stem}.sline` });
  writeFileSync(`${stem}.sline`, '');
  dialog.showSaveDialog.mockResolvedValueOnce({ filePath: stem }).mockResolvedValueOnce({ canceled: true });
  expect(await choose()).toBe('cancelled');
  expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(`${stem}.sline`);
});

test('messages from another frame are ignored', async () => {
  const { calls, ipcMain, webContents } = await startMain({ words: [projectFile(plateLine(30))] });
  for (const senderFrame of [{ url: webContents.mainFrame.url }, null])
    ipcMain.emit('scatterline', { senderFrame }, JSON.stringify({ t: 'q', m: 'close', a: [] }));
  await calls.cancel(0);
  expect((await calls.overview()).document).toBeDefined();
});

test('menu items reach the page', async () => {
  const path = projectFile(plateLine(30));
  const host = await startMain({ words: [path] });
  menuItem(host, 'Save As…').click({}, host.window, {});
  menuItem(host, 'Open Recent').submenu[0].click();
  await vi.waitFor(() => expect(host.events.command.mock.calls).toEqual([['saveAs'], ['open', path]]));
});

test('on macOS, a key that the page left to a text field acts on the text', async () => {
  const { platform } = process;
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  const host = await startMain();
  for (const triggeredByAccelerator of [true, false])
    menuItem(host, 'Select All Shapes').click({}, host.window, { triggeredByAccelerator });
  await host.calls.overview();
  expect(host.webContents.selectAll).toHaveBeenCalledOnce();
  expect(host.events.command.mock.calls).toEqual([['selectAll']]);
  expect(menuItem(host, 'Box').accelerator).toBeUndefined();
});

describe('one instance', () => {
  test.for([
    ['a relative path', (path) => relative('.', path)],
    ['a URL', (path) => pathToFileURL(path).href],
  ])('a second start hands over %s, for the page to open once it has asked', async ([, word]) => {
    const [own, other] = [projectFile(plateLine(30)), projectFile(plateLine(20))];
    const { app, window, events, calls } = await startMain({ words: ['.', '--threads', '1', word(own)] });
    const second = await loadMain({ words: ['--no-sandbox', word(other)], first: false });
    expect(second.app.quit).toHaveBeenCalled();
    expect(second.app.whenReady).not.toHaveBeenCalled();
    expect(second.app.setPath).toHaveBeenCalledWith('userData', join(process.env.SCATTERLINE_HOME, 'electron'));

    window.isMinimized.mockReturnValueOnce(true);
    for (const data of [null, { path: 7 }, ...second.app.requestSingleInstanceLock.mock.lastCall])
      app.emit('second-instance', {}, [], '/', data);
    await vi.waitFor(() => expect(events.command.mock.calls).toEqual([['open', other]]));
    expect([window.restore.mock.calls.length, window.show.mock.calls.length]).toEqual([1, 3]);
    expect((await calls.overview()).document.path).toBe(own);
  });

  test('macOS can name a file before the start, and while the page loads', async () => {
    const [early, late] = [projectFile(plateLine(30)), projectFile(plateLine(20))];
    const { app, ready } = await loadMain();
    expect(prevents(app, 'open-file', early)).toBe(true);
    const starting = ready();
    await null;
    prevents(app, 'open-file', late);
    const { calls, events } = await starting;
    await vi.waitFor(() => expect(events.command.mock.calls).toEqual([['open', late]]));
    expect((await calls.overview()).document.path).toBe(early);
  });

  test('a file that cannot be opened is explained, and the window opens all the same', async () => {
    const { calls, dialog } = await startMain({ words: ['absent.sline'] });
    expect(dialog.showErrorBox).toHaveBeenCalledWith('Cannot open the project', expect.stringMatching(/absent\.sline/));
    expect((await calls.overview()).document).toBeUndefined();
  });

  test('a start that fails says so and ends', async () => {
    const { app, dialog, protocol, ready } = await loadMain();
    protocol.handle.mockImplementation(() => {
      throw new Error('No scheme');
    });
    void ready();
    await vi.waitFor(() => expect(app.exit).toHaveBeenCalledWith(1));
    expect(dialog.showErrorBox).toHaveBeenCalledWith('Scatterline cannot start', 'No scheme');
  });
});

describe('with unsaved work', () => {
  let host;
  const kept = () =>
    globSync('recovery/*.json', { cwd: process.env.SCATTERLINE_HOME }).some((file) =>
      readFileSync(join(process.env.SCATTERLINE_HOME, file), 'utf8').includes(expect.getState().currentTestName),
    );
  beforeEach(async () => {
    host = await startMain({ words: [projectFile(plateLine(30))] });
    await host.calls.edit({ ...project(plateLine(30)), name: expect.getState().currentTestName });
  });

  test('closing asks, and gives the work up on a yes', () => {
    host.dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValueOnce(1);
    expect([0, 1].map(() => prevents(host.webContents, 'will-prevent-unload'))).toEqual([false, true]);
    host.window.destroy();
    expect(host.app.quit).toHaveBeenCalled();
    expect(kept()).toBe(false);
  });

  test('a window that closes without the question leaves a copy to recover', () => {
    host.window.destroy();
    expect(kept()).toBe(true);
  });

  test('a page that dies can be reloaded, or left with a copy to recover', async () => {
    host.dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
    host.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await vi.waitFor(() => expect(host.webContents.reload).toHaveBeenCalledOnce());
    expect((await host.calls.overview()).document.modified).toBe(true);
    host.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await vi.waitFor(() => expect(host.app.quit).toHaveBeenCalled());
    expect(kept()).toBe(true);
  });
});
