// What the currents on thin wires give without a grid: their own picture, and their far field.
import { boundsAround } from '../geometry/bounds.ts';
import { between, distance, dot, minus, perpendiculars, plus, unit } from '../geometry/vectors.ts';
import { nearestIndex } from '../mesh/sizes.ts';
import { waveNumber } from '../model/constants.ts';
import { AXES, type Bounds, type Vec3 } from '../model/problem.ts';
import { checkBalance, patternStep } from './pattern-checks.ts';
import { anglesOf, type Pattern, unitVectors } from './pattern.ts';
import type { Surface } from './surface.ts';
import { gridOf, type Volume } from './volume.ts';
import { imagesOf, type Wires } from './wires.ts';

const SIDES = 8;
/** A wire is drawn around its shape, and with a radius of at least this part of the model's size. */
const DRAWN = { radii: 1.3, size: 0.008 };

const boundsOfWires = ({ segments }: Pick<Wires, 'segments'>): Bounds =>
  boundsAround(segments.flatMap(({ from, to }) => [from, to]));

/** A tube around each segment, with the current spread over the wire's true girth. */
export function wireSurface(wires: Wires, frequency: number): Surface {
  const { min: origin, max } = boundsOfWires(wires);
  const [points, vectors, quads]: number[][] = [[], [], []];
  wires.segments.forEach(({ from, to, radius }, n) => {
    const direction = unit(minus(to, from));
    const [[u, v], drawn] = [
      perpendiculars(direction),
      Math.max(DRAWN.radii * radius, DRAWN.size * distance(origin, max)),
    ];
    for (let side = 0; side < SIDES; side++) {
      const angle = (2 * Math.PI * side) / SIDES;
      [from, to].forEach((centre, end) => {
        points.push(...plus(plus(minus(centre, origin), u, drawn * Math.cos(angle)), v, drawn * Math.sin(angle)));
        const current = wires.rows[0].currents.slice(4 * n + 2 * end, 4 * n + 2 * end + 2);
        vectors.push(...direction.flatMap((share) => current.map((part) => (share * part) / (2 * Math.PI * radius))));
      });
      const [here, next] = [side, (side + 1) % SIDES].map((place) => 2 * (SIDES * n + place));
      quads.push(here, next, next + 1, here + 1);
    }
  });
  return {
    quantity: 'current',
    frequency,
    origin,
    quads: Uint32Array.from(quads),
    points: Float32Array.from(points),
    vectors: Float32Array.from(vectors),
  };
}

/** Of a volume with one excitation: conductances that lose each segment's heat on the strongest edge at the nearest node. */
export function heatConductances({ lines, voltages: [voltages] }: Volume, { segments, rows }: Wires): Float32Array {
  const grid = gridOf({ lines });
  const conductances = new Float32Array(3 * grid.nodes);
  const square = (edge: number) => voltages[2 * edge] ** 2 + voltages[2 * edge + 1] ** 2;
  segments.forEach(({ from, to }, n) => {
    const node = grid.node(between(from, to).map((at, a) => nearestIndex(lines[a], at)) as Vec3);
    const [edge] = AXES.map((a) => 3 * node + a).sort((a, b) => square(b) - square(a));
    if (square(edge) > 0) conductances[edge] += (2 * rows[0].heat[n]) / square(edge);
  });
  return conductances;
}

/** Two points on each segment and image, as rows of a place and a complex moment. */
function dipolesOf({ segments, space, rows: [{ currents }] }: Wires, origin: Vec3): Float64Array {
  const rows = imagesOf(segments, space).flatMap(({ sign, segments }) =>
    segments.flatMap(({ from, to }, n) =>
      [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)].flatMap((at) => {
        const current = [0, 1].map((part) => (1 - at) * currents[4 * n + part] + at * currents[4 * n + 2 + part]);
        const moment = minus(to, from).flatMap((span) => current.map((part) => (sign * span * part) / 2));
        return [...minus(between(from, to, at), origin), ...moment];
      }),
    ),
  );
  return Float64Array.from(rows);
}

/** The real and the imaginary part of Σ moment·exp(jk·r). */
function radiation(dipoles: Float64Array, k: number, [x, y, z]: Vec3): [Vec3, Vec3] {
  const [re, im]: Vec3[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let at = 0; at < dipoles.length; at += 9) {
    const phase = k * (x * dipoles[at] + y * dipoles[at + 1] + z * dipoles[at + 2]);
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    for (let a = 0; a < 3; a++) {
      re[a] += cos * dipoles[at + 3 + 2 * a] - sin * dipoles[at + 4 + 2 * a];
      im[a] += sin * dipoles[at + 3 + 2 * a] + cos * dipoles[at + 4 + 2 * a];
    }
  }
  return [re, im];
}

/** Of the first excitation. Phases refer to the middle of the domain, or of its walls. */
export function wirePattern(
  { frequency, accepted: [accepted] }: Volume,
  wires: Wires,
  domain: Bounds,
  given?: number,
): Pattern {
  const { index, impedance, mirrors } = wires.space;
  const origin = between(domain.min, domain.max);
  for (const { axis, at } of mirrors) origin[axis] = at;
  const k = waveNumber(frequency) * index;
  const { min, max } = boundsOfWires({
    segments: imagesOf(wires.segments, wires.space).flatMap(({ segments }) => segments),
  });
  const step = patternStep((k * distance(min, max)) / 2, given);
  const [count, dipoles] = [180 / step, dipolesOf(wires, origin)];
  const [field, factor] = [new Float32Array(8 * count * (count + 1)), k * Math.sqrt(impedance / (8 * Math.PI))];
  let radiated = 0;
  for (let n = 0; 4 * n < field.length; n++) {
    const angles = anglesOf({ step }, n);
    const { out, theta, phi } = unitVectors(angles);
    const [re, im] = radiation(dipoles, k, out);
    const values = [theta, phi].flatMap((part) => [factor * dot(im, part), -factor * dot(re, part)]);
    if (mirrors.every(({ axis, facing }) => facing * out[axis] > -1e-9)) field.set(values, 4 * n);
    // Simpson's rule over the whole sphere, of which each mirror hides half.
    const weight = (Math.round(angles[0] / step) % 2 ? 4 : 2) * Math.hypot(out[0], out[1]);
    radiated += (weight * Math.PI * Math.hypot(...values) ** 2) / (12 * count ** 2 * 2 ** mirrors.length);
  }
  const lost = wires.rows[0].heat.reduce((sum, watts) => sum + watts);
  const diagnostics = checkBalance({ accepted, radiated, lost }, 'Raise the accuracy', { kind: 'solver' });
  return { frequency, step, field, origin, accepted, radiated, lost, diagnostics };
}
