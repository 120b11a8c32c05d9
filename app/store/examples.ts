import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { error, InputError } from '../../engine/diagnostics.ts';
import { quote, suggest } from '../../engine/model/suggest.ts';
import { readProject } from './files.ts';

// Two folders below the root both in the source tree and in the build.
const folder = fileURLToPath(new URL('../../resources/examples/', import.meta.url));

const exampleIds = async (): Promise<string[]> =>
  (await readdir(folder)).filter((file) => file.endsWith('.sline')).map((file) => parse(file).name);

export async function examplePath(id: string): Promise<string> {
  const ids = await exampleIds();
  if (!ids.includes(id)) throw new InputError(error('file', `There is no example ${quote(id)}. ${suggest(id, ids)}`));
  return join(folder, `${id}.sline`);
}

export const listExamples = async (): Promise<{ id: string; name: string }[]> =>
  Promise.all(
    (await exampleIds()).map(async (id) => ({ id, name: (await readProject(await examplePath(id))).name ?? id })),
  );
