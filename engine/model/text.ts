import { error, InputError } from '../diagnostics.ts';

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page is refused: it cannot be told which. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0].split('\n').length;
    const message = `Line ${line} holds a character that is not ${encoding.toUpperCase()}. Save the file as UTF-8.`;
    throw new InputError(error('encoding', message, { kind: 'file' }));
  }
}

/** For files in which only ASCII matters: other bytes are read as Windows writes them. */
export function decodeLoosely(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const legacy = text.includes('\ufffd') && encodingOf(bytes) === 'utf-8' && bytes[0] !== 0xef;
  return legacy ? new TextDecoder('windows-1252').decode(bytes) : text;
}
