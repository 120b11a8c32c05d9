import { describe, expect, test } from 'vitest';
import { resultToTouchstone } from '../../engine/index.ts';
import { withCrew } from '../../engine/kernels/crew.ts';
import { planMesh } from '../../engine/mesh/plan.ts';
import { excite } from '../../engine/solvers/pulsed/excitation.ts';
import { prepare } from '../../engine/solvers/fdtd/prepare.ts';
import { compile } from '../../engine/solvers/fdtd/program.ts';
import { Recording } from '../../engine/solvers/pulsed/recording.ts';
import { Stepper } from '../../engine/solvers/fdtd/stepper.ts';
import {
  cascade,
  difference,
  distance,
  striplineImpedance,
  te10Impedance,
  temLine,
  wr90,
} from '../support/closed-forms.js';
import {
  box,
  codes,
  cylinder,
  dielectric,
  guide,
  microstrip,
  problemOf,
  solved,
  striplines,
  sweep,
  wave,
} from '../support/projects.js';
import { SLOW } from '../support/slow.js';

const plug = guide(40, { materials: { plug: dielectric(6) }, shapes: [box('plug', [0, 0, 10], [22.86, 10.16, 28])] });
const cases = [
  [
    'a dielectric plug',
    plug,
    (f) => cascade([wr90(f, 0.01), wr90(f, 0.018, [6, 0]), wr90(f, 0.012)], te10Impedance(f)),
  ],
  [
    'a stripline',
    striplines([[-0.5, 0.5]], { impedance: 100 }),
    (f) => cascade([temLine(f, striplineImpedance(0.5), 0.02)], [100, 0]),
  ],
];

describe.each(['fdtd', 'frequency'])('%s', (method) => {
  test.each(cases)('refining %s gives an estimate within three times the true error', async (_, parts, exact) => {
    const result = await solved({ ...parts, mesh: { accuracy: 'draft', converge: 0.01 } }, method);
    const { passes, checks, trusted, network } = result;
    expect([trusted, checks.meshError < 0.01, checks.meshError]).toEqual([true, true, passes.at(-1).change]);
    expect(passes.at(-1).cells).toBeGreaterThan(passes[0].cells);
    expect(Math.abs(Math.log(checks.meshError / distance(network, exact)))).toBeLessThan(Math.log(3));
    expect(resultToTouchstone(result, problemOf(parts))).toMatch(
      /Check: Mesh error: about[^]*Check: Pass 2: [\d,]+ cells, S changed by/,
    );
  });
});

test('a weakly coupled cavity is right long before it has rung down, and says so when cut short', async () => {
  const iris = (z) => [0, 1].map((side) => box('pec', [side * 13.93, 0, z], [side ? 22.86 : 8.93, 10.16, z + 1]));
  const cavity = guide(41, { shapes: [...iris(10), ...iris(30)], sweep: sweep(9.7, 10.1, 401) });
  const [inTime, exact] = [await solved(cavity, 'fdtd'), await solved(cavity, 'frequency')];
  expect(Math.max(...exact.network.s.filter((_, n) => n % 8 === 2).map(Math.abs))).toBeGreaterThan(0.3);
  expect(difference(inTime, exact)).toBeLessThan(0.01);
  const cut = await solved({ ...cavity, solver: { maxSteps: Math.round(inTime.statistics.steps / 3) } }, 'fdtd');
  expect([cut.trusted, codes(cut)]).toEqual([false, expect.arrayContaining(['not-converged'])]);
});

test('the energy of an open joint from coax to microstrip never grows again over 100 pulses', SLOW, async () => {
  const parts = {
    ...microstrip({ length: 6, width: 1.6, air: 3, margin: 2 }),
    sweep: sweep(1, 20),
    mesh: { accuracy: 'draft' },
  };
  parts.domain.min[2] = -1.5;
  parts.shapes.push(
    box('pec', [-2, -2, -1.5], [8, 3.6, 0]),
    cylinder('board', [0.8, 0.8, -1.5], [0.8, 0.8, 0], 1.2),
    cylinder('pec', [0.8, 0.8, -1.5], [0.8, 0.8, 0.8], 0.4),
  );
  parts.ports[0] = wave('zMin', { min: [-1, -1, 0], max: [2.6, 2.6, 0] });
  const setting = prepare(planMesh(problemOf(parts)), []);
  const energies = await withCrew(2, undefined, async (hands) => {
    const [stepper, recording, found] = [new Stepper(compile(setting), hands), new Recording(setting, 0), []];
    await stepper.start(0);
    while (found.length < 200) {
      const signal = recording.nextSignal(Math.ceil(setting.pulse.duration / setting.step / 2));
      recording.add(signal, await stepper.advance(signal));
      found.push(await stepper.energy());
    }
    return found;
  });
  // The pulse is cut off at 1e-5 of its peak, which leaves about the square of that behind.
  const noise = 1e-9 * energies[0];
  expect(energies.at(-1)).toBeLessThan(10 * noise);
  energies.forEach(
    (energy, n) => n > 4 && expect(energy).toBeLessThan(1.01 * Math.max(...energies.slice(n - 3, n)) + noise),
  );
});

test('a run that blows up is stopped and explained', async () => {
  const setting = prepare(planMesh(problemOf(microstrip())), []);
  const reckless = { ...setting, step: 2 * setting.step };
  const schedule = {
    watched: [1e9],
    pulseSteps: 600,
    leastSteps: 1e3,
    mostSteps: 1e5,
    longestChunk: 100,
    tolerance: 1e-3,
  };
  const run = withCrew(1, undefined, (hands) =>
    excite(new Stepper(compile(reckless), hands), new Recording(reckless, 0), schedule, () => {}),
  );
  await expect(run).rejects.toThrow(/grew without bound after \d{3} steps/);
});
