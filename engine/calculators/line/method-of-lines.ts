// The full-wave mode of thin strips between layers in a shield, by the method of lines.
//
// Only x is discrete: Ez and Jz stand on the lines, Ex and Jx between them. Each eigenvector of the second difference,
// with eigenvalue −λ², is a TM and a TE wave along y with γ² = λ² + β² − εk², which is followed exactly through the layers.
// Seen from the strips' plane, over the admittance of free space and summed over up and down, they have susceptances
//   TM: k·ε·coth(γd)/γ,      TE: −γ·coth(γd)/k.
// These give the field of any current on the metal. A mode is a current whose field vanishes there.
import { Matrix } from '../../linalg/matrix.ts';
import { eigenpairs } from '../../linalg/schur.ts';
import { ETA0 } from '../../model/constants.ts';
import { halvesOf, type Parity, type Section } from './section.ts';

export interface Layer {
  epsR: number;
  depth: number;
}

/** The layers below and above the strips, each from its wall inwards. */
export type Stack = [Layer[], Layer[]];

interface Wave {
  lambda: number;
  /** Its values at the currents: those along the line, and then those across. */
  shape: number[];
}

/** From a value of εeff to the neighbour that gives the slope there. */
const NUDGE = 1 + 1e-4;

/** Of a layered stack that is shorted at its far end. `wave` is λ² + β². */
function susceptances(layers: Layer[], wave: number, k: number): [number, number] {
  let [tm, te] = [0, 0];
  for (const { epsR, depth } of layers) {
    const square = wave - epsR * k * k;
    const phase = Math.sqrt(Math.abs(square)) * depth;
    // tanh(γd)/γ is real on both sides of γ = 0.
    const t = phase < 1e-9 ? depth : (depth * (square > 0 ? Math.tanh(phase) : Math.tan(phase))) / phase;
    // These are the reciprocals of ε·coth/γ and of γ·coth.
    tm = (tm + (square * t) / epsR) / (1 + tm * epsR * t);
    te = (te + t) / (1 + te * square * t);
  }
  return [k / tm, -1 / (k * te)];
}

export class LinedSection {
  private readonly waves: Wave[];
  private readonly stack: Stack;
  private readonly halves: number;
  /** For each current along the line: 1 on the strip, 0 on a ground beside it. */
  private readonly live: number[];

  /** `x` runs from the plane of symmetry to the wall, through each edge of the metal. */
  constructor(section: Section, parity: Parity, x: number[], stack: Stack) {
    const { strip, ground = Infinity } = section;
    const onMetal = (at: number) => (at >= strip[0] && at <= strip[1]) || at >= ground;
    const cells = x.slice(1).map((to, i) => to - x[i]);
    const first = parity === 'even' ? 0 : 1;
    const lines = cells.map((_, i) => i).slice(first);
    const roots = cells.map((cell, i) => Math.sqrt((cell + (cells[i - 1] ?? 0)) / 2));
    // Scaled by the roots of the lines' shares of x, the second difference is symmetric.
    const difference = Matrix.from(lines.length, lines.length, (row, column) => {
      const [i, j] = [lines[row], lines[column]];
      if (i === j) return [(1 / cells[i] + (i ? 1 / cells[i - 1] : 0)) / roots[i] ** 2, 0];
      return [Math.abs(i - j) === 1 ? -1 / cells[Math.min(i, j)] / roots[i] / roots[j] : 0, 0];
    });
    const along = lines.filter((i) => onMetal(x[i]));
    const across = cells.map((_, i) => i).filter((i) => onMetal((x[i] + x[i + 1]) / 2));
    this.waves = eigenpairs(difference).map(({ value, vector }) => {
      const complex = vector();
      const [re, im] = complex.reduce((most, one) => (Math.hypot(...one) > Math.hypot(...most) ? one : most));
      const real = complex.map(([a, b]) => a * re + b * im);
      const [lambda, length] = [Math.sqrt(value[0]), Math.hypot(...real)];
      const at = (i: number) => (i < first || i === cells.length ? 0 : real[i - first] / length / roots[i]);
      return { lambda, shape: [...along.map(at), ...across.map((i) => (at(i + 1) - at(i)) / cells[i] / lambda)] };
    });
    // Between two electric walls, Ex can also be constant.
    const constant = [...along.map(() => 0), ...across.map(() => 1 / Math.sqrt(x[cells.length]))];
    if (parity === 'odd') this.waves.push({ lambda: 0, shape: constant });
    [this.stack, this.halves, this.live] = [stack, halvesOf(section), along.map((i) => Number(x[i] < ground))];
  }

  /** The reactance per length, over η0, of a source in the strip that drives a wave β at wave number k. */
  private reactance(beta: number, k: number): number {
    const [size, along] = [this.waves[0].shape.length, this.live.length];
    const matrix = new Matrix(size, size);
    const { data } = matrix;
    for (const { lambda, shape } of this.waves) {
      const wave = lambda ** 2 + beta ** 2;
      const [below, above] = this.stack.map((layers) => susceptances(layers, wave, k));
      const [tm, te] = [0, 1].map((kind) => 1 / (below[kind] + above[kind]) / wave);
      const [zz, xz, xx] = [
        beta ** 2 * tm + lambda ** 2 * te,
        lambda * beta * (tm - te),
        lambda ** 2 * tm + beta ** 2 * te,
      ];
      for (let row = 0; row < size; row++) {
        const [left, right] = row < along ? [zz * shape[row], xz * shape[row]] : [xz * shape[row], xx * shape[row]];
        for (let column = 0, at = 2 * row * size; column < size; column++, at += 2)
          data[at] += (column < along ? left : right) * shape[column];
      }
    }
    const currents = matrix.solve(Matrix.from(size, 1, (row) => [this.live[row] ?? 0, 0]));
    return 1 / this.live.reduce((sum, live, n) => sum + this.halves * live * currents.data[2 * n], 0);
  }

  /**
   * The mode near a guess, where no source is needed. The reactance is nearly linear in β², and its slope against β is
   * twice the impedance by power and current.
   */
  mode(k: number, guess: number): { epsEff: number; impedance: number } | undefined {
    const at = (epsEff: number) => this.reactance(k * Math.sqrt(epsEff), k);
    let [last, epsEff] = [guess * NUDGE, guess];
    let before = at(last);
    for (let round = 0; round < 20 && epsEff > 0; round++) {
      const now = at(epsEff);
      const [slope, span] = [(now - before) / (epsEff - last), Math.abs(epsEff - last)];
      [last, before, epsEff] = [epsEff, now, epsEff - now / slope];
      if (!(Math.abs(epsEff - last) < 1e-6 * epsEff)) continue;
      if (span < 1e-3 * epsEff)
        return slope > 0 ? { epsEff, impedance: (ETA0 * slope * Math.sqrt(epsEff)) / k } : undefined;
      // The last step was too long to give the slope here, and the next would be so short as to give only rounding.
      before = at((last = epsEff * NUDGE));
    }
    return undefined;
  }
}
