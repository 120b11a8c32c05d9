import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { type Command, MENUS } from '../../app/contract-commands.ts';

const SEPARATOR: Item = { type: 'separator' };
/** macOS gives text fields these keys only through such items. The page hears of them as clipboard events. */
const NATIVE: Command[] = ['cut', 'copy', 'paste'];

export interface MenuActions {
  run(command: Command): void;
  openRecent(path: string): void;
}

export function installMenu({ run, openRecent }: MenuActions, recent: string[]): void {
  // The page handles the keys in both hosts; the menu only shows them. macOS cannot show a key without taking it,
  // which would keep plain letters out of text fields.
  const item = (command: Command, label: string, key?: string): Item =>
    NATIVE.includes(command)
      ? { role: command as 'cut' }
      : {
          label,
          accelerator:
            process.platform !== 'darwin' || key?.startsWith('Ctrl') ? key?.replace('Ctrl', 'CmdOrCtrl') : undefined,
          registerAccelerator: false,
          click: () => run(command),
        };
  const recentItems = recent.map((path): Item => ({
    label: path.replaceAll('&', '&&'),
    click: () => openRecent(path),
  }));
  const further: Record<string, Item[]> = {
    File: [SEPARATOR, { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems }, { role: 'quit' }],
    View: [SEPARATOR, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
  };
  const menus = Object.entries(MENUS).map(([title, commands]): Item => ({
    label: title,
    submenu: [
      ...Object.entries(commands).map(([command, { label, keys }]) => item(command as Command, label, keys[0])),
      ...(further[title] ?? []),
    ],
  }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(process.platform === 'darwin' ? [{ role: 'appMenu' }, ...menus] : menus),
  );
}
