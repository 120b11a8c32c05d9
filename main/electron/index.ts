import { app, dialog, protocol } from 'electron';
import { Application } from '../../app/application.ts';
import { connect } from '../../app/connect.ts';
import { pageFile } from '../page/files.ts';
import { chooseFile } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { channelTo, createWindow, PAGE_URL, SCHEME } from './window.ts';

async function start(): Promise<void> {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...rest } = await pageFile(new URL(url).pathname);
    return new Response(body, rest);
  });
  const window = createWindow();
  const application = new Application({ chooseFile: (request, folder) => chooseFile(window, request, folder) });
  const disconnect = connect(application, channelTo(window));
  installMenu((command) => application.tell((page) => page.command(command)));
  window.on('closed', () => {
    disconnect();
    application.dispose();
    app.quit();
  });
  const path = process.argv.slice(1).find((argument) => /\.sline$/i.test(argument));
  if (path)
    await application.open(path).catch(({ message }: Error) => dialog.showErrorBox('Cannot open the project', message));
  await window.loadURL(PAGE_URL);
}

protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
// No top-level await: Electron becomes ready only once this module has finished loading.
void app.whenReady().then(start);
