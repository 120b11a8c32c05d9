// Finds the sizes at which a line has the wanted impedances.
import { leastSquares } from '../../linalg/least-squares.ts';
import { ETA0 } from '../../model/constants.ts';
import { rounded } from '../../model/units.ts';
import { inverse } from '../../templates/synthesis/roots.ts';
import { refuse } from '../other-entries.ts';
import { type Line, type Size, sizesOf } from './kinds.ts';
import { inMm, named, PROPORTIONS, type Request } from './request.ts';
import { impedanceOf, staticsOf } from './statics.ts';

/** The search reaches this factor above the height, and as far below the smallest size that is given. */
const SPAN = 100;
/** The outer diameter of a coax over the inner. */
const COAX_RATIOS = [1.01, 1000];
const [NUDGE, LONGEST_STEP, ROUNDS] = [0.1, 1.5, 14];
/** The misses at which the search ends on coarse and on fine panels, and the most that is then accepted. */
const MISS = { coarse: 1e-2, fine: 4e-5, accepted: 5e-4 };

const impedancesOf = (line: Line, rough = false): number[] =>
  staticsOf(line, rough).map(({ filled, empty }) => impedanceOf(filled[0], empty));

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

/** Newton's method within limits: on coarse panels until it is near, then on fine ones with the last slopes. */
function search(misses: (x: number[], rough: boolean) => number[], start: number[], [low, high]: number[]) {
  let x = start;
  let slopes: Float64Array[] = [];
  const advance = (rest: number[]) => {
    const step = leastSquares(slopes, Float64Array.from(rest));
    const part = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
    const from = x;
    x = x.map((value, n) => Math.min(high, Math.max(low, value * Math.exp(-part * step[n]))));
    return x.some((value, n) => value !== from[n]);
  };
  for (let round = 0; round < ROUNDS; round++) {
    const rest = misses(x, true);
    const near = Math.hypot(...rest) < MISS.coarse;
    if (!near || round === 0)
      slopes = x.map((value, n) =>
        Float64Array.from(misses(x.with(n, value * Math.exp(NUDGE)), true), (to, m) => (to - rest[m]) / NUDGE),
      );
    if (!advance(rest) || near) break;
  }
  let best = { x, miss: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const rest = misses(x, false);
    if (!(Math.hypot(...rest) < 0.9 * best.miss)) break;
    best = { x, miss: Math.hypot(...rest) };
    if (best.miss < MISS.fine || !advance(rest)) break;
  }
  return best;
}

export function synthesise({ line, find, wanted }: Request): Line {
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
  const reached = (x: number[], rough = false) => measure(impedancesOf(sized(x), rough));
  const { x, miss } = search(
    (x, rough) => reached(x, rough).map((value, n) => Math.log(value / goal[n])),
    find.map((key) => (key === 'width' ? smallest : smallest / 2)),
    limits,
  );
  if (miss < MISS.accepted) return sized(x);
  if (find.length === 2) {
    const nearest = impedancesOf(sized(x));
    // Very weak coupling is met in ohms long before it is met in decibels.
    if (Math.hypot(nearest[0] / even - 1, nearest[1] / odd - 1) < MISS.accepted) return sized(x);
    const ohms = nearest.map((value) => rounded(value, 4)).join(' and ');
    refuse(
      'impossible',
      `No width and spacing ${range} give ${even} and ${odd} Ω. The search ended at ${ohms} Ω, with a width of ` +
        `${inMm(x[0])} and a spacing of ${inMm(x[1])}. Ask for values nearer to these, or change the laminate.`,
    );
  }
  // Newton's method also stalls where a size hardly matters any more. Bisection is slow, but sure.
  const found = inverse((size) => reached([size])[0], impedance, limits[0], limits[1]);
  if (found !== undefined) return sized([found]);
  return outOfReach(
    impedance,
    find[0],
    `one ${range}`,
    limits.map((limit) => reached([limit])[0]),
  );
}
