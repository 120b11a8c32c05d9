// Newmark's method with β = 1/4 and γ = 1/2. It is the trapezoidal rule: s becomes rate·(1 − z)/(1 + z), with z a delay
// of one step and rate = 2/Δt. So it is stable at any step, and each law becomes a recursion. The unknown is the mean of
// three steps, (u′ + 2u + u″)/4, which spares the product with the stiffness matrix.
import { error, InputError } from '../../diagnostics.ts';
import { threadCount, withCrew } from '../../kernels/crew.ts';
import { analyse } from '../../linalg/sparse/analysis.ts';
import { OutOfRoom } from '../../linalg/sparse/arena.ts';
import type { Sparse } from '../../linalg/sparse/compressed.ts';
import { DirectSolver } from '../../linalg/sparse/direct.ts';
import { RealFactor } from '../../linalg/sparse/real-factor.ts';
import { meshRemedy } from '../../mesh/plan.ts';
import { availableMemory, formatBytes } from '../memory.ts';
import type { SolveOptions } from '../solver.ts';
import { degreeOf, type Recursion, recursionOf } from '../trapezoidal.ts';
import { Absorber } from './absorber.ts';
import { assemble, rowsOf } from './blocks.ts';
import type { Space } from './space.ts';
import type { Term } from './terms.ts';

/** What fits in one WebAssembly memory. */
const FACTOR_BYTES = 3.8e9;

/** A term whose law depends on the past. */
class Memory {
  private readonly matrix: Sparse;
  private readonly rows: Int32Array;
  private readonly recursions: (Recursion & { states: Float64Array })[];

  constructor({ blocks, law }: Term, size: number, rate: number) {
    this.matrix = assemble(size, size, [{ blocks }]);
    this.rows = rowsOf(this.matrix);
    this.recursions = law
      .filter((ratio) => degreeOf(ratio) > 0)
      .map((ratio) => ({ ...recursionOf(ratio, rate), states: new Float64Array(2 * this.rows.length) }));
  }

  reset(): void {
    for (const { states } of this.recursions) states.fill(0);
  }

  advance(field: Float64Array, past: Float64Array, load: Float64Array): void {
    const { rows } = this;
    const { starts, indices, re } = this.matrix;
    for (let n = 0; n < rows.length; n++) past[rows[n]] = 0;
    for (const { b, a, states } of this.recursions) {
      const [b0, b1, b2, a1, a2] = [...b, a[1], a[2]];
      for (let n = 0; n < rows.length; n++) {
        const x = field[rows[n]];
        const y = b0 * x + states[2 * n];
        past[rows[n]] += states[2 * n] = b1 * x - a1 * y + states[2 * n + 1];
        states[2 * n + 1] = b2 * x - a2 * y;
      }
    }
    for (let n = 0; n < rows.length; n++) {
      let sum = 0;
      for (let at = starts[rows[n]], end = starts[rows[n] + 1]; at < end; at++) sum += re[at] * past[indices[at]];
      load[rows[n]] -= sum;
    }
  }
}

/** One triangle of a symmetric matrix, as the direct solver takes it. */
function entriesOf({ rows: size, starts, indices, re }: Sparse) {
  const [rows, columns, values] = [
    new Int32Array(indices.length),
    new Int32Array(indices.length),
    new Float64Array(2 * indices.length),
  ];
  let count = 0;
  for (let row = 0; row < size; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (indices[at] > row) continue;
      rows[count] = row;
      columns[count] = indices[at];
      values[2 * count++] = re[at];
    }
  }
  return {
    size,
    rows: rows.subarray(0, count),
    columns: columns.subarray(0, count),
    values: values.subarray(0, 2 * count),
  };
}

export async function factorise(
  space: Space,
  matrix: Sparse,
  { threads, signal, onProgress }: SolveOptions = {},
): Promise<RealFactor> {
  const { values, ...pattern } = entriesOf(matrix);
  const analysis = analyse({ ...pattern, coordinates: space.coordinates() });
  const [bytes, limit] = [analysis.factorBytes / 2, Math.min(FACTOR_BYTES, availableMemory() / 2)];
  const refuse = (cause: string): never => {
    const message = `The mesh has ${space.free.toLocaleString('en-US')} unknowns, ${cause}. ${meshRemedy(space.mesh.lattice.finest)}`;
    throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
  };
  if (bytes > limit) refuse(`whose factor needs ${formatBytes(bytes)}; the limit is ${formatBytes(limit)}`);
  try {
    const factor = new RealFactor(analysis);
    await withCrew(threadCount(threads), signal, (hands) =>
      new DirectSolver(analysis, undefined, factor).factoriseWith(hands, values, (fraction) =>
        onProgress?.({ stage: 'Factorising', fraction }),
      ),
    );
    return factor;
  } catch (fault) {
    if (fault instanceof OutOfRoom) refuse('whose factorisation does not fit in memory');
    throw fault;
  }
}

export class Newmark {
  /** Δt, in metres of light. */
  readonly step: number;
  /** After a step. Add the next step's sources to `load`. */
  readonly field: Float64Array;
  readonly load: Float64Array;
  private readonly absorber: Absorber;
  private readonly factor: RealFactor;
  private readonly memories: Memory[];
  private readonly past: Float64Array;

  private constructor(step: number, absorber: Absorber, factor: RealFactor, memories: Memory[]) {
    [this.step, this.absorber, this.factor, this.memories] = [step, absorber, factor, memories];
    [this.field, this.load] = [absorber.field.subarray(0, -1), absorber.load.subarray(0, -1)];
    this.past = new Float64Array(this.field.length);
  }

  static async create(
    space: Space,
    terms: Term[],
    step: number,
    reflection: number,
    options?: SolveOptions,
  ): Promise<Newmark> {
    const [rate, { free }] = [2 / step, space];
    const absorber = new Absorber(space, rate, reflection);
    const now = terms.map(({ blocks, law }) => ({
      blocks,
      rows: new Float64Array(free).fill(law.reduce((sum, ratio) => sum + recursionOf(ratio, rate).b[0], 0)),
    }));
    const factor = await factorise(space, assemble(free, free, [...now, { blocks: absorber.blocks() }]), options);
    const lasting = terms.filter(({ law }) => law.some((ratio) => degreeOf(ratio) > 0));
    return new Newmark(
      step,
      absorber,
      factor,
      lasting.map((term) => new Memory(term, free, rate)),
    );
  }

  reset(): void {
    this.load.fill(0);
    this.absorber.reset();
    for (const memory of this.memories) memory.reset();
  }

  advance(): void {
    const { field, load, past } = this;
    field.set(load);
    this.factor.solve([field]);
    load.fill(0);
    this.absorber.advance();
    for (const memory of this.memories) memory.advance(field, past, load);
  }
}
