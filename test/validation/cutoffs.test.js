import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutoffs } from '../../engine/calculators/cutoffs/cutoffs.ts';
import { eigenmodes } from '../../engine/calculators/cutoffs/eigenmodes.ts';
import { elementMatrices, elementsOf } from '../../engine/calculators/cutoffs/elements.ts';
import { outlineOf } from '../../engine/calculators/cutoffs/outline.ts';
import { modePicture } from '../../engine/calculators/cutoffs/picture.ts';
import { bandOf } from '../../engine/calculators/cutoffs/summary.ts';
import { triangulate } from '../../engine/calculators/cutoffs/triangulate.ts';
import { signedArea } from '../../engine/geometry/polygons.ts';
import { portModes } from '../../engine/solvers/port-modes.ts';
import { divided } from '../support/dense.js';
import { box, problemOf, wave } from '../support/projects.js';

/** A guide 1 wide and `height` high, on squares that are each cut in two. */
function grid(across, height, order) {
  const [points, triangles] = [[], []];
  for (let row = 0; row <= across * height; row++) {
    for (let column = 0; column <= across; column++) {
      const n = points.push([column / across, row / across]) - 1;
      if (row && column) triangles.push([n, n - 1, n - across - 1], [n - 1, n - across - 2, n - across - 1]);
    }
  }
  return elementsOf({ points, triangles }, order);
}

const lowestOnGrid = (...size) => eigenmodes(grid(...size), 'TM', 1)[0].wavenumber;

/** M⁻¹K for the nodes off the wall, as rows. */
function denseOperator({ nodes, elements, onWall }) {
  const free = nodes.map((_, n) => n).filter((node) => !onWall.has(node));
  const [K, M] = [0, 1].map(() => nodes.map(() => nodes.map(() => 0)));
  for (const element of elements) {
    const { stiffness, mass } = elementMatrices(element.map((node) => nodes[node]));
    mass.forEach((value, at) => {
      const [row, column] = [element[Math.floor(at / 3)], element[at % 3]];
      K[row][column] += stiffness[at];
      M[row][column] += value;
    });
  }
  return divided(...[K, M].map((matrix) => free.map((row) => free.map((column) => matrix[row][column]))));
}

/** The root of the lowest eigenvalue, by inverse iteration. */
function lowestOf(matrix) {
  const inverse = divided(
    matrix.map((row, i) => row.map((_, j) => Number(i === j))),
    matrix,
  );
  let [vector, growth] = [matrix.map(() => 1), 1];
  for (let step = 0; step < 60; step++) {
    const image = inverse.map((row) => row.reduce((sum, value, n) => sum + value * vector[n], 0));
    growth = Math.hypot(...image);
    vector = image.map((value) => value / growth);
  }
  return growth ** -0.5;
}

function expectWavenumbers(modes, kind, exact, tolerance) {
  const found = modes.filter((mode) => mode.kind === kind);
  expect(found).toHaveLength(exact.length);
  found.forEach(({ wavenumber, change }, n) =>
    expect(Math.abs(wavenumber / 1000 / exact[n] - 1)).toBeLessThan(Math.min(tolerance, change)),
  );
}

// The printed values belong to the symmetric part of M⁻¹K, and lie up to 0.15% under the eigenvalues of M⁻¹K itself.
test.each([
  [1, { 2: 5.656, 3: 5.03, 5: 4.657, 7: 4.553, 10: 4.497 }],
  [2, { 2: 4.092, 4: 3.659, 6: 3.578, 8: 3.549 }],
])("Sadiku's Table 6.5 for a height of %d", (height, table) => {
  for (const [across, printed] of Object.entries(table)) {
    const operator = denseOperator(grid(Number(across), height, 1));
    const symmetric = operator.map((row, i) => row.map((value, j) => (value + operator[j][i]) / 2));
    expect(Math.abs(lowestOf(symmetric) - printed)).toBeLessThan(1e-3);
    expect(lowestOnGrid(Number(across), height, 1)).toBeCloseTo(lowestOf(operator), 8);
  }
});

test('a square of 18 triangles has the root of its characteristic equation, 38μ² − 60μ + 12 = 0 with μ = k²/108', () =>
  expect(lowestOnGrid(3, 1, 1)).toBeCloseTo(Math.sqrt((108 * (60 - Math.sqrt(1776))) / 76), 9));

test.each([1, 2])('elements of order %d converge at twice that order', (order) => {
  const [coarse, fine] = [8, 16].map((across) => lowestOnGrid(across, 1, order) - Math.PI * Math.SQRT2);
  expect(Math.log2(coarse / fine)).toBeCloseTo(2 * order, 1);
});

test.each([
  [1, 3e-3],
  [2, 5e-5],
])('a rectangle in order %d', (order, tolerance) => {
  const { modes } = cutoffs({ width: '0.9in', height: '0.4in', epsR: 4, order });
  const k = ([m, n]) => Math.PI * Math.hypot(m / 22.86, n / 10.16);
  expectWavenumbers(
    modes,
    'TE',
    [
      [1, 0],
      [2, 0],
      [0, 1],
      [1, 1],
      [3, 0],
    ].map(k),
    tolerance,
  );
  expectWavenumbers(modes, 'TM', [k([1, 1])], tolerance);
  expect(modes[0].cutoff / (299792458 / 0.02286 / 4)).toBeCloseTo(1, 3);
});

test("a circle has the zeros of Bessel's functions, each pair twice", () => {
  const { modes } = cutoffs({ outline: 'circular', radius: 1, modes: 8 });
  expectWavenumbers(modes, 'TE', [1.84118378, 1.84118378, 3.05423693, 3.05423693, 3.83170597], 5e-5);
  expectWavenumbers(modes, 'TM', [2.40482556, 3.83170597, 3.83170597], 5e-5);
  expect(bandOf(modes)).toMatch(/^2 degenerate modes from 87.849 GHz to 114.74 GHz/);
  // The first nodes lie on the wall, 30° apart. The pair stands upright, as cos φ and sin φ.
  [Math.cos, Math.sin].forEach((wave, n) => {
    for (let node = 0; node < 12; node++)
      expect(Math.abs(modes[n].field[node])).toBeCloseTo(Math.abs(wave((node * Math.PI) / 6)), 2);
  });
});

test('a drawn L has the known eigenvalues, despite its singular corner', () => {
  const points = [
    [0, 0],
    [0, 2],
    [1, 2],
    [1, 1],
    [2, 1],
    [2, 0],
  ];
  const shapes = [{ name: 'bend', type: 'prism', material: 'vacuum', axis: 'z', points, from: 0, to: 1 }];
  const problem = problemOf({ domain: { min: [0, 0, 0], max: [2, 2, 1] }, shapes });
  const { modes } = cutoffs({ outline: 'prism', modes: 3 }, problem);
  expectWavenumbers(modes, 'TE', [1.47562182, 3.53403137].map(Math.sqrt), 5e-5);
  expectWavenumbers(modes, 'TM', [Math.sqrt(9.63972384)], 5e-5);
});

test("a double ridge has the cutoff of its half, a single ridge, and that is the port-mode solver's", async () => {
  const [double, single] = [
    { outline: 'double-ridge', height: 10, gap: 2 },
    { outline: 'single-ridge', height: 5, gap: 1 },
  ].map((typed) => cutoffs({ ...typed, width: 20, ridgeWidth: 6, modes: 1 }).modes[0].cutoff);
  expect(double / single).toBeCloseTo(1, 4);
  const guide = problemOf({
    domain: { min: [0, 0, 0], max: [20, 5, 10] },
    shapes: [box('pec', [7, 0, 0], [13, 4, 10])],
    ports: [wave('zMin')],
    sweep: { start: 5, stop: 10, points: 2 },
    mesh: { accuracy: 'high' },
  });
  const { ports } = await portModes(guide, { threads: 1 });
  expect(Math.abs(ports[0].modes[0].cutoff / single - 1)).toBeLessThan(1e-3);
});

test('a cutoff that the mesh has not settled is not trusted', () => {
  const points = '0, 0; 10, 0; 10, 10; 5.5, 10; 5, 1nm; 4.5, 10; 0, 10';
  const { diagnostics } = cutoffs({ outline: 'points', points, order: 1, modes: 1 });
  expect(diagnostics).toMatchObject([{ severity: 'error', code: 'cutoff-unsettled' }]);
});

test('in the picture of TE10, arrows run straight across, and bands cover the areas that its cosine gives', () => {
  const found = cutoffs({ width: 20, height: 10, modes: 1 });
  const { layers } = modePicture(found, found.modes[0]);
  const shafts = [...layers.at(-2).d.matchAll(/M(\S+) [^L]+L(\S+) [^LM]+(?=M)/g)];
  expect(shafts.length).toBeGreaterThan(100);
  for (const [, from, to] of shafts) expect(Math.abs(from - to)).toBeLessThan(0.5);
  const areas = layers
    .filter(({ opacity }) => opacity)
    .map(({ d }) => Math.abs(signedArea([...d.matchAll(/([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => [+x, +y]))));
  expect(areas).toHaveLength(14);
  areas.forEach((area, n) => expect(area / (400 * 200)).toBeCloseTo(Math.acos(0.05 + 0.15 * (n % 7)) / Math.PI, 2));
});

test('triangles fill any star-shaped outline exactly', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 12 }), (radii) => {
      const angle = (2 * Math.PI) / radii.length;
      const points = radii.map((r, n) => `${r * Math.cos(n * angle)}, ${r * Math.sin(n * angle)}`).join(';');
      const outline = outlineOf({ outline: 'points', points });
      const area = signedArea(outline.points);
      const mesh = triangulate(outline, 0.2 * Math.sqrt(area));
      const areas = mesh.triangles.map((triangle) => signedArea(triangle.map((n) => mesh.points[n])));
      expect(Math.min(...areas)).toBeGreaterThan(1e-9 * area);
      expect(areas.reduce((sum, part) => sum + part) / area).toBeCloseTo(1, 10);
    }),
    { numRuns: 30 },
  );
});

test.each([
  [{ outline: 'single-ridge', gap: 11 }, /gap must be less than the height/],
  [{ outline: 'double-ridge', ridgeWidth: 30 }, /narrower than the guide/],
  [{ outline: 'points', points: '0,0; 1,1; 1,0; 0,1' }, /crosses or touches itself/],
  [{ outline: 'points', points: '0,0; 1,1; 2,2' }, /no area/],
  [{ outline: 'points', points: '0,0; 1' }, /Point 2: write it as x, y/],
  [{ width: 6000, height: 1 }, /more slender than a rectangle of 5000 to 1/],
  [{ outline: 'prism' }, /needs a project/],
  [{ modes: 2.5 }, /whole number from 1 to 20/],
])('refuses %o', (typed, message) => expect(() => cutoffs(typed)).toThrow(message));
