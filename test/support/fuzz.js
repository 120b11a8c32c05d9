// Every reader of users' text, with files to damage. A reader gives something sound or throws an `InputError`.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { singleEnded } from '../../engine/formats/touchstone-reader.ts';
import { checkProject, InputError, parseProject, readTouchstone, resolveProject } from '../../engine/index.ts';
import { importFiles } from './drawings.js';
import { problemOf } from './projects.js';
import { samples } from './samples.js';

const NUMBERS = ['0', '-1', '0.5', '2', '360', '99999', '1e-9', '1e9', '1e300', '1e999', '-0', '4294967296'];
const SCRAPS = [...'\n\r\0"{}[]()*%.,;:#!$^/=-+eX é', '', 'null', '"__proto__":1,', 'constructor', ...NUMBERS];

/** Most edits replace a number or move a line, because those get past the first checks. */
function edited(text, [kind, place, other, scrap, number]) {
  const [lines, numbers] = [text.split('\n'), [...text.matchAll(/-?\d+(\.\d+)?/g)]];
  const [line, at] = [place % lines.length, place % (text.length + 1)];
  if (kind === 0) return text.slice(0, at) + scrap + text.slice(at + (other % 5));
  if (kind === 1) return lines.toSpliced(line, 1 + (other % 2)).join('\n');
  if (kind === 2) return lines.toSpliced(other % lines.length, 0, ...lines.slice(line, line + 2)).join('\n');
  if (kind === 3 && other % 8 === 0) return text.slice(0, at);
  const { index = 0, 0: old = '' } = numbers[place % numbers.length] ?? {};
  return text.slice(0, index) + number + text.slice(index + old.length);
}

const anywhere = fc.noBias(fc.nat());
const edit = fc.tuple(fc.nat(5), anywhere, anywhere, fc.constantFrom(...SCRAPS), fc.constantFrom(...NUMBERS));
const damaged = (texts) =>
  fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) => edits.reduce(edited, text));

const isSound = (value) =>
  typeof value === 'number'
    ? !Number.isNaN(value)
    : !value || typeof value !== 'object' || Object.values(value).every(isSound);

const PROJECTS = ['resources/examples', 'test/fixtures/format-1'].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.sline') ? readFileSync(`${folder}/${name}`, 'utf8') : [])),
);
const EXPRESSIONS = ['2 * (w + 10mil) / sqrt(4) ^ 2', 'max(w, 1.5e-3m, -sin(30deg)) + min(1, pi)'];
const TOUCHSTONES = [
  '# MHz S RI R 50\n100 0.1 0 5 1 0.01 0 0.2 0\n200 0.1 0.1 4 2 0.01 0 0.2 0\n200 1.5 0.5 0 0.4\n',
  '! Gamma 0 1 0 1\n# GHz Z MA R 75\n1 2 30 1 0 1 0 2 30\n! Port Impedance 30 40 50 0\n',
  ['[Version] 2.1', '# GHz Y DB', '[Number of Ports] 2', '[Two-Port Data Order] 12_21', '[Reference] 50', '50']
    .concat('[Mixed-Mode Order] D1,2 C1,2', '[Matrix Format] Lower', '[Number of Frequencies] 1', '[Network Data]')
    .concat('1 -20 0 -30 0 -25 0', '[End]')
    .join('\n'),
];

/** `runs` take about half a second. */
export const READERS = {
  project: { runs: 600, texts: PROJECTS, read: (text) => resolveProject(parseProject(text)) },
  expression: {
    runs: 1000,
    texts: EXPRESSIONS,
    read: (text) => problemOf({ parameters: { w: 2 }, domain: { min: [0, 0, 0], max: [text, 1, 1] } }),
  },
  Touchstone: { runs: 2000, texts: TOUCHSTONES, read: (text) => singleEnded(readTouchstone(text, 'a.s2p')).s },
  ...Object.fromEntries(
    Object.entries(samples).map(([name, text]) => [
      name,
      {
        runs: name === 'a.step' ? 10 : 60,
        texts: [text],
        async read(damaged) {
          const { project } = await importFiles({ [name]: damaged });
          // What an import gives must open.
          try {
            return resolveProject(checkProject(project));
          } catch ({ message }) {
            assert.fail(message);
          }
        },
      },
    ]),
  ),
};

/** Gives how many of the damaged files were read, and the seconds of the slowest. */
export async function fuzz(name, times = 1) {
  const { runs, texts, read } = READERS[name];
  let [accepted, slowest] = [0, 0];
  await fc.assert(
    fc.asyncProperty(damaged(texts), async (text) => {
      const started = performance.now();
      try {
        assert.ok(isSound(await read(text)), 'A value is not a number.');
        accepted++;
      } catch (fault) {
        if (!(fault instanceof InputError)) throw fault;
      }
      slowest = Math.max(slowest, (performance.now() - started) / 1000);
    }),
    { seed: times, numRuns: runs * times, endOnFailure: true },
  );
  return { runs: runs * times, accepted, slowest };
}
