// Puts imported shapes into a project, and checks that it can hold them.
import { type Diagnostic, error, InputError, note, warning } from '../diagnostics.ts';
import { counted } from '../formats/source-file.ts';
import { blankProject } from '../model/blank.ts';
import { LIMITS } from '../model/limits.ts';
import { AXES, type Bounds, type Problem } from '../model/problem.ts';
import { checkProject } from '../model/read.ts';
import { resolveDraft } from '../model/resolve.ts';
import type { Project, ProjectShape } from '../model/schema.ts';
import { quote } from '../model/suggest.ts';
import { METRES_PER } from '../model/units.ts';
import { serializeProject } from '../model/write.ts';
import type { Built } from './build-parts.ts';
import { Names, type Parts } from './parts.ts';

const everyShape = (shapes: ProjectShape[]): ProjectShape[] =>
  shapes.flatMap((shape) => [shape, ...('shapes' in shape ? everyShape(shape.shapes) : [])]);

/** Open all round, unless the floor is the board's ground. */
export function newProject(name: string, { min, max }: Bounds, grounded: boolean): Project {
  const blank = blankProject();
  const size = Math.max(...AXES.map((axis) => max[axis] - min[axis])) || 1;
  const upper = AXES.map((axis) => (max[axis] > min[axis] ? max[axis] : min[axis] + size)) as Bounds['max'];
  const boundaries = { ...blank.domain.boundaries, zMin: grounded ? 'pec' : 'open' };
  return { ...blank, name: name.slice(0, LIMITS.nameLength), domain: { min, max: upper, follow: true, boundaries } };
}

function misplaced({ domain, units }: Problem, built: Built[], parts: Parts): Diagnostic[] {
  const slack = 1e-7 * Math.max(...AXES.map((axis) => domain.max[axis] - domain.min[axis]));
  const scale = METRES_PER[units.length];
  const outside = built.filter(({ bounds: { min, max } }) =>
    AXES.some((axis) => min[axis] * scale < domain.min[axis] - slack || max[axis] * scale > domain.max[axis] + slack),
  );
  const floor = ['pec', 'metal'].includes(domain.walls[4].type);
  const onFloor = built.filter(
    ({ part, bounds }) => parts.conducts(part) && Math.abs(bounds.max[2] * scale - domain.min[2]) <= slack,
  );
  const diagnostics: Diagnostic[] = [];
  if (outside.length > 0) {
    const who = `${quote(outside[0].part.name)}${outside.length > 1 ? ` and ${counted(outside.length - 1, 'other part')} reach` : ' reaches'}`;
    const message = `${who} beyond the domain. Check the unit, or let the domain follow the shapes.`;
    diagnostics.push(warning('outside-domain', message, { kind: 'domain' }));
  }
  if (floor && onFloor.length > 0) {
    const message = `${quote(onFloor[0].part.name)} lies on the domain's metal floor, which hides its pattern. If that matters, make zMin open.`;
    diagnostics.push(note('on-floor', message, { kind: 'domain' }));
  }
  return diagnostics;
}

/** Renames those of `shapes` whose names are taken. Faults that the project had before are left to it. */
export function withShapes(project: Project, shapes: ProjectShape[], built: Built[], parts: Parts): Project {
  const [before, added] = [everyShape(project.shapes ?? []), everyShape(shapes)];
  const refuse = (cause: string) => {
    throw new InputError(
      error('too-large', `With this import the project ${cause} Skip parts, or export a smaller piece.`),
    );
  };
  const count = [...before, ...added].filter((shape) => !('shapes' in shape)).length;
  if (count > LIMITS.shapes)
    refuse(`has ${counted(count, 'shape')}; the limit is ${LIMITS.shapes.toLocaleString('en-US')}.`);
  const names = new Names();
  for (const { name } of before) names.take(name);
  for (const shape of new Set([...shapes, ...added])) shape.name = names.take(shape.name);

  const kept = built.filter(({ shapes }) => shapes.length > 0);
  const materials = parts.materialsWith(kept.map(({ part }) => part));
  const whole = checkProject({
    ...project,
    ...(materials && { materials }),
    shapes: [...(project.shapes ?? []), ...shapes],
  });
  if (Buffer.byteLength(serializeProject(whole)) > LIMITS.fileBytes)
    refuse(`is larger than ${LIMITS.fileBytes / 2 ** 20} MiB, the limit.`);
  const { layout, faults } = resolveDraft(whole);
  const own = new Set(added.map(({ name }) => name));
  const caused = faults.filter(({ subject }) => subject?.kind === 'shape' && own.has(subject.name ?? ''));
  if (caused.length > 0) throw new InputError(...caused.slice(0, 5));
  if (layout) parts.diagnostics.push(...misplaced(layout.problem, kept, parts));
  return whole;
}
