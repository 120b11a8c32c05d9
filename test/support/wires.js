// Wire models in metres and megahertz, and the same for nec2c.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lumped, sweep, walls } from './projects.js';

let count = 0;
export const wire = (points, radius = 0.001, material = 'pec') => ({
  name: `wire ${++count}`,
  type: 'wire',
  material,
  points,
  radius,
});

/** A wave is about a metre long. */
export const inSpace = (shapes, ports, parts) => ({
  units: { length: 'm', frequency: 'MHz' },
  domain: { min: [-0.6, -0.6, -0.6], max: [0.6, 0.6, 0.6], boundaries: walls('open') },
  sweep: sweep(300, 300, 1),
  shapes,
  ports,
  ...parts,
});

export const overGround = (wall = 'pec') => ({
  domain: { min: [-0.6, -0.6, 0], max: [0.6, 0.6, 0.6], boundaries: walls('open', { zMin: wall }) },
});

/** Two arms along z, and the gap between them. */
export function dipoleParts(length, { radius, material, gap = length / 41, x = 0, y = 0 } = {}) {
  const at = (z) => [x, y, z];
  return {
    arms: [-1, 1].map((side) => wire([at((side * gap) / 2), at((side * length) / 2)], radius, material)),
    port: lumped(at(-gap / 2), at(gap / 2)),
  };
}

export function dipole(length, options, parts) {
  const { arms, port } = dipoleParts(length, options);
  return inSpace(arms, [port], parts);
}

/** `wires` are [segments, from, to, radius]; `feed` is a wire and its segment, from 1. Gains are in dBi, by [θ, φ]. */
export function nec({ wires, feed, ground, cards = [], directions }) {
  const deck = [
    'CE',
    ...wires.map(([segments, from, to, radius], n) => `GW ${[n + 1, segments, ...from, ...to, radius].join(' ')}`),
    ...(ground ? ['GE 1', 'GN 1'] : ['GE 0']),
    ...['EK 0', ...cards, `EX 0 ${feed.join(' ')} 0 1 0`, 'FR 0 1 0 0 300 0'],
    ...directions.map(([theta, phi]) => `RP 0 1 1 1000 ${theta} ${phi} 0 0`),
    'EN\n',
  ];
  const folder = mkdtempSync(join(tmpdir(), 'nec-'));
  try {
    writeFileSync(join(folder, 'in'), deck.join('\n'));
    execFileSync('nec2c', ['-i', 'in', '-o', 'out'], { cwd: folder });
    const lines = readFileSync(join(folder, 'out'), 'utf8').split('\n');
    const rows = (title, skip) =>
      lines.flatMap((line, n) => (line.includes(title) ? [lines[n + skip].trim().split(/\s+/).map(Number)] : []));
    return {
      impedance: rows('ANTENNA INPUT PARAMETERS', 3)[0].slice(6, 8),
      gains: rows('RADIATION PATTERNS', 5).map((row) => row[4]),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
