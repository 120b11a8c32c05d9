import { type BrowserWindow, dialog } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { FileRequest } from '../../app/contract.ts';

export async function chooseFile(
  window: BrowserWindow,
  request: FileRequest,
  folder: string,
): Promise<string | undefined> {
  const { purpose, title, extension, name = '' } = request;
  const options = {
    title,
    defaultPath: join(folder, name),
    // A filter cannot say "any number of ports", and board files end in almost anything.
    filters: ['sNp', 'geometry'].includes(extension) ? [] : [{ name: `.${extension} files`, extensions: [extension] }],
  };
  if (purpose === 'open')
    return (await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] })).filePaths[0];
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return undefined;
  if (/\.[a-z]\w*$/i.test(filePath)) return filePath;
  // Linux adds no ending to a typed name, and so has not asked about replacing the file that has one.
  const whole = `${filePath}.${extension}`;
  return existsSync(whole) ? chooseFile(window, { ...request, name: basename(whole) }, dirname(whole)) : whole;
}

export const confirmDiscard = (window: BrowserWindow): boolean =>
  dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'The project has changes or results that are not saved.',
    buttons: ['Go back', 'Discard and close'],
    defaultId: 0,
    cancelId: 0,
  }) === 1;

export async function confirmReload(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window has stopped working (${reason}).`,
    detail: 'The project and its jobs are unharmed. If you quit, the next start offers to recover unsaved changes.',
    buttons: ['Reload the window', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 0;
}
