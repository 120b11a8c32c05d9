// Holds the factor, in as many memories as it needs, and solves with it.
import { PANEL, WORK_ROW } from '../../kernels/assembly/frontal/layout.ts';
import { type Analysis, mostStrips } from './analysis.ts';
import { Arena } from './arena.ts';

/** Vectors that go through the factor together. */
const BATCH = 8;

interface Bank {
  arena: Arena;
  first: number;
  last: number;
  vectors: number;
  work: number;
}

export class FactorStore {
  private readonly analysis: Analysis;
  private readonly banks: Bank[] = [];
  private readonly places: { arena: Arena; address: number }[] = [];

  constructor(analysis: Analysis, bankBytes: number) {
    const { fronts, size } = (this.analysis = analysis);
    const tallest = mostStrips(fronts);
    for (let first = 0, last = 0; first < fronts.length; first = last) {
      let bytes = 0;
      do bytes += fronts[last++].panelBytes;
      while (last < fronts.length && bytes + fronts[last].panelBytes <= bankBytes);
      const arena = new Arena(analysis);
      for (let n = first, address = arena.allocate(bytes); n < last; address += fronts[n++].panelBytes) {
        arena.describe(n, PANEL, address);
        this.places.push({ arena, address });
      }
      const [vectors, work] = [16 * size, 4 * tallest * WORK_ROW].map((each) => arena.allocate(BATCH * each));
      this.banks.push({ arena, first, last, vectors, work });
    }
  }

  keep(front: number, panel: Float64Array): void {
    const { arena, address } = this.places[front];
    arena.numbers(address, panel.byteLength).set(panel);
  }

  /** Replaces each vector, with real and imaginary parts interleaved, by the matrix's inverse times it. */
  solve(vectors: Float64Array[]): void {
    for (let n = 0; n < vectors.length; n += BATCH) this.solveBatch(vectors.slice(n, n + BATCH));
  }

  private solveBatch(vectors: Float64Array[]): void {
    const { size, order } = this.analysis;
    const viewOf = (bank: Bank) => bank.arena.numbers(bank.vectors, 16 * size * vectors.length);
    const x = viewOf(this.banks[0]);
    vectors.forEach((vector, n) => {
      for (let at = 2 * size * n, m = 0; m < size; m++) {
        x[at++] = vector[2 * order[m]];
        x[at++] = vector[2 * order[m] + 1];
      }
    });
    let [holder] = this.banks;
    for (const back of [0, 1]) {
      for (const bank of back ? this.banks.toReversed() : this.banks) {
        if (bank !== holder) viewOf(bank).set(viewOf(holder));
        bank.arena.kernels.substitute(bank.first, bank.last, bank.vectors, 16 * size, vectors.length, bank.work, back);
        holder = bank;
      }
    }
    vectors.forEach((vector, n) => {
      for (let at = 2 * size * n, m = 0; m < size; m++) {
        vector[2 * order[m]] = x[at++];
        vector[2 * order[m] + 1] = x[at++];
      }
    });
  }
}
