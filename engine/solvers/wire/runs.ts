// The straight pieces of a model's wires, ports and elements, and the space around them. Refuses all else by name.
import { error, InputError, type Subject } from '../../diagnostics.ts';
import type { Space } from '../../fields/wires.ts';
import { across } from '../../geometry/bounds.ts';
import { between, distance } from '../../geometry/vectors.ts';
import { ETA0, LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, AXIS_NAMES, FACE_NAMES, gapsOf } from '../../model/problem.ts';
import type { Gap, Metal, Problem, Shape, Vec3 } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import { formatLength } from '../../model/units.ts';

const MOST_SEGMENTS = 5000;
/** The largest radius, as a part of the shortest wavelength and of a shape's own length. */
const THICKEST = { wavelength: 1 / 50, length: 1 / 8 };

export interface Run {
  from: Vec3;
  to: Vec3;
  /** 0 for a gap that takes that of its wires. */
  radius: number;
  owner: Required<Subject>;
  /** How far along its shape's path it starts. */
  along: number;
  metal?: Metal;
  /** Its place among the ports and then the elements. A port runs from its reference to its signal conductor. */
  gap?: number;
}

export function refuse(subject: Subject, cause: string, remedy = ''): never {
  const what = subject.name === undefined ? `the ${subject.kind}` : `${subject.kind} ${quote(subject.name)}`;
  const advice = remedy ? `${remedy}, or use another solver` : 'Use another solver';
  throw new InputError(
    error('wire-unsupported', `The wire solver cannot model ${what}: ${cause}. ${advice}.`, subject),
  );
}

export function refuseCount(count: number): void {
  if (count <= MOST_SEGMENTS) return;
  const message = `The wires need over ${MOST_SEGMENTS} segments, the wire solver's limit. Lower the accuracy or the top of the sweep, or draw them with fewer points.`;
  throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
}

export function spaceOf({ background, domain: { walls, min, max } }: Problem): Space {
  if (
    background.type !== 'dielectric' ||
    background.lossTangent + background.conductivity > 0 ||
    new Set(background.epsR).size + new Set(background.muR).size > 2
  )
    refuse({ kind: 'material', name: background.name }, 'as the background it is metal, lossy or anisotropic');
  const closed = AXES.find((axis) => walls[2 * axis].type !== 'open' && walls[2 * axis + 1].type !== 'open');
  if (closed !== undefined)
    refuse({ kind: 'domain' }, `both walls across ${AXIS_NAMES[closed]} are closed`, 'Make one or both open');
  const mirrors = walls.flatMap(({ type }, face): Space['mirrors'] => {
    if (type === 'metal') refuse({ kind: 'domain' }, `its wall ${FACE_NAMES[face]} is lossy`, 'Make it pec');
    const axis = AXES[face >> 1];
    const [at, facing] = face % 2 ? [max[axis], -1] : [min[axis], 1];
    return type === 'open' ? [] : [{ axis, at, facing, electric: type === 'pec' }];
  });
  const [epsR, muR] = [background.epsR[0], background.muR[0]];
  return { index: Math.sqrt(epsR * muR), impedance: ETA0 * Math.sqrt(muR / epsR), mirrors };
}

export const shortestWave = ({ sweep }: Problem, { index }: Space): number => LIGHT_SPEED / sweep.stop / index;

function runsOfShape(shape: Shape): Run[] {
  const owner = { kind: 'shape', name: shape.name } as const;
  if (shape.type !== 'wire' && shape.type !== 'cylinder') refuse(owner, 'it is no wire, bond or cylinder');
  const { material, radius } = shape;
  if (material.type !== 'pec' && material.type !== 'metal') refuse(owner, 'it is not of metal');
  const points = shape.type === 'wire' ? shape.points : [shape.start, shape.end];
  let length = 0;
  const runs = points.slice(1).flatMap((to, n) => {
    const [from, along] = [points[n], length];
    length += distance(from, to);
    return length > along
      ? [{ from, to, radius, owner, along, ...(material.type === 'metal' && { metal: material }) }]
      : [];
  });
  if (radius > THICKEST.length * length)
    refuse(owner, `it is shorter than ${1 / THICKEST.length} times its radius`, 'Make it thinner');
  return runs;
}

function runOfGap(kind: 'port' | 'element', gap: Gap & { sign?: number }, number: number): Run {
  const { axis, min, max, name, sign = 1 } = gap;
  const ends = [min, max].map((end) => between(min, max).with(axis, end[axis]) as Vec3);
  const [from, to] = sign > 0 ? ends : ends.toReversed();
  const [narrow, wide] = across(axis)
    .map((side) => max[side] - min[side])
    .sort((a, b) => a - b);
  // A strip acts as a rod with a radius of 0.25 of its width, and a square bar as one with 0.59.
  return { from, to, radius: 0.25 * wide + 0.34 * narrow, owner: { kind, name }, along: 0, gap: number };
}

export function runsOf(problem: Problem, space: Space): Run[] {
  const { shapes, ports, domain, units } = problem;
  const wave = ports.find(({ type }) => type === 'wave');
  if (wave) refuse({ kind: 'port', name: wave.name }, 'it is a wave port', 'Make it a lumped one');
  const runs = [...shapes.flatMap(runsOfShape), ...gapsOf(problem).map(({ kind, gap }, n) => runOfGap(kind, gap, n))];
  refuseCount(runs.length);
  const thickest = THICKEST.wavelength * shortestWave(problem, space);
  for (const { from, to, radius, owner } of runs) {
    if (radius > thickest) {
      const most = formatLength(thickest, units.length, 3);
      refuse(owner, `its radius is over ${most}, a fiftieth of the shortest wavelength`, 'Make it thinner');
    }
    domain.walls.forEach(({ type }, face) => {
      const axis = face >> 1;
      const depth = (point: Vec3) => (face % 2 ? domain.max[axis] - point[axis] : point[axis] - domain.min[axis]);
      const [least, slack] = [Math.min(depth(from), depth(to)), 1e-6 * distance(from, to)];
      if (type === 'open' && least < slack)
        refuse(owner, `it reaches the open face ${FACE_NAMES[face]}, and so has no end`, 'Enlarge the domain');
      if (least < -radius - slack) refuse(owner, `it passes through the wall ${FACE_NAMES[face]}`, 'End it there');
    });
  }
  return runs;
}
