// The licences of what the bundles may hold: each package that the sources import, and those that it depends on.
import { existsSync, globSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';

const SOURCES = '{app,engine,main,renderer}/**/*.{ts,vue}';
const IMPORT = /(?:^import |^(?:import|export|\}).* from |import\()'((?:@[\w.-]+\/)?\w[\w.:-]*)[^']*'/gm;
/** Loaded by a computed name. */
const ALSO = ['occt-import-js'];
const INTRODUCTION = `Scatterline includes code from the packages below, or from those of them that it needs.
Open CASCADE Technology and occt-import-js are under the LGPL. They are the separate, unchanged and replaceable files
node/occt-import-js.*, beside their licences; the repository of occt-import-js has their source.`;

const read = (...parts) => readFileSync(join(...parts), 'utf8');

function folderOf(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  return from === '.' ? undefined : folderOf(name, dirname(from));
}

export function notices() {
  const entries = new Map();
  function add(name, from) {
    const folder = folderOf(name, from);
    if (!folder) throw new Error(`The licence of "${name}" is needed, but the package is not installed.`);
    const { version, license = '', repository = '', dependencies = {} } = JSON.parse(read(folder, 'package.json'));
    const title = `${name} ${version}`;
    if (entries.has(title)) return;
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const texts = files.map((file) => read(folder, file).trim());
    entries.set(title, [`${title} (${license})\n${repository.url ?? repository}`, ...texts].join('\n\n'));
    for (const needed of Object.keys(dependencies)) add(needed, folder);
  }
  const imported = globSync(SOURCES).flatMap((file) => [...read(file).matchAll(IMPORT)].map(([, name]) => name));
  // Electron brings its own notices.
  for (const name of new Set([...imported, ...ALSO])) if (!isBuiltin(name) && name !== 'electron') add(name, '.');
  const sorted = [...entries.keys()].sort().map((title) => entries.get(title));
  return `${[INTRODUCTION, ...sorted].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}
