import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertTouchstone } from '../../engine/formats/touchstone-convert.ts';
import { singleEnded } from '../../engine/formats/touchstone-reader.ts';
import { entry, readTouchstone, writeTouchstone } from '../../engine/index.ts';
import { needPython } from '../support/outside.js';
import { codes, scratchFolder } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const close = (values, wanted, digits = 8) =>
  expect([...values]).toEqual([...wanted].map((value) => expect.closeTo(value, digits)));
const sOf = (text, name) => readTouchstone(text, name).network.s;
const v2 = (ports, keywords, data, options = '# GHz S RI') =>
  `[Version] 2.1\n${options}\n[Number of Ports] ${ports}\n${keywords}\n[Number of Frequencies] 1\n[Network Data]\n${data}\n[End]\n`;
const AMPLIFIER = '# MHz S RI R 50\n100 0.1 0 5 1 0.01 0 0.2 0\n200 0.1 0.1 4 2 0.01 0 0.2 0\n';
const NOISY = `${AMPLIFIER}200 1.5 0.5 0 0.4\n`;

test('what is written reads back the same', () => {
  const networks = fc.integer({ min: 1, max: 6 }).chain((size) =>
    fc.record({
      frequencies: fc.constant([0, 1.5e3, 2.25e9]),
      ports: fc.array(fc.record({ name: fc.constant('a'), reference: fc.constantFrom(50, 50, 12.5) }), {
        minLength: size,
        maxLength: size,
      }),
      s: fc.float64Array({ minLength: 6 * size ** 2, maxLength: 6 * size ** 2, min: -2, max: 2, noNaN: true }),
    }),
  );
  const styles = fc.record({
    format: fc.constantFrom('RI', 'MA', 'DB'),
    unit: fc.constantFrom('Hz', 'kHz', 'GHz'),
    version: fc.constantFrom(undefined, 2),
  });
  fc.assert(
    fc.property(networks, styles, (network, style) => {
      const read = readTouchstone(writeTouchstone(network, style)).network;
      expect(read.frequencies).toEqual(network.frequencies);
      expect(read.ports.map(({ reference }) => reference)).toEqual(network.ports.map(({ reference }) => reference));
      close(read.s, network.s, 7);
    }),
    { seed: 6, numRuns: 40 },
  );
});

describe('a 100 Ω resistor across a 50 Ω line, or 50 Ω in it, is the same S', () => {
  const [SHUNT, SERIES] = [
    [-0.2, 0, 0.8, 0, 0.8, 0, -0.2, 0],
    [1 / 3, 0, 2 / 3, 0, 2 / 3, 0, 1 / 3, 0],
  ];
  const order = '[Two-Port Data Order] 12_21';
  test.each([
    ['Z in version 1', '# Z RI\n1 2 0 2 0 2 0 2 0', SHUNT],
    ['Y in version 1', '# Y RI\n1 1 0 -1 0 -1 0 1 0', SERIES],
    ['H in version 1', '# H RI\n1 0 0 -1 0 1 0 0.5 0', SHUNT],
    ['Z in ohms', v2(2, order, '1 100 0 100 0 100 0 100 0', '# Z RI'), SHUNT],
    ['Y as an upper triangle', v2(2, '[Matrix Format] Upper', '1 .02 0 -.02 0\n.02 0', '# Y RI'), SERIES],
    ['H in ohms', v2(2, order, '1 50 0 1 0 -1 0 0 0', '# H RI'), SERIES],
    ['G in siemens', v2(2, order, '1 0.01 0 -1 0 1 0 0 0', '# G RI'), SHUNT],
  ])('as %s', (_, text, wanted) => close(sOf(text), wanted));
});

test('takes options in any order, defaults, a reference for each port, and triangles', () => {
  expect(readTouchstone('# R 75 ri khz\n2 0 1').network).toMatchObject({
    frequencies: [2000],
    ports: [{ reference: 75 }],
  });
  close(sOf('#\n1 0.5 90'), [0, 0.5]);
  close(sOf('# DB\n1 -inf 0\n2 -2.0D+1 180'), [0, 0, -0.1, 0]);
  expect(readTouchstone(AMPLIFIER.replace('R 50', 'R 50 75')).network.ports[1].reference).toBe(75);
  expect(entry(readTouchstone(AMPLIFIER).network, 0, 1, 0)).toEqual([5, 1]);
  const rows = (shape, data) => [...sOf(v2(3, `[Matrix Format] ${shape}`, data))].filter((_, n) => n % 2 === 0);
  expect(rows('Lower', '1 11 0 21 0 22 0 31 0 32 0 33 0')).toEqual([11, 21, 31, 21, 22, 32, 31, 32, 33]);
  expect(rows('upper', '1 11 0 12 0 13 0 22 0 23 0 33 0')).toEqual([11, 12, 13, 12, 22, 23, 13, 23, 33]);
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${NOISY}`)],
  ['UTF-16', Buffer.from(`\ufeff${NOISY}`, 'utf16le')],
  ['a Latin-1 comment', Buffer.from(`! 25 °C\n${NOISY}`, 'latin1')],
  ['CR alone', NOISY.replaceAll('\n', '\r')],
  [
    'CRLF, tabs, lower case and Ctrl+Z',
    `${NOISY.replaceAll('\n', ' ! x\r\n').replaceAll(' ', '\t').toLowerCase()}\x1a`,
  ],
])('reads a file with %s like a clean one', (_, source) => {
  const [{ network, noise }, clean] = [readTouchstone(source), readTouchstone(NOISY)];
  expect({ network, noise }).toEqual({ network: clean.network, noise: clean.noise });
});

test.each([
  [AMPLIFIER.replace('4 2', '4'), /Line 3: .*needs 8 numbers.*7 follow/],
  [AMPLIFIER.replace('200', '20'), /Line 3: the frequency 20 is below 100/],
  [AMPLIFIER.replace('0.01', '0,01'), /Line 2: "0,01" is not a number. Use points/],
  [AMPLIFIER.replace('0.01', 'NaN'), /Line 2: "NaN"/],
  [AMPLIFIER.replace('RI', 'IR'), /Line 1: "IR" is no option/],
  [AMPLIFIER.replace('R 50', 'R 0'), /Line 1: a reference must be a positive/],
  [AMPLIFIER.replace(/^#.*\n/, ''), /Line 1: data come before any option line/],
  [v2(2, '', '1 0 0 1 0 2 0 0 0'), /lacks \[Two-Port Data Order\]/],
  [v2(1, '', '1 0 0\n2 0 0'), /Line 5: the number of frequencies is 1, but the file holds 2/],
  [v2(3, '[Reference] 50 50', '1 0 0'), /Line 4: \[Reference\] needs 3 values/],
  [v2(2, '[Mixed-Mode Order] D1,2 S1', '1 0 0'), /Line 4: each port must be/],
  [v2(5000, '', '1 0 0'), /5000 ports; the limit is 999/],
  ['', /no network data/],
])('refuses a faulty file with its line and cause: %#', (text, message) => {
  expect(() => readTouchstone(text, 'a.s2p')).toThrow(message);
});

test('a file’s layout counts for more than its name, and a repeated frequency is told', () => {
  const file = readTouchstone('# RI\n1 0 0\n2 0 0\n2 1 0\n', 'wrong.s2p');
  expect(file.network.frequencies).toEqual([1e9, 2e9]);
  expect(codes(file)).toEqual(['port-count', 'repeated-frequency']);
});

test('mixed modes become single ports: only the differential mode is reflected', () => {
  const file = readTouchstone(v2(2, '[Two-Port Data Order] 12_21\n[Mixed-Mode Order] D1,2 C1,2', '1 1 0 0 0 0 0 0 0'));
  expect(file.network.ports.map(({ reference }) => reference)).toEqual([100, 25]);
  close(singleEnded(file).s, [0.5, 0, -0.5, 0, -0.5, 0, 0.5, 0]);
});

test('references in comments are used: a load that is matched to 30 + 40j Ω is that impedance', () => {
  const file = readTouchstone('!Data is not renormalized\n# GHZ S MA\n1 0 0\n! Gamma ! 0 20\n! Port Impedance30 40\n');
  expect(() => convertTouchstone(file, {})).toThrow(/Give a reference/);
  close(sOf(convertTouchstone(file, { reference: [50] })), [0, 0.5]);
});

test('noise data survive another version and reference', () => {
  const converted = convertTouchstone(readTouchstone(NOISY), { version: 2, reference: [150] });
  expect(converted).toMatch(/\[Noise Data\]\n200 1.5 0 0 20\n/);
  expect(readTouchstone(converted).noise).toEqual([{ frequency: 2e8, figure: 1.5, source: [150, 0], resistance: 20 }]);
});

describe('the commands', () => {
  const saved = (text, name = 'in.s2p') => {
    const path = join(scratchFolder(), name);
    writeFileSync(path, text);
    return path;
  };

  test('convert renormalises as scikit-rf does, and inspect reads that back', ({ skip }) => {
    const [from, to] = [saved(AMPLIFIER), saved('', 'out.s2p')];
    expect(
      scatterline('convert', from, '--out', to, '--reference', '75', '--format', 'db', '--unit', 'GHz').status,
    ).toBe(0);
    const { json } = scatterline('inspect', to, '--json');
    expect(json).toMatchObject({ ports: 2, frequencies: [1e8, 2e8], reference: [75, 75], format: 'DB', unit: 'GHz' });
    const script = `import json, sys, numpy, skrf
numpy.complex = complex
a, b = map(skrf.Network, sys.argv[1:])
a.renormalize(75)
print(json.dumps([n.s.ravel().view(float).tolist() for n in (a, b)]))`;
    const printed = execFileSync(needPython('skrf', skip), ['-c', script, from, to], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
    for (const values of JSON.parse(printed.trim().split('\n').at(-1))) close(json.s.flat(3), values, 7);
  });

  test('keep the marks of an untrusted or a modal result, and refuse bad input', () => {
    const marked = saved(
      `! THIS RESULT CANNOT BE TRUSTED. See the errors below.\n! Row 2: port "out", mode 1, referred to the\n! ... mode itself.\n${AMPLIFIER}`,
    );
    const out = saved('', 'out.s2p');
    expect(scatterline('convert', marked, '--out', out).status).toBe(1);
    expect(scatterline('inspect', out, '--json').json).toMatchObject({
      trusted: false,
      rows: [{ modal: false }, { modal: true }],
    });
    const before = readFileSync(out, 'utf8');
    expect(scatterline('convert', marked, '--out', out, '--reference', '75')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot be renormalised/),
    });
    expect(readFileSync(out, 'utf8')).toBe(before);
    expect(scatterline('inspect', saved('# GHz\n1 x 0')).stderr).toMatch(/Line 2/);
  });
});
