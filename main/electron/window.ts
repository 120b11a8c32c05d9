// The window, locked down: no Node in the page, no navigation, and messages from its own main frame only.
import { BrowserWindow, ipcMain } from 'electron';
import { fileURLToPath } from 'node:url';
import type { Channel } from '../../app/contract.ts';
import { IPC_CHANNEL } from './channel.ts';
import { confirmDiscard } from './dialogs.ts';

export const SCHEME = 'scatterline';
export const PAGE_URL = `${SCHEME}://app/`;

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    title: 'Scatterline',
    webPreferences: {
      preload: fileURLToPath(new URL('./preload.cjs', import.meta.url)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  // Preventing this event overrules the page's wish to stay open.
  webContents.on('will-prevent-unload', (event) => confirmDiscard(window) && event.preventDefault());
  return window;
}

export const channelTo = (window: BrowserWindow): Channel => ({
  post: (message) => window.isDestroyed() || window.webContents.send(IPC_CHANNEL, message),
  on: (listener) =>
    ipcMain.on(IPC_CHANNEL, ({ senderFrame }, message: unknown) => {
      const own = !window.isDestroyed() && senderFrame === window.webContents.mainFrame && senderFrame.url === PAGE_URL;
      if (own && typeof message === 'string') listener(message);
    }),
});
