import { expect, test } from 'vitest';
import { portModes } from '../../engine/index.ts';
import { ETA0, MU0 } from '../../engine/model/constants.ts';
import {
  coupledImpedances,
  relativeError,
  striplineImpedance,
  waveNumber,
  WR90_CUTOFF,
  zeroOf,
} from '../support/closed-forms.js';
import {
  box,
  circularGuide,
  coplanar,
  cylinder,
  dielectric,
  guide,
  problemOf,
  striplines,
  sweep,
  walls,
  wave,
} from '../support/projects.js';

const modesOf = async (parts, frequency, accuracy) =>
  (await portModes(problemOf(parts, { accuracy }), { frequency, fields: true })).ports[0].modes;

/** The real field vector at the node nearest to a point in mm. */
function fieldAt({ field: { lines, e } }, point) {
  const all = [lines.x, lines.y, lines.z];
  const [i, j, k] = all.map((along, axis) =>
    along.reduce(
      (best, at, n) => (Math.abs(1e3 * at - point[axis]) < Math.abs(1e3 * along[best] - point[axis]) ? n : best),
      0,
    ),
  );
  const node = i + all[0].length * (j + all[1].length * k);
  return [0, 2, 4].map((part) => e[6 * node + part]);
}

test('a rectangular guide has its modes in order, evanescent and degenerate ones included', async () => {
  const modes = await modesOf(guide(5, { ports: [wave('zMin', { modes: 5 })] }), 10e9);
  [
    [1, 0],
    [2, 0],
    [0, 1],
    [1, 1],
    [1, 1],
  ].forEach(([m, n], place) => {
    const cutoff = Math.hypot(m * WR90_CUTOFF, (n * Math.PI) / 0.01016);
    const { alpha, beta, impedance } = modes[place];
    expect(relativeError(waveNumber(modes[place].cutoff), cutoff)).toBeLessThan(0.003);
    expect(relativeError(alpha ** 2 - beta ** 2 + waveNumber(10e9) ** 2, cutoff ** 2)).toBeLessThan(0.006);
    expect([alpha * beta, impedance]).toEqual([0, null]);
  });
  // Half a watt: E²·a·b/4Z.
  const peak = Math.sqrt((2 * ETA0 * waveNumber(10e9)) / modes[0].beta / 0.02286 / 0.01016);
  expect(relativeError(fieldAt(modes[0], [11.43, 5, 0])[1], peak)).toBeLessThan(0.005);
});

test('lossy walls attenuate TE10 as perturbation theory says', async () => {
  const parts = guide(5, { materials: { brass: { type: 'metal', conductivity: 1.5e7 } } });
  parts.domain.boundaries = walls('brass');
  const [{ alpha, beta }] = await modesOf(parts, 10e9);
  const [a, b, k, resistance] = [0.02286, 0.01016, waveNumber(10e9), Math.sqrt((Math.PI * 10e9 * MU0) / 1.5e7)];
  expect(
    relativeError(alpha, (resistance * (2 * b * Math.PI ** 2 + a ** 3 * k * k)) / (a ** 3 * b * beta * k * ETA0)),
  ).toBeLessThan(0.01);
});

test('a guide half filled across its width obeys transverse resonance, and so does its cutoff', async () => {
  const [mode] = await modesOf(
    guide(5, {
      materials: { fill: dielectric(2.5) },
      shapes: [box('fill', [0, 0, 0], [11.43, 10.16, 5])],
      sweep: sweep(6, 7),
    }),
    6e9,
  );
  const mismatch = (k, beta) => {
    const [inFill, inAir] = [2.5, 1].map((epsR) => epsR * k * k - beta * beta);
    const term = (square) =>
      square > 0
        ? Math.sqrt(square) / Math.tan(Math.sqrt(square) * 0.01143)
        : Math.sqrt(-square) / Math.tanh(Math.sqrt(-square) * 0.01143);
    return term(inFill) + term(inAir);
  };
  expect(
    relativeError(
      mode.beta,
      zeroOf((beta) => mismatch(waveNumber(6e9), beta), 1, 190),
    ),
  ).toBeLessThan(0.003);
  expect(
    relativeError(
      waveNumber(mode.cutoff),
      zeroOf((k) => mismatch(k, 0), 80, 130),
    ),
  ).toBeLessThan(0.003);
});

test('an anisotropic filling acts through the components along the fields', async () => {
  const [{ beta }] = await modesOf(
    guide(5, {
      materials: { crystal: dielectric([1, 3, 2], { muR: [1.5, 1, 2] }) },
      background: 'crystal',
      sweep: sweep(4, 6),
    }),
    6e9,
  );
  expect(relativeError(beta ** 2, 1.5 * (3 * waveNumber(6e9) ** 2 - WR90_CUTOFF ** 2 / 2))).toBeLessThan(0.002);
});

test.each([0.2, 1, 3])('a %f mm stripline has the impedance of conformal mapping, down to 1 kHz', async (width) => {
  for (const frequency of [5e9, 1e3]) {
    const [{ impedance, epsEff }] = await modesOf(striplines([[-width / 2, width / 2]]), frequency);
    expect(relativeError(impedance[0], striplineImpedance(width / 2))).toBeLessThan(0.01);
    expect(epsEff).toBeCloseTo(1, 6);
  }
});

test('a coaxial line has its impedance and its conductor loss', async () => {
  const parts = circularGuide(3.5, 2, {
    materials: { copper: { type: 'metal', conductivity: 5.8e7 } },
    background: 'copper',
    ports: [wave('zMin')],
  });
  parts.domain = { min: [-4, -4, 0], max: [4, 4, 2] };
  parts.shapes.push(cylinder('copper', [0, 0, 0], [0, 0, 2], 1.2));
  const [{ impedance, alpha }] = await modesOf(parts, 5e9);
  const ohms = (ETA0 / (2 * Math.PI)) * Math.log(3.5 / 1.2);
  expect(relativeError(impedance[0], ohms)).toBeLessThan(0.006);
  const perMetre = (Math.sqrt((Math.PI * 5e9 * MU0) / 5.8e7) / (2 * Math.PI)) * (1 / 0.0012 + 1 / 0.0035);
  expect(relativeError(alpha, perMetre / (2 * ohms))).toBeLessThan(0.03);
});

test.each(['draft', 'normal', 'high'])(
  'coupled striplines are even then odd, with fixed signs, at %s accuracy',
  async (accuracy) => {
    const exact = coupledImpedances(0.5, 0.25);
    const { ports } = await portModes(
      problemOf(
        striplines(
          [
            [-1.25, -0.25],
            [0.25, 1.25],
          ],
          { modes: 2 },
        ),
        { accuracy },
      ),
      { frequency: 1e9, fields: true },
    );
    expect(ports).toHaveLength(2);
    for (const { modes } of ports) {
      expect(relativeError(modes[0].impedance[0], exact.even / 2)).toBeLessThan(accuracy === 'draft' ? 0.03 : 0.01);
      expect(relativeError(modes[1].impedance[0], 2 * exact.odd)).toBeLessThan(accuracy === 'draft' ? 0.03 : 0.01);
      const above = modes.flatMap((mode) => [-0.75, 0.75].map((y) => Math.sign(fieldAt(mode, [0, y, 0.5])[2])));
      expect(above).toEqual([1, 1, 1, -1]);
    }
  },
);

test.each(['draft', 'normal', 'high'])(
  'a circular guide keeps its order and polarisations at %s accuracy',
  async (accuracy) => {
    const modes = await modesOf(
      circularGuide(10, 2, { ports: [wave('zMin', { modes: 3 })], sweep: sweep(12, 13) }),
      12e9,
      accuracy,
    );
    [1.84118, 1.84118, 2.40483].forEach((zero, n) =>
      expect(relativeError(waveNumber(modes[n].cutoff) * 0.01, zero)).toBeLessThan(0.006),
    );
    const directions = [fieldAt(modes[0], [0, 0, 0]), fieldAt(modes[1], [0, 0, 0]), fieldAt(modes[2], [6, 0, 0])];
    expect(directions.map(([x, y]) => Math.round((Math.atan2(y, x) * 180) / Math.PI) + 0)).toEqual([90, 0, 0]);
  },
);

test('mode 1 of a shielded coplanar line stays the same mode from 2 to 40 GHz', async () => {
  const found = [];
  for (let gigahertz = 2; gigahertz <= 40; gigahertz += 2)
    found.push((await modesOf(coplanar(sweep(2, 40)), gigahertz * 1e9))[0]);
  found.slice(1).forEach(({ epsEff, impedance }, n) => {
    expect(epsEff - found[n].epsEff).toBeGreaterThan(0);
    expect(relativeError(epsEff, found[n].epsEff)).toBeLessThan(0.015);
    expect(relativeError(impedance[0], found[n].impedance[0])).toBeLessThan(0.025);
  });
});

test('a microstrip line in open space has the values of Hammerstad and Jensen', async () => {
  const [{ epsEff, impedance }] = await modesOf(
    {
      materials: { board: dielectric(4.4) },
      domain: { min: [0, -8, 0], max: [2, 8, 8], boundaries: walls('open', { zMin: 'pec' }) },
      shapes: [box('board', [0, -8, 0], [2, 8, 1]), box('pec', [0, -1, 1], [2, 1, 1])],
      ports: [wave('xMin')],
      sweep: sweep(0.2, 6),
    },
    0.2e9,
  );
  // Their formulas for a width of two heights.
  expect(relativeError(epsEff, 3.3405)).toBeLessThan(0.01);
  expect(relativeError(impedance[0], 48.715)).toBeLessThan(0.01);
});

/** Layers along y between two magnetic walls, which leave the modes whose electric field lies along y out. */
const stack = (layers, height, count) => ({
  units: { length: 'um', frequency: 'THz' },
  materials: Object.fromEntries(layers.map(([index]) => [`n ${index}`, dielectric(index ** 2)])),
  domain: { min: [0, -height, 0], max: [0.05, height, 0.05], boundaries: { yMin: 'open', yMax: 'open' } },
  shapes: layers.map(([index, from, to]) => box(`n ${index}`, [0, from, 0], [0.05, to, 0.05])),
  ports: [wave('zMin', { modes: count })],
  sweep: sweep(300, 300, 1),
});

/** The effective index of the mode TEm of a symmetric slab. */
function slabIndex(core, cladding, thickness, m) {
  const k = waveNumber(300e12);
  const excess = (index) => {
    const [inside, outside] = [core ** 2 - index ** 2, index ** 2 - cladding ** 2].map(Math.sqrt);
    return k * thickness * inside - 2 * Math.atan(outside / inside) - m * Math.PI;
  };
  return zeroOf(excess, cladding, core - 1e-9);
}

test('a dielectric slab at 300 THz obeys the exact dispersion relation', async () => {
  const modes = await modesOf(
    stack(
      [
        [1.45, -2.5, 2.5],
        [2, -0.4, 0.4],
      ],
      2.5,
      2,
    ),
  );
  expect(modes).toHaveLength(2);
  modes.forEach(({ epsEff, alpha, beta }, m) => {
    expect(relativeError(Math.sqrt(epsEff), slabIndex(2, 1.45, 0.8e-6, m))).toBeLessThan(1e-3);
    expect(Math.abs(alpha / beta)).toBeLessThan(1e-6);
  });
  await expect(
    modesOf(
      stack(
        [
          [1.45, -2.5, 2.5],
          [2, -0.1, 0.1],
        ],
        2.5,
        8,
      ),
    ),
  ).rejects.toThrow(/guided modes?, but mode 8/);
});

test('the guided mode is found below the many modes of a denser substrate that runs into the layers', async () => {
  const [{ epsEff }] = await modesOf(
    stack(
      [
        [1.45, -5, 5],
        [3.5, -5, -3],
        [2, -0.2, 0.2],
      ],
      5,
      1,
    ),
  );
  expect(relativeError(Math.sqrt(epsEff), slabIndex(2, 1.45, 0.4e-6, 0))).toBeLessThan(1e-3);
});
