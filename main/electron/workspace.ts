// The application in its one window, from opening to closing.
import { app, dialog, protocol } from 'electron';
import { Application } from '../../app/application.ts';
import { connect } from '../../app/connect.ts';
import { recentFiles } from '../../app/store/recent.ts';
import { pageFile } from '../page/files.ts';
import { chooseFile, confirmDiscard, confirmReload } from './dialogs.ts';
import { installMenu, type MenuActions } from './menu.ts';
import { channelTo, createWindow, PAGE_URL, SCHEME } from './window.ts';

export interface Workspace {
  /** Brings the window forward, and has the page open a project as its Open command does. */
  present(path?: string): void;
}

/** Resolves once the page can hear commands. */
export async function openWorkspace(path?: string, threads?: number): Promise<Workspace> {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...rest } = await pageFile(new URL(url).pathname);
    return new Response(body, rest);
  });
  const window = createWindow();
  const { webContents } = window;
  const actions: MenuActions = {
    run: (command) => application.tell((page) => page.command(command)),
    open: (project) => application.tell((page) => page.command('open', project)),
    editText: (command) => webContents[command](),
  };
  const application = new Application({
    threads,
    chooseFile: (request, folder) => chooseFile(window, request, folder),
    onRecent: (recent) => installMenu(actions, recent),
  });
  const disconnect = connect(application, channelTo(webContents));

  // A page that has died or hangs closes without a question, so only an answer gives up unsaved work.
  let discarded = false;
  // Preventing this event overrules the page's wish to stay open.
  webContents.on('will-prevent-unload', (event) => (discarded = confirmDiscard(window)) && event.preventDefault());
  webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const reload = await confirmReload(window, reason);
    if (window.isDestroyed()) return;
    if (reload) webContents.reload();
    else window.destroy();
  });
  window.on('closed', () => {
    if (discarded) void application.close();
    disconnect();
    application.dispose();
    app.quit();
  });

  installMenu(actions, await recentFiles());
  if (path)
    await application.open(path).catch(({ message }: Error) => dialog.showErrorBox('Cannot open the project', message));
  try {
    await window.loadURL(PAGE_URL);
  } catch (fault) {
    // Closing the window early also ends the load.
    if (!window.isDestroyed() && !webContents.isDestroyed()) throw fault;
  }
  return {
    present(project) {
      if (window.isDestroyed()) return;
      if (window.isMinimized()) window.restore();
      window.show();
      if (project) actions.open(project);
    },
  };
}
