import { readStl } from '../../engine/formats/stl-reader.ts';
import { solidShapes } from '../../engine/import/solids.ts';
import { parseProject } from '../../engine/model/read.ts';
import { resolveProject } from '../../engine/model/resolve.ts';
import { serializeProject } from '../../engine/model/write.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';
import { guide, project } from '../support/projects.js';
import { ball, binaryStl, mapped, rod, textStl } from '../support/solids.js';
import { isolated, seconds, table } from './table.js';

const centred = (triangles) => mapped(triangles, ([x, y, z]) => [x + 11.43, y + 5.08, z + 15]);
const tilted = ([x, y, z]) => [0.8 * x + 0.6 * z, y, 0.8 * z - 0.6 * x];
const pin = (n) =>
  mapped(rod(0.6, -1, 1, 250), ([x, y, z]) => [x + 2 * (n % 10) - 9, z, 2 * Math.floor(n / 10) - 9 - y]);
const CASES = {
  'Sphere, binary': () => binaryStl(centred(ball(4, 159))),
  'Sphere, text': () => Buffer.from(textStl(centred(ball(4, 159)))),
  'Tilted rod of slivers': () => binaryStl(centred(mapped(rod(3, -6, 6, 25_000), tilted))),
  '100 pins': () => binaryStl(centred(Array.from({ length: 100 }, (_, n) => pin(n)).flat())),
};

export async function measure(name) {
  const bytes = CASES[name]();
  const [[text, triangles], importing] = await seconds(() => {
    const [{ positions }] = readStl(bytes, 'part.stl');
    const { shapes } = solidShapes('part', positions, 'pec');
    return [serializeProject(project(guide(30, { shapes }))), positions.length / 9];
  });
  const [{ cells }, meshing] = await seconds(() => summarizeMesh(resolveProject(parseProject(text))));
  return { triangles, stored: text.length / 1e6, cells, importing, meshing };
}

export function run() {
  const row = table('Importing metal from STL into WR-90, and meshing it at normal accuracy', [
    'Solid'.padEnd(21),
    ...['Triangles', 'Project (MB)', 'Cells'.padEnd(7), 'Import (s)', 'Mesh (s)'],
  ]);
  for (const name of Object.keys(CASES)) {
    const { triangles, stored, cells, importing, meshing } = isolated(import.meta.url, 'measure', name);
    row([name, triangles, stored.toFixed(1), cells, importing.toFixed(1), meshing.toFixed(1)]);
  }
}
