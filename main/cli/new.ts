import type { Command } from 'commander';
import { createProject } from '../../app/store/files.ts';
import { error, InputError } from '../../engine/diagnostics.ts';
import {
  fromTemplate,
  type Template,
  type TemplateField,
  templateOf,
  TEMPLATES,
} from '../../engine/templates/index.ts';
import { assignment } from './options.ts';
import { print, printJson, printTable } from './output.ts';

interface Options {
  set?: Record<string, string>;
  out?: string;
  json?: boolean;
}

function listTemplates(): void {
  printTable(
    ['Template', 'Name', 'Gives'],
    TEMPLATES.map(({ id, name, summary }) => [id, name, summary]),
  );
  print('\nFor the fields of one: scatterline new TEMPLATE');
}

const allowed = ({ choices, range }: TemplateField): string => choices?.join(', ') ?? range?.join(' to ') ?? '';

function listFields({ id, name, summary, fields }: Template): void {
  print(`${name}. ${summary}\n`);
  printTable(
    ['Field', 'Meaning', 'Default', 'Allowed'],
    fields.map((field) => [field.key, field.label, `${field.usual} ${field.unit ?? ''}`, allowed(field)]),
  );
  print(`\nTo write the project: scatterline new ${id} --set FIELD=VALUE --out NAME.sline`);
}

async function run(id: string | undefined, { set, out, json }: Options): Promise<void> {
  if (id === undefined) {
    if (set || out !== undefined)
      throw new InputError(error('template', 'The template is missing. "scatterline new" lists them.'));
    return json ? printJson({ templates: TEMPLATES }) : listTemplates();
  }
  const template = templateOf(id);
  if (out === undefined) {
    if (set) throw new InputError(error('file', 'The project needs a file. Add --out NAME.sline.'));
    return json ? printJson(template) : listFields(template);
  }
  const project = fromTemplate(id, set);
  await createProject(out, project);
  if (json) return printJson({ file: out, name: project.name, units: project.units, parameters: project.parameters });
  print(`${project.name}\n`);
  printTable(['Parameter', 'Value'], Object.entries(project.parameters ?? {}));
  print(`\nWrote ${out}.`);
}

export function newCommand(program: Command): void {
  program
    .command('new')
    .description('make a project from a template; without --out, list the templates or the fields of one')
    .argument('[template]', 'such as iris-filter')
    .option('--set <field=value>', 'fill in a field; may be repeated', assignment)
    .option('--out <file>', 'the .sline file to write, which must not exist')
    .option('--json', 'print one JSON value')
    .action(run);
}
