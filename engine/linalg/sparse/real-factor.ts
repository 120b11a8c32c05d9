// Holds the factor of a real, positive definite matrix. That is real too, so it needs half the memory of a complex one,
// and a solve, which only streams through it, half the time.
import { COLUMN, PANEL } from '../../kernels/assembly/frontal/layout.ts';
import { instantiate, kernelModule } from '../../kernels/load.ts';
import { type Analysis, mostStrips } from './analysis.ts';
import { Arena } from './arena.ts';

interface Kernels {
  substitute(fronts: number, x: number, work: number): void;
}

/** The numbers in a column of a complex strip, of which the first half are the real parts. */
const WIDTH = COLUMN / 8;

export class RealFactor {
  private readonly analysis: Analysis;
  private readonly arena: Arena;
  private readonly kernels: Kernels;
  private readonly panels: number[] = [];
  private readonly vector: number;
  private readonly work: number;

  constructor(analysis: Analysis) {
    const { fronts, size, factorBytes } = (this.analysis = analysis);
    const arena = (this.arena = new Arena(analysis));
    this.kernels = instantiate<Kernels>(kernelModule('definite'), arena.target.memory);
    let address = arena.allocate(factorBytes / 2);
    fronts.forEach(({ panelBytes }, n) => {
      arena.describe(n, PANEL, (this.panels[n] = address));
      address += panelBytes / 2;
    });
    [this.vector, this.work] = [arena.allocate(8 * size), arena.allocate(64 * mostStrips(fronts))];
  }

  keep(front: number, panel: Float64Array): void {
    const real = this.arena.numbers(this.panels[front], panel.byteLength / 2);
    for (let from = 0, to = 0; from < panel.length; from += WIDTH, to += WIDTH / 2) {
      real[to] = panel[from];
      real[to + 1] = panel[from + 1];
      real[to + 2] = panel[from + 2];
      real[to + 3] = panel[from + 3];
    }
  }

  /** Replaces each real vector by the matrix's inverse times it. */
  solve(vectors: Float64Array[]): void {
    const { size, order, fronts } = this.analysis;
    const x = this.arena.numbers(this.vector, 8 * size);
    for (const vector of vectors) {
      for (let n = 0; n < size; n++) x[n] = vector[order[n]];
      this.kernels.substitute(fronts.length, this.vector, this.work);
      for (let n = 0; n < size; n++) vector[order[n]] = x[n];
    }
  }
}
