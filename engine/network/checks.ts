// What every result must obey, whatever solved it: all the materials are passive and reciprocal.
import { type Diagnostic, error, warning } from '../diagnostics.ts';
import { abs, sub } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import type { FrequencyUnit } from '../model/problem.ts';
import { formatFrequency } from '../model/units.ts';
import { matrixAt, type Network } from './network.ts';
import type { Checks } from './result.ts';

const MOST_GAIN = 1.01;
const MOST_MISSING = 0.01;
const MOST_ASYMMETRY = 0.02;

/** The largest eigenvalue of SᴴS, from the trace of a high power of it. */
export function powerGain(s: Matrix): number {
  let [power, logarithm] = [s.adjoint().times(s), 0];
  for (let exponent = 1; exponent < 2 ** 24; exponent *= 2) {
    let trace = 0;
    for (let n = 0; n < s.rows; n++) trace += power.get(n, n)[0];
    if (trace === 0) return 0;
    logarithm += Math.log(trace) / exponent;
    if (exponent > 1 && trace > 1 - 1e-12) break;
    const scaled = new Matrix(s.rows, s.rows).add(power, [1 / trace, 0]);
    power = scaled.times(scaled);
  }
  return Math.exp(logarithm);
}

export function asymmetry(s: Matrix): number {
  let largest = 0;
  for (let row = 0; row < s.rows; row++) {
    for (let column = 0; column < row; column++)
      largest = Math.max(largest, abs(sub(s.get(row, column), s.get(column, row))));
  }
  return largest;
}

function powerLoss(s: Matrix): number {
  const powers = s.adjoint().times(s);
  return Math.max(0, ...Array.from({ length: s.rows }, (_, n) => 1 - powers.get(n, n)[0]));
}

/** `lossless` says that the structure can neither dissipate nor radiate. */
export function checkNetwork(
  network: Network,
  unit: FrequencyUnit,
  lossless = false,
): { checks: Checks; diagnostics: Diagnostic[] } {
  const worst = (measure: (s: Matrix) => number) => {
    const values = network.frequencies.map((_, n) => measure(matrixAt(network, n)));
    const at = values.reduce((best, value, n) => (value > values[best] ? n : best), 0);
    return { value: values[at], where: formatFrequency(network.frequencies[at], unit, 4) };
  };
  const [gain, skew, loss] = [worst(powerGain), worst(asymmetry), worst(powerLoss)];
  const remedy = 'Raise the accuracy, and keep ports and open walls away from discontinuities.';
  const diagnostics: Diagnostic[] = [];
  if (gain.value > MOST_GAIN) {
    const message = `Not passive: at ${gain.where}, ${(100 * (gain.value - 1)).toFixed(1)}% more power comes out than goes in. ${remedy}`;
    diagnostics.push(error('not-passive', message));
  }
  if (skew.value > MOST_ASYMMETRY) {
    const message = `Not reciprocal: at ${skew.where}, S differs from its transpose by ${skew.value.toPrecision(2)}. ${remedy}`;
    diagnostics.push(warning('not-reciprocal', message));
  }
  if (lossless && loss.value > MOST_MISSING) {
    const message = `Power is missing: at ${loss.where}, ${(100 * loss.value).toFixed(1)}% does not come back out, although nothing is lossy or open. A port absorbs a field that is not its own. Make lumped ports smaller, and keep wave ports away from discontinuities.`;
    diagnostics.push(warning('power-missing', message));
  }
  return { checks: { powerGain: gain.value, asymmetry: skew.value, powerLoss: loss.value }, diagnostics };
}
