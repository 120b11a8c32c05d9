// The capacitance matrix of a model's conductors, and the potential at a point, by floating random walks.
import { type Diagnostic, error, note } from '../../diagnostics.ts';
import { meet } from '../../geometry/bounds.ts';
import { minus } from '../../geometry/vectors.ts';
import { FACE_NAMES, type Problem, type Vec3 } from '../../model/problem.ts';
import type { SolveOptions } from '../../solvers/solver.ts';
import { readEntries, readPoint, refuse, type Typed } from '../entries.ts';
import { type Conductors, conductorsOf, coverOf } from './conductors.ts';
import {
  type Capacitance,
  type Estimate,
  formatScatter,
  type Potential,
  WALK_ENTRIES,
  type Walked,
  WALKING,
} from './estimates.ts';
import type { Tally, WalkPlan } from './sampling.ts';
import { Space } from './space.ts';
import { runWalks } from './walks.ts';

/** Fewer give no trustworthy error. */
const LEAST_WALKS = 10_000;
/** How near a walk must come to a face, as parts of the narrowest gap and of the thinnest body. */
const SKIN = { gap: 1e-4, body: 1e-3 };
const REPORT_MILLISECONDS = 200;

/** The error counts one more sample of the largest size, so that a conductor no walk has reached is not 0 ± 0. */
const estimatesOf = ({ samples, sums, squares, largest }: Tally): Estimate[] =>
  sums.map((sum, n) => ({
    value: sum / samples,
    error: Math.sqrt((Math.max(0, squares[n] - sum ** 2 / samples) + largest ** 2) / (samples * (samples - 1))),
  }));

function notesOn({ shapes, elements = [], domain }: Problem, { walls, model }: Space): Diagnostic[] {
  const ignored = [...shapes.filter(({ material }) => material.type === 'resistive'), ...elements];
  const names = [...new Set(ignored.map(({ name }) => `"${name}"`))].slice(0, 5).join(', ');
  const faces = FACE_NAMES.filter((_, n) => walls[n] === 'mirror' && domain.walls[n].type !== 'pmc').join(', ');
  const reaches = (face: number) =>
    face % 2 ? model.max[face >> 1] >= domain.max[face >> 1] : model.min[face >> 1] <= domain.min[face >> 1];
  const cut = FACE_NAMES.filter((_, face) => walls[face] === 'open' && reaches(face)).join(', ');
  return [
    ...(cut ? [note('open-faces', `Shapes end where they are drawn, and do not run on beyond ${cut}.`)] : []),
    ...(names ? [note('left-out', `Resistive sheets and lumped elements are left out: ${names}.`)] : []),
    ...(faces ? [note('port-faces', `The faces with wave ports count as magnetic walls: ${faces}.`)] : []),
  ];
}

function skinOf({ bodies, size }: Space, rows: WalkPlan['rows']): number {
  const thinnest = bodies.reduce((least, { shape, bounds }) => {
    const extents = minus(bounds.max, bounds.min).filter((extent) => extent > 0);
    return Math.min(least, ...extents, 'radius' in shape ? shape.radius : Infinity);
  }, size);
  return Math.min(SKIN.body * thinnest, ...rows.map((row) => SKIN.gap * ('gap' in row ? row.gap : size)));
}

interface Question<T> {
  rows(space: Space, conductors: Conductors): WalkPlan['rows'];
  /** What is held against the tolerance. */
  scatter(estimates: Estimate[], row: number): number;
  answer(rows: Estimate[][]): T;
}

async function ask<T>(question: Question<T>, typed: Typed, problem: Problem | undefined, options: SolveOptions) {
  const { tolerance, walks, seed } = readEntries(WALK_ENTRIES, typed);
  if (!problem) refuse('no-project', 'Open a project without errors: the walks run among its conductors.');
  const space = new Space(problem);
  const conductors = conductorsOf(space);
  const rows = question.rows(space, conductors);
  const percent = (tally: Tally, row: number) => 100 * question.scatter(estimatesOf(tally), row);
  // The error falls as the root of the number of walks.
  const progress = (tally: Tally, row: number) =>
    Math.min(1, tally.walks / LEAST_WALKS, Math.max(tally.walks / walks, (tolerance / percent(tally, row)) ** 2));
  const answer = (tallies: Tally[], ...more: Diagnostic[]): T & Walked => ({
    conductors: conductors.names,
    ground: conductors.ground,
    ...question.answer(tallies.map(estimatesOf)),
    walks: tallies.reduce((sum, tally) => sum + tally.walks, 0),
    scatter: Math.min(1, Math.max(...tallies.map(percent)) / 100),
    diagnostics: [...more, ...notesOn(problem, space)],
  });
  let [fraction, reported] = [0, -Infinity];
  const report = (tallies: Tally[]) => {
    if (performance.now() - reported < REPORT_MILLISECONDS) return;
    reported = performance.now();
    fraction = Math.max(fraction, tallies.reduce((sum, tally, row) => sum + progress(tally, row), 0) / rows.length);
    options.onProgress?.({ stage: WALKING, fraction, partial: answer(tallies) });
  };
  const plan = { problem, conductors, rows, seed, skin: skinOf(space, rows) };
  const tallies = await runWalks(plan, (tally, row) => progress(tally, row) === 1, report, options);
  const worst = Math.max(...tallies.map(percent));
  if (worst <= tolerance) return answer(tallies);
  const text = `The walks ran out at an error of ${formatScatter(worst / 100)}. Allow more, or raise the tolerance.`;
  return answer(tallies, error('too-few-walks', text));
}

/**
 * Each mutual capacitance is found from both sides, and the row with less scatter counts more. That scatter is judged
 * by the diagonal: an entry's own would favour the side that fewer walks happened to reach, and so bias the mean.
 */
function symmetric(rows: Estimate[][]): Estimate[][] {
  const weights = rows.map((row, n) => Math.abs(row[n].value) / row[n].error ** 2 || Number.MIN_VALUE);
  return rows.map((row, i) =>
    rows.map((other, j) => {
      if (i === j) return row[i];
      const [mine, theirs] = [i, j].map((n) => weights[n] / (weights[i] + weights[j]));
      const value = mine * row[j].value + theirs * other[i].value;
      return { value, error: Math.sqrt((mine * row[j].error) ** 2 + (theirs * other[i].error) ** 2) };
    }),
  );
}

export function capacitance(typed: Typed, problem?: Problem, options: SolveOptions = {}): Promise<Capacitance> {
  const question: Question<Omit<Capacitance, keyof Walked>> = {
    rows: (space, conductors) => conductors.names.map((_, n) => coverOf(space, conductors, n)),
    scatter: (estimates, row) => (estimates[row].value > 0 ? estimates[row].error / estimates[row].value : Infinity),
    answer: (rows) => ({
      matrix: symmetric(rows),
      toGround: rows.map((row) => ({ ...row[rows.length], value: 0 - row[rows.length].value })),
    }),
  };
  return ask(question, typed, problem, options);
}

/** At the point `typed.at`. */
export function potential(typed: Typed, problem?: Problem, options: SolveOptions = {}): Promise<Potential> {
  const question: Question<Omit<Potential, keyof Walked>> = {
    rows(space) {
      const point = readPoint('The point', typed.at, ['x', 'y', 'z']) as Vec3;
      if (!meet(space.bounds, { min: point, max: point })) refuse('bad-value', 'The point lies outside the walls.');
      const solid = space.solidAt(point);
      if (solid && !solid.epsR) refuse('bad-value', `The point lies in the metal of "${solid.name}".`);
      return [{ point }];
    },
    scatter: (estimates) => Math.max(...estimates.map(({ error }) => error)),
    answer: ([row]) => ({ potentials: row.slice(0, -1) }),
  };
  return ask(question, typed, problem, options);
}
