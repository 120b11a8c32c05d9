// The moment method: an even charge on each panel of the metal, such that the potential is right at one point of each.
import { type Complex, scale, sub } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import type { Image } from './images.ts';
import { graded, halvesOf, type Section } from './section.ts';

interface Panel {
  /** Its middle. */
  x: number;
  y: number;
  length: number;
  upright: boolean;
  /** Where its potential is matched: the middle in the grading's own measure, which gains an order of accuracy. */
  match: [number, number];
  live: boolean;
}

/** A coplanar ground ends this many reaches away. The error falls as the square. */
const GROUND_REACHES = 100;
const STEP = 1;

function panelsOf(section: Section, split: number, recess: number): Panel[] {
  const { strip, ground, thickness, detail, reach } = section;
  const panels: Panel[] = [];
  function face(ends: number[], sharp: [boolean, boolean], level: number, upright: boolean, live: boolean): void {
    const [from, to] = [ends[0] + (sharp[0] ? recess : 0), ends[1] - (sharp[1] ? recess : 0)];
    const points = graded(ends[0], ends[1], sharp, { detail, step: STEP, power: 2, parts: 2 * split }).map(
      (at) => from + ((at - ends[0]) * (to - from)) / (ends[1] - ends[0]),
    );
    const place = (at: number): [number, number] => (upright ? [level, at] : [at, level]);
    for (let n = 1; n < points.length; n += 2) {
      const [x, y] = place((points[n - 1] + points[n + 1]) / 2);
      panels.push({ x, y, length: points[n + 1] - points[n - 1], upright, match: place(points[n]), live });
    }
  }
  function conductor(ends: number[], sharp: [boolean, boolean], live: boolean): void {
    face(ends, sharp, recess, false, live);
    if (thickness === 0) return;
    face(ends, sharp, thickness - recess, false, live);
    for (const end of [0, 1])
      if (sharp[end]) face([0, thickness], [true, true], ends[end] + (end ? -recess : recess), true, live);
  }
  conductor(strip, [strip[0] > 0, true], true);
  if (ground !== undefined) conductor([ground, GROUND_REACHES * reach], [true, false], false);
  return panels;
}

/** The mean of ln r² over a panel, from a point `along` it and `across` it from its middle. */
function meanLog(along: number, across: number, length: number): number {
  const [a2, c2, l2] = [along * along, across * across, length * length];
  const r2 = a2 + c2;
  if (r2 > 400 * l2) return Math.log(r2) + (l2 * (c2 - a2)) / (12 * r2 * r2);
  const [near, far] = [along - length / 2, along + length / 2];
  const ends = far * Math.log(far * far + c2) - near * Math.log(near * near + c2 || 1);
  return (ends + 2 * across * Math.atan2(across * length, c2 + near * far)) / length - 2;
}

/** The potentials of unit charges on the panels (`side` 1) or on their mirror images in x = 0 (−1), over 1/ε0. */
function potentials(panels: Panel[], images: Image[], side: number, size: number): Matrix {
  const matrix = new Matrix(size, size);
  const { data } = matrix;
  for (const { sign, shift, weight } of images) {
    const [re, im] = weight.map((part) => -part / (4 * Math.PI));
    for (let row = 0; row < panels.length; row++) {
      const [x, y] = [side * panels[row].match[0], sign * panels[row].match[1] + shift];
      for (let column = 0, at = 2 * row * size; column < panels.length; column++, at += 2) {
        const panel = panels[column];
        const value = panel.upright
          ? meanLog(y - panel.y, x - panel.x, panel.length)
          : meanLog(x - panel.x, y - panel.y, panel.length);
        data[at] += re * value;
        data[at + 1] += im * value;
      }
    }
  }
  return matrix;
}

function solvePanels(section: Section, panels: Panel[], images: Image[]): Complex[] {
  const last = panels.length;
  const [own, mirrored] = [1, -1].map((side) => potentials(panels, images, side, last + 1));
  const volts = Matrix.from(last + 1, 1, (row) => [Number(row < last && panels[row].live), 0]);
  return section.parities.map((parity) => {
    const matrix = own.copy().add(mirrored, [parity === 'even' ? 1 : -1, 0]);
    // With no plane to take up the charge, it sums to zero, and the potential far away is the last unknown.
    if (parity === 'odd' || section.backed) matrix.set(last, last, [1, 0]);
    else
      for (let n = 0; n < last; n++)
        for (const [i, j] of [
          [n, last],
          [last, n],
        ])
          matrix.set(i, j, [1, 0]);
    const { data } = matrix.solve(volts);
    const total = (part: number) => panels.reduce((sum, { live }, n) => sum + (live ? data[2 * n + part] : 0), 0);
    return [halvesOf(section) * total(0), halvesOf(section) * total(1)];
  });
}

/**
 * Of one strip in each of the section's modes, over ε0. A lossy laminate makes them complex. `rough` ones are quick, and
 * good to 0.5%. `recess` takes a skin off the metal: it moves the panels but keeps their number, so differences are smooth.
 */
export function capacitances(section: Section, images: Image[], { rough = false, recess = 0 } = {}): Complex[] {
  const coarse = solvePanels(section, panelsOf(section, 1, recess), images);
  if (rough) return coarse;
  // The error falls as the cube of the panels' size, and is extrapolated away.
  const fine = solvePanels(section, panelsOf(section, 2, recess), images);
  return fine.map((value, n) => scale(sub(scale(value, 8), coarse[n]), 1 / 7));
}
