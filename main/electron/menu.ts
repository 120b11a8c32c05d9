import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../../app/contract.ts';

export function installMenu(run: (command: Command) => void): void {
  // The page handles these keys in both hosts; the menu only shows them.
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => run(command),
  });
  const file: MenuItemConstructorOptions[] = [
    item('Open…', 'open', 'CmdOrCtrl+O'),
    item('Save', 'save', 'CmdOrCtrl+S'),
    item('Save As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
    item('Export Touchstone…', 'export', 'CmdOrCtrl+E'),
    item('Close Project', 'close'),
    { type: 'separator' },
    { role: 'quit' },
  ];
  const menus: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: file },
    { role: 'editMenu' },
    { label: 'Solve', submenu: [item('Solve', 'solve', 'CmdOrCtrl+Enter')] },
    {
      label: 'View',
      submenu: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
    },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(process.platform === 'darwin' ? [{ role: 'appMenu' }, ...menus] : menus),
  );
}
