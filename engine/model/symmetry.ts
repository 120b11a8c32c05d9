// A declared plane of symmetry halves the domain. The solvers see only the half, whose ports and elements are scaled
// so that its S is that of the whole.
import { error, InputError, type Subject } from '../diagnostics.ts';
import { across, vec3 } from '../geometry/bounds.ts';
import { Scene, type Segment } from '../geometry/scene.ts';
import { AXES, AXIS_NAMES, type Axis, type Bounds, type Element, FACE_NAMES, type Gap } from './problem.ts';
import type { Port, Problem, Shape, Symmetry, Vec3, Wall } from './problem.ts';
import { titleOf } from './suggest.ts';

const PROBES = [0.03, 0.27, 0.5, 0.71, 0.97];

const middleOf = ({ domain }: Problem, axis: Axis): number => (domain.min[axis] + domain.max[axis]) / 2;

/** The impedance of a half over that of the whole: halves lie in parallel at a magnetic plane, else in series. */
const ratioAt = (kind: Symmetry): number => (kind === 'magnetic' ? 2 : 0.5);

export const impedanceRatio = ({ domain }: Problem): number =>
  (domain.symmetry ?? []).reduce((ratio, kind) => ratio * (kind ? ratioAt(kind) : 1), 1);

/** Compares the materials along lines through every shape with their mirror image. */
function unmirroredShape(problem: Problem, axis: Axis, slack: number): string | undefined {
  const scene = Scene.of(problem);
  const { min, max } = problem.domain;
  const mirrored = (run: Segment[]) =>
    run.every(({ from, material }, n) => {
      const twin = run[run.length - 1 - n];
      return twin.material === material && Math.abs(from + twin.to - min[axis] - max[axis]) < slack;
    });
  const [u, v] = across(axis);
  return scene.parts.find(({ bounds, normal, material }) =>
    PROBES.some((one) =>
      PROBES.some((other) => {
        const point = vec3(
          (a) => bounds.min[a] + (a === u ? one : a === v ? other : 0) * (bounds.max[a] - bounds.min[a]),
        );
        if (normal === undefined) return !mirrored(scene.solids(axis, point, min[axis], max[axis]));
        if (normal !== axis) return !mirrored(scene.sheets(normal, axis, point, min[axis], max[axis]));
        const twins = scene.parts.filter(
          (part) =>
            part.normal === axis && Math.abs(part.bounds.min[axis] + point[axis] - min[axis] - max[axis]) < slack,
        );
        return (
          scene.sheetAt(axis, point) === material &&
          !twins.some((twin) => scene.sheetAt(axis, point.with(axis, twin.bounds.min[axis]) as Vec3) === material)
        );
      }),
    ),
  )?.name;
}

function halve(problem: Problem, axis: Axis, kind: Symmetry): Problem {
  const { domain } = problem;
  const middle = middleOf(problem, axis);
  const slack = 1e-7 * (domain.max[axis] - domain.min[axis]);
  const refuse = (subject: Subject, cause: string): never => {
    const owner = subject.name === undefined ? 'The domain' : titleOf(subject);
    const message = `${owner} ${cause} the ${kind} plane across ${AXIS_NAMES[axis]} in the middle of the domain. Correct it, or leave that symmetry out.`;
    throw new InputError(error('not-symmetric', message, subject));
  };
  const centred = ({ min, max }: Bounds) => Math.abs(min[axis] + max[axis] - 2 * middle) < slack;
  const clipped = ({ min, max }: Bounds): Bounds => ({
    min: min.with(axis, middle) as Vec3,
    max: max.with(axis, Math.max(middle, max[axis])) as Vec3,
  });
  const imageOf = ({ min, max }: Bounds): Bounds => ({
    min: min.with(axis, 2 * middle - max[axis]) as Vec3,
    max: max.with(axis, 2 * middle - min[axis]) as Vec3,
  });
  const halfGap = <T extends Gap>(gap: T, subject: Subject): T => {
    if (!centred(gap)) refuse(subject, 'is not centred on');
    if ((gap.axis === axis) !== (kind === 'electric')) refuse(subject, 'has a field that does not suit');
    return { ...gap, ...clipped(gap) };
  };
  const ratio = ratioAt(kind);

  if (JSON.stringify(domain.walls[2 * axis]) !== JSON.stringify(domain.walls[2 * axis + 1]))
    refuse({ kind: 'domain' }, 'has different walls on the two sides of');
  const lopsided = unmirroredShape(problem, axis, slack);
  if (lopsided !== undefined) refuse({ kind: 'shape', name: lopsided }, 'has no mirror image in');

  const ports = problem.ports.map((port): Port => {
    const subject = { kind: 'port', name: port.name } as const;
    if (port.type === 'lumped') {
      const deembed = typeof port.deembed === 'number' && { deembed: ratio * port.deembed };
      if (port.deembed === true) refuse(subject, 'de-embeds its own inductance, which cannot be halved by');
      return { ...halfGap(port, subject), impedance: ratio * port.impedance, ...deembed };
    }
    if (FACE_NAMES.indexOf(port.face) >> 1 === axis || (port.region && !centred(port.region)))
      refuse(subject, 'is not cut in half by');
    if (port.terminals) refuse(subject, 'has terminals, which need the modes of both symmetries at');
    return {
      ...port,
      ...(port.region && { region: clipped(port.region) }),
      ...(port.impedance && { impedance: ratio * port.impedance }),
    };
  });
  const elements = problem.elements?.flatMap((element): Element[] => {
    const subject = { kind: 'element', name: element.name } as const;
    const { resistance, inductance, capacitance } = element;
    if (centred(element))
      return [
        {
          ...halfGap(element, subject),
          resistance: resistance && ratio * resistance,
          inductance: inductance && ratio * inductance,
          capacitance: capacitance && capacitance / ratio,
        },
      ];
    if (element.min[axis] < middle - slack && element.max[axis] > middle + slack) refuse(subject, 'is not centred on');
    const image = imageOf(element);
    const placed = ({ min, max }: Bounds) =>
      AXES.every((a) => Math.abs(min[a] - image.min[a]) < slack && Math.abs(max[a] - image.max[a]) < slack);
    const alike = (other: Element) =>
      (['type', 'axis', 'resistance', 'inductance', 'capacitance'] as const).every(
        (key) => other[key] === element[key],
      );
    if (!problem.elements?.some((other) => placed(other) && alike(other))) refuse(subject, 'has no mirror image in');
    return element.min[axis] > middle - slack ? [element] : [];
  });
  const scene = Scene.of(problem);
  const shapes = problem.shapes.flatMap((shape): Shape[] => {
    const parts = scene.parts.filter(({ name }) => name === shape.name);
    const inPlane = parts.some(({ normal, bounds }) => normal === axis && centred(bounds));
    if (parts.length > 0 && !inPlane && parts.every(({ bounds }) => bounds.max[axis] < middle + slack)) return [];
    const { material } = shape;
    if (!inPlane || material.type !== 'resistive') return [shape];
    return [
      {
        ...shape,
        material: { ...material, name: `half of ${material.name}`, ohmsPerSquare: 2 * material.ohmsPerSquare },
      },
    ];
  });
  const wall: Wall = kind === 'magnetic' ? { type: 'pmc' } : { type: 'pec', name: 'pec' };
  const given = problem.mesh.lines[axis];
  // A refinement in the half that is not solved would otherwise do nothing.
  const refinements = problem.mesh.refinements.map((one) =>
    one.min[axis] + one.max[axis] < 2 * middle - slack ? { ...one, ...imageOf(one) } : one,
  );
  return {
    ...problem,
    shapes,
    ports,
    elements,
    domain: { ...clipped(domain), walls: domain.walls.with(2 * axis, wall) },
    mesh: {
      ...problem.mesh,
      refinements,
      lines: problem.mesh.lines.with(
        axis,
        given && [middle, ...given.filter((at) => at > middle + slack)],
      ) as Problem['mesh']['lines'],
    },
  };
}

/** The part above each declared plane. */
export const reduceBySymmetry = (problem: Problem): Problem =>
  AXES.reduce((part, axis) => {
    const kind = problem.domain.symmetry?.[axis];
    return kind ? halve(part, axis, kind) : part;
  }, problem);
