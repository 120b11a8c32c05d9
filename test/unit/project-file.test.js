import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseProject, serializeProject } from '../../engine/index.ts';
import { migrate } from '../../engine/model/migrations.ts';
import { jsonSchema, SCHEMA_FILE } from '../../scripts/schema.js';
import { box, lumped, microstrip, problemOf, project, sweep } from '../support/projects.js';

const sample = project({ name: 'Filtre à stub', parameters: { w: 2 }, ...microstrip() });
const text = serializeProject(sample);

describe('reading and writing', () => {
  test('the layout does not depend on the order of keys, and reads back the same', () => {
    expect(serializeProject(Object.fromEntries(Object.entries(sample).reverse()))).toBe(text);
    expect(parseProject(text)).toEqual(sample);
  });

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['a trailing comma', text.replace(/\s*}\s*$/, ',}')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['other letter case', Buffer.from(text.replace('"sweep"', '"Sweep"').replace('"lumped"', '"LUMPED"'))],
  ])('a file with %s reads like a clean one', (_, bytes) => expect(parseProject(bytes)).toEqual(sample));

  test.each([
    ['a misspelt key', text.replace('"epsR"', '"epsr_"'), /Material "board".*Did you mean "epsR"/],
    ['a newer version', text.replace('"version": 1', '"version": 2'), /Update Scatterline/],
    ['a missing key', JSON.stringify({ ...sample, sweep: undefined }), /"sweep" is missing/],
    ['a repeated key', text.replace('"version": 1', '"version": 1, "version": 1'), /twice|repeat/],
    ['a cut-off file', text.slice(0, 200), /[Ll]ine \d+/],
    ['deep nesting', '['.repeat(1e5), /nest/],
    ['another format', '{"a": 1}', /not a Scatterline project/],
  ])('%s is refused with its cause', (_, source, message) => expect(() => parseProject(source)).toThrow(message));

  test('migrations run in order from the file’s version', () => {
    const steps = { 1: (old) => ({ ...old, a: 1 }), 2: (old) => ({ ...old, b: old.a + 1 }) };
    expect(migrate({ version: 1 }, steps, 3)).toEqual({ version: 3, a: 1, b: 2 });
  });

  test('the published JSON Schema is current', () => {
    expect(JSON.parse(readFileSync(SCHEMA_FILE, 'utf8'))).toEqual(jsonSchema());
  });
});

describe('values', () => {
  const lengthOf = (value, parameters = {}, more = {}) =>
    problemOf({ parameters, domain: { min: [0, 0, 0], max: [value, 1, 1] }, ...more }).domain.max[0];

  test.each([
    ['2 * w + 10mil', 4.254e-3],
    ['2 ^ 3 ^ 2 / 512', 1e-3],
    ['5 - -w ^ 2', 9e-3],
    ['sqrt(w) * cos(pi / 4)', 1e-3],
    ['max(1cm, 1e3 um)', 1e-2],
    ['1in/16', 1.5875e-3],
    ['1/2 mm + 1/2e-1', 5.5e-3],
  ])('%s', (expression, metres) => expect(lengthOf(expression, { w: 2 })).toBeCloseTo(metres, 12));

  test('units scale plain numbers only', () => {
    expect(lengthOf('1 + 1mm', {}, { units: { length: 'in' } })).toBeCloseTo(0.0264, 12);
    expect(problemOf({ sweep: sweep('500MHz', 2) }).sweep).toMatchObject({ start: 5e8, stop: 2e9 });
  });

  test('a parameter can be replaced for one run', () => {
    const parts = { parameters: { w: 2, l: '3 * w' }, domain: { min: [0, 0, 0], max: ['l', 1, 1] } };
    expect(problemOf(parts, { set: { w: '4' } }).domain.max[0]).toBe(0.012);
  });

  test.each([
    [{ parameters: { a: 'b', b: '2 * a' } }, /a → b → a/],
    [{ parameters: { width: 1, a: 'widht' } }, /Parameter "a".*Did you mean "width"/],
    [{ parameters: { a: 'process.exit(1)' } }, /Parameter "a"/],
    [{ parameters: { a: 'constructor' } }, /not a parameter/],
    [{ parameters: { a: '1 / 0' } }, /Parameter "a"/],
    [{ parameters: { a: '1/16in' } }, /divides by 16 in.*write 1in\/16/],
    [{ parameters: { a: '2 + 3 / 8 in - 1' } }, /write 3in\/8/],
    [{ shapes: [box('coper', [0, 0, 0], [1, 1, 1], 'pad')] }, /Shape "pad".*"coper"/],
    [{ shapes: [box('pec', [0, 0, 0], ['1GHz', 1, 1], 'pad')] }, /Shape "pad"/],
    [{ ports: [lumped([1, 1, 0], [1, 1, 1], { impedance: -50 })] }, /Port "1".*positive/],
    [{ sweep: sweep(5, 1) }, /Swap/],
  ])('%j is refused', (parts, message) => expect(() => problemOf(parts)).toThrow(message));
});
