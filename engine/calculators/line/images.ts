// The laminate and the ground planes, as images of the charge on the strips.
//
// A wave cos(kx) of charge above a slab of depth d is reflected by R(q), with q = exp(−2kd) and K = (ε − 1)/(ε + 1):
//   on a ground plane  R = −(K + q)/(1 + Kq),      in the open  R = −K(1 − q)/(1 − K²q).
// A term w·qᵖ of R is an image of weight w, 2pd deeper. The power series take hundreds of terms where ε is high, so a
// few powers are fitted instead.
import { add, type Complex, div, mul, ONE, scale, sub } from '../../linalg/complex.ts';
import { leastSquares } from '../../linalg/least-squares.ts';
import type { Section } from './section.ts';

/** A charge acts at height y through this image as it does directly at `sign`·y + `shift`. */
export interface Image {
  sign: 1 | -1;
  shift: number;
  weight: Complex;
}

const DIRECT: Image = { sign: 1, shift: 0, weight: ONE };
/** Values of 2kd, from far longer waves than any strip to those that no longer reach the ground. */
const SAMPLES = Array.from({ length: 64 }, (_, n) => 1e-4 * 1.21 ** n);
/** Enough for six digits of a series whose signs alternate. */
const FIRST_POWERS = [1, 2, 3, 4, 5, 6, 7, 8];

/** Weights of the powers of q that make up `rest`. Errors count against `whole`, since wide strips make that small. */
function fit(powers: number[], rest: (q: number) => Complex, whole: (q: number) => number): Complex[] {
  const qs = SAMPLES.map((exponent) => Math.exp(-exponent));
  const wholes = qs.map(whole);
  const columns = powers.map((power) => Float64Array.from(qs, (q, n) => q ** power / wholes[n]));
  const [re, im] = [0, 1].map((part) =>
    leastSquares(
      columns,
      Float64Array.from(qs, (q, n) => rest(q)[part] / wholes[n]),
    ),
  );
  return powers.map((_, n) => [re[n], im[n]]);
}

function slabImages(eps: Complex, backed: boolean): Image[] {
  const k = div(sub(eps, ONE), add(eps, ONE));
  const reflected = (q: number): Complex =>
    backed ? div(add(k, [q, 0]), sub([-1, 0], scale(k, q))) : div(scale(k, q - 1), sub(ONE, scale(mul(k, k), q)));
  const powers = backed ? FIRST_POWERS : [1, 2, 3, 4.5];
  // The open slab's series keeps its sign, and is followed until it has died away.
  while (!backed && k[0] ** (2 * powers[powers.length - 1]) > 1e-3) powers.push(1.6 * powers[powers.length - 1]);
  const weights = fit(
    powers,
    (q) => add(reflected(q), k),
    (q) => 1 + reflected(q)[0],
  );
  return [scale(k, -1), ...weights].map((weight, n) => ({ sign: -1, shift: n && -2 * powers[n - 1], weight }));
}

/** Midway between two grounds, the strips repeat above and below with alternating signs: −q/(1 + q) on each side. */
const BETWEEN_GROUNDS = fit(
  FIRST_POWERS,
  (q) => [-q / (1 + q), 0],
  (q) => (1 - q) / (1 + q),
);

/** With no dielectric, and with the ground planes moved away by `recess`. */
export function imagesInAir({ depth, lid, backed }: Section, recess = 0): Image[] {
  if (lid === undefined)
    return backed ? [DIRECT, { sign: -1, shift: -2 * (depth + recess), weight: [-1, 0] }] : [DIRECT];
  const period = lid + depth + 2 * recess;
  const both = (weight: Complex, n: number) =>
    [1, -1].map((side): Image => ({ sign: 1, shift: side * FIRST_POWERS[n] * period, weight }));
  return [DIRECT, ...BETWEEN_GROUNDS.flatMap(both)];
}

/** For metal on a laminate of complex permittivity `eps`, whose depth is 1. */
export const imagesOnLaminate = ({ backed }: Section, eps: Complex): Image[] => [DIRECT, ...slabImages(eps, backed)];
