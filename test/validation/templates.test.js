// Templates are designed by closed forms, and judged here by the field solvers. The examples cover some defaults.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkProject, entry, InputError, parseProject, resolveProject, solve } from '../../engine/index.ts';
import { abs } from '../../engine/linalg/complex.ts';
import { resolveOptimisation } from '../../engine/model/resolve-studies.ts';
import { resolveLayout } from '../../engine/model/resolve.ts';
import { fromTemplate, TEMPLATES } from '../../engine/templates/index.ts';
import { relativeError } from '../support/closed-forms.js';
import { scratchFolder } from '../support/projects.js';
import { scatterline } from '../support/run.js';
import { SLOW } from '../support/slow.js';

const problemOf = (id, values) => resolveProject(checkProject(fromTemplate(id, values)));

function goalsOf(id, values) {
  const project = fromTemplate(id, values);
  const { scope, problem } = resolveLayout(project);
  return project.optimise && resolveOptimisation(project, scope, problem).goals;
}

/** S11 in decibels, by gigahertz. */
async function reflections(id, values) {
  const { network, diagnostics } = await solve(problemOf(id, values));
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  return network.frequencies.map((at, n) => ({ at: at / 1e9, level: 20 * Math.log10(abs(entry(network, n, 0, 0))) }));
}

test.each([
  ['microstrip', { impedance: 75 }],
  ['coplanar', {}],
  ['stripline', { height: '60mil' }],
  ['coax', { impedance: 75 }],
  ['waveguide', { guide: 'wr-28', length: 8 }],
])('a %s line reflects under −35 dB', async (id, values) => {
  for (const { level } of await reflections(id, values)) expect(level).toBeLessThan(-35);
});

async function expectEdges(id, values, returnLoss, [from, to]) {
  const band = (await reflections(id, values)).filter(({ level }) => level < -returnLoss);
  if (from) expect(relativeError(band[0].at, from)).toBeLessThan(0.05);
  expect(relativeError(band.at(-1).at, to)).toBeLessThan(0.05);
}

test.each([
  ['low-pass', { cutoff: 4, order: 3, ripple: 0.5, height: 0.508 }, 9.64, [undefined, 4]],
  ['iris-filter', { guide: 'WR-42', from: 21.7, to: 22.3, order: 5, thickness: 1 }, 20, [21.7, 22.3]],
])('a %s has its band edges within 5% before tuning', expectEdges);

test('a band-pass has its band edges within 5% before tuning', SLOW, () =>
  expectEdges('band-pass', { from: 9.6, to: 10.4, order: 2 }, 15, [9.6, 10.4]),
);

test.each([
  ['branch-line', { frequency: 4 }],
  ['patch', { frequency: 2.45 }],
  ['dipole', { frequency: 0.0141, diameter: 2 }],
  ['dipole', { frequency: 2.45, diameter: 1 }],
])('a %s is matched within 2% of its frequency', async (id, values) => {
  const [best] = (await reflections(id, values)).sort((a, b) => a.level - b.level);
  expect(relativeError(best.at, values.frequency)).toBeLessThan(0.02);
  expect(best.level).toBeLessThan(-15);
});

test.each([3, 4, 7])('a Yagi of %i elements is matched at its frequency', async (elements) => {
  const levels = await reflections('yagi', { frequency: 0.145, diameter: 6, elements });
  expect(levels[levels.length >> 1].level).toBeLessThan(-15);
});

test.each(TEMPLATES)('any form of $id gives a sound project, or a refusal that names a field', ({ id, fields }) => {
  const near = ({ choices, usual, whole }) =>
    choices
      ? fc.constantFrom(...choices)
      : fc.integer({ min: -20, max: 20 }).map((n) => (whole ? usual + (n % 4) : usual * 1.1 ** n));
  const form = fc.record(Object.fromEntries(fields.map((field) => [field.key, near(field)])), { requiredKeys: [] });
  fc.assert(
    fc.property(form, (values) => {
      try {
        expect(problemOf(id, values).ports.length).toBeGreaterThan(0);
        goalsOf(id, values);
      } catch (fault) {
        if (!(fault instanceof InputError)) throw fault;
        expect(fault.diagnostics[0].code, fault.message).toBe('template-value');
      }
    }),
    { numRuns: 25 },
  );
});

test.each([2.401, 2.4321, 2.419])('the goals of a low-pass for %f GHz reach the ends of its sweep', (cutoff) => {
  const [[pass, stop], { sweep }] = [goalsOf('low-pass', { cutoff }), problemOf('low-pass', { cutoff })];
  expect([pass.band[0], stop.band[1]]).toEqual([sweep.start, sweep.stop]);
});

test('the command writes a project, and replaces no file', () => {
  const path = join(scratchFolder(), 'dipole.sline');
  expect(scatterline('new', 'Dipole', '--set', 'frequency=100MHz', '--out', path).status).toBe(0);
  expect(scatterline('new', 'yagi', '--out', path)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/exists/),
  });
  expect(parseProject(readFileSync(path)).parameters.length / 2998).toBeCloseTo(0.48, 2);
});
