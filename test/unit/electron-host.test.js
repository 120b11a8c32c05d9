// Runs the built main process and preload script with only the `electron` module replaced.
import { createBirpc } from 'birpc';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { WIRE } from '../../app/contract-wire.ts';
import { plateLine, projectFile } from '../support/projects.js';

const [ipcMain, ipcRenderer] = [new EventEmitter(), new EventEmitter()];
const webContents = Object.assign(new EventEmitter(), {
  mainFrame: {},
  session: { setPermissionRequestHandler: vi.fn() },
  setWindowOpenHandler: vi.fn(),
  send: (channel, message) => ipcRenderer.emit(channel, {}, message),
});
const loaded = Promise.withResolvers();
const electron = (globalThis.fakeElectron = {
  ipcMain,
  app: { whenReady: async () => {}, quit: vi.fn() },
  protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
  dialog: { showOpenDialog: vi.fn(), showMessageBoxSync: vi.fn() },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
  BrowserWindow: class extends EventEmitter {
    webContents = webContents;
    isDestroyed = () => false;
    constructor(options) {
      super();
      this.options = options;
    }
    loadURL(url) {
      webContents.mainFrame.url = url;
      loaded.resolve(this);
    }
  },
});
const standIn = `data:text/javascript,export const { ${Object.keys(electron)} } = globalThis.fakeElectron;`;
registerHooks({
  resolve: (name, context, next) => (name === 'electron' ? { url: standIn, shortCircuit: true } : next(name, context)),
});
await import('../../dist/node/electron-main.js');
const window = await loaded.promise;

let bridge;
ipcRenderer.send = (channel, message) => ipcMain.emit(channel, { senderFrame: webContents.mainFrame }, message);
const contextBridge = { exposeInMainWorld: (name, exposed) => name === 'scatterline' && (bridge = exposed) };
runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), {
  require: (name) => ({ electron: { contextBridge, ipcRenderer } })[name],
});
const events = { document: vi.fn(), jobs() {}, preview() {}, command: vi.fn() };
const calls = createBirpc(events, { ...WIRE, ...bridge });

function prevents(name) {
  const preventDefault = vi.fn();
  webContents.emit(name, { preventDefault });
  return preventDefault.mock.calls.length > 0;
}

test('the window is isolated and cannot navigate', async () => {
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(bridge)).toEqual(['post', 'on']);
  expect(prevents('will-navigate')).toBe(true);
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const response = await electron.protocol.handle.mock.calls[0][1]({ url: webContents.mainFrame.url });
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await response.text()).toContain('<title>Scatterline</title>');
});

test('a project chosen in the native dialog is solved over IPC', async () => {
  const path = projectFile(plateLine(30));
  electron.dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [] }).mockResolvedValueOnce({ filePaths: [path] });
  const choose = () => calls.chooseFile({ purpose: 'open', title: 'Open', extension: 'sline' });
  expect(await choose()).toBe('cancelled');
  await calls.open((await choose()).path);
  await calls.solve();
  expect(events.document).toHaveBeenLastCalledWith(
    expect.objectContaining({ path, result: expect.objectContaining({ trusted: true }) }),
  );
});

test('messages from another frame are ignored', async () => {
  await calls.open(projectFile(plateLine(30)));
  ipcMain.emit(
    'scatterline',
    { senderFrame: { url: webContents.mainFrame.url } },
    JSON.stringify({ t: 'q', m: 'close', a: [] }),
  );
  await calls.cancel(0);
  expect((await calls.overview()).document).toBeDefined();
});

test('menu items reach the page, and closing asks about unsaved work', async () => {
  const items = electron.Menu.setApplicationMenu.mock.calls[0][0].flatMap(({ submenu = [] }) => submenu);
  items.find(({ label }) => label === 'Save As…').click();
  await vi.waitFor(() => expect(events.command).toHaveBeenCalledWith('saveAs'));
  const [{ submenu: file }] = electron.Menu.setApplicationMenu.mock.lastCall[0];
  const [recent] = file.find(({ label }) => label === 'Open Recent').submenu;
  recent.click();
  await vi.waitFor(() => expect(events.command).toHaveBeenCalledWith('open', recent.label));
  electron.dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValueOnce(1);
  expect([prevents('will-prevent-unload'), prevents('will-prevent-unload')]).toEqual([false, true]);
  window.emit('closed');
  expect(electron.app.quit).toHaveBeenCalled();
});
