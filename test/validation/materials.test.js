import { describe, expect, test } from 'vitest';
import { entry, portModes, summarizeMesh } from '../../engine/index.ts';
import { abs, add, div, mul, ONE, scale, sqrt } from '../../engine/linalg/complex.ts';
import { ETA0, LIGHT_SPEED, MU0 } from '../../engine/model/constants.ts';
import {
  cascade,
  distance,
  impedanceOf,
  line,
  propagation,
  relativeError,
  series,
  shunt,
  temLine,
} from '../support/closed-forms.js';
import {
  box,
  codes,
  dielectric,
  lumped,
  microstrip,
  PLATE_WIDTH,
  plateLine,
  problemOf,
  solved,
  striplines,
  sweep,
  walls,
  wave,
} from '../support/projects.js';

describe.each(['fdtd', 'frequency'])('%s', (method) => {
  const solve = (parts) => solved(parts, method);

  test.each([
    ['series', { resistance: 5, inductance: 4e-9, capacitance: 1e-12 }],
    ['parallel', { resistance: 300, inductance: 2e-9, capacitance: 2e-12 }],
    ['series', { capacitance: 1e-12 }],
    ['parallel', { inductance: 3e-9 }],
  ])('a %s element %j across a line matches circuit theory', async (type, values) => {
    const elements = [{ name: 'part', type, min: [8, 0, 0], max: [8, PLATE_WIDTH, 1], axis: 'z', ...values }];
    const admittance = (f) => {
      const { resistance: r, inductance: l, capacitance: c } = values;
      const parts = [r && [r, 0], l && [0, 2 * Math.PI * f * l], c && [0, -1 / (2 * Math.PI * f * c)]].filter(Boolean);
      return type === 'series' ? div(ONE, parts.reduce(add)) : parts.map((part) => div(ONE, part)).reduce(add);
    };
    const { network } = await solve(plateLine(20, { elements, sweep: sweep(0.2, 5, 25) }));
    expect(
      distance(network, (f) => cascade([temLine(f, 50, 0.008), shunt(admittance(f)), temLine(f, 50, 0.012)])),
    ).toBeLessThan(0.005);
  });

  test('two squares of 10 Ω in series in a 50 Ω line make 70 Ω', async () => {
    const width = 1.44;
    const parts = striplines(
      [],
      { impedance: 50 },
      {
        materials: { film: { type: 'resistive', ohmsPerSquare: 10 }, fill: dielectric(3) },
        background: 'fill',
        sweep: sweep(0.01, 2, 3),
      },
    );
    parts.shapes = [
      box('pec', [0, -width / 2, 0], [20, width / 2, 0]),
      box('film', [8, -width / 2, 0], [8 + 2 * width, width / 2, 0]),
    ];
    const result = await solve(parts);
    expect(impedanceOf(result)[0]).toBeCloseTo(70, 0);
    expect(abs(entry(result.network, 0, 1, 0))).toBeCloseTo(0.833, 2.5);
  });

  test('a magnetic section has the impedance and the delay of its permeability', async () => {
    const parts = {
      materials: { ferrite: dielectric(2, { muR: [1, 4.5, 1] }) },
      shapes: [box('ferrite', [5, 0, 0], [12, PLATE_WIDTH, 1])],
      sweep: sweep(0.5, 4),
    };
    const exact = (f) =>
      cascade([temLine(f, 50, 0.005), line([75, 0], propagation(f, [9, 0]), 0.007), temLine(f, 50, 0.008)]);
    expect(distance((await solve(plateLine(20, parts))).network, exact)).toBeLessThan(0.005);
  });

  test('a wideband Debye section follows its logarithmic law', async () => {
    const parts = {
      materials: { board: dielectric(4, { lossTangent: 0.02, at: 1 }) },
      background: 'board',
      sweep: sweep(0.2, 6),
    };
    const exact = (f) => cascade([temLine(f, 50, 0.02, [4 - ((2 * 0.08) / Math.PI) * Math.log(f / 1e9), -0.08])]);
    expect(distance((await solve(plateLine(20, parts))).network, exact)).toBeLessThan(0.008);
  });

  test('rough walls lose as Hammerstad says', async () => {
    const parts = plateLine(100, {
      materials: { rough: { type: 'metal', conductivity: 1e6, roughness: 0.01 } },
      sweep: sweep(1, 5, 5),
    });
    parts.domain.boundaries = walls('pmc', { zMin: 'rough', zMax: 'rough' });
    const exact = (f) => {
      const depth = 1 / Math.sqrt(Math.PI * f * MU0 * 1e6);
      const resistance = (1 + (2 / Math.PI) * Math.atan(1.4 * (1e-5 / depth) ** 2)) / (1e6 * depth);
      const omega = (2 * Math.PI * f) / LIGHT_SPEED;
      const [z, y] = [add([0, omega * 50], scale([1, 1], (2e3 * resistance) / PLATE_WIDTH)), [0, omega / 50]];
      return cascade([line(sqrt(div(z, y)), sqrt(mul(z, y)), 0.1)]);
    };
    const { network } = await solve(parts);
    network.frequencies.forEach((f, n) =>
      expect(relativeError(1 - abs(entry(network, n, 1, 0)), 1 - abs(exact(f).get(1, 0)))).toBeLessThan(0.05),
    );
  });

  test('a thin wire between two planes has the impedance and the loss of its true radius', async () => {
    const shapes = [
      {
        name: 'wire',
        type: 'wire',
        material: 'copper',
        points: [
          [0, 0, 0],
          [20, 0, 0],
        ],
        radius: 0.0125,
      },
    ];
    const parts = striplines(
      [],
      { impedance: 200 },
      { shapes, materials: { copper: { type: 'metal', conductivity: 5.8e7 } } },
    );
    const ohms = (ETA0 / (2 * Math.PI)) * Math.log(4 / (Math.PI * 0.0125));
    const exact = (f) => {
      const skin = Math.sqrt((Math.PI * f * MU0) / 5.8e7) / (2 * Math.PI * 1.25e-5);
      return cascade(
        Array(50)
          .fill([temLine(f, ohms, 0.0002), series([skin * 0.0004, skin * 0.0004]), temLine(f, ohms, 0.0002)])
          .flat(),
        [200, 0],
      );
    };
    expect(summarizeMesh(problemOf(parts)).smallestCell).toBeGreaterThan(2e-4);
    expect(distance((await solve(parts)).network, exact)).toBeLessThan(0.008);
  });

  test('35 µm copper on 0.508 mm conducts, and does not set the time step', async () => {
    const parts = microstrip({ height: 0.508, width: 1.55, length: 8, air: 3, margin: 3 });
    const sheet = summarizeMesh(problemOf(parts));
    parts.materials.copper = { type: 'metal', conductivity: 5.8e7 };
    parts.shapes[1] = box('copper', [0, 0, 0.508], [8, 1.55, 0.543]);
    expect(summarizeMesh(problemOf(parts)).timeStep).toBeGreaterThan(0.7 * sheet.timeStep);
    expect(abs(entry((await solve({ ...parts, mesh: { accuracy: 'draft' } })).network, 1, 1, 0))).toBeGreaterThan(0.99);
  });
});

test('metal thinner than its skin depth is warned about', async () => {
  const parts = {
    units: { length: 'um', frequency: 'MHz' },
    materials: { copper: { type: 'metal', conductivity: 5.8e7 } },
    domain: { min: [0, -60, 0], max: [1100, 60, 80] },
    shapes: [box('copper', [100, -5, 10], [1100, 5, 13], 'trace')],
    ports: [lumped([100, -5, 0], [100, 5, 10])],
    sweep: sweep(10, 10, 1),
    mesh: { accuracy: 'draft' },
  };
  expect(codes(await solved(parts, 'auto'))).toContain('skin-depth');
});

test('a thick stripline has the impedance and the conductor loss of the incremental inductance rule', async () => {
  // Wheeler's formula for a strip of width w and thickness t between planes b apart.
  const wheeler = (w, t, b) => {
    const x = t / b;
    const m = 2 / (1 + (2 * x) / (3 * (1 - x)));
    const wider =
      w / (b - t) +
      (x / (Math.PI * (1 - x))) * (1 - 0.5 * Math.log((x / (2 - x)) ** 2 + ((0.0796 * x) / (w / b + 1.1 * x)) ** m));
    const u = 8 / (Math.PI * wider);
    return (ETA0 / (4 * Math.PI)) * Math.log(1 + (u / 2) * (u + Math.sqrt(u * u + 6.27)));
  };
  for (const t of [0.035, 0.3]) {
    const parts = striplines(
      [],
      {},
      {
        materials: { copper: { type: 'metal', conductivity: 5.8e7 } },
        shapes: [box('copper', [0, -0.75, -t / 2], [20, 0.75, t / 2])],
        ports: [wave('xMin')],
      },
    );
    parts.domain.boundaries = { zMin: 'copper', zMax: 'copper' };
    const [{ impedance, alpha }] = (await portModes(problemOf(parts))).ports[0].modes;
    const slope = (wheeler(1.5 - 2e-5, t - 2e-5, 2 + 2e-5) - wheeler(1.5, t, 2)) / 1e-8;
    expect(relativeError(impedance[0], wheeler(1.5, t, 2))).toBeLessThan(0.012);
    expect(
      relativeError(alpha, (Math.sqrt((Math.PI * 5e9 * MU0) / 5.8e7) * slope) / (2 * ETA0 * wheeler(1.5, t, 2))),
    ).toBeLessThan(0.08);
  }
});

describe.each(['fdtd', 'frequency', 'tlm', 'fetd'])('walls and sheets in %s', (method) => {
  const solve = (parts) => solved(plateLine(10, { sweep: sweep(1, 3, 3), ...parts }), method, { threads: 1 });

  test('a resistive sheet in a magnetic wall is a shunt', async () => {
    const materials = { film: { type: 'resistive', ohmsPerSquare: ETA0 } };
    const { network } = await solve({ materials, shapes: [box('film', [10, 0, 0], [10, PLATE_WIDTH, 1])] });
    expect(distance(network, (f) => cascade([temLine(f, 50, 0.01), shunt([1 / 50, 0])]))).toBeLessThan(0.005);
  });

  const materials = { foil: { type: 'metal', conductivity: 1e4, thickness: 0.02 } };
  const { domain } = plateLine(10);
  const overLossyGround = (f) => {
    const omega = 2 * Math.PI * f;
    const surface = Math.sqrt((omega * MU0) / 2e4) / (1e-3 * PLATE_WIDTH);
    const [z, y] = [
      [surface, surface + (omega * 50) / LIGHT_SPEED],
      [0, omega / 50 / LIGHT_SPEED],
    ];
    return cascade([line(sqrt(div(z, y)), sqrt(mul(z, y)), 0.01)]);
  };
  test.each([
    ['wall', { domain: { ...domain, boundaries: { ...domain.boundaries, zMin: 'foil' } } }],
    ['solid', { domain: { ...domain, min: [0, 0, -1] }, shapes: [box('foil', [0, 0, -1], [10, PLATE_WIDTH, 0])] }],
  ])('a %s is thick metal, whatever the thickness of that metal’s sheets', async (_, parts) => {
    expect(distance((await solve({ materials, ...parts })).network, overLossyGround)).toBeLessThan(0.005);
  });

  test.each([
    ['lossy', 'pec', overLossyGround],
    ['pec', 'lossy', (f) => cascade([temLine(f, 50, 0.01)])],
  ])('a %s sheet replaces the %s wall under it', async (sheet, zMin, exact) => {
    const { network } = await solve({
      materials: { lossy: { type: 'metal', conductivity: 1e4 } },
      domain: { ...domain, boundaries: { ...domain.boundaries, zMin } },
      shapes: [box(sheet, [0, 0, 0], [10, PLATE_WIDTH, 0])],
    });
    expect(distance(network, exact)).toBeLessThan(0.005);
  });

  test('metal under two skin depths thick is warned about', async () => {
    expect(codes(await solve({ materials, shapes: [box('foil', [5, 0, 0], [5, PLATE_WIDTH, 1])] }))).toContain(
      'skin-depth',
    );
  });
});

test('the mesh of the frequency solver is not judged by the time domain’s fit of a loss', () => {
  const summary = (lossTangent, method) => {
    const parts = { materials: { foam: dielectric(4, { lossTangent }) }, background: 'foam', sweep: sweep(0.1, 10) };
    return summarizeMesh(problemOf(plateLine(10, parts), { method }));
  };
  expect(codes(summary(0.3, 'fdtd'))).toEqual(['permittivity-drifts']);
  expect(() => summary(2, 'fdtd')).toThrow(/no causal material/);
  for (const lossTangent of [0.3, 2]) expect(codes(summary(lossTangent, 'frequency'))).toEqual([]);
});
