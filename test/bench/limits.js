// Refusals just beyond each limit, and the cost of jobs ten times the usual size.
import { checkProject, InputError, parseProject, readTouchstone, resolveProject } from '../../engine/index.ts';
import { resultToTouchstone, solve, summarizeMesh } from '../../engine/index.ts';
import { LIMITS } from '../../engine/model/limits.ts';
import { block, disc, dxf, gerber, importFiles, insert } from '../support/drawings.js';
import { box, evenLines, lumped, plateLine, problemOf, project, sweep } from '../support/projects.js';
import { isolated, seconds, table } from './table.js';

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const read = (text) => () => summarizeMesh(resolveProject(parseProject(text)));
const withParts = (parts) => read(JSON.stringify(project(parts)));
const imported = (name, text) => () => importFiles({ [name]: text });
const cube = box('pec', [1, 1, 1], [2, 2, 2]);
const array = { type: 'array', count: 1000, step: [0, 0, 0.001] };
const nested = (count, copies) =>
  dxf([insert(`B${count}`, [0, 0])], {
    blocks: [
      block('B0', [0, 0], disc([0, 0], 1)),
      many(count, (n) =>
        block(
          `B${n + 1}`,
          [0, 0],
          many(copies, (m) => insert(`B${n}`, [m, 0])),
        ),
      ),
    ],
  });

/** Each prepares its input, and gives the function that reads it. */
const BEYOND = {
  'Project size': () => read(' '.repeat(LIMITS.fileBytes + 1)),
  'Nesting, a million deep': () => read('['.repeat(1e6)),
  Shapes: () => withParts({ shapes: many(LIMITS.shapes + 1, () => box('pec', [1, 1, 1], [2, 2, 2])) }),
  'A billion copies': () => withParts({ shapes: [{ ...cube, transforms: [array, array, array] }] }),
  'Points of a shape, a million': () =>
    withParts({
      shapes: [{ name: 'w', type: 'wire', material: 'pec', radius: 1, points: many(1e6, () => [1, 1, 1]) }],
    }),
  'Faulty values, a million': () => withParts({ shapes: many(1e6, () => 0) }),
  Parameters: () => withParts({ parameters: Object.fromEntries(many(1e5, (n) => [`p${n}`, `p${n + 1}`])) }),
  Expression: () => withParts({ parameters: { w: '('.repeat(1e6) } }),
  'Sweep points': () => withParts({ sweep: sweep(1, 2, 1e9) }),
  'Cells, 10¹²': () => withParts({ mesh: { refinements: [{ min: [0, 0, 0], max: [10, 10, 10], maxCell: 0.001 }] } }),
  'Touchstone ports': () => () => readTouchstone('[Version] 2.0\n# GHz S RI\n[Number of Ports] 1000000\n', 'a.ts'),
  'DXF blocks, 17 deep': () => imported('a.dxf', nested(17, 1)),
  'DXF copies, 10¹²': () => imported('a.dxf', nested(12, 10)),
  'Gerber repeats, 10¹⁰': () =>
    imported('a.gbr', gerber('Copper,L1,Top', '%ADD10C,1*%D10*', '%SRX99999Y99999I2J2*%', 'X0Y0D03*', '%SR*%')),
  'STL triangles, 4·10⁹': () => imported('a.stl', Buffer.concat([Buffer.alloc(80), Buffer.alloc(54, 255)])),
};

export async function refusal(name) {
  const work = BEYOND[name]();
  const [fault, time] = await seconds(() => Promise.try(work).catch((fault) => fault));
  if (!(fault instanceof InputError)) throw new Error(`${name} was not refused.`, { cause: fault });
  return { time };
}

const lines = (x, y, z) => ({ lines: { x: evenLines(0, 100, x), y: evenLines(0, 10, y), z: evenLines(0, 1, z) } });
const plates = (parts) => ({
  domain: { ...plateLine(100).domain, max: [100, 10, 1] },
  ports: [lumped([0, 0, 0], [0, 10, 1])],
  mesh: lines(200, 20, 4),
  solver: { method: 'fdtd', maxSteps: 2000 },
  ...parts,
});
const GROWING = {
  'Shapes: 200': (times) =>
    plates({
      shapes: many(200 * times, (n) =>
        box(
          'pec',
          [1 + (n % 190) / 2, Math.floor(n / 190) / 2, 0.5],
          [1.5 + (n % 190) / 2, (Math.floor(n / 190) + 1) / 2, 0.5],
        ),
      ),
    }),
  'Ports: 4': (times) =>
    plates({ ports: many(4 * times, (n) => lumped([2 * n, 0, 0], [2 * n, 10, 1])), solver: { method: 'frequency' } }),
  'Frequencies: 1,001': (times) => plates({ sweep: sweep(1, 10, 1000 * times + 1) }),
  'Cells: 160,000': (times) => plates({ mesh: lines(200, 20 * times, 40) }),
};

export async function job(name, times) {
  const [, time] = await seconds(async () => {
    const problem = problemOf(checkProject(project(GROWING[name](times))));
    resultToTouchstone(await solve(problem), problem);
  });
  return { time };
}

export function run() {
  const megabytes = ({ bytes }) => Math.round(bytes / 1e6);
  let row = table('Refusals', ['Beyond the limit of           ', 'Time (s)', 'Memory (MB)']);
  for (const name of Object.keys(BEYOND)) {
    const found = isolated(import.meta.url, 'refusal', name);
    row([name, found.time.toFixed(2), megabytes(found)]);
  }
  row = table('Growth', ['Usual size        ', 'Time (s)', 'At ten times', 'Memory (MB)', 'At ten times']);
  for (const name of Object.keys(GROWING)) {
    const both = [1, 10].map((times) => isolated(import.meta.url, 'job', name, times));
    row([name, ...both.map(({ time }) => time.toFixed(2)), ...both.map(megabytes)]);
  }
}
