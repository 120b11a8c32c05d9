import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { calculateLine } from '../../engine/calculators/line/answer.ts';
import { dispersionOf } from '../../engine/calculators/line/dispersion.ts';
import { keysOf, LINE_TYPES } from '../../engine/calculators/line/kinds.ts';
import { projectOf } from '../../engine/calculators/line/model.ts';
import { pictureOf } from '../../engine/calculators/line/picture.ts';
import { verifyLine } from '../../engine/calculators/line/verify.ts';
import { checkProject, entry, InputError, portModes, resolveProject, solve } from '../../engine/index.ts';
import { ETA0, LIGHT_SPEED, MU0 } from '../../engine/model/constants.ts';
import { ellipticRatio } from '../../engine/templates/lines/line.ts';
import { microstrip } from '../../engine/templates/lines/microstrip.ts';
import { insertLine } from '../../renderer/calculators/line-insert.ts';
import { coupledImpedances, relativeError, striplineImpedance } from '../support/closed-forms.js';
import { box, codes, dielectric, problemOf, project, scratchFolder, sweep, wave } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const SIZES = { width: 1, spacing: 0.4, gap: 0.3, inner: 1, outer: 3, height: 1, epsR: 1 };
/** Sizes that the type does not have are dropped. */
const typed = (type, values) => ({
  type,
  ...Object.fromEntries(Object.entries({ ...SIZES, ...values }).filter(([key]) => keysOf(type).includes(key))),
});
const line = (type, values) => calculateLine(typed(type, values));
const near = (got, wanted, tolerance) => expect(relativeError(got, wanted)).toBeLessThan(tolerance);
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((n) => low * (high / low) ** (n / 1000));
const always = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });
const PLANAR = LINE_TYPES.filter((type) => type !== 'coax');
const [DECIBELS, COPPER] = [20 / Math.LN10, 5.8e7];
const surfaceResistance = (frequency) => Math.sqrt((Math.PI * frequency * MU0) / COPPER);

describe('the moment method', () => {
  test('gives the tabulated striplines their true impedances', () => {
    near(line('stripline', { width: 2, height: 2 }).impedance, 65.35, 1e-4);
    near(line('stripline', { width: 1, height: 2 }).impedance, 100.43, 1e-4);
  });

  test('matches the conformal maps of striplines, single and coupled', () =>
    always(40, between(0.01, 5), between(0.01, 3), between(1, 12), (width, spacing, epsR) => {
      near(line('stripline', { width, epsR }).impedance * Math.sqrt(epsR), striplineImpedance(width), 2e-4);
      const [even, odd] = line('coupled-stripline', { width, spacing }).modes;
      near(even.impedance, coupledImpedances(width, spacing).even, 2e-4);
      near(odd.impedance, coupledImpedances(width, spacing).odd, 2e-4);
    }));

  test("matches Hammerstad and Jensen's microstrip", () =>
    always(60, between(0.01, 100), between(1, 128), (width, epsR) => {
      const [found, known] = [line('microstrip', { width, epsR }), microstrip({ epsR, height: 1 }, width, 0)];
      near(found.impedance, known.impedance, 0.002);
      near(found.epsEff, known.epsEff, 0.003);
    }));

  test('matches the conformal map of a coplanar line on a deep substrate', () =>
    always(20, between(0.2, 2), between(0.2, 2), between(1, 100), (width, gap, epsR) => {
      const found = line('coplanar', { width, gap, epsR, height: 200 });
      near(found.epsEff, (epsR + 1) / 2, 3e-4);
      near(found.impedance, ETA0 / (4 * Math.sqrt(found.epsEff) * ellipticRatio(width / (width + 2 * gap))), 3e-4);
    }));

  test("matches Cohn's fringing of a wide thick stripline, and the loss that follows from it", () => {
    const exact = (width, thickness, height) => {
      const x = 1 / (1 - thickness / height);
      const fringe = (2 * x * Math.log(x + 1) - (x - 1) * Math.log(x * x - 1)) / Math.PI;
      return ETA0 / (4 * ((x * width) / height + fringe));
    };
    for (const thickness of [0.02, 0.2, 0.6]) {
      const [mode] = line('stripline', { width: 3, thickness }).modes;
      near(mode.impedance, exact(3, thickness, 1), 2e-4);
      const slope = (exact(3 - 2e-6, thickness - 2e-6, 1 + 2e-6) - exact(3, thickness, 1)) / 1e-9;
      near(mode.conductorLoss, (DECIBELS * surfaceResistance(1e9) * slope) / (2 * ETA0 * mode.impedance), 0.003);
    }
  });

  test('gives a coax its impedance, length and losses', () => {
    const { modes, length } = line('coax', { epsR: 2.25, lossTangent: 0.001, frequency: '2000MHz' });
    const impedance = (ETA0 * Math.log(3)) / (3 * Math.PI);
    near(modes[0].impedance, impedance, 1e-9);
    near(length, LIGHT_SPEED / 2e9 / 1.5 / 4, 1e-9);
    near(modes[0].dielectricLoss, (DECIBELS * Math.PI * 0.001) / (4 * length), 1e-9);
    near(modes[0].conductorLoss, (DECIBELS * surfaceResistance(2e9) * (4000 / 3)) / (2 * Math.PI * impedance), 1e-6);
  });

  test("loses in the dielectric as that holds the field's energy", () => {
    for (const type of ['microstrip', 'coupled-coplanar']) {
      const [mode, raised] = [4, 4.004].map((epsR) => line(type, { epsR, lossTangent: 0.001 }).modes.at(-1));
      const share = (raised.epsEff / mode.epsEff - 1) / 0.001;
      const beta = (2 * Math.PI * 1e9 * Math.sqrt(mode.epsEff)) / LIGHT_SPEED;
      near(mode.dielectricLoss, (DECIBELS * beta * share * 0.001) / 2, 0.002);
    }
  });

  test('has L·C = ε/c² in a uniform filling, and far strips uncoupled', () => {
    const { inductance: l, capacitance: c } = line('coupled-stripline', { epsR: 3, thickness: 0.1 });
    near((l[0][0] * c[0][0] + l[0][1] * c[1][0]) * LIGHT_SPEED ** 2, 3, 1e-9);
    near(l[0][0] * c[0][1], -l[0][1] * c[1][1], 1e-9);
    expect(c[0][1]).toBeLessThan(0);
    const single = line('microstrip', { epsR: 4, thickness: 0.05 }).modes[0];
    for (const mode of line('coupled-microstrip', { epsR: 4, thickness: 0.05, spacing: 200 }).modes) {
      near(mode.impedance, single.impedance, 2e-4);
      near(mode.conductorLoss, single.conductorLoss, 0.002);
    }
  });
});

describe('verification', () => {
  test('brackets the conformal maps and the moment method closely', () => {
    const pair = coupledImpedances(1, 0.4);
    for (const [type, exact] of [
      ['stripline', [striplineImpedance(1)]],
      ['coupled-stripline', [pair.even, pair.odd]],
    ]) {
      const answer = line(type);
      const { modes } = verifyLine(answer);
      expect(modes).toHaveLength(exact.length);
      modes.forEach(({ lower, upper, finiteDifference }, n) => {
        for (const value of [exact[n], answer.modes[n].impedance, finiteDifference])
          expect([lower, value, upper].toSorted((a, b) => a - b)).toEqual([lower, value, upper]);
        near(upper, lower, 0.003);
      });
    }
  });

  test.each([
    ['microstrip', 0.2],
    ['grounded-coplanar', 0.1],
    ['coplanar', 0],
  ])('brackets a %s line', (type, thickness) => {
    const answer = line(type, { thickness, epsR: 10 });
    const { modes, diagnostics } = verifyLine(answer);
    expect(diagnostics).toEqual([]);
    near(modes[0].upper, modes[0].lower, 0.004);
    near(modes[0].finiteDifference, answer.impedance, 5e-4);
  });

  test('fails an answer outside its bounds', () => {
    const answer = line('stripline');
    answer.modes[0].impedance *= 1.002;
    expect(codes(verifyLine(answer))).toEqual(['out-of-bounds']);
  });
});

describe('dispersion', () => {
  const dispersion = (type, values) => dispersionOf(line(type, values), values);

  test.each([
    ['microstrip', 15, 0, [[-1, 1]]],
    ['coupled-microstrip', 15, 0, [[0.2, 2.2]]],
    [
      'coplanar',
      12,
      -2,
      [
        [-1, 1],
        [1.3, 3.5],
      ],
    ],
  ])("of a shielded %s line matches the ports' modes", async (type, frequency, floor, spans) => {
    const { modes } = dispersion(type, { width: 2, epsR: 9, frequency, shieldWidth: 7, cover: 2 });
    const strips = spans.flatMap(([from, to]) => [[from, to], ...(from > 0 ? [[-to, -from]] : [])]);
    const problem = problemOf({
      materials: { board: dielectric(9) },
      domain: { min: [0, -3.5, floor], max: [1, 3.5, 3] },
      shapes: [box('board', [0, -3.5, 0], [1, 3.5, 1]), ...strips.map(([a, b]) => box('pec', [0, a, 1], [1, b, 1]))],
      ports: [wave('xMin', { modes: modes.length })],
      sweep: sweep(1, frequency),
      mesh: { accuracy: 'high' },
    });
    for (const point of [4, 16]) {
      const { ports } = await portModes(problem, { frequency: (frequency * 1e9 * point) / 16 });
      modes.forEach(({ epsEff }, n) => near(epsEff[point - 1], ports[0].modes[n].epsEff, 0.005));
      if (modes.length === 1) near(modes[0].impedance[point - 1], ports[0].modes[0].impedance[0], 0.01);
    }
  });

  test("of a microstrip on foam matches the templates' impedance", () =>
    always(12, between(0.3, 5), between(1.005, 1.1), (width, epsR) => {
      const { frequencies, modes } = dispersion('microstrip', { width, epsR, frequency: 16, shieldWidth: 60 });
      const closed = (n) => microstrip({ epsR, height: 1e-3 }, width * 1e-3, frequencies[n]).impedance;
      near(closed(15) / closed(0), modes[0].impedance[15] / modes[0].impedance[0], 0.01);
    }));

  test("of a microstrip in a wide shield matches Kirschning and Jansen's impedance", () => {
    const { frequencies, modes } = dispersion('microstrip', { width: 2, epsR: 9, frequency: 16, shieldWidth: 40 });
    expect(frequencies).toHaveLength(16);
    frequencies.slice(3).forEach((frequency, n) => {
      near(modes[0].impedance[n + 3], microstrip({ epsR: 9, height: 1e-3 }, 2e-3, frequency).impedance, 0.005);
    });
  });

  test.each([
    ['microstrip', { width: 1.1, height: 0.5, frequency: 0.01 }],
    ['coplanar', { width: 0.01, gap: 0.005, height: 0.5, frequency: 1 }],
    ['coupled-coplanar', { spacing: 0.1, gap: 0.1, frequency: 0.001 }],
  ])('of a %s line that is far smaller than the wave is flat, at the static impedance', (type, sizes) => {
    const values = { ...sizes, epsR: 11 };
    const { modes, diagnostics } = dispersion(type, values);
    expect(diagnostics).toEqual([]);
    const { impedance } = modes.at(-1);
    for (const ohms of impedance) near(ohms, impedance[15], 1e-4);
    near(impedance[15], line(type, values).modes.at(-1).impedance, 0.01);
  });

  test('keeps its shield clear of a very wide stripline', () => {
    const values = { width: 999, height: 1, epsR: 2, frequency: 0.001 };
    const { modes, diagnostics } = dispersion('stripline', values);
    expect(diagnostics).toEqual([]);
    near(modes[0].impedance[15], line('stripline', values).modes[0].impedance, 0.01);
  });

  test('leaves a stripline as it is, down to the lowest frequencies', () => {
    for (const frequency of [1e-6, 10]) {
      const { modes } = dispersion('coupled-stripline', { epsR: 2, frequency });
      Object.values(coupledImpedances(1, 0.4)).forEach((exact, n) => {
        near(modes[n].epsEff[15], 2, 1e-5);
        near(modes[n].impedance[15], exact / Math.SQRT2, 0.002);
      });
    }
  });
});

describe('synthesis', () => {
  test('finds the sizes of any line again from its impedances', () =>
    always(
      16,
      fc.constantFrom(...PLANAR),
      fc.record({ width: between(0.1, 5), spacing: between(0.05, 1), gap: between(0.05, 1), epsR: between(1, 13) }),
      fc.constantFrom(0, 0.05),
      fc.constantFrom('width', 'spacing', 'gap'),
      (type, sizes, thickness, chosen) => {
        const impedances = (values) => line(type, { ...sizes, thickness, ...values }).modes.map((m) => m.impedance);
        const [even, odd] = impedances();
        const size = keysOf(type).includes(chosen) ? chosen : 'width';
        const both = odd && size === 'width';
        const wanted = both ? { even, odd, spacing: undefined } : { impedance: even, differential: odd && 2 * odd };
        const found = impedances({ ...wanted, [size]: undefined });
        near(found.at(-1), odd ?? even, 5e-4);
        if (both) near(found[0], even, 5e-4);
      },
    ));

  test('gives a 50 Ω quarter wave that is matched in 3D', async () => {
    const wanted = { width: undefined, impedance: 50, height: 0.508, epsR: 3.55, frequency: 5 };
    const made = projectOf(line('microstrip', wanted));
    const { network } = await solve(resolveProject(checkProject({ ...made, sweep: sweep(2.5, 7.5, 5) })));
    for (let n = 0; n < 5; n++) expect(20 * Math.log10(Math.hypot(...entry(network, n, 0, 0)))).toBeLessThan(-35);
    const [re, im] = entry(network, 2, 1, 0);
    near(Math.atan2(im, re), -Math.PI / 2, 0.005);
  });
});

test('every line joins a model in its units, and takes no name that is in use', () => {
  for (const type of LINE_TYPES) {
    const [answer, made] = [line(type, { thickness: 0.035, epsR: 3 }), project({ units: { length: 'mil' } })];
    insertLine(made, answer);
    const first = structuredClone(made);
    expect(resolveProject(checkProject(made)).ports).toHaveLength(2);
    near(made.parameters.length * 25.4e-6, answer.length, 1e-4);
    insertLine(made, answer);
    expect(made).toMatchObject({ ...first, shapes: [...first.shapes, { type: 'group' }] });
    expect(made.parameters.length2).toBe(first.parameters.length);
    expect(resolveProject(checkProject(made)).ports).toHaveLength(2);
  }
});

test("a stripline's picture has the equipotentials of its conformal map far from the edge", () => {
  const { equipotentials, fieldLines } = pictureOf(line('stripline', { width: 6 }).line, 'even');
  const levels = equipotentials.filter(([x1, , x2]) => x1 * x2 === 0).map(([, y]) => 16 * y);
  expect(levels.map(Math.round).sort((a, b) => a - b)).toEqual([-7, -6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 7]);
  for (const level of levels) expect(level).toBeCloseTo(Math.round(level), 2);
  const upright = fieldLines.filter(([x]) => x < 1.5);
  expect(upright.length).toBeGreaterThan(0);
  for (const [x1, , x2] of upright) expect(x1).toBeCloseTo(x2, 3);
});

test.each([
  ['microstrip', { width: undefined, impedance: 500 }, /No width gives 500 Ω.* gives [\d.]+ to [\d.]+ Ω/],
  ['grounded-coplanar', { gap: undefined, impedance: 140 }, /No gap gives 140 Ω/],
  ['coax', { inner: undefined, impedance: 900 }, /No inner diameter gives 900 Ω/],
  ['coupled-stripline', { width: undefined, spacing: undefined, even: 900, odd: 5 }, /No width and spacing/],
  ['coupled-microstrip', { width: undefined, spacing: undefined, even: 40, odd: 50 }, /must be above the odd/],
  ['coupled-stripline', { width: undefined, spacing: undefined, even: 50.001, odd: 50 }, /weaker than −80 dB/],
  ['coplanar', { impedance: 50 }, /Leave out the one to find: width or gap/],
  ['microstrip', { height: undefined }, /Height: give a value/],
  ['microstrip', { width: -1 }, /Width must be from/],
  ['microstrip', { width: '2m' }, /Width: 2000 mm is out of proportion/],
  ['stripline', { thickness: 1 }, /Thickness.*Use 0, or .* to 0.9 mm/],
  ['coax', { inner: 3 }, /does not fit/],
])('%s with %o is refused', (type, values, message) => {
  expect(() => line(type, values)).toThrow(InputError);
  expect(() => line(type, values)).toThrow(message);
});

test('says where its values are doubtful', () => {
  expect(codes(line('microstrip', { thickness: 0.035 }))).toEqual([]);
  expect(codes(line('microstrip', { thickness: 0.001 }))).toEqual(['skin-depth']);
  expect(codes(line('microstrip', { frequency: 60 }))).toEqual(['thin-metal', 'not-static']);
});

test('the command line answers in SI units, writes a project and refuses with status 2', () => {
  const calc = (words, ...more) => scatterline('calc', 'line', ...words.split(' '), '--json', ...more);
  const path = join(scratchFolder(), 'line.sline');
  const { json } = calc('stripline --impedance 65.354 --height 40mil --eps-r 1 --verify --dispersion', '--out', path);
  near(json.width, 40 * 25.4e-6, 2e-4);
  expect(json).toMatchObject({ epsEff: 1, trusted: true, file: path, verification: [{}], dispersion: { cover: 0 } });
  const { status, stderr } = calc('microstrip --width 1 --height 1 --eps-r 4 --gap 1');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Gap does not apply to microstrip')]);
});
