import type { Command } from 'commander';
import { checkWritable, readProject, writeText } from '../../app/store/files.ts';
import { error, InputError } from '../../engine/diagnostics.ts';
import { projectToStl } from '../../engine/formats/stl-writer.ts';
import { unitsOf } from '../../engine/model/resolve.ts';
import { quote } from '../../engine/model/suggest.ts';
import { projectCommand, type ProjectOptions } from './options.ts';
import { conclude } from './output.ts';

interface ExportOptions extends Pick<ProjectOptions, 'set' | 'json'> {
  out: string;
  shape?: string[];
  ascii?: boolean;
}

async function run(path: string, options: ExportOptions): Promise<void> {
  const { out, shape: shapes, ascii, set } = options;
  if (!/\.stl$/i.test(out))
    throw new InputError(
      error('file', `Shapes are exported as STL, so ${quote(out)} must end in .stl.`, { kind: 'file' }),
    );
  const project = await readProject(path);
  await checkWritable(out);
  const { bytes, diagnostics } = await projectToStl(project, { shapes, ascii, set });
  await writeText(out, bytes);
  const unit = unitsOf(project).length;
  conclude(options, { unit, bytes: bytes.length }, diagnostics, `Lengths are in ${unit}.`);
}

export function exportCommand(program: Command): void {
  projectCommand(program, 'export', "write the shapes as STL, in the project's unit")
    .requiredOption('--out <file>', 'the .stl file to write')
    .option('--shape <name>', 'only this shape or group; may be repeated', (name, earlier: string[] = []) => [
      ...earlier,
      name,
    ])
    .option('--ascii', 'write text, with one named solid a shape')
    .action(run);
}
