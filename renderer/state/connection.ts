// The page's end of the contract: Electron's bridge if there is one, else a WebSocket to the server.
import { createBirpc } from 'birpc';
import { WIRE } from '../../app/contract-wire.ts';
import type { Calls, Channel, Events } from '../../app/contract.ts';

declare global {
  interface Window {
    scatterline?: Channel;
    pathOfFile?(file: File): string;
  }
}

function socketChannel(onLost: () => void): Channel {
  const socket = new WebSocket(`ws://${location.host}/contract?token=${location.hash.slice(1)}`);
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('close', onLost);
  // A restarted server has a new token, and a changed fragment alone loads nothing.
  addEventListener('hashchange', () => location.reload());
  return {
    post: (message) => void opened.then(() => socket.send(message)),
    on: (listener) => socket.addEventListener('message', ({ data }) => listener(data)),
  };
}

export function connect(events: Events, onLost: () => void): Calls {
  const { post, on } = window.scatterline ?? socketChannel(onLost);
  return createBirpc<Calls, Events>(events, { ...WIRE, post, on });
}
