import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeTouchstone } from '../../engine/index.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { networkOf } from '../../engine/network/network.ts';
import { needPython } from '../support/outside.js';
import { scratchFolder } from '../support/projects.js';

/** Not reciprocal: the real part of Sij is 0.ij. */
const sample = (references) =>
  networkOf(
    [1e9, 2.5e9],
    references.map((reference, n) => ({ name: `${n}`, reference })),
    (n) =>
      Matrix.from(references.length, references.length, (row, column) => [
        (row + 1) / 10 + (column + 1) / 100,
        (row - n) / 7,
      ]),
  );
const dataOf = (text) =>
  text
    .split('\n')
    .filter((line) => /^[ \d]/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));

test('a two-port is written by column, which version 2 declares', () => {
  const realParts = (text) =>
    dataOf(text)
      .at(-2)
      .filter((_, n) => n % 2);
  expect(realParts(writeTouchstone(sample([50, 50])))).toEqual([0.11, 0.21, 0.12, 0.22]);
  const second = writeTouchstone(sample([50, 100]));
  expect(realParts(second)).toEqual([0.11, 0.21, 0.12, 0.22]);
  expect(second).toMatch(
    /^\[Version\] 2\.0\n# GHz S RI R 50\n\[Number of Ports\] 2\n\[Two-Port Data Order\] 21_12\n\[Number of Frequencies\] 2\n\[Reference\]\n50 100\n\[Network Data\]\n[^]*\[End\]\n$/,
  );
  expect(() => writeTouchstone(sample([50, 100]), { version: 1 })).toThrow(/Use version 2/);
});

test('each row of a larger matrix starts a line, and no line has over four pairs', () => {
  const lengths = (ports) => dataOf(writeTouchstone(sample(Array(ports).fill(50)))).map(({ length }) => length);
  expect(lengths(3)).toEqual([7, 6, 6, 7, 6, 6]);
  expect(lengths(5).slice(0, 11)).toEqual([9, 2, 8, 2, 8, 2, 8, 2, 8, 2, 9]);
});

test('any text in a comment stays a comment, in ASCII', () => {
  const plain = writeTouchstone(sample([50]));
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300 }), (text) => {
      const written = writeTouchstone(sample([50]), { comments: [`${text}\r\n# Hz Z\u2028 1 2 3`] });
      expect(written).toMatch(/^[ -~\n]*$/);
      expect(written.replace(/^!.*\n/gm, '')).toBe(plain);
    }),
  );
});

test('scikit-rf reads the same values from every version, format and size', ({ skip }) => {
  const python = needPython('skrf', skip);
  const folder = scratchFolder();
  const files = [1, 2, 3, 5].flatMap((ports) =>
    [1, 2].flatMap((version) =>
      ['RI', 'MA', 'DB'].map((format) => {
        const network = sample(Array.from({ length: ports }, (_, n) => (version === 1 ? 75 : 50 + 10 * n)));
        const path = join(folder, `${version}-${format}.s${ports}p`);
        writeFileSync(path, writeTouchstone(network, { version, format, unit: 'MHz', comments: ['Row 1: port "a"'] }));
        return { path, network };
      }),
    ),
  );
  const script = `import json, pathlib, sys, skrf
# Releases from before version 2 was supported stop at this required keyword, and assume the order that it states.
old = 'two-port data order' not in pathlib.Path(skrf.io.touchstone.__file__).read_text().lower()
if old:
    for file in map(pathlib.Path, sys.argv[1:]): file.write_text(file.read_text().replace('[Two-Port Data Order] 21_12', ''))
# They also parse the references without passing them on to the network.
references = lambda file: old and skrf.io.Touchstone(file).reference or skrf.Network(file).z0[0].real
print(json.dumps([[n.f.tolist(), [float(r) for r in references(file)], [x for z in n.s.flat for x in (z.real, z.imag)]] for file in sys.argv[1:] for n in [skrf.Network(file)]]))`;
  const read = JSON.parse(
    execFileSync(python, ['-c', script, ...files.map(({ path }) => path)], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .at(-1),
  );
  files.forEach(({ network }, n) => {
    const [frequencies, references, s] = read[n];
    expect(frequencies).toEqual(network.frequencies);
    expect(references).toEqual(network.ports.map(({ reference }) => reference));
    expect(s).toEqual([...network.s].map((value) => expect.closeTo(value, 8)));
  });
});
