// The TLM solver against closed forms, conservation, and the solver of the other discretisation.
import { describe, expect, test } from 'vitest';
import { entry, patternOf, samplerOf, solve, solveVolume, summarizePattern } from '../../engine/index.ts';
import { abs, arg, div, sub } from '../../engine/linalg/complex.ts';
import { Reduction } from '../../engine/linalg/reduction.ts';
import { ETA0, LIGHT_SPEED } from '../../engine/model/constants.ts';
import { largestDifference } from '../../engine/network/compare.ts';
import { solveOtherwise } from '../../engine/solvers/cross-check.ts';
import { dielectricFilter } from '../support/filters.js';
import { box, codes, cylinder, dielectric, evenLines, guide, lumped, microstrip } from '../support/projects.js';
import { plateLine, problemOf, solved, striplines, sweep, walls, wave } from '../support/projects.js';
import { bench } from '../support/tlm.js';
import { SLOW } from '../support/slow.js';

const agree = async (parts, within, other = 'fdtd') => {
  const [ours, theirs] = [
    await solved(parts, 'tlm'),
    await solved({ ...parts, mesh: { accuracy: other === 'fdtd' ? 'normal' : 'high' } }, other),
  ];
  expect(ours.trusted).toBe(true);
  expect(largestDifference(ours.network, theirs.network).size).toBeLessThan(within);
  return ours;
};
const cube = (cells, more) => ({
  mesh: { lines: Object.fromEntries([...'xyz'].map((axis) => [axis, evenLines(0, 10, cells)])), ...more },
  sweep: sweep(1, 2),
});

/** The angle a step of the lowest resonance of a 1 cm cube, from four samples of that mode alone. */
function cubeAngle(cells) {
  const { pulses, step, addressOf } = bench(cube(cells), 1);
  const shape = ([i, j]) => Math.sin((Math.PI * (i + 0.5)) / cells) * Math.sin((Math.PI * (j + 0.5)) / cells);
  const links = Array.from({ length: cells ** 3 }, (_, n) => [
    n % cells,
    Math.floor(n / cells) % cells,
    Math.floor(n / cells ** 2),
  ]).flatMap((index) =>
    [0, 1].flatMap((axis) =>
      [false, true].map((high) => ({ at: addressOf(index, axis, 2, high), weight: shape(index) })),
    ),
  );
  for (const { at, weight } of links) pulses[at] = weight;
  // The node's other solutions stand still or turn by π less this angle. Differences over two steps see one oscillation.
  const samples = [0, 1, 2, 3].map(
    () => [links.reduce((sum, { at, weight }) => sum + weight * pulses[at], 0), step(2)][0],
  );
  const [a, b, c] = samples.slice(1).map((sample, n) => sample - samples[n]);
  return Math.acos((a + c) / b / 2) / 2;
}

describe('the condensed node', () => {
  test('gives a cube of 5³ cells the eigenvalue 0.9045 ± j0.4265', () => {
    expect([Math.cos, Math.sin].map((part) => part(cubeAngle(5)).toFixed(4))).toEqual(['0.9045', '0.4265']);
  });

  test('converges with the square of the cell', async () => {
    const errors = [];
    for (const cells of [8, 16, 32]) {
      const lines = {
        x: evenLines(0, 22.86, cells),
        y: [0, 10.16],
        z: evenLines(0, 30, cells).map((z) => z + Math.sin((z * Math.PI) / 15)),
      };
      const { network } = await solved(guide(30, { sweep: sweep(9, 10, 2), mesh: { lines, accuracy: 'high' } }), 'tlm');
      const beta = Math.PI * Math.sqrt((2e10 / LIGHT_SPEED) ** 2 - 1 / 0.02286 ** 2);
      errors.push(Math.abs(arg(div(entry(network, 1, 1, 0), [Math.cos(0.03 * beta), -Math.sin(0.03 * beta)]))));
    }
    for (const n of [0, 1]) expect(Math.log2(errors[n] / errors[n + 1])).toBeCloseTo(2, 0);
    expect(errors[2]).toBeLessThan(0.005);
  });

  test('its layers reflect less than −63 dB in WR-28', SLOW, async () => {
    const cell = 7.112 / 36;
    const lines = { x: evenLines(0, 7.112, 36), y: evenLines(0, 3.556, 18), z: evenLines(0, 20 * cell, 20) };
    const parts = {
      domain: { min: [0, 0, 0], max: [7.112, 3.556, 20 * cell], boundaries: { zMax: 'open' } },
      ports: [wave('zMin')],
    };
    const { reflections } = await bench({ ...parts, sweep: sweep(26.5, 40, 28), mesh: { lines } }).absorbed(25);
    expect(20 * Math.log10(Math.max(...reflections))).toBeLessThan(-63);
  });
});

describe('against the other solvers', () => {
  test('a stripline has its impedance', SLOW, async () => {
    const { network, statistics } = await solved(
      striplines([[-0.5, 0.5]], { impedance: 100.4 }, { sweep: sweep(2, 3.7474, 2) }),
      'tlm',
    );
    expect(abs(entry(network, 1, 0, 0))).toBeLessThan(0.005);
    expect(abs(sub(entry(network, 1, 1, 0), [0, -1]))).toBeLessThan(0.005);
    // Cells that grew behind the ports would need a step ten times shorter.
    expect(statistics.steps).toBeLessThan(1e5);
  });

  test('lossy, magnetic and anisotropic media, a film, lossy metal and elements', SLOW, async () => {
    const line = plateLine(20, {
      materials: {
        board: dielectric([2, 3, 4], { muR: 1.5, lossTangent: 0.03, conductivity: 0.02, at: 3 }),
        steel: { type: 'metal', conductivity: 2e4 },
        film: { type: 'resistive', ohmsPerSquare: 2000 },
      },
      shapes: [box('board', [5, 0, 0], [12, 8, 0.7]), box('film', [3, 0, 0], [3, 8, 1])],
      elements: ['series', 'parallel'].map((type, n) => ({
        name: type,
        type,
        min: [15 + 2 * n, 0, 0],
        max: [15 + 2 * n, ETA0 / 50, 1],
        axis: 'z',
        resistance: n ? 400 : 60,
        inductance: 6e-9,
        capacitance: 3e-13,
      })),
      sweep: sweep(1, 6),
      mesh: { accuracy: 'high' },
    });
    line.domain.boundaries.zMax = 'steel';
    await agree(line, 0.005, 'frequency');
  });

  test.each(['pml', 'matched'])('an open microstrip with a stub, in %s layers', async (absorber) => {
    const parts = microstrip();
    parts.shapes.push(box('pec', [5, 2.4, 0.8], [7, 5, 0.8]));
    const ours = await agree({ ...parts, solver: { absorber }, mesh: { accuracy: 'draft' } }, 0.02);
    expect(codes(ours)).not.toContain('layers-replaced');
  });

  test('a strip monopole has its gain, and its power balances', SLOW, async () => {
    const parts = {
      domain: { min: [-20, -20, 0], max: [20, 20, 44], boundaries: walls('open', { zMin: 'pec' }) },
      shapes: [box('pec', [-2, 0, 2], [2, 0, 23])],
      ports: [lumped([-2, 0, 0], [2, 0, 2])],
      sweep: sweep(2.5, 3.5),
      mesh: { accuracy: 'draft' },
    };
    const [ours, theirs] = await Promise.all(
      ['tlm', 'fdtd'].map(async (method) => {
        const problem = problemOf(parts, { method });
        return summarizePattern(patternOf(samplerOf(await solveVolume(problem, 3e9)), problem));
      }),
    );
    expect(Math.abs(ours.realisedGain - theirs.realisedGain)).toBeLessThan(0.1);
    expect(Math.abs(ours.radiated / ours.accepted - 1)).toBeLessThan(0.02);
  });

  test('what it cannot model is refused by name, and steps are warned of', async () => {
    const wire = {
      name: 'bond',
      type: 'wire',
      material: 'pec',
      radius: 0.01,
      points: [
        [5, 5, 0],
        [5, 5, 9],
      ],
    };
    await expect(solved({ shapes: [wire], ports: [lumped([5, 5, 9], [5, 5, 10])] }, 'tlm')).rejects.toThrow(
      /"bond" is a thin wire/,
    );
    await expect(
      solved(plateLine(5, { ports: [lumped([2, 2, 0], [2, 2, 1], { name: 'pin' })] }), 'tlm'),
    ).rejects.toThrow(/"pin" has no width/);
    const post = guide(20, { shapes: [cylinder('pec', [11, 0, 10], [11, 10.16, 10], 2)] });
    expect(codes(await agree(post, 0.03))).toContain('tlm-stepped');
  });
});

describe('blocks', () => {
  const refinements = [{ min: [2.5, 0, 2.5], max: [7.5, 5, 7.5], maxCell: [0.9, 1.3, 0.9], block: true }];

  test('conserve energy over 100,000 steps, and with their own steps never gain any', () => {
    for (const localSteps of [false, true]) {
      const { step, energy, shake } = bench({ ...cube(4, { refinements }), solver: { localSteps } });
      shake();
      const energies = Array.from({ length: 5 }, () => [energy(), step(localSteps ? 2500 : 25_000)][0]);
      if (localSteps) expect(energies).toEqual(energies.toSorted((a, b) => b - a));
      else expect(Math.abs(energies[4] / energies[0] - 1)).toBeLessThan(1e-3);
    }
  });

  test.each([false, true])('around a ceramic post come near the fine mesh, with local steps %s', async (localSteps) => {
    const lines = (ratio) => ({ x: evenLines(0, 24, 24 * ratio), y: [0, 10], z: evenLines(0, 30, 30 * ratio) });
    const parts = (mesh) => ({
      ...guide(30, { materials: { ceramic: dielectric(30) }, shapes: [box('ceramic', [10, 0, 13], [14, 10, 17])] }),
      domain: { min: [0, 0, 0], max: [24, 10, 30] },
      sweep: sweep(8, 11, 31),
      mesh,
      solver: { localSteps },
    });
    const block = [{ min: [8, 0, 11], max: [16, 10, 19], maxCell: 0.34, block: true }];
    const results = [];
    for (const mesh of [{ lines: lines(6) }, { lines: lines(1) }, { lines: lines(1), refinements: block }])
      results.push(
        await solve(problemOf(parts(mesh), { method: results.length ? 'tlm' : 'frequency' }), { volumes: [9e9] }),
      );
    const [coarse, blocked] = results
      .slice(1)
      .map(({ network }) => largestDifference(network, results[0].network).size);
    expect(blocked).toBeLessThan(coarse / 3);
    // Ey at (12, 6) mm, in front of the block, and at (12, 12) mm, inside it.
    const [fine, ours] = [0, 2].map((n) =>
      [6, 12].map((z) => {
        const [
          {
            lines: [xs],
            voltages,
          },
          ratio,
        ] = [results[n].volumes[0], n ? 1 : 6];
        const at = 2 * (3 * (12 * ratio + 2 * xs.length * z * ratio) + 1);
        return [...voltages[0].subarray(at, at + 2)];
      }),
    );
    fine.forEach((value, n) => expect(abs(sub(ours[n], value)) / Math.max(...fine.map(abs))).toBeLessThan(0.05));
  });
});

describe('model order reduction', () => {
  test.each([
    ['arnoldi', 0.002],
    ['symmetric', 0.002],
    ['lanczos', 0.01],
  ])('%s gives a sharp filter as stepping does', async (reduction, within) => {
    const [reduced, stepped] = await Promise.all(
      [{ reduction }, {}].map((solver) => solved({ ...dielectricFilter, solver }, 'tlm')),
    );
    expect(reduced.trusted).toBe(true);
    expect(largestDifference(reduced.network, stepped.network).size).toBeLessThan(within);
  });

  test('Arnoldi’s method takes losses, which Lanczos’s refuses', async () => {
    const parts = { ...dielectricFilter, materials: { ceramic: dielectric(10, { lossTangent: 0.002 }) } };
    const [reduced, stepped] = await Promise.all(
      [{ reduction: 'arnoldi' }, {}].map((solver) => solved({ ...parts, solver }, 'tlm')),
    );
    expect(largestDifference(reduced.network, stepped.network).size).toBeLessThan(0.002);
    await expect(solved({ ...parts, solver: { reduction: 'symmetric' } }, 'tlm')).rejects.toThrow(
      /the loss of "ceramic"/,
    );
  });

  test('the second step finds the poles and residues of damped rotations', async () => {
    const poles = evenLines(0.1, 3, 29).map((angle) => [0.99 * Math.cos(angle), 0.99 * Math.sin(angle)]);
    const apply = async (x) => ({
      image: x.map((value, n) => poles[n >> 1][0] * value + (n % 2 ? x[n - 1] : -x[n + 1]) * poles[n >> 1][1]),
      outputs: [x.reduce((sum, value, n) => (n % 2 ? sum : sum + value), 0)],
    });
    const space = {
      copy: (x) => x.slice(),
      dot: (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0),
      subtract: (y, weight, x) => x.forEach((value, n) => (y[n] -= weight * value)),
      scale: (y, factor) => y.set(y.map((value) => value * factor)),
    };
    const model = new Reduction({ space, start: new Float64Array(60).map((_, n) => 1 - (n % 2)), apply }, 'arnoldi');
    await model.growTo(60);
    const found = model
      .polesNear([1.02 * Math.cos(1), 1.02 * Math.sin(1)], 25)
      .find(({ pole }) => abs(sub(pole, poles[9])) < 1e-8);
    expect(found.residues[0]).toEqual([expect.closeTo(0.5, 6), expect.closeTo(0, 6)]);
  });
});

test('a cross-check with auto never repeats the first solver', async () => {
  const problem = problemOf(plateLine(10, { sweep: sweep(1, 3, 3) }));
  expect((await solveOtherwise(problem, 'frequency', { threads: 1 }, 'auto')).solver).toBe('tlm');
});
