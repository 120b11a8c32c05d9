import { expect, test } from 'vitest';
import { resonances } from '../../engine/index.ts';
import { ETA0, LIGHT_SPEED, MU0 } from '../../engine/model/constants.ts';
import { relativeError, waveNumber } from '../support/closed-forms.js';
import { box, circularGuide, dielectric, evenLines, problemOf, sweep, walls } from '../support/projects.js';
import { SLOW } from '../support/slow.js';

const found = async (parts, count, options) => (await resonances(problemOf(parts), count, options)).resonances;
const inCube = (...orders) => (LIGHT_SPEED / 2 / 0.01) * Math.hypot(...orders);

test('a cube lists each degenerate mode, and no static one, even from DC and beyond the sweep', SLOW, async () => {
  const modes = await found({ sweep: sweep(0, 5) }, 11);
  const exact = [...Array(3).fill(inCube(1, 1)), ...Array(2).fill(inCube(1, 1, 1)), ...Array(6).fill(inCube(2, 1))];
  modes.forEach(({ frequency, q }, n) => expect([relativeError(frequency, exact[n]) < 3e-4, q]).toEqual([true, null]));
  expect(modes).toHaveLength(11);
});

test('the list begins at the start of the sweep', async () => {
  const [{ frequency }] = await found({ sweep: sweep(21.3, 28) }, 1);
  expect(relativeError(frequency, inCube(1, 1, 1))).toBeLessThan(3e-4);
});

test('a floating conductor adds no resonance at zero', async () => {
  const [{ frequency }] = await found(
    { shapes: [box('pec', [4.5, 4.5, 4.5], [5.5, 5.5, 5.5])], sweep: sweep(0, 22), mesh: { accuracy: 'draft' } },
    1,
  );
  expect(relativeError(frequency, inCube(1, 1))).toBeLessThan(0.02);
});

test('the Q of TE101 has its wall and its dielectric part, and the field its shape', async () => {
  const [a, b, d] = [0.02, 0.01, 0.025];
  const materials = { copper: { type: 'metal', conductivity: 5.8e7 }, fill: dielectric(2, { lossTangent: 2e-4 }) };
  const parts = {
    materials,
    background: 'fill',
    domain: { min: [0, 0, 0], max: [20, 10, 25], boundaries: walls('copper') },
    sweep: sweep(5, 9),
  };
  const [{ frequency, q, field }] = await found(parts, 1, { fields: true });
  const k = waveNumber(frequency) * Math.SQRT2;
  const resistance = Math.sqrt((Math.PI * frequency * MU0) / 5.8e7);
  const ofWalls =
    ((k * a * d) ** 3 * b * ETA0) /
    Math.SQRT2 /
    (2 * Math.PI ** 2 * resistance * (2 * a ** 3 * b + 2 * b * d ** 3 + a ** 3 * d + a * d ** 3));
  expect(relativeError(k, Math.PI * Math.hypot(1 / a, 1 / d))).toBeLessThan(3e-4);
  expect(relativeError(1 / q, 1 / ofWalls + 2e-4)).toBeLessThan(0.003);
  const { x, y, z } = field.lines;
  expect(field.e[6 * (3 + x.length * (1 + y.length * 4)) + 2]).toBeCloseTo(
    Math.sin((Math.PI * x[3]) / a) * Math.sin((Math.PI * z[4]) / d),
    3,
  );
});

test('a cylindrical cavity converges at second order', async () => {
  const errors = [];
  for (const cells of [6, 12, 24]) {
    const across = evenLines(-10, 10, cells);
    const parts = circularGuide(10, 8, {
      sweep: sweep(5, 12),
      mesh: { lines: { x: across, y: across, z: [0, 4, 8] } },
    });
    errors.push(relativeError(waveNumber((await found(parts, 1))[0].frequency) * 0.01, 2.404826));
  }
  expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0.6);
  expect(Math.log2(errors[1] / errors[2])).toBeCloseTo(2, 0.6);
});

test('an open structure is refused', async () => {
  await expect(found({ domain: { min: [0, 0, 0], max: [9, 9, 9], boundaries: { zMax: 'open' } } }, 1)).rejects.toThrow(
    /zMax is open/,
  );
});
