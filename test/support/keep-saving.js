// Saves a project and its result again and again, until it is killed. To start quickly, it is given the store's
// writer alone, as plain JavaScript.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const { replaceFile } = await import(pathToFileURL(process.argv[2]).href);
const files = process.argv.slice(3).map((path) => [path, JSON.parse(readFileSync(path, 'utf8'))]);
for (let count = 0; ; count++) {
  // The spaces make a write take several calls.
  const textOf = (content) => ' '.repeat(2 ** 20) + JSON.stringify({ ...content, name: `${process.pid} ${count}` });
  await Promise.all(files.map(([path, content]) => replaceFile(path, textOf(content))));
  if (count === 0) console.log('Saved once');
}
