import { lstat, realpath } from 'node:fs/promises';
import { extname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { writeWithComparisons } from '../../app/shelves/comparisons.ts';
import { readBytes, readProject } from '../../app/store/files.ts';
import { error, InputError } from '../../engine/diagnostics.ts';
import { refuseOversizedImport } from '../../engine/formats/source-file.ts';
import type { Imported, PartChoice } from '../../engine/model/import-choices.ts';
import type { LengthUnit } from '../../engine/model/problem.ts';
import { unitsOf } from '../../engine/model/resolve.ts';
import { matchCase, quote, suggest } from '../../engine/model/suggest.ts';
import { METRES_PER, rounded } from '../../engine/model/units.ts';
import { choice } from './options.ts';
import { messagesOf, print, printDiagnostics, printJson, printTable } from './output.ts';

type Choices = [name: string, choice: PartChoice][];

interface Options {
  out?: string;
  into?: string;
  unit?: LengthUnit;
  part?: Choices;
  skip?: Choices;
  json?: boolean;
}

const KEYS = ['material', 'z', 'thickness'] as const;

/** Names and materials may hold colons and commas, so only those before a `key=` divide. */
function partChoice(text: string, earlier: Choices = []): Choices {
  const [, name = text, settings] = /^(.+?):\s*([a-z]+\s*=.*)$/is.exec(text) ?? [];
  const chosen: PartChoice = { skip: false };
  for (const setting of settings?.split(/,(?=\s*[a-z]+\s*=)/i) ?? []) {
    const at = setting.indexOf('=');
    const [word, value] = [setting.slice(0, at).trim(), setting.slice(at + 1).trim()];
    const key = matchCase(word, KEYS);
    if (!key) throw new InvalidArgumentError(`There is no setting ${quote(word)}. ${suggest(word, KEYS)}`);
    if (key === 'material') chosen.material = value;
    else if (value !== '' && Number.isFinite(Number(value))) chosen[key] = Number(value);
    else throw new InvalidArgumentError(`Give ${key} as a plain number in the project's unit, such as 0.5.`);
  }
  return [...earlier, [name.trim(), chosen]];
}

const skipChoice = (name: string, earlier: Choices = []): Choices => [...earlier, [name, { skip: true }]];

async function checkOut(out: string, into: string | undefined): Promise<void> {
  const refuse = (cause: string) => {
    throw new InputError(error('file', `Cannot write ${quote(out)}: ${cause}`, { kind: 'file' }));
  };
  if (extname(out).toLowerCase() !== '.sline') refuse('a project\'s name ends in ".sline".');
  if (!(await lstat(out).catch(() => undefined))) return;
  if (into === undefined || (await realpath(out).catch(() => out)) !== (await realpath(into)))
    refuse('it exists. Choose another name, or add to it by naming it with --into too.');
}

function printPreview({ project, parts, size, unit, unitStated }: Imported): void {
  const { length } = unitsOf(project);
  const shown = (value: number | undefined) => (value === undefined ? '' : rounded(value));
  printTable(
    ['Part', 'Kind', 'Material', `z (${length})`, `Thickness (${length})`, 'Holds'],
    parts.map(({ name, kind, skip, material, z, thickness, detail }) =>
      skip ? [name, kind, 'skipped', '', '', detail] : [name, kind, material, shown(z), shown(thickness), detail],
    ),
  );
  print(
    `Size ${size.map(shown).join(' × ')} ${length}, read in ${unit}${unitStated ? '' : ' where no unit is stated'}.`,
  );
}

async function run(paths: string[], { out, into, unit, part = [], skip = [], json }: Options): Promise<void> {
  const { importGeometry } = await import('../../engine/import/index.ts');
  const project = into === undefined ? undefined : await readProject(into);
  if (out !== undefined) await checkOut(out, into);
  const files = [];
  let total = 0;
  for (const name of paths)
    files.push({ name, bytes: await readBytes(name, (bytes) => refuseOversizedImport((total += bytes))) });
  const parts = new Map<string, PartChoice>();
  for (const [name, chosen] of [...part, ...skip]) parts.set(name, { ...parts.get(name), ...chosen });

  const imported = await importGeometry(project, files, { unit, parts: Object.fromEntries(parts) });
  printDiagnostics(imported.diagnostics);
  if (out !== undefined) await writeWithComparisons(out, imported.project, into);
  if (json) {
    const { unitStated, size, bounds, diagnostics } = imported;
    return printJson({
      unit: imported.unit,
      unitStated,
      projectUnit: unitsOf(imported.project).length,
      size,
      bounds,
      parts: imported.parts.map((one) => ({ ...one, outline: undefined })),
      warnings: messagesOf(diagnostics, 'warning'),
      notes: messagesOf(diagnostics, 'note'),
      file: out,
    });
  }
  printPreview(imported);
  print(out === undefined ? 'Nothing was written. Add --out NAME.sline to keep it.' : `Wrote ${out}.`);
}

export function importCommand(program: Command): void {
  program
    .command('import')
    .description('make shapes from STL, STEP, DXF, or Gerber and drill files')
    .argument('<files...>', 'the files of one structure')
    .option('--out <project>', 'the .sline file to write; without it, only a preview is printed')
    .option('--into <project>', 'start from this project instead of a new one')
    .addOption(choice('--unit <unit>', "of the files' numbers", Object.keys(METRES_PER)))
    .option('--part <name:settings>', 'such as "board:material=RO4003C,z=0,thickness=0.5"; may be repeated', partChoice)
    .option('--skip <name>', 'leave a part out; may be repeated', skipChoice)
    .option('--json', "print one JSON value, in the project's unit")
    .action(run);
}
