// Geometry files as shapes of a project: read, divide into parts, apply the choices, build.
import { type Diagnostic, error, InputError, note, warning } from '../diagnostics.ts';
import { enclosing } from '../geometry/bounds.ts';
import { blankProject } from '../model/blank.ts';
import type { ImportChoices, Imported } from '../model/import-choices.ts';
import { AXES, type Bounds, type LengthUnit, type Vec3 } from '../model/problem.ts';
import { unitsOf } from '../model/resolve.ts';
import type { Project } from '../model/schema.ts';
import { quote } from '../model/suggest.ts';
import { METRES_PER, rounded } from '../model/units.ts';
import { buildParts, shapesInOrder } from './build-parts.ts';
import { addDrawing, addSolids } from './drawing-parts.ts';
import { newProject, withShapes } from './into-project.ts';
import { addStack, type BoardFile } from './layer-stack.ts';
import { Parts } from './parts.ts';
import { Planar } from './planar.ts';
import { type Content, type GivenFile, readFiles, stemOf } from './read-files.ts';

/**
 * A chosen unit is for the files that state none. If all state one, it replaces that of the first; a drill file in
 * inches beside copper in millimetres keeps its own.
 */
function settleUnit(contents: Content[], chosen: LengthUnit | undefined, usual: LengthUnit) {
  const silent = contents.filter(({ unit }) => !unit);
  const first = contents.find(({ unit }) => unit)?.unit;
  const unit = chosen ?? first ?? usual;
  const replaced = silent.length > 0 ? undefined : first;
  const diagnostics: Diagnostic[] = [];
  if (silent.length > 0 && !chosen) {
    const names = silent.map(({ source }) => quote(source.name)).join(', ');
    diagnostics.push(note('assumed-unit', `No unit is stated in ${names}, so ${unit} is taken. Check the size.`));
  }
  if (replaced && replaced !== unit)
    diagnostics.push(warning('unit', `${quote(contents[0].source.name)} states ${replaced}, but is read in ${unit}.`));
  const metresOf = (content: Content) => {
    const own = content.unit && content.unit !== replaced ? content.unit : unit;
    return METRES_PER[own] * (content.format === 'dxf' && own === content.unit ? content.multiple : 1);
  };
  return { unit, unitStated: silent.length === 0, metresOf, diagnostics };
}

/** Leaves `project` as it is. Without one, the result is a new project whose domain follows the shapes. */
export async function importGeometry(
  project: Project | undefined,
  files: GivenFile[],
  choices: ImportChoices = {},
): Promise<Imported> {
  const planar = await Planar.load();
  const { contents, others } = await readFiles(files, planar);
  const target = unitsOf(project ?? blankProject()).length;
  const { unit, unitStated, metresOf, diagnostics: aboutUnits } = settleUnit(contents, choices.unit, target);

  const parts = new Parts(project ?? blankProject(), choices, planar);
  const boardFiles: BoardFile[] = [];
  for (const content of contents) {
    const scale = rounded(metresOf(content) / METRES_PER[target], 15);
    if (content.format === 'solids') addSolids(content, scale, parts);
    else if (content.format === 'dxf') addDrawing(content, scale, parts);
    else boardFiles.push({ ...content, scale });
  }
  addStack(boardFiles, parts);
  const aboutFiles = [...others, ...contents.flatMap(({ source }) => source.diagnostics)];
  const built = buildParts(parts);
  if (built.every(({ preview, part }) => !part.positions && !preview.outline)) {
    const message = `Nothing in ${quote(files[0].name)}${files.length > 1 ? ' or the other files' : ''} can be imported. Export closed outlines or solids.`;
    throw new InputError(...aboutFiles, error('empty', message, { kind: 'file' }));
  }
  parts.checkChoices();

  const boxes = built.flatMap(({ shapes, bounds }) => (shapes.length > 0 ? [bounds] : []));
  const bounds: Bounds = boxes.length > 0 ? enclosing(boxes) : { min: [0, 0, 0], max: [0, 0, 0] };
  if (!project && parts.grounded)
    parts.diagnostics.push(note('ground', "There is one copper layer, so the domain's metal floor is the ground."));
  const base = project ?? newProject(stemOf(contents[0].source.name), bounds, parts.grounded);
  return {
    project: withShapes(base, shapesInOrder(built, parts), built, parts),
    unit,
    unitStated,
    size: AXES.map((axis) => rounded(bounds.max[axis] - bounds.min[axis], 12)) as Vec3,
    parts: built.map(({ preview }) => preview),
    bounds,
    diagnostics: [...aboutFiles, ...aboutUnits, ...parts.diagnostics],
  };
}
