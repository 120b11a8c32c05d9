// A stable and passive rational model of S, for circuit simulators.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { type Complex, conj, mul } from '../linalg/complex.ts';
import { leastDistance, solveLower, solveUpper, triangulate } from '../linalg/least-squares.ts';
import { Matrix } from '../linalg/matrix.ts';
import { eigenpairs } from '../linalg/schur.ts';
import { powerGain } from './checks.ts';
import { largestDifference } from './compare.ts';
import { entry, type Network, networkOf, type NetworkPort } from './network.ts';
import { basisAt, basisColumns, fitPoles } from './vector-fit.ts';

export interface Macromodel {
  ports: NetworkPort[];
  /** The band that it holds in, in hertz. Poles are in units of 2π times its top. */
  band: [number, number];
  poles: Complex[];
  /** By entry of S, row by row: the weights of the basis functions. */
  weights: Float64Array[];
  /** The largest |ΔS| from the data. */
  error: number;
  diagnostics: Diagnostic[];
}

const MOST_ROWS = 16;
const MOST_PAIRS = 60;
const MOST_SAMPLES = 500;
const MOST_ROUNDS = 40;
/** How far below 1 a singular value is put, so that it stays there between the frequencies that are tested. */
const MARGIN = 5e-5;
/** The weight of staying small outside the band. */
const OUTSIDE = 1e-5;
const POOR = { warning: 0.01, error: 0.05 };

export function responseAt({ poles, weights }: Pick<Macromodel, 'poles' | 'weights'>, omega: number): Matrix {
  const [basis, rows] = [basisAt(poles, omega), Math.sqrt(weights.length)];
  const s = new Matrix(rows, rows);
  weights.forEach((own, at) =>
    basis.forEach(([re, im], n) => {
      s.data[2 * at] += own[n] * re;
      s.data[2 * at + 1] += own[n] * im;
    }),
  );
  return s;
}

/** From DC to far beyond every pole, and closely around each. */
function testFrequencies(poles: Complex[]): number[] {
  const sizes = poles.map((pole) => Math.hypot(...pole));
  const [low, high] = [Math.min(1e-3, ...sizes) / 10, 1e3 * Math.max(1, ...sizes)];
  const around = poles.flatMap(([re, im]) =>
    [0, 0.2, 0.5, 1, 2, 4, 10, 30].flatMap((widths) => [im - widths * re, im + widths * re]),
  );
  const all = [...around, ...Array.from({ length: 400 }, (_, n) => [n / 200, low * (high / low) ** (n / 399)]).flat()];
  return [...new Set(all)].filter((omega) => omega >= 0).sort((a, b) => a - b);
}

/** The peaks of the power gain that reach above 1. */
function violations(model: Pick<Macromodel, 'poles' | 'weights'>, omegas: number[]): { omega: number; gain: number }[] {
  const gainAt = (omega: number) => powerGain(responseAt(model, omega));
  const gains = omegas.map(gainAt);
  return omegas.flatMap((omega, n) => {
    if (gains[n] < 0.98 || gains[n] < gains[n - 1] || gains[n] < gains[n + 1]) return [];
    let best = { omega, gain: gains[n] };
    for (
      let step = Math.max(omega - (omegas[n - 1] ?? omega), (omegas[n + 1] ?? omega) - omega) / 2, left = 8;
      left > 0;
      left--, step /= 2
    )
      for (const at of [Math.abs(best.omega - step), best.omega + step])
        if (gainAt(at) > best.gain) best = { omega: at, gain: gainAt(at) };
    return best.gain > 1 ? [best] : [];
  });
}

/**
 * The least change in the band that makes a model passive. Each singular value above 1 adds the limit Re(uᴴ·S·v) < 1,
 * which every passive model obeys, so the limits gather from round to round. What is left is scaled away.
 */
function madePassive(poles: Complex[], first: Float64Array[], triangle: Float64Array[]): Float64Array[] {
  const [omegas, count, limits, bounds] = [
    testFrequencies(poles),
    triangle.length,
    [] as Float64Array[],
    [] as number[],
  ];
  let weights = first;
  for (let round = 0; ; round++) {
    const peaks = violations({ poles, weights }, omegas);
    const worst = Math.max(1, ...peaks.map(({ gain }) => gain));
    if (worst < 1 + 2 * MARGIN || round === MOST_ROUNDS)
      return weights.map((own) => own.map((value) => (value * (1 - 1e-6)) / Math.sqrt(worst)));
    for (const { omega } of peaks) {
      const [s, basis] = [responseAt({ poles, weights }, omega), basisAt(poles, omega)];
      for (const { value, vector } of eigenpairs(s.adjoint().times(s)).filter((pair) => pair.value[0] > 1)) {
        const v = vector();
        const u = s.times(Matrix.from(s.rows, 1, (row) => v[row]));
        const slopes = weights.map((_, at) =>
          basis.map(
            (part) => mul(mul(conj(u.get(Math.floor(at / s.rows), 0)), v[at % s.rows]), part)[0] / Math.sqrt(value[0]),
          ),
        );
        limits.push(
          Float64Array.from(
            slopes.flatMap((slope) => [...solveLower(triangle, slope)]),
            (part) => -part,
          ),
        );
        bounds.push(
          slopes.reduce((sum, slope, at) => slope.reduce((own, part, n) => own + part * first[at][n], sum), MARGIN - 1),
        );
      }
    }
    const change = leastDistance(limits, bounds);
    if (change.every(Number.isFinite))
      weights = first.map((own, at) =>
        solveUpper(triangle, change.subarray(at * count)).map((part, n) => part + own[n]),
      );
  }
}

/** With the fewest poles that come within `tolerance`, or else the best that was found. */
export function fitMacromodel(network: Network, tolerance = 1e-3): Macromodel {
  const { frequencies, ports } = network;
  if (ports.length > MOST_ROWS || frequencies.length < 6)
    throw new InputError(
      error(
        'range',
        `A macromodel needs at least 6 frequencies and at most ${MOST_ROWS} rows of S. This has ${frequencies.length} and ${ports.length}.`,
      ),
    );
  const [top, count] = [frequencies[frequencies.length - 1], Math.min(MOST_SAMPLES, frequencies.length)];
  const samples = Array.from({ length: count }, (_, n) => Math.round((n * (frequencies.length - 1)) / (count - 1)));
  const omegas = samples.map((n) => frequencies[n] / top);
  const responses = ports.flatMap((_, row) =>
    ports.map((_, column) => Float64Array.from(samples.flatMap((n) => entry(network, n, row, column)))),
  );
  const judged = (poles: Complex[], weights: Float64Array[]) => ({
    poles,
    weights,
    error: largestDifference(
      network,
      networkOf(frequencies, ports, (n) => responseAt({ poles, weights }, frequencies[n] / top)),
    ).size,
  });

  let [best, closest, tries]: [ReturnType<typeof judged> | undefined, number, number] = [undefined, Infinity, 0];
  const most = Math.min(MOST_PAIRS, Math.floor((count - 2) / 2));
  for (
    let pairs = 1;
    pairs <= most && !(best && best.error < tolerance) && tries < 3;
    pairs = Math.ceil(1.25 * pairs)
  ) {
    const poles = fitPoles(omegas, responses, pairs);
    const outside = testFrequencies(poles).filter((omega, n) => n % 4 === 0 && (omega < omegas[0] || omega > 1));
    const basis = basisColumns(poles, [...omegas, ...outside]).map((column) =>
      column.map((value, at) => (at < 2 * count ? value : OUTSIDE * value)),
    );
    const targets = responses.map((values) => basis[0].map((_, at) => values[at] ?? 0));
    triangulate([...basis, ...targets], basis.length);
    const plain = judged(
      poles,
      targets.map((target) => solveUpper(basis, target)),
    );
    // More poles no longer help once the data's own noise is reached.
    const stalled = plain.error < POOR.error && plain.error > 0.8 * closest;
    closest = Math.min(closest, plain.error);
    if (plain.error > tolerance && !stalled && Math.ceil(1.25 * pairs) <= most) continue;
    const passive = judged(poles, madePassive(poles, plain.weights, basis));
    if (!best || passive.error < best.error) best = passive;
    tries++;
  }
  const found = best as NonNullable<typeof best>;
  const message = `The passive model differs from the data by up to ${found.error.toPrecision(2)}. The data may be active, noisy or too sparse: use more points, or a narrower sweep.`;
  const diagnostics =
    found.error < Math.max(tolerance, POOR.warning)
      ? []
      : [(found.error < Math.max(tolerance, POOR.error) ? warning : error)('poor-fit', message)];
  return { ...found, ports, band: [frequencies[0], top], diagnostics };
}
