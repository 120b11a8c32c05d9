// The keyboard's way to the commands.
import { type Command, COMMANDS } from '../../app/contract-commands.ts';

const BY_KEY = new Map(
  Object.entries(COMMANDS).flatMap(([name, { keys }]) => keys.map((key) => [key, name as Command])),
);
/** These act on the text of a field that has the focus. */
const OF_TEXT: Command[] = ['cut', 'copy', 'paste', 'selectAll'];

export const shownKey = (key = ''): string => (/Mac/.test(navigator.platform) ? key.replace('Ctrl+', '⌘') : key);

export const isTyping = (target: EventTarget | null): target is HTMLElement =>
  target instanceof HTMLElement && target.matches('input:not([type=radio], [type=checkbox], [type=range]), textarea');

export function commandOf(event: KeyboardEvent): Command | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key = '', target } = event;
  const name = key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  const shift = shiftKey && !/\d/.test(key);
  const command = BY_KEY.get(
    `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shift ? 'Shift+' : ''}${name}`,
  );
  if (!command || document.querySelector('[role=dialog], [role=menu]')) return undefined;
  const plain = !ctrlKey && !metaKey;
  if (command === 'copy' && String(getSelection())) return undefined;
  if (!isTyping(target)) return plain && target instanceof HTMLSelectElement ? undefined : command;
  const halfTyped = target.dataset.changed === 'true';
  return plain || OF_TEXT.includes(command) || (halfTyped && (command === 'undo' || command === 'redo'))
    ? undefined
    : command;
}
