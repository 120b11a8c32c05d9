// Short ways to write projects, in mm and GHz.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkProject, resolveProject, solve } from '../../engine/index.ts';
import { ETA0 } from '../../engine/model/constants.ts';
import { FACE_NAMES } from '../../engine/model/problem.ts';

let count = 0;
export const box = (material, min, max, name = `box ${++count}`) => ({ name, type: 'box', material, min, max });
export const cylinder = (material, start, end, radius) => ({
  name: `cylinder ${++count}`,
  type: 'cylinder',
  material,
  start,
  end,
  radius,
});
export const lumped = (min, max, more) => ({ type: 'lumped', min, max, direction: '+z', ...more });
export const dielectric = (epsR, more) => ({ type: 'dielectric', epsR, ...more });
export const walls = (wall, more) => ({ ...Object.fromEntries(FACE_NAMES.map((face) => [face, wall])), ...more });
export const sweep = (start, stop, points = 11) => ({ start, stop, points });
/** Points in a plane, from their coordinates in a row. */
export const pairs = (...flat) => flat.flatMap((at, n) => (n % 2 ? [] : [[at, flat[n + 1]]]));
export const evenLines = (from, to, cells) =>
  Array.from({ length: cells + 1 }, (_, n) => from + ((to - from) * n) / cells);

export const project = (parts) => ({
  format: 'scatterline',
  version: 1,
  domain: { min: [0, 0, 0], max: [10, 10, 10] },
  sweep: sweep(1, 10),
  ...parts,
});
export const problemOf = (parts, overrides) => resolveProject(checkProject(project(parts)), overrides);
export const solved = (parts, method, options) => solve(problemOf(parts, { method }), options);

export const PLATE_WIDTH = ETA0 / 50;

/** An exact TEM line along x, between magnetic walls, of 50 Ω when empty. Its lumped ports fill the ends. */
export function plateLine(length, parts = {}, impedances = [50, 50]) {
  return {
    domain: { min: [0, 0, 0], max: [length, PLATE_WIDTH, 1], boundaries: walls('pmc', { zMin: 'pec', zMax: 'pec' }) },
    ports: [0, length].map((x, n) => lumped([x, 0, 0], [x, PLATE_WIDTH, 1], { impedance: impedances[n] })),
    ...parts,
  };
}

/** A microstrip line along x in open space, with lumped ports. */
export const microstrip = ({ height = 0.8, stripAt = height, width = 2.4, length = 12, air = 5, margin = 4 } = {}) => ({
  materials: { board: dielectric(2.2) },
  domain: {
    min: [-margin, -margin, 0],
    max: [length + margin, width + margin, air],
    boundaries: walls('open', { zMin: 'pec' }),
  },
  shapes: [
    box('board', [-margin, -margin, 0], [length + margin, width + margin, height], 'board'),
    box('pec', [0, 0, stripAt], [length, width, stripAt], 'strip'),
  ],
  ports: [0, length].map((x) => lumped([x, 0, 0], [x, width, height])),
  sweep: sweep(1, 6, 6),
});

/** A quarter of a wavelength over ground, near 3 GHz. */
export const monopole = () => ({
  domain: { min: [-25, -25, 0], max: [25, 25, 48], boundaries: walls('open', { zMin: 'pec' }) },
  shapes: [{ name: 'rod', type: 'wire', material: 'pec', radius: 0.05, points: [1, 24].map((z) => [0, 0, z]) }],
  ports: [lumped([0, 0, 0], [0, 0, 1])],
  sweep: sweep(2.5, 3.5),
});

export const scratchFolder = () => mkdtempSync(join(process.env.SCATTERLINE_HOME, 'scratch-'));

export function projectFile(parts, path = join(scratchFolder(), 'line.sline')) {
  writeFileSync(path, JSON.stringify(project(parts)));
  return path;
}

export const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

export const wave = (face, more) => ({ type: 'wave', face, ...more });

/** WR-90 along z, with a port at each end. */
export const guide = (length, parts = {}) => ({
  domain: { min: [0, 0, 0], max: [22.86, 10.16, length] },
  ports: [wave('zMin'), wave('zMax')],
  sweep: sweep(8.2, 12.4, 22),
  ...parts,
});

/** Strips along x, given by their edges in y, midway between planes 2 mm apart. */
export const striplines = (strips, port = {}, parts = {}) => ({
  domain: { min: [0, -7, -1], max: [20, 7, 1] },
  shapes: strips.map(([from, to]) => box('pec', [0, from, 0], [20, to, 0])),
  ports: [wave('xMin', port), wave('xMax', port)],
  sweep: sweep(0.5, 5, 10),
  ...parts,
});

/** A coplanar line with ground below, in a shield. */
export const coplanar = (band, length = 20) => ({
  materials: { board: dielectric(3.5) },
  domain: { min: [0, -1.5, 0], max: [length, 1.5, 2] },
  shapes: [
    box('board', [0, -1.5, 0], [length, 1.5, 0.5]),
    ...[
      [-1.5, -0.6],
      [-0.4, 0.4],
      [0.6, 1.5],
    ].map(([from, to]) => box('pec', [0, from, 0.5], [length, to, 0.5])),
  ],
  ports: [wave('xMin', { impedance: 50 }), wave('xMax', { impedance: 50 })],
  sweep: band,
});

export const circularGuide = (radius, length, parts) => ({
  background: 'pec',
  domain: { min: [-radius, -radius, 0], max: [radius, radius, length] },
  shapes: [cylinder('vacuum', [0, 0, 0], [0, 0, length], radius)],
  ...parts,
});
