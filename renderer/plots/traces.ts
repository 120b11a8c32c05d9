// From a plot's traces, named as S21, Z11 or Sdd21, to curves.
import { abs, add, arg, type Complex, div, mul, ONE, sub } from '../../engine/linalg/complex.ts';
import type { FrequencyUnit } from '../../engine/model/problem.ts';
import type { Plot } from '../../engine/model/schema-plots.ts';
import { quote } from '../../engine/model/suggest.ts';
import { formatComplex, HERTZ_PER, rounded } from '../../engine/model/units.ts';
import { referenceAt } from '../../engine/network/adjust.ts';
import { entry, type Network } from '../../engine/network/network.ts';
import { immittance, mixedMode } from '../../engine/network/parameters.ts';
import { reflectometry } from '../../engine/network/tdr.ts';
import { type Trace, traceName, traceNamed } from '../../engine/network/trace-names.ts';
import { refuse } from '../edits/selection.ts';
import { type Curve, indexBelow } from './curve.ts';
import { isInTime, KINDS } from './kinds.ts';

export type Shape = Omit<Curve, 'colour' | 'dash'>;

export const parseTrace = (name: string): Trace =>
  traceNamed(name) ?? refuse(`${quote(name)} is no trace. Write it as S21, Z11, Sdd21 or S10,1.`);

export const pairsOf = ({ pairs }: Pick<Plot, 'pairs'>, rows: number): number[][] =>
  pairs ?? Array.from({ length: rows >> 1 }, (_, n) => [2 * n + 1, 2 * n + 2]);

/** By default, all that the first row excites, or each row's own reflection or line. */
export function tracesOf({ type, traces }: Pick<Plot, 'type' | 'traces'>, rows: number): Trace[] {
  const { of } = KINDS[type];
  const usual = Array.from({ length: isInTime(type) ? 1 : Math.min(rows, 16) }, (_, row): Trace => ({
    matrix: 'S',
    row,
    column: of ? row : 0,
  }));
  const fits = ({ matrix, row, column }: Trace) =>
    !of || (row === column && (of === 'line' ? /^S$/ : /^S(dd|cc)?$/).test(matrix));
  const chosen = traces?.map(parseTrace).filter(fits);
  return chosen && (chosen.length > 0 || traces?.length === 0) ? chosen : usual;
}

const forms = new WeakMap<Network, Map<string, Network>>();

/** The network whose entry a trace is, and where. Undefined if it has too few rows. */
function locate(network: Network, { matrix, row, column }: Trace, plot: Pick<Plot, 'pairs'>) {
  const pairs = pairsOf(plot, network.ports.length);
  const mixed = matrix.length > 1;
  if (Math.max(row, column) >= (mixed ? pairs : network.ports).length) return undefined;
  if (matrix === 'S') return { form: network, row, column };
  const [known, key] = [forms.get(network) ?? new Map<string, Network>(), mixed ? String(pairs) : matrix];
  const form =
    known.get(key) ??
    (mixed
      ? mixedMode(
          network,
          pairs.map((pair) => pair.map((one) => one - 1)),
        )
      : immittance(network, matrix as 'Z'));
  forms.set(network, known.set(key, form));
  const [down, along] = [1, 2].map((n) => (matrix[n] === 'c' ? pairs.length : 0));
  return { form, row: row + down, column: column + along };
}

const number = (value: number): string => String(rounded(value, 5)).replace('-', '−');
const inPolar = (value: Complex): string =>
  `${rounded(abs(value), 4)} ∠ ${number(Number(((arg(value) * 180) / Math.PI).toFixed(1)))}°`;

export function shapeOf(network: Network, trace: Trace, plot: Plot, unit: FrequencyUnit): Shape | undefined {
  const [kind, found, { frequencies }] = [KINDS[plot.type], locate(network, trace, plot), network];
  if (!found) return undefined;
  const { form, row, column } = found;
  const line = network.lines?.[row]?.[plot.type === 'impedance' ? 'impedance' : 'gamma'];
  if (kind.of === 'line' && !line) return undefined;
  const label = kind.of === 'line' ? `Row ${row + 1}` : traceName(trace);
  const values = frequencies.map((_, n): Complex =>
    kind.of === 'line' && line ? [line[2 * n], line[2 * n + 1]] : entry(form, n, row, column),
  );
  const keys = frequencies.map((hertz) => hertz / HERTZ_PER[unit]);
  const own = kind.unit || ({ Z: 'Ω', Y: 'S' }[trace.matrix as string] ?? '');
  const read = (_: number, y: number) => `${number(y)}${own === '°' ? '' : ' '}${own}`.trim();
  if (kind.values) return { label, keys, x: keys, y: kind.values(values, frequencies), read };
  if (isInTime(plot.type)) {
    const ohms =
      form.ports[row].reference ??
      refuse(`TDR needs a port in ohms, but ${label} refers to a mode. Give the port a value under “Renormalise to”.`);
    const { times, impedances } = reflectometry(frequencies, values, ohms, plot.type === 'profile');
    const x = times.map((time) => 1e9 * time);
    return { label, keys: x, x, y: impedances, read };
  }
  const [x, y] = [0, 1].map((part) => values.map((value) => value[part]));
  function impedance(re: number, im: number, key: number): string {
    const [reference, ratio] = [
      referenceAt(form, row, indexBelow(keys, key)),
      div(add(ONE, [re, im]), sub(ONE, [re, im])),
    ];
    return reference ? `${formatComplex(mul(ratio, reference))} Ω` : formatComplex(ratio);
  }
  return {
    label,
    keys,
    x,
    y,
    read: kind.grid === 'smith' ? impedance : (re, im) => `${inPolar([re, im])} ${own}`.trim(),
  };
}
