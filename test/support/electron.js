// Runs a built main process and its preload script with only the `electron` module replaced.
import { createBirpc } from 'birpc';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { vi } from 'vitest';
import { WIRE } from '../../app/contract-wire.ts';

const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
const standIns = (globalThis.electronStandIns = []);

registerHooks({
  resolve(name, context, next) {
    if (name !== 'electron') return next(name, context);
    const n = standIns.length - 1;
    const source = `export const { ${Object.keys(standIns[n])} } = globalThis.electronStandIns[${n}];`;
    return { url: `data:text/javascript,${source}`, shortCircuit: true };
  },
});

/** Whether a listener prevents the event's default. */
export function prevents(emitter, name, ...values) {
  const preventDefault = vi.fn();
  emitter.emit(name, { preventDefault }, ...values);
  return preventDefault.mock.calls.length > 0;
}

/** Loads the main process. `ready()` then lets it open its window, and gives the page's end of the contract. */
export async function loadMain({ main = 'dist/node/electron-main.js', words = [], first = true } = {}) {
  const [ipcMain, ipcRenderer] = [new EventEmitter(), new EventEmitter()];
  const [readiness, loaded] = [Promise.withResolvers(), Promise.withResolvers()];
  const events = spies('document', 'jobs', 'preview', 'command');
  const webContents = Object.assign(new EventEmitter(), {
    ...spies('setWindowOpenHandler', 'isDestroyed', 'isCrashed', 'reload', 'selectAll'),
    mainFrame: {},
    session: spies('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerLanguages'),
    send: (channel, message) => ipcRenderer.emit(channel, {}, message),
  });
  ipcRenderer.send = (channel, message) => ipcMain.emit(channel, { senderFrame: webContents.mainFrame }, message);

  class BrowserWindow extends EventEmitter {
    constructor(options) {
      super();
      Object.assign(this, spies('isDestroyed', 'isMinimized', 'restore', 'show'), { options, webContents });
    }
    destroy() {
      this.emit('closed');
    }
    /** The page hears nothing before it has loaded. */
    async loadURL(url) {
      const exposed = {};
      const contextBridge = { exposeInMainWorld: (name, value) => (exposed[name] = value) };
      runInNewContext(readFileSync(this.options.webPreferences.preload, 'utf8'), {
        require: (name) => ({ electron: { contextBridge, ipcRenderer } })[name],
      });
      webContents.mainFrame.url = url;
      const bridge = exposed.scatterline;
      loaded.resolve({ window: this, bridge, calls: createBirpc(events, { ...WIRE, ...bridge }) });
    }
  }
  const electron = {
    ipcMain,
    BrowserWindow,
    app: Object.assign(new EventEmitter(), spies('quit', 'exit', 'setPath', 'setAppUserModelId'), {
      whenReady: vi.fn(() => readiness.promise),
      requestSingleInstanceLock: vi.fn(() => first),
    }),
    protocol: spies('registerSchemesAsPrivileged', 'handle'),
    dialog: spies('showOpenDialog', 'showSaveDialog', 'showMessageBox', 'showMessageBoxSync', 'showErrorBox'),
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
  };

  const { argv } = process;
  process.argv = ['scatterline-desktop', ...words];
  await import(`${pathToFileURL(main)}?${standIns.push(electron)}`).finally(() => (process.argv = argv));
  const host = { ...electron, webContents, events };
  return { ...host, ready: async () => (readiness.resolve(), { ...host, ...(await loaded.promise) }) };
}

export const startMain = async (options) => (await loadMain(options)).ready();
