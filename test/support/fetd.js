// Spheres in a plane wave, measured against Mie's series, and long runs of the finite elements. In metres and MHz.
import { directionAt } from '../../engine/fields/pattern.ts';
import { illuminate } from '../../engine/index.ts';
import { multiply } from '../../engine/linalg/sparse/compressed.ts';
import { litOf } from '../../engine/model/resolve-sources.ts';
import { resolveLayout } from '../../engine/model/resolve.ts';
import { assemble } from '../../engine/solvers/fetd/blocks.ts';
import { stepperOf } from '../../engine/solvers/fetd/model.ts';
import { factorise } from '../../engine/solvers/fetd/newmark.ts';
import { waveNumber } from './closed-forms.js';
import { mieField } from './mie-field.js';
import { mieCrossSections } from './mie.js';
import { dielectric, project, sweep, walls } from './projects.js';

export const RADIUS = 0.5;
export const UNITS = { length: 'm', frequency: 'MHz' };
/** x̂·exp(−jkz). */
const UPWARD = { name: 'wave', type: 'plane', theta: '180deg', polarisation: '180deg' };
export const PROBES = [
  [0.079, 0.008, -0.61],
  [0.55, 0.31, 0.22],
  [0.05, 0.05, 0.7],
];

export function lit({ solver, ...parts }, options) {
  const whole = project({ units: UNITS, sources: [UPWARD], ...parts, solver: { method: 'fetd', ...solver } });
  const { problem, farFields } = litOf(resolveLayout(whole));
  return illuminate(problem, { farFields, ...options });
}

export const ball = (material, radius = RADIUS) => ({
  name: 'ball',
  type: 'sphere',
  material,
  center: [0, 0, 0],
  radius,
});

/** A quarter lies between an electric and a magnetic wall. The wave runs along both, and its images quadruple it. */
export const openSpace = (reach, quarter) => ({
  min: quarter ? [0, 0, -reach] : [-reach, -reach, -reach],
  max: [reach, reach, reach],
  boundaries: walls('open', quarter && { xMin: 'pec', yMin: 'pmc' }),
});

/**
 * `decibels` is the worst error of the monostatic sweep and of two bistatic cuts, where they are above a tenth of their
 * peaks. `probes` are the rms errors of the field over the sweep, beside its rms value.
 */
export async function sphereErrors({ epsR, top, quarter, ...parts }, options) {
  const result = await lit(
    {
      materials: { glass: dielectric(epsR ?? 1) },
      shapes: [ball(epsR ? 'glass' : 'pec')],
      domain: openSpace(0.75, quarter),
      sweep: sweep(top / 5, top, 17),
      fields: [0.8 * top],
      ...parts,
      probes: PROBES.map((at, n) => ({ name: `probe ${n}`, at })),
    },
    options,
  );
  const [{ frequencies }, [{ monostatic, farFields, probes }], gain] = [result, result.responses, quarter ? 4 : 1];
  const [far] = farFields;
  const exact = (frequency, degrees) =>
    mieCrossSections(waveNumber(frequency), RADIUS, epsR, (degrees * Math.PI) / 180);
  const level = (theta, phi) => Math.hypot(...far.field.subarray(4 * directionAt(far, theta, phi)).slice(0, 4)) ** 2;
  const lists = [
    frequencies.map((at, n) => [monostatic[n], exact(at, 180)[0]]),
    [0, 1].flatMap((cut) =>
      Array.from({ length: 13 }, (_, n) => [level(15 * n, 90 * cut), exact(far.frequency, 15 * n)[cut]]),
    ),
  ];
  const errors = lists.flatMap((list) => {
    const peak = Math.max(...list.map(([, wanted]) => wanted));
    return list.flatMap(([got, wanted]) =>
      wanted > peak / 10 ? Math.abs(10 * Math.log10(got / gain ** 2 / wanted)) : [],
    );
  });
  const rms = probes.map(({ e }, n) => {
    const wanted = frequencies.flatMap((at) => mieField(waveNumber(at), RADIUS, epsR, PROBES[n]).flat());
    return Math.hypot(...wanted.map((part, m) => e[m] / gain - part)) / Math.hypot(...wanted);
  });
  return { result, decibels: Math.max(...errors), probes: rms };
}

/** Central differences are stable up to 2/√λ, for the largest λ of K·u = λ·M·u. Power iteration approaches λ from below. */
export async function explicitLimit({ space, terms }) {
  const [stiffness, mass] = [0, 2].map((power) => terms.filter(({ law }) => law[0].above.length === power + 1));
  const [k, m] = [stiffness, mass].map((own) => assemble(space.free, space.free, own));
  // The absorbing layers are left out, so that their unknowns need a mass of their own.
  const idle = [...Array(space.free).keys()].filter((row) => m.starts[row] === m.starts[row + 1]);
  const blocks = idle.map((row) => ({ unknowns: Int32Array.of(row), values: Float64Array.of(1) }));
  const factor = await factorise(space, assemble(space.free, space.free, [...mass, { blocks }]), { threads: 1 });
  const times = (matrix, u) =>
    multiply(
      matrix,
      Float64Array.from({ length: 2 * u.length }, (_, n) => (n % 2 ? 0 : u[n >> 1])),
    ).filter((_, n) => n % 2 === 0);
  const energy = (matrix, u) => times(matrix, u).reduce((sum, value, n) => sum + value * u[n], 0);
  let u = Float64Array.from({ length: space.free }, (_, n) => Math.sin(n * n));
  for (let pass = 0; pass < 40; pass++) {
    factor.solve([(u = times(k, u))]);
    const size = Math.sqrt(energy(m, u));
    u = u.map((value) => value / size);
  }
  return 2 / Math.sqrt(energy(k, u));
}

/** Kicks every unknown, without leaving charge behind. Gives the rms field in each tenth of the run. */
export async function ringDown(model, step, steps) {
  const [stepper, squares] = [await stepperOf(model, { threads: 1 }, step), Array(10).fill(0)];
  for (let n = 0; n < steps; n++) {
    const [kick, tenth] = [[1, 0, -2, 0, 1][n], Math.floor((10 * n) / steps)];
    if (kick) stepper.load.forEach((value, m) => (stepper.load[m] = value + kick * Math.sin(m * m)));
    stepper.advance();
    for (const value of stepper.field) squares[tenth] += value * value;
  }
  return squares.map((sum) => Math.sqrt((10 * sum) / steps / stepper.field.length));
}
