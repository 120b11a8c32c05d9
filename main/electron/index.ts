import { app, dialog, protocol } from 'electron';
import { Application } from '../../app/application.ts';
import { connect } from '../../app/connect.ts';
import { recentFiles } from '../../app/store/recent.ts';
import { pageFile } from '../page/files.ts';
import { chooseFile } from './dialogs.ts';
import { installMenu, type MenuActions } from './menu.ts';
import { channelTo, createWindow, PAGE_URL, SCHEME } from './window.ts';

async function start(): Promise<void> {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...rest } = await pageFile(new URL(url).pathname);
    return new Response(body, rest);
  });
  const window = createWindow();
  const actions: MenuActions = {
    run: (command) => application.tell((page) => page.command(command)),
    openRecent: (path) => application.tell((page) => page.command('open', path)),
  };
  const application = new Application({
    chooseFile: (request, folder) => chooseFile(window, request, folder),
    onRecent: (recent) => installMenu(actions, recent),
  });
  const disconnect = connect(application, channelTo(window));
  installMenu(actions, await recentFiles());
  // The window has asked about unsaved work, unless its page died first.
  let crashed = false;
  window.webContents.on('render-process-gone', () => (crashed = true));
  window.on('closed', () => {
    if (!crashed) void application.close();
    disconnect();
    application.dispose();
    app.quit();
  });
  const path = process.argv.slice(1).find((argument) => /\.sline$/i.test(argument));
  if (path)
    await application.open(path).catch(({ message }: Error) => dialog.showErrorBox('Cannot open the project', message));
  await window.loadURL(PAGE_URL);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// No top-level await: Electron becomes ready only once this module has finished loading.
void app.whenReady().then(start);
