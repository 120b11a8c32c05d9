// The far field of an open structure. A wall opposite an open face is a mirror without end, such as a ground plane.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { boundsOf } from '../geometry/bounds.ts';
import { scaled } from '../geometry/vectors.ts';
import type { Block } from '../mesh/grid.ts';
import { isOpenLine, portsOnFace } from '../mesh/openings.ts';
import { ETA0, waveNumber } from '../model/constants.ts';
import { AXES, AXIS_NAMES, type Dielectric, type Problem, type Vec3 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { radiate, sheetsOn } from './huygens.ts';
import { checkBalance, patternStep } from './pattern-checks.ts';
import { anglesOf, directionAt, type Pattern, unitVectors } from './pattern.ts';
import type { Sampler } from './sampler.ts';

function refuse(cause: string): never {
  throw new InputError(error('no-far-field', `There is no far field: ${cause}`, { kind: 'domain' }));
}

/** By face. A line in open space leaves its face open too. */
export function openFaces(problem: Problem): boolean[] {
  const open = problem.domain.walls.map(
    ({ type }, face) => type === 'open' || portsOnFace(problem, face).some((port) => isOpenLine(port, problem)),
  );
  const closed = AXES.find((axis) => !open[2 * axis] && !open[2 * axis + 1]);
  if (closed !== undefined) refuse(`both walls across ${AXIS_NAMES[closed]} are closed. Make one or both open.`);
  const { type, epsR, muR, lossTangent, conductivity } = problem.background as Dielectric;
  if (type !== 'dielectric' || lossTangent + conductivity > 0 || new Set(epsR).size + new Set(muR).size > 2)
    refuse('the background is metal, lossy or anisotropic. Make it vacuum.');
  return open;
}

/** Clenshaw and Curtis's weight of the `n`th of `count` steps in θ, which integrates over cos θ. */
function ringWeight(n: number, count: number): number {
  let sum = 1;
  for (let k = 1; 2 * k <= count; k++)
    sum -= ((2 * k === count ? 1 : 2) * Math.cos((2 * Math.PI * k * n) / count)) / (4 * k * k - 1);
  return ((n % count ? 2 : 1) * sum) / count;
}

function doubtsOf(
  problem: Problem,
  { lines }: Sampler['grid'],
  box: Block,
  open: boolean[],
  pattern: Pattern,
): Diagnostic[] {
  const crossing = problem.shapes.find((shape) => {
    const { min, max } = boundsOf(shape);
    const crosses = (a: number) =>
      (open[2 * a] && min[a] < lines[a][box.low[a]]) || (open[2 * a + 1] && max[a] > lines[a][box.high[a]]);
    return shape.material.name !== problem.background.name && AXES.some(crosses);
  });
  const cut = (name: string) =>
    warning(
      'far-field-cut',
      `Shape ${quote(name)} reaches an open face. The solver continues it without end, but the far field takes it as ending there. For a true pattern, draw its real size and leave air around it.`,
      { kind: 'shape', name },
    );
  return [
    ...(crossing ? [cut(crossing.name)] : []),
    ...checkBalance(pattern, 'Move the open faces further out, raise the accuracy', { kind: 'domain' }),
  ];
}

/** `step` is in degrees and divides 90. By default it is fine enough for the structure's size. */
export function farField(sampler: Sampler, problem: Problem, accepted: number, step?: number): Pattern {
  const { grid, volume } = sampler;
  const [open, { epsR, muR }] = [openFaces(problem), problem.background as Dielectric];
  const [k, eta] = [waveNumber(volume.frequency) * Math.sqrt(epsR[0] * muR[0]), ETA0 * Math.sqrt(muR[0] / epsR[0])];
  const box = grid.whole;
  open.forEach((isOpen, face) => isOpen && (face % 2 ? box.high[face >> 1]-- : box.low[face >> 1]++));
  if (AXES.some((a) => box.high[a] <= box.low[a]))
    refuse('the domain has too few cells. Move the open faces further out.');
  const mirrors = open.flatMap((isOpen, face) =>
    isOpen
      ? []
      : [{ axis: face >> 1, facing: face % 2 ? -1 : 1, sign: problem.domain.walls[face].type === 'pmc' ? -1 : 1 }],
  );
  const { min, max } = problem.domain;
  const origin = AXES.map((a) => (!open[2 * a] ? min[a] : !open[2 * a + 1] ? max[a] : (min[a] + max[a]) / 2)) as Vec3;
  const reach = k * Math.hypot(...AXES.map((a) => Math.max(max[a] - origin[a], origin[a] - min[a])));
  const steps = { step: patternStep(reach, step) };
  const count = 180 / steps.step;
  const frames = Array.from({ length: 2 * count * (count + 1) }, (_, n) => unitVectors(anglesOf(steps, n)));

  const sheets = open.flatMap((isOpen, face) =>
    isOpen
      ? sheetsOn(
          sampler,
          box,
          face,
          portsOnFace(problem, face).flatMap((port) =>
            port.region && !isOpenLine(port, problem) ? [port.region] : [],
          ),
        )
      : [],
  );
  const places = grid.lines.map((lines, a) =>
    lines.flatMap((at, n) => (n ? [(lines[n - 1] + at) / 2, at] : [at])).map((at) => at - origin[a]),
  );
  const rings = Array.from({ length: count + 1 }, (_, n) =>
    frames.slice(2 * count * n, 2 * count * (n + 1)).map(({ out }) => scaled(out, k)),
  );
  // An image radiates as its source does in the mirrored direction. An electric wall reverses the J that lies in it.
  const vectors = mirrors.reduce(
    (sums, { axis, sign }) =>
      sums.map((own, n) => {
        const [theta, phi] = anglesOf(steps, n);
        const image = sums[directionAt(steps, axis === 2 ? 180 - theta : theta, [180 - phi, -phi, phi][axis])];
        return own.map((value, at) => value + ((at >> 1) % 3 === axis ? sign : -sign) * (at < 6 ? 1 : -1) * image[at]);
      }),
    radiate(sheets, places, rings),
  );

  const field = new Float32Array(4 * frames.length);
  const weights = rings.map((_, n) => ringWeight(n, count) / (4 * count));
  const factor = k / Math.sqrt(8 * Math.PI * eta);
  let radiated = 0;
  frames.forEach(({ out, theta, phi }, n) => {
    const heights = mirrors.map(({ axis, facing }) => facing * out[axis]);
    if (heights.some((height) => height < -1e-9)) return;
    const along = (unit: Vec3, from: number) =>
      AXES.reduce((sum: number, a) => sum + unit[a] * vectors[n][from + 2 * a], 0);
    const [re, im] = [0, 1].map((part) => [
      eta * along(theta, part) + along(phi, 6 + part),
      eta * along(phi, part) - along(theta, 6 + part),
    ]);
    const values = [im[0], -re[0], im[1], -re[1]].map((value) => factor * value);
    field.set(values, 4 * n);
    radiated +=
      (weights[Math.floor(n / 2 / count)] * Math.hypot(...values) ** 2) /
      2 ** heights.filter((height) => height < 1e-9).length;
  });
  let lost = 0;
  if (volume.conductances || volume.resistances) grid.forEach(box, (_, node) => (lost += sampler.heat(node)));
  const pattern: Pattern = {
    frequency: volume.frequency,
    ...steps,
    field,
    origin,
    accepted,
    radiated,
    lost,
    diagnostics: [],
  };
  return { ...pattern, diagnostics: doubtsOf(problem, grid, box, open, pattern) };
}
