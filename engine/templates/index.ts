// Templates: a short form gives a parametric project that is ready to solve. This also runs in the page.
import { error, InputError } from '../diagnostics.ts';
import { FORMAT, type Project, VERSION } from '../model/schema.ts';
import { matchCase, quote, suggest } from '../model/suggest.ts';
import { bandPass } from './designs/band-pass.ts';
import { branchLine } from './designs/branch-line.ts';
import { coaxialLine } from './designs/coax.ts';
import { irisFilter } from './designs/iris-filter.ts';
import { lowPass } from './designs/low-pass.ts';
import { patch } from './designs/patch.ts';
import { coplanarLine, microstripLine, striplineLine } from './designs/planar-lines.ts';
import { waveguide } from './designs/waveguide.ts';
import { wilkinson } from './designs/wilkinson.ts';
import { dipole, yagi } from './designs/wire-antennas.ts';
import { type Design, Form, type Template, UNITS } from './form.ts';

export type { Template, TemplateField } from './form.ts';

const DESIGNS: Design[] = [
  ...[microstripLine, coplanarLine, striplineLine, coaxialLine, waveguide],
  ...[lowPass, bandPass, irisFilter],
  ...[branchLine, wilkinson, patch, dipole, yagi],
];

export const TEMPLATES: Template[] = DESIGNS.map(({ id, name, group, summary, fields }) => ({
  id,
  name,
  group,
  summary,
  fields,
}));

function named<T extends Template>(id: string, among: T[]): T {
  const ids = among.map((template) => template.id);
  const match = matchCase(id, ids);
  if (match) return among[ids.indexOf(match)];
  throw new InputError(error('template', `There is no template ${quote(id)}. ${suggest(id, ids)}`));
}

export const templateOf = (id: string): Template => named(id, TEMPLATES);

/** Fields without a value take their usual one. Text may be an expression with units, such as "20mil". */
export function fromTemplate(id: string, values: Record<string, number | string> = {}): Project {
  const design = named(id, DESIGNS);
  return { format: FORMAT, version: VERSION, units: { ...UNITS }, ...design.build(new Form(design, values)) };
}
