import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { type Command, MENUS } from '../../app/contract-commands.ts';

const SEPARATOR: Item = { type: 'separator' };
/** macOS gives text fields these keys only through such items. The page hears of them as clipboard events. */
const NATIVE: Command[] = ['cut', 'copy', 'paste'];
/** macOS passes the menu a key that the page left alone. The page leaves these only to a text field. */
const OF_TEXT = ['undo', 'redo', 'selectAll'] as const;

export interface MenuActions {
  run(command: Command): void;
  open(path: string): void;
  editText(command: (typeof OF_TEXT)[number]): void;
}

export function installMenu({ run, open, editText }: MenuActions, recent: string[]): void {
  const mac = process.platform === 'darwin';
  // The page handles the keys in both hosts; the menu only shows them. macOS cannot show a key without taking it,
  // which would keep plain letters out of text fields.
  const item = (command: Command, label: string, key?: string): Item =>
    NATIVE.includes(command)
      ? { role: command as 'cut' }
      : {
          label,
          accelerator: !mac || key?.startsWith('Ctrl') ? key?.replace('Ctrl', 'CmdOrCtrl') : undefined,
          registerAccelerator: false,
          click(_item, _window, { triggeredByAccelerator }) {
            const ofText = mac && triggeredByAccelerator && OF_TEXT.find((name) => name === command);
            return ofText ? editText(ofText) : run(command);
          },
        };
  const recentItems = recent.map((path): Item => ({
    label: path.replaceAll('&', '&&'),
    click: () => open(path),
  }));
  const quit: Item[] = mac ? [] : [{ role: 'quit' }];
  const further: Record<string, Item[]> = {
    File: [SEPARATOR, { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems }, ...quit],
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
    Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
}
