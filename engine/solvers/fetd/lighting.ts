// How a plane wave enters the equation. Where X is 1, an unknown is the scattered field, and elsewhere the total one.
// With A the equation and A₀ that of the bare background, which the wave obeys, the load is (X·A₀ − A·X)·wave.
// That is zero wherever X is 1 all around in background, and wherever it is 0 all around.
//   The scattered form has X = 0 only on metal, so the wave enters through metal and through other materials.
//   The total form has X = 0 in the whole enclosure, so it enters through the cells around that.
import { multiply, type Sparse } from '../../linalg/sparse/compressed.ts';
import type { Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { AXES, type Bounds, type Dielectric } from '../../model/problem.ts';
import type { Wave } from '../scatter/waves.ts';
import { assemble, type Block, rowsOf, type Summand } from './blocks.ts';
import { type Law, lawAt } from './laws.ts';
import type { Model } from './model.ts';
import type { Drive } from './pulse.ts';
import { Samples } from './samples.ts';
import type { Space } from './space.ts';
import { groupBy, mediumTerms } from './terms.ts';

export interface Operator {
  matrix: Sparse;
  law: Law;
}

/** Σ law·matrix·field, by row. */
export function applyAll(operators: Operator[], field: Float64Array, k: number, rows: number): Float64Array {
  const [sums, product] = [new Float64Array(2 * rows), new Float64Array(2 * rows)];
  for (const { matrix, law } of operators) {
    const [re, im] = lawAt(law, k);
    multiply(matrix, field, product);
    for (let n = 0; n < sums.length; n += 2) {
      sums[n] += re * product[n] - im * product[n + 1];
      sums[n + 1] += re * product[n + 1] + im * product[n];
    }
  }
  return sums;
}

/** By unknown: 1 outside the enclosure. */
export function outsideOf(space: Space): Float64Array {
  const { min, max } = space.mesh.enclosure as Bounds;
  return Float64Array.from({ length: space.size }, (_, unknown) => {
    const { place } = space.ownerOf(unknown);
    return Number(AXES.some((a) => place[a] < min[a] || place[a] > max[a]));
  });
}

export const isMixed = (marks: Float64Array, { unknowns }: Pick<Block, 'unknowns'>): boolean =>
  unknowns.some((unknown) => marks[unknown] !== marks[unknowns[0]]);

function scatteredOf(space: Space): Float64Array {
  if (space.mesh.problem.solver.form === 'total') return outsideOf(space).fill(0, space.free);
  const marks = new Float64Array(space.size).fill(1, 0, space.free);
  for (const { tetrahedron, face, material } of space.mesh.skins)
    if (material.type === 'metal') for (const n of space.onFace(face)) marks[space.of(tetrahedron)[n]] = 0;
  return marks;
}

export class Lighting {
  /** X, by unknown. */
  readonly scattered: Float64Array;
  private readonly free: number;
  private readonly index: number;
  private readonly operators: Operator[];
  private readonly rows: Int32Array;
  private readonly samples: Samples;

  constructor({ space, terms }: Model) {
    const [marks, background] = [(this.scattered = scatteredOf(space)), space.mesh.problem.background as Dielectric];
    const negated = marks.map((mark) => -mark);
    [this.free, this.index] = [space.free, Math.sqrt(background.epsR[0] * background.muR[0])];
    // On a wall the wave and its image cancel, so it needs no load.
    const { min, max } = space.mesh.enclosure as Bounds;
    const near = ({ corners }: Tetrahedron) =>
      corners.some((corner) => space.mesh.places[corner].every((at, a) => at >= min[a] && at <= max[a]));
    const lit = (element: Tetrahedron) => {
      const unknowns = space.of(element);
      return (
        near(element) &&
        (isMixed(marks, { unknowns }) || (marks[unknowns[0]] === 1 && element.material.name !== background.name))
      );
    };
    const elements = new Set(space.mesh.tetrahedra.filter((element) => !element.absorbs && lit(element)));
    const parts: (Summand & { law: Law })[] = [
      ...mediumTerms(space, [...elements], background, []).map(({ blocks, law }) => ({ blocks, law, rows: marks })),
      ...terms.map(({ blocks, law, elements: own }) => ({
        blocks: own ? blocks.filter((_, n) => elements.has(own[n])) : blocks,
        law,
        columns: negated,
      })),
    ];
    this.operators = [...groupBy(parts, ({ law }) => JSON.stringify(law)).values()].map((alike) => ({
      law: alike[0].law,
      matrix: assemble(space.free, space.size, alike, 4),
    }));
    this.rows = Int32Array.from(new Set(this.operators.flatMap(({ matrix }) => [...rowsOf(matrix)])));
    const columns = new Set<number>();
    for (const { matrix } of this.operators) for (const column of matrix.indices) columns.add(column);
    this.samples = new Samples(space, columns);
  }

  driveOf(waves: Wave[]): Drive {
    const { rows, samples, index } = this;
    const [first, last] = samples.leads(waves);
    const loadAt = (k: number) => {
      const all = applyAll(this.operators, samples.interpolate(waves, index * k), k, this.free);
      return Float64Array.from({ length: 2 * rows.length }, (_, n) => all[2 * rows[n >> 1] + (n % 2)]);
    };
    return { unknowns: rows, loadAt, leads: [index * first, index * last], steady: false };
  }
}
