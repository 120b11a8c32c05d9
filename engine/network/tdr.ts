// Time-domain reflectometry: the impedance that a band-limited step sees, against the time there and back.
import { error, InputError } from '../diagnostics.ts';
import { add, type Complex, scale, sub } from '../linalg/complex.ts';

const MOST_HARMONICS = 2000;
const MOST_SAMPLES = 1500;
/** Samples in a period of the top frequency. */
const OVERSAMPLING = 10;
/** The part of the sweep that may be missing below its start. */
const MOST_MISSING = 0.06;
/** The step is shown from this many periods of the top frequency before the reference plane. */
const LEAD = 2;

/** At whole multiples of a step, from DC up. The real part is even in frequency, and the imaginary part odd. */
function harmonicsOf(frequencies: number[], values: Complex[], count: number): Complex[] {
  const [first, top] = [frequencies[0], frequencies[frequencies.length - 1]];
  const far = Math.max(
    1,
    frequencies.findIndex((frequency) => frequency >= 1.5 * first),
  );
  const span = frequencies[far] ** 2 - first ** 2;
  const even = (at: number, low: number, high: number) => low + ((high - low) * (at ** 2 - first ** 2)) / span;
  let n = 0;
  return Array.from({ length: count + 1 }, (_, k): Complex => {
    const at = (k * top) / count;
    if (at < first)
      return [
        even(at, values[0][0], values[far][0]),
        at * even(at, values[0][1] / first, values[far][1] / frequencies[far]),
      ];
    while (n < frequencies.length - 2 && frequencies[n + 1] < at) n++;
    return add(
      values[n],
      scale(sub(values[n + 1], values[n]), (at - frequencies[n]) / (frequencies[n + 1] - frequencies[n])),
    );
  });
}

/** Takes out the echoes of echoes, layer by layer, which holds for a line without loss. Gives the log of Z/Z0. */
function peeled(impulses: number[]): number[] {
  const [down, up] = [impulses.map((_, n) => Number(n === 0)), [...impulses]];
  let level = 0;
  return impulses.map((_, layer) => {
    const reflection = up[layer] / down[0];
    for (let n = 0; layer + n < up.length; n++) {
      const going = down[n];
      down[n] -= reflection * up[layer + n];
      up[layer + n] -= reflection * going;
    }
    return (level += 2 * Math.atanh(reflection));
  });
}

/** `values` are reflections on `ohms`. Times are in seconds; an impedance beyond an open or a short is NaN. */
export function reflectometry(frequencies: number[], values: Complex[], ohms: number, peel = false) {
  const top = frequencies[frequencies.length - 1];
  if (frequencies.length < 20 || frequencies[0] > MOST_MISSING * top)
    throw new InputError(
      error('tdr-band', 'TDR needs 20 or more points, from near DC. Start the sweep at 0.', { kind: 'sweep' }),
    );
  const count = Math.min(MOST_HARMONICS, Math.round(((frequencies.length - 1) * top) / (top - frequencies[0])));
  const harmonics = harmonicsOf(frequencies, values, count).map((value, k) =>
    scale(value, (k ? 2 : 1) * (0.5 + 0.5 * Math.cos((Math.PI * k) / (count + 1)))),
  );
  // Half of the time after which the response repeats.
  const perPeriod = Math.max(2, Math.min(OVERSAMPLING, Math.floor((2 * MOST_SAMPLES) / count)));
  const times = Array.from({ length: (count * perPeriod) >> 1 }, (_, n) => (n / perPeriod - LEAD) / top);
  const impulses = times.map((time) => {
    const angle = (2 * Math.PI * top * (time - 0.5 / perPeriod / top)) / count;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    let [re, im] = [0, 0];
    for (let k = count; k >= 0; k--) {
      const next = re * cos - im * sin + harmonics[k][0];
      im = im * cos + re * sin + harmonics[k][1];
      re = next;
    }
    return re / count / perPeriod;
  });
  let step = 0;
  const levels = peel ? peeled(impulses) : impulses.map((impulse) => 2 * Math.atanh((step += impulse)));
  // What follows the last echo is left out.
  const last = impulses.findLastIndex((impulse) => Math.abs(impulse) * perPeriod > 3e-3);
  const length = Math.max(10 * perPeriod, Math.round(1.2 * last));
  return { times: times.slice(0, length), impedances: levels.slice(0, length).map((level) => ohms * Math.exp(level)) };
}
