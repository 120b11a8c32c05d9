// A centred window of the guide's full height in a wall of any thickness, met by TE10.
import { leastSquares } from '../../linalg/least-squares.ts';
import { waveNumber } from '../../model/constants.ts';
import { phaseConstant } from '../lines/waveguide.ts';

export interface Iris {
  /** The guide's width. */
  a: number;
  window: number;
  thickness: number;
}

const WINDOW_MODES = 8;
/** The guide's modes reach this far beyond the window's in wave number. */
const REACH = 1.5;
const odds = (count: number): number[] => Array.from({ length: count }, (_, n) => 2 * n + 1);
const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

/**
 * The reactances at the wall's face over the guide's impedance, with a magnetic and with an electric wall in its middle.
 *
 * The stationary formula is X = β·m₁ᵀ·(Σ γₙ·mₙ·mₙᵀ + D)⁻¹·m₁. Here mₙ holds the overlaps of the guide's mode n with the
 * window's modes, the sum is over the guide's evanescent modes, and D is what the window's modes see of the middle.
 */
export function irisReactances({ a, window, thickness }: Iris, frequency: number): { even: number; odd: number } {
  const k = waveNumber(frequency);
  const inner = odds(WINDOW_MODES).map((m) => (m * Math.PI) / window);
  const overlaps = (across: number) =>
    Float64Array.from(
      inner,
      (own) => Math.sqrt(window / a) * (sinc(((own - across) * window) / 2) + sinc(((own + across) * window) / 2)),
    );
  const stored = inner.map(() => new Float64Array(WINDOW_MODES));
  // The last mode counts in part, so that X changes smoothly with the window.
  const count = (REACH * WINDOW_MODES * a) / window;
  for (let n = 1; n < count; n++) {
    const across = ((2 * n + 1) * Math.PI) / a;
    const [m, gamma] = [overlaps(across), Math.min(1, count - n) * Math.sqrt(across ** 2 - k ** 2)];
    stored.forEach((column, i) => m.forEach((overlap, j) => (column[j] += gamma * m[i] * overlap)));
  }

  const incident = overlaps(Math.PI / a);
  const reactance = (load: (gamma: number, tanh: number) => number, sign: number): number => {
    const columns = stored.map((column, i) => {
      const square = inner[i] ** 2 - k ** 2;
      const gamma = Math.sqrt(Math.abs(square)) || Number.EPSILON;
      const angle = (gamma * thickness) / 2;
      return column.with(
        i,
        column[i] + (square >= 0 ? load(gamma, Math.tanh(angle)) : sign * load(gamma, Math.tan(angle))),
      );
    });
    return (
      phaseConstant(a, frequency) * leastSquares(columns, incident).reduce((sum, x, n) => sum + x * incident[n], 0)
    );
  };
  return { even: reactance((gamma, tanh) => gamma * tanh, -1), odd: reactance((gamma, tanh) => gamma / tanh, 1) };
}

/** The iris as an impedance inverter. `angle` is the length of guide that it adds on each side, in radians. */
export function irisInverter(iris: Iris, frequency: number): { inverter: number; angle: number } {
  const { even, odd } = irisReactances(iris, frequency);
  // Past a quarter wave, the even reactance has gone through infinity.
  const [open, shorted] = [Math.atan(even) + (even < 0 ? Math.PI : 0), Math.atan(odd)];
  return { inverter: Math.tan((open - shorted) / 2), angle: (open + shorted) / 2 };
}
