import { type BrowserWindow, dialog } from 'electron';
import { join } from 'node:path';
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
  return canceled ? undefined : filePath;
}

export const confirmDiscard = (window: BrowserWindow): boolean =>
  dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'The project has changes or results that are not saved.',
    buttons: ['Go back', 'Discard and close'],
    defaultId: 0,
    cancelId: 0,
  }) === 1;
