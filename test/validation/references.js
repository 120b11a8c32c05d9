// Structures with exact answers. The tests hold each to its limit, and `npm run validation` writes the errors to the manual.
import { portModes, resonances } from '../../engine/index.ts';
import { add, div, exp, ONE, scale, sub, ZERO } from '../../engine/linalg/complex.ts';
import { ETA0, LIGHT_SPEED } from '../../engine/model/constants.ts';
import {
  cascade,
  coupledImpedances,
  distance,
  line,
  matrixOf,
  propagation,
  relativeError,
  shunt,
} from '../support/closed-forms.js';
import { striplineImpedance, te10Impedance, temLine, waveNumber, WR90_CUTOFF, wr90 } from '../support/closed-forms.js';
import {
  box,
  circularGuide,
  cylinder,
  dielectric,
  guide,
  plateLine,
  problemOf,
  solved,
  striplines,
  sweep,
  wave,
} from '../support/projects.js';
import { turnedStrip } from '../support/turned-strip.js';

const COAX_OHMS = (ETA0 / (2 * Math.PI)) * Math.log(2 / 0.87);
const across = (material, from, to) => box(material, [0, 0, from], [22.86, 10.16, to]);
const coax = circularGuide(2, 12, {
  materials: { bead: dielectric(3) },
  ports: ['zMin', 'zMax'].map((face) => wave(face, { impedance: 50 })),
  sweep: sweep(0.5, 10),
});
coax.shapes.push(cylinder('bead', [0, 0, 4], [0, 0, 9], 2), cylinder('pec', [0, 0, 0], [0, 0, 12], 0.87));

/** [structure, reference, project, exact S, limit] */
const NETWORKS = [
  [
    'Plates between 100 and 50 Ω',
    'Line equations',
    plateLine(30, { sweep: sweep(0.1, 5) }, [100, 50]),
    (f) => cascade([temLine(f, 50, 0.03)], [100, 0], [50, 0]),
    0.01,
  ],
  [
    'Empty WR-90, 30 mm',
    'exp(−γL)',
    guide(30),
    (f) => {
      const passed = exp(scale(propagation(f, ONE, WR90_CUTOFF), -0.03));
      return matrixOf([
        [ZERO, passed],
        [passed, ZERO],
      ]);
    },
    0.01,
  ],
  [
    'Plug of εr 4 in WR-90',
    'Line equations',
    guide(30, { materials: { plug: dielectric(4) }, shapes: [across('plug', 10, 17)] }),
    (f) => cascade([wr90(f, 0.01), wr90(f, 0.007, [4, 0]), wr90(f, 0.013)], te10Impedance(f)),
    0.01,
  ],
  [
    'Film of 150 Ω across WR-90',
    'Line equations',
    guide(20, { materials: { film: { type: 'resistive', ohmsPerSquare: 150 } }, shapes: [across('film', 8, 8)] }),
    (f) => cascade([wr90(f, 0.008), shunt([1 / 150, 0]), wr90(f, 0.012)], te10Impedance(f)),
    0.01,
  ],
  [
    'Bead of εr 3 in a coaxial line',
    'Line equations',
    coax,
    (f) => cascade([temLine(f, COAX_OHMS, 0.004), temLine(f, COAX_OHMS, 0.005, [3, 0]), temLine(f, COAX_OHMS, 0.003)]),
    0.01,
  ],
  [
    'Coupled striplines, four terminals',
    'Cohn',
    striplines(
      [
        [-1.25, -0.25],
        [0.25, 1.25],
      ],
      { modes: 2, terminals: true, impedance: 90 },
    ),
    (f) => {
      const [even, odd] = Object.values(coupledImpedances(0.5, 0.25)).map((ohms) =>
        cascade([line([ohms, 0], propagation(f), 0.02)], [90, 0]),
      );
      const rows = [0, 1, 2, 3];
      return matrixOf(
        rows.map((i) =>
          rows.map((j) =>
            div((i % 2 === j % 2 ? add : sub)(even.get(i >> 1, j >> 1), odd.get(i >> 1, j >> 1)), [2, 0]),
          ),
        ),
      );
    },
    0.01,
  ],
];

const firstMode = async (parts) => (await portModes(problemOf(parts))).ports[0].modes[0];
const firstResonance = async (parts) => waveNumber((await resonances(problemOf(parts), 1)).resonances[0].frequency);
const hollow = (shape) => ({
  background: 'pec',
  domain: { min: [-10, -10, -10], max: [10, 10, 10] },
  shapes: [{ name: 'cavity', material: 'vacuum', ...shape }],
  sweep: sweep(5, 14),
});

/** [quantity, reference, measurement, exact value, limit] */
const VALUES = [
  [
    'Impedance of a stripline',
    'Cohn',
    async () => (await firstMode(striplines([[-0.65, 0.65]]))).impedance[0],
    striplineImpedance(0.65),
    0.01,
  ],
  ...[30, 45].map((degrees) => [
    `The same, turned by ${degrees}°`,
    'Cohn',
    async () => (await turnedStrip(degrees, 1.3)).impedance,
    striplineImpedance(0.65),
    0.01,
  ]),
  ['Impedance of a coaxial line', 'ln(b/a)', async () => (await firstMode(coax)).impedance[0], COAX_OHMS, 0.01],
  [
    'Cutoff of a circular guide',
    'Bessel zero',
    async () => (await firstMode(circularGuide(10, 2, { ports: [wave('zMin')] }))).cutoff,
    (1.841184 * LIGHT_SPEED) / (0.02 * Math.PI),
    0.003,
  ],
  [
    'Resonance of a cylinder',
    'Bessel zero',
    () => firstResonance(hollow({ type: 'cylinder', start: [0, 0, -5], end: [0, 0, 5], radius: 10 })),
    240.4826,
    0.001,
  ],
  [
    'Resonance of a sphere',
    'Bessel zero',
    () => firstResonance(hollow({ type: 'sphere', center: [0, 0, 0], radius: 10 })),
    274.3707,
    0.002,
  ],
];

export const METHODS = ['fdtd', 'frequency'];

export const networkCases = NETWORKS.map(([name, source, parts, exact, limit]) => ({
  name,
  source,
  limit,
  error: async (method) => distance((await solved(parts, method)).network, exact),
}));

export const valueCases = VALUES.map(([name, source, measure, exact, limit]) => ({
  name,
  source,
  limit,
  error: async () => relativeError(await measure(), exact),
}));
