import { extname } from 'node:path';
import { error, InputError } from '../../engine/diagnostics.ts';
import { touchstoneExtension } from '../../engine/network/touchstone-style.ts';
import { checkWritable } from './files.ts';

/** Readers take the port count from the extension, and a slip of the hand must not replace a project. */
export async function checkExportPath(path: string, rows: number): Promise<void> {
  const [given, wanted] = [extname(path).toLowerCase(), `.${touchstoneExtension(rows)}`];
  if (given === '.sline' || (/^\.s\d+p$/.test(given) && given !== wanted)) {
    const message = `"${path}" has the wrong ending for a result with ${rows} port${rows === 1 ? '' : 's'}. Use ${wanted}.`;
    throw new InputError(error('extension', message, { kind: 'file' }));
  }
  await checkWritable(path);
}

export async function checkEnding(path: string, endings: string[]): Promise<void> {
  if (!endings.includes(extname(path).toLowerCase()))
    throw new InputError(
      error('extension', `"${path}" has the wrong ending. Use ${endings.join(' or ')}.`, { kind: 'file' }),
    );
  await checkWritable(path);
}
