// A plot of the project as curves, from the result and from what it is compared with.
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { FrequencyUnit } from '../../engine/model/problem.ts';
import type { Plot } from '../../engine/model/schema-plots.ts';
import { HERTZ_PER, rounded } from '../../engine/model/units.ts';
import type { Network } from '../../engine/network/network.ts';
import { COLOURS, type Curve, pointAt } from './curve.ts';
import { isInTime, KINDS } from './kinds.ts';
import type { Figure } from './overlays.ts';
import { shapeOf, tracesOf } from './traces.ts';

export interface Source {
  /** Absent for the project's own result. */
  name?: string;
  network: Network;
  doubtful: boolean;
  /** In a parameter sweep: the point that is chosen, or one that is drawn faintly behind it. */
  role?: 'member' | 'kin';
  /** In hertz: where its solver failed. */
  failed?: number[][];
}

/** `own` are the curves of the project's result; `faults` say why a curve is missing. */
export function figureOf(
  plot: Plot,
  sources: Source[],
  unit: FrequencyUnit,
): Figure & { own: Curve[]; faults: string[] } {
  const [kind, faults] = [KINDS[plot.type], new Set<string>()];
  function attempt<T>(action: () => T, name?: string): T | undefined {
    try {
      return action();
    } catch (fault) {
      return void faults.add(`${name === undefined ? '' : `${name}: `}${diagnosticsOf(fault)[0].message}`);
    }
  }
  const traces = attempt(() => tracesOf(plot, sources[0]?.network.ports.length ?? 0)) ?? [];
  const family = sources.filter(({ role }) => role).length;
  const bySource = sources.map(({ name, network, doubtful, role }, m) =>
    traces.flatMap((trace, n): Curve[] => {
      const shape = attempt(() => shapeOf(network, trace, plot, unit), name);
      const label = `${shape?.label}${name === undefined ? '' : ` ${name}`}`;
      const colour = COLOURS[(n + (role ? 0 : (m - Math.max(0, family - 1)) * traces.length)) % COLOURS.length];
      const dash = doubtful ? [5, 4] : name === undefined || role ? [] : [2, 2];
      return shape ? [{ ...shape, label, colour, dash, faint: role === 'kin' }] : [];
    }),
  );
  const curves = bySource.flat();
  if (curves.length + faults.size === 0)
    faults.add(
      kind.of === 'line'
        ? 'Only wave ports have this, and only lines with conductors have an impedance.'
        : 'Choose traces that this result has.',
    );
  let radius = kind.grid === 'smith' ? 1 : 1e-12;
  for (const { x, y } of kind.grid === 'polar' ? curves : [])
    for (let n = 0; n < x.length; n++) radius = Math.max(radius, Math.hypot(x[n], y[n]) || 0);
  const decade = 10 ** Math.floor(Math.log10(radius));
  return {
    curves,
    faults: [...faults],
    limits: plot.limits,
    yLabel: kind.label,
    own: sources[0]?.name === undefined || sources[0].role === 'member' ? (bySource[0] ?? []) : [],
    failed: isInTime(plot.type) ? [] : sources[0]?.failed?.map((band) => band.map((hertz) => hertz / HERTZ_PER[unit])),
    xLabel: isInTime(plot.type) ? 'Time there and back (ns)' : `Frequency (${unit})`,
    round: kind.grid && { grid: kind.grid, radius: decade * Math.ceil(radius / decade / 1.002) },
  };
}

/** With a row for each key of any curve. A curve on other keys is interpolated, as it is drawn. */
export function tableOf({ curves, xLabel, yLabel, round }: Figure): (string | number)[][] {
  const keys = [...new Set(curves.flatMap((curve) => Array.from(curve.keys)))].sort((a, b) => a - b);
  const heads = curves.flatMap(({ label }) =>
    round ? [`${label} real`, `${label} imaginary`] : [`${label}: ${yLabel}`],
  );
  const rowAt = (key: number) => curves.flatMap((curve) => (pointAt(curve, key) ?? [NaN, NaN]).slice(round ? 0 : 1));
  return [[xLabel, ...heads], ...keys.map((key) => [rounded(key, 12), ...rowAt(key)])];
}
