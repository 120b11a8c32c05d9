import { solve } from '../../dist/node/engine.js';
import { box, dielectric, evenLines, guide, problemOf, sweep, wave } from '../support/projects.js';
import { isolated, table } from './table.js';

/** A ceramic block off the middle of a WR-90 guide, at one frequency, on 46 × 24 × 120 cells times `scale` each way. */
export const loadedGuide = (scale, modes = 1) =>
  guide(60, {
    materials: { ceramic: dielectric(4) },
    shapes: [box('ceramic', [9.144, 0, 25], [16.002, 5.08, 35])],
    ports: [wave('zMin', { modes }), wave('zMax', { modes })],
    sweep: sweep(10.3, 10.3, 1),
    mesh: {
      lines: {
        x: evenLines(0, 22.86, Math.round(46 * scale)),
        y: evenLines(0, 10.16, Math.round(24 * scale)),
        z: evenLines(0, 60, Math.round(120 * scale)),
      },
    },
  });

/** Two guides of different sizes, joined off their middles, in which all the ports' ten modes propagate. */
const joinedGuides = {
  background: 'pec',
  domain: { min: [0, 0, 0], max: [28, 16, 40] },
  shapes: [box('vacuum', [0, 0, 0], [28, 16, 20]), box('vacuum', [2, 2, 20], [24, 14, 40])],
  ports: [wave('zMin', { modes: 6 }), wave('zMax', { modes: 4 })],
  sweep: sweep(19, 19, 1),
  mesh: { lines: { x: evenLines(0, 28, 28), y: evenLines(0, 16, 16), z: evenLines(0, 40, 80) } },
};

const STRUCTURES = {
  'Joined guides': joinedGuides,
  'Block, coarse': loadedGuide(0.5, 5),
  'Block, fine': loadedGuide(1.04),
  'Block, finest': loadedGuide(2.12),
};

export const iterate = (parts, settings, options) =>
  solve(
    problemOf({ ...parts, solver: { linear: 'iterative', sweep: 'plain', tolerance: 1e-8, ...settings } }),
    options,
  );

export async function solveGuide(name, krylov) {
  const { statistics, diagnostics, network } = await iterate(STRUCTURES[name], { krylov });
  const fault = diagnostics.find(({ code }) => ['not-converged', 'method-replaced'].includes(code));
  if (fault) throw new Error(fault.message);
  return { ...statistics, rows: network.ports.length, peak: 1024 * process.resourceUsage().maxRSS };
}

export function run() {
  const heads = [
    'Structure    ',
    'Unknowns ',
    'Rows of S',
    'Method   ',
    'Iterations',
    'Products',
    'Time (s)',
    'Peak memory (GB)',
  ];
  const row = table('Iterative solves', heads);
  for (const [name, { ports }] of Object.entries(STRUCTURES)) {
    for (const krylov of ports[0].modes > 1 ? ['qmr', 'block-qmr'] : ['block-qmr']) {
      const { unknowns, rows, iterations, products, seconds, peak } = isolated(
        import.meta.url,
        'solveGuide',
        name,
        krylov,
      );
      row([
        name,
        unknowns.toLocaleString('en-US'),
        rows,
        krylov,
        iterations,
        products,
        seconds.toFixed(1),
        (peak / 1e9).toFixed(2),
      ]);
    }
  }
}
