// The lowest solutions of K u = k² M u, by Arnoldi's method on (K + shift·M)⁻¹ M.
import { error, SolveError } from '../../diagnostics.ts';
import { Arnoldi } from '../../linalg/arnoldi.ts';
import { interleave, lengthOf, partOf } from '../../linalg/real-vectors.ts';
import { analyse } from '../../linalg/sparse/analysis.ts';
import { buildSparse, multiply, type Sparse } from '../../linalg/sparse/compressed.ts';
import { DirectSolver } from '../../linalg/sparse/direct.ts';
import { addTo, dot, randomVectors } from '../../linalg/vectors.ts';
import type { Vec2 } from '../../model/problem.ts';
import { elementMatrices, type Elements } from './elements.ts';
import type { Eigenmode } from './summary.ts';

/** Enough for the repeated cutoffs of a square, such as those of TE05, TE50, TE34 and TE43. */
const BLOCK = 4;
const MOST_VECTORS = 240;
const TOLERANCE = 1e-6;
/** Two values of k² this close, relatively, belong to one cutoff. */
const TWINS = 2e-4;

/** Ranks in place of coordinates, so that the dissection can also cut where the mesh is fine. */
function ranksOf(points: Vec2[]): Int32Array {
  const ranks = new Int32Array(3 * points.length);
  for (const axis of [0, 1]) {
    const order = points.map((_, n) => n).sort((a, b) => points[a][axis] - points[b][axis]);
    order.forEach((point, rank) => (ranks[3 * point + axis] = 2 * Math.floor((256 * rank) / points.length) + 1));
  }
  return ranks;
}

function assemble({ nodes, elements }: Elements, free: number[], shift: number): [DirectSolver, Sparse] {
  const unknowns = new Map(free.map((node, n) => [node, n]));
  const [rows, columns, values]: number[][] = [[], [], []];
  const masses = free.map((): Vec2[] => []);
  for (const element of elements) {
    const { stiffness, mass } = elementMatrices(element.map((node) => nodes[node]));
    const own = element.map((node) => unknowns.get(node));
    mass.forEach((value, at) => {
      const [row, column] = [own[Math.floor(at / own.length)], own[at % own.length]];
      if (row === undefined || column === undefined) return;
      masses[row].push([column, value]);
      if (row < column) return;
      rows.push(row);
      columns.push(column);
      values.push(stiffness[at] + shift * value);
    });
  }
  const [size, coordinates] = [free.length, ranksOf(free.map((node) => nodes[node]))];
  const pattern = { size, coordinates, rows: Int32Array.from(rows), columns: Int32Array.from(columns) };
  const solver = new DirectSolver(analyse(pattern));
  solver.factorise(interleave(values));
  return [solver, buildSparse(size, size, (row, sum) => masses[row].forEach(([at, value]) => sum.add(at, value, 0)))];
}

/** Real, and orthogonal to those before, so that modes of one cutoff look different. */
function realModes(vectors: Float64Array[], mass: Sparse): Float64Array[] {
  const modes: Float64Array[] = [];
  for (const vector of vectors) {
    const parts = [0, 1].map((part) => interleave(partOf(vector, part)));
    for (const mode of modes) {
      const weighted = multiply(mass, mode);
      for (const part of parts) addTo(part, mode, [-dot(weighted, part)[0] / dot(weighted, mode)[0], 0]);
    }
    modes.push(parts[Number(lengthOf(parts[1]) > lengthOf(parts[0]))]);
  }
  return modes.map((mode) => partOf(mode, 0));
}

/**
 * Any mix of two modes of one cutoff is a mode too. This takes the mixes that lie furthest from and nearest to the
 * upright centre line, which in a circle or a square are the familiar ones.
 */
function upright(pair: Float64Array[], mass: Sparse, offsets: number[]): Float64Array[] {
  const product = (u: Float64Array, v: Float64Array) => dot(multiply(mass, interleave(u)), interleave(v))[0];
  const [a, b] = pair.map((mode) => {
    const norm = Math.sqrt(product(mode, mode));
    return mode.map((value) => value / norm);
  });
  const [farA, farB] = [a, b].map((mode) => mode.map((value, n) => value * offsets[n]));
  const angle = Math.atan2(product(farA, b) + product(farB, a), product(farA, a) - product(farB, b)) / 2;
  return [angle, angle + Math.PI / 2].map((turn) =>
    a.map((value, n) => Math.cos(turn) * value + Math.sin(turn) * b[n]),
  );
}

/** The lowest `count` of one kind, without those whose wavenumber lies above `ceiling`. */
export function eigenmodes(mesh: Elements, kind: Eigenmode['kind'], count: number, ceiling = Infinity): Eigenmode[] {
  const { nodes, onWall } = mesh;
  const free = nodes.map((_, n) => n).filter((node) => kind === 'TE' || !onWall.has(node));
  if (free.length === 0) return [];
  const shift = 1 / nodes.reduce((most, [x, y]) => Math.max(most, (x - nodes[0][0]) ** 2 + (y - nodes[0][1]) ** 2), 0);
  const [solver, mass] = assemble(mesh, free, shift);
  const apply = (vectors: Float64Array[]) => {
    const images = vectors.map((vector) => multiply(mass, vector));
    solver.solve(images);
    return images;
  };
  const arnoldi = new Arnoldi(apply, apply(randomVectors(free.length, BLOCK)));
  // A constant Hz solves the equation too, but is no mode.
  const skipped = kind === 'TE' ? 1 : 0;
  const floor = 1 / (ceiling ** 2 + shift);
  for (let dimension = 3 * count + 6 * BLOCK; dimension <= MOST_VECTORS; dimension += 4 * BLOCK) {
    arnoldi.growTo(dimension);
    const pairs = arnoldi.pairs().slice(skipped, skipped + count);
    if (pairs.some((pair) => pair.error() > TOLERANCE && pair.value[0] * (1 + 2 * pair.error()) > floor)) continue;
    const wanted = pairs.filter(({ value }) => value[0] > floor);
    const vectors = wanted.map((pair) => pair.vector());
    const modes = realModes(vectors, mass);
    const [left, right] = [Math.min, Math.max].map((end) => nodes.reduce((most, [x]) => end(most, x), nodes[0][0]));
    const offsets = free.map((node) => Math.abs(nodes[node][0] - (left + right) / 2));
    for (let n = 1; n < modes.length; n++) {
      if (wanted[n - 1].value[0] / wanted[n].value[0] - 1 < TWINS)
        modes.splice(n - 1, 2, ...upright([modes[n - 1], modes[n]], mass, offsets));
    }
    return modes.map((mode, n) => {
      const peak = mode.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
      const field = nodes.map(() => 0);
      free.forEach((node, unknown) => (field[node] = mode[unknown] / peak));
      return { kind, wavenumber: Math.sqrt(1 / wanted[n].value[0] - shift), field };
    });
  }
  throw new SolveError(error('modes-not-found', `The ${kind} modes did not converge. Ask for fewer modes.`));
}
