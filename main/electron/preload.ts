import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Channel } from '../../app/contract.ts';
import { IPC_CHANNEL } from './channel.ts';

const channel: Channel = {
  post: (message) => ipcRenderer.send(IPC_CHANNEL, message),
  // The event stays here: it would hand the page all of ipcRenderer.
  on: (listener) => void ipcRenderer.on(IPC_CHANNEL, (_, message: string) => listener(message)),
};

contextBridge.exposeInMainWorld('scatterline', channel);
contextBridge.exposeInMainWorld('pathOfFile', (file: Parameters<typeof webUtils.getPathForFile>[0]) =>
  webUtils.getPathForFile(file),
);
