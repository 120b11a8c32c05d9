// Electron's main process. One instance runs for each settings folder; a later start hands it its file.
import { app, dialog, protocol } from 'electron';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { settingsFolder } from '../../app/store/settings.ts';
import manifest from '../../package.json' with { type: 'json' };
import { readArguments } from './arguments.ts';
import { openWorkspace, type Workspace } from './workspace.ts';
import { SCHEME } from './window.ts';

/** Electron keys its lock by this folder, and keeps the page's storage in it. */
function useSettingsFolder(): void {
  const folder = resolve(settingsFolder(), 'electron');
  try {
    mkdirSync(folder, { recursive: true });
    app.setPath('userData', folder);
  } catch {
    // Electron's usual folder will do.
  }
}

function start(path?: string, threads?: number): void {
  let workspace: Promise<Workspace> | undefined;
  function present(wanted?: string): void {
    if (workspace) void workspace.then((open) => open.present(wanted));
    else path = wanted ?? path;
  }
  // macOS names a file by this event alone, and does so before the application is ready.
  app.on('open-file', (event, wanted) => {
    event.preventDefault();
    present(wanted);
  });
  app.on('second-instance', (_event, _words, _folder, data) => {
    const wanted = (data as { path?: unknown } | null)?.path;
    present(typeof wanted === 'string' ? wanted : undefined);
  });
  // The installer gives its shortcuts this name, and the taskbar matches windows to them by it.
  if (process.platform === 'win32') app.setAppUserModelId(manifest.desktopName.replace(/\.desktop$/, ''));
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  // No top-level await: Electron becomes ready only once this module has finished loading.
  app
    .whenReady()
    .then(() => (workspace = openWorkspace(path, threads)))
    .catch(({ message }: Error) => {
      // Staying would hold the lock against every later start.
      dialog.showErrorBox('Scatterline cannot start', message);
      app.exit(1);
    });
}

const { path, threads } = readArguments(process.argv.slice(1));
useSettingsFolder();
// The first instance gets the words reordered, so the path travels apart from them.
if (app.requestSingleInstanceLock({ path: path ?? null })) start(path, threads);
else app.quit();
