// Finds the sizes at which a line has the wanted impedances.
import { leastSquares } from '../../linalg/least-squares.ts';
import { ETA0 } from '../../model/constants.ts';
import { rounded } from '../../model/units.ts';
import { inverse } from '../../templates/synthesis/roots.ts';
import { refuse } from '../entries.ts';
import { type Line, type Size, sizesOf } from './kinds.ts';
import { inMm, named, PROPORTIONS, type Request } from './request.ts';
import { impedanceOf, type Statics, staticsOf } from './statics.ts';

/** The search reaches this factor above the height, and as far below the smallest size that is given. */
const SPAN = 100;
/** The outer diameter of a coax over the inner. */
const COAX_RATIOS = [1.01, 1000];
const [NUDGE, SHORTEST_STEP, LONGEST_STEP] = [0.1, 5e-5, 1.5];
const [ROUNDS, CORRECTIONS] = [16, 4];
/** The misses at which the search ends on rough and on fine panels, and the most that is then accepted. */
const MISS = { rough: 5e-3, fine: 6e-5, accepted: 5e-4 };

const impedancesOf = (statics: Statics[]): number[] =>
  statics.map(({ filled, empty }) => impedanceOf(filled[0], empty));

/** The level and the coupling. Their logarithms follow those of the width and the spacing almost one by one. */
const levelAndCoupling = ([even, odd]: number[]) => [
  Math.sqrt(even * odd),
  Math.max(1e-9, (even - odd) / (even + odd)),
];

function outOfReach(wanted: number, size: Size, limits: string, reached: number[]): never {
  const [low, high] = [Math.min(...reached), Math.max(...reached)].map((ohms) => rounded(ohms, 4));
  const fault = `No ${named([size], '')} gives ${wanted} Ω: ${limits} gives ${low} to ${high} Ω`;
  return refuse('impossible', `${fault}. Ask for a value between these, or change the other sizes or the dielectric.`);
}

function coaxFor(line: Line, size: Size, wanted: number): Line {
  const perLog = ETA0 / (2 * Math.PI * Math.sqrt(line.epsR));
  const ratio = Math.exp(wanted / perLog);
  if (ratio < COAX_RATIOS[0] || ratio > COAX_RATIOS[1]) {
    const reached = COAX_RATIOS.map((limit) => perLog * Math.log(limit));
    outOfReach(wanted, size, `a ratio of the diameters from ${COAX_RATIOS.join(' to ')}`, reached);
  }
  return { ...line, [size]: rounded(size === 'inner' ? line.outer / ratio : line.inner * ratio) };
}

/**
 * Broyden's method on the logarithms of the sizes, within limits. It runs on rough panels, whose error hardly changes
 * nearby, so one or two fine solves correct it.
 */
function search(misses: (x: number[], rough: boolean) => number[], start: number[], [low, high]: number[]) {
  let x = start;
  let slopes: Float64Array[] | undefined;
  function descend(errors: number[], tolerance: number): void {
    const at = (x: number[]) => Float64Array.from(misses(x, true), (miss, n) => miss - errors[n]);
    for (let round = 0, rest = at(x); round < ROUNDS && Math.hypot(...rest) > tolerance; round++) {
      const [from, before] = [x, rest];
      slopes ??= from.map((size, n) =>
        at(from.with(n, size * Math.exp(NUDGE))).map((to, m) => (to - before[m]) / NUDGE),
      );
      const wanted = leastSquares(slopes, before);
      const part = Math.min(1, LONGEST_STEP / Math.max(...wanted.map(Math.abs)));
      x = from.map((size, n) => Math.min(high, Math.max(low, size * Math.exp(-part * wanted[n] || 0))));
      const step = x.map((size, n) => Math.log(size / from[n]));
      const length = Math.hypot(...step);
      if (length < SHORTEST_STEP) return;
      rest = at(x);
      const known: Float64Array[] = slopes;
      const surprise = rest.map((to, m) => step.reduce((sum, by, n) => sum - by * known[n][m], to - before[m]));
      slopes =
        Math.hypot(...rest) < 0.8 * Math.hypot(...before)
          ? known.map((column, n) => column.map((slope, m) => slope + (surprise[m] * step[n]) / length ** 2))
          : undefined;
    }
  }
  descend([0, 0], MISS.rough);
  let best = { x, miss: Infinity };
  for (let round = 0; round < CORRECTIONS; round++) {
    const rest = misses(x, false);
    if (!(Math.hypot(...rest) < 0.9 * best.miss)) break;
    best = { x, miss: Math.hypot(...rest) };
    if (best.miss < MISS.fine) break;
    descend(
      misses(x, true).map((rough, n) => rough - rest[n]),
      MISS.fine / 2,
    );
  }
  return best;
}

function sizedLine({ line, find, wanted }: Request, solve: typeof staticsOf): Line {
  if (find.length === 0) return line;
  const { even = 0, odd = 0, differential, impedance = differential ?? 0 } = wanted;
  if (line.type === 'coax') return coaxFor(line, find[0], impedance);
  const smallest = Math.min(line.height, ...sizesOf(line.type).map((key) => line[key] || Infinity));
  const limits = [Math.max(PROPORTIONS[0] * line.height, smallest / SPAN), SPAN * line.height];
  const range = `from ${limits.map(inMm).join(' to ')}`;
  const sized = (x: number[]): Line => ({
    ...line,
    ...Object.fromEntries(find.map((key, n) => [key, rounded(x[n], 5)])),
  });
  const measure = find.length === 2 ? levelAndCoupling : (modes: number[]) => [differential ? 2 * modes[1] : modes[0]];
  const goal = find.length === 2 ? levelAndCoupling([even, odd]) : [impedance];
  const reached = (x: number[], rough = false) => measure(impedancesOf(solve(sized(x), rough)));
  const { x, miss } = search(
    (x, rough) => reached(x, rough).map((value, n) => Math.log(value / goal[n])),
    find.map((key) => (key === 'width' ? smallest : smallest / 2)),
    limits,
  );
  if (miss < MISS.accepted) return sized(x);
  if (find.length === 2) {
    const nearest = impedancesOf(solve(sized(x)));
    // Very weak coupling is met in ohms long before it is met in decibels.
    if (Math.hypot(nearest[0] / even - 1, nearest[1] / odd - 1) < MISS.accepted) return sized(x);
    const ohms = nearest.map((value) => rounded(value, 4)).join(' and ');
    refuse(
      'impossible',
      `No width and spacing ${range} give ${even} and ${odd} Ω. The search ended at ${ohms} Ω, with a width of ` +
        `${inMm(x[0])} and a spacing of ${inMm(x[1])}. Ask for values nearer to these, or change the laminate.`,
    );
  }
  // The search also stalls where a size hardly matters any more. Bisection is slow, but sure.
  const found = inverse((size) => reached([size])[0], impedance, limits[0], limits[1]);
  if (found !== undefined) return sized([found]);
  return outOfReach(
    impedance,
    find[0],
    `one ${range}`,
    limits.map((limit) => reached([limit])[0]),
  );
}

/** The whole line and its constants, which the search has mostly solved already. */
export function synthesise(request: Request): { line: Line; statics: Statics[] } {
  const solved = new Map<string, Statics[]>();
  function solve(line: Line, rough = false): Statics[] {
    const key = JSON.stringify([line, rough]);
    const statics = solved.get(key) ?? staticsOf(line, rough);
    solved.set(key, statics);
    return statics;
  }
  const line = sizedLine(request, solve);
  return { line, statics: solve(line) };
}
