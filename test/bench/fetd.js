import { modelOf, spaceOf } from '../../engine/solvers/fetd/model.ts';
import { ball, explicitLimit, lit, openSpace, ringDown, sphereErrors, UNITS } from '../support/fetd.js';
import { box, problemOf, sweep } from '../support/projects.js';
import { isolated, table } from './table.js';

const count = (number) => number.toLocaleString('en-US');
const percent = (parts) => parts.map((part) => (100 * part).toFixed(2)).join(', ');

/** A metal cube of 1 m, with 0.5 m of air around it. */
export async function cube(method, accuracy) {
  const shapes = [box('pec', [-0.5, -0.5, -0.5], [0.5, 0.5, 0.5])];
  const { statistics, trusted, responses } = await lit({
    domain: openSpace(1),
    shapes,
    sweep: sweep(30, 300, 91),
    mesh: { accuracy },
    solver: { method },
  });
  const { user, system } = process.cpuUsage();
  return { ...statistics, trusted, monostatic: responses[0].monostatic, processor: (user + system) / 1e6 };
}

function cubes() {
  const heads = ['Accuracy', 'Tetrahedra', 'Unknowns', 'Steps', 'Time (s)', 'CPU (s)', 'Memory (MB)', 'From fdtd (dB)'];
  const row = table('A metal cube of 1 m from 30 to 300 MHz', heads);
  const { monostatic } = isolated(import.meta.url, 'cube', 'fdtd', 'high');
  const peak = Math.max(...monostatic);
  for (const accuracy of ['draft', 'normal']) {
    const found = isolated(import.meta.url, 'cube', 'fetd', accuracy);
    const gaps = monostatic.map((other, n) =>
      other > peak / 10 ? Math.abs(10 * Math.log10(found.monostatic[n] / other)) : 0,
    );
    const { cells, unknowns, steps, seconds, processor, bytes, trusted } = found;
    const times = [seconds, processor].map((time) => time.toFixed(1));
    row([
      accuracy,
      ...[cells, unknowns, steps].map(count),
      ...times,
      Math.round(bytes / 1e6),
      trusted ? Math.max(...gaps).toFixed(2) : 'not trusted',
    ]);
  }
}

async function spheres() {
  const heads = [
    'Sphere',
    'Top (MHz)',
    'Order ',
    'Form     ',
    'Unknowns',
    'Steps',
    'Time (s)',
    'Cross-section (dB)',
    'Probes (% rms)  ',
  ];
  const row = table('Whole spheres of radius 0.5 m against Mie’s series', heads);
  for (const [epsR, top, order, form] of [
    [undefined, 300, 'second', 'scattered'],
    [undefined, 300, 'second', 'total'],
    [undefined, 200, 'first', 'scattered'],
    [6, 170, 'second', 'scattered'],
  ]) {
    const { result, decibels, probes } = await sphereErrors({ epsR, top, solver: { order, form } });
    const { unknowns, steps, seconds } = result.statistics;
    row([
      epsR ? `εr ${epsR}` : 'metal',
      top,
      order,
      form,
      count(unknowns),
      steps,
      seconds.toFixed(1),
      decibels.toFixed(2),
      percent(probes),
    ]);
  }
}

async function stability() {
  const row = table('20,000 steps at ten times the explicit limit, after a kick to every unknown', [
    'Unknowns',
    'Field in each tenth, beside the first',
  ]);
  const domain = { ...openSpace(0.75, true), min: [0, 0, 0] };
  domain.boundaries.zMin = 'pec';
  const model = modelOf(spaceOf(problemOf({ units: UNITS, domain, shapes: [ball('pec')], sweep: sweep(40, 200) })));
  const levels = await ringDown(model, 10 * (await explicitLimit(model)), 20_000);
  row([count(model.space.free), levels.map((level) => (level / levels[0]).toExponential(1)).join(' ')]);
}

export async function run() {
  cubes();
  await spheres();
  await stability();
}
