import type { Answer } from '../../engine/calculators/line/answer.ts';
import { KINDS } from '../../engine/calculators/line/kinds.ts';
import { type Namer, partsOf } from '../../engine/calculators/line/model.ts';
import type { Project } from '../../engine/model/schema.ts';
import { memberNames } from '../edits/members.ts';
import { freeName, type Selection } from '../edits/selection.ts';

export const isEmpty = ({ shapes, ports }: Project): boolean => !shapes?.length && !ports?.length;

/**
 * An empty model becomes the line, ready to solve. Any other gains a group with only its conductors, since a second
 * laminate would replace what is there. Gives what to select.
 */
export function insertLine(project: Project, answer: Answer): Selection[] {
  const name: Namer = (kind, wanted) => freeName(wanted, memberNames(project, kind), kind === 'parameter' ? '' : ' ');
  const whole = isEmpty(project);
  const { parameters, materials, shapes, ...setting } = partsOf(answer, project.units, name, !whole);
  const group = name('shape', KINDS[answer.line.type].name.toLowerCase());
  project.parameters = { ...project.parameters, ...parameters };
  project.materials = { ...project.materials, ...materials };
  if (whole) Object.assign(project, setting, { shapes, background: undefined });
  else (project.shapes ??= []).push({ name: group, type: 'group', shapes });
  return whole ? [] : [{ kind: 'shape', name: group }];
}
