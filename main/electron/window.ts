// The window, locked down: no Node in the page, no navigation, and messages from its own main frame only.
import { BrowserWindow, ipcMain, type WebContents } from 'electron';
import { fileURLToPath } from 'node:url';
import type { Channel } from '../../app/contract.ts';
import { IPC_CHANNEL } from './channel.ts';

export const SCHEME = 'scatterline';
export const PAGE_URL = `${SCHEME}://app/`;
/** Two folders below the root both in the source tree and in the build. */
const ICON = fileURLToPath(new URL('../../resources/icons/256x256.png', import.meta.url));

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    title: 'Scatterline',
    // The other systems take the program's own.
    ...(process.platform === 'linux' && { icon: ICON }),
    webPreferences: {
      preload: fileURLToPath(new URL('./preload.cjs', import.meta.url)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  const { session } = webContents;
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // The spell checker would download a dictionary for each of its languages.
  session.setSpellCheckerLanguages([]);
  return window;
}

export const channelTo = (page: WebContents): Channel => ({
  post: (message) => page.isDestroyed() || page.isCrashed() || page.send(IPC_CHANNEL, message),
  on: (listener) =>
    ipcMain.on(IPC_CHANNEL, ({ senderFrame }, message: unknown) => {
      const own = !page.isDestroyed() && senderFrame === page.mainFrame && senderFrame.url === PAGE_URL;
      if (own && typeof message === 'string') listener(message);
    }),
});
