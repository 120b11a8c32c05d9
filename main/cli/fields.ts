// The commands for the field and the far field at one frequency.
import type { Command } from 'commander';
import { checkEnding } from '../../app/store/export.ts';
import { writeText } from '../../app/store/files.ts';
import { resultKey } from '../../app/store/results.ts';
import { fieldsFolder, loadVolume, storeVolumes } from '../../app/store/volumes.ts';
import { type Diagnostic, error, InputError } from '../../engine/diagnostics.ts';
import { openFaces } from '../../engine/fields/far-field.ts';
import { patternFacts, summarizePattern } from '../../engine/fields/pattern.ts';
import type { Sampler } from '../../engine/fields/sampler.ts';
import { patternOf, samplerOf } from '../../engine/fields/views.ts';
import { patternToCsv } from '../../engine/formats/pattern-csv.ts';
import { writeVtk } from '../../engine/formats/vtk.ts';
import { rowCount } from '../../engine/model/problem.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import { formatFrequency } from '../../engine/model/units.ts';
import { solveVolume } from '../../engine/solvers/solve.ts';
import { VERSION } from '../../engine/version.ts';
import { frequencyOf, loadLayout, projectCommand, type ProjectOptions, solverOption, wholeNumber } from './options.ts';
import { conclude, printDiagnostics, printTable, withProgress } from './output.ts';

interface Options extends ProjectOptions {
  frequency?: string;
  row?: number;
  out?: string;
  step?: string;
  store: boolean;
}

const isTrusted = (diagnostics: Diagnostic[] = []): boolean =>
  diagnostics.every(({ severity }) => severity !== 'error');

async function samplerFor(path: string, layout: Layout, options: Options): Promise<Sampler> {
  const { problem, outputs } = layout;
  const { start, stop } = problem.sweep;
  const frequency =
    options.frequency === undefined
      ? (outputs.fields?.[0] ?? (start + stop) / 2)
      : frequencyOf(options.frequency, layout);
  const [row, rows, folder] = [(options.row ?? 1) - 1, rowCount(problem), fieldsFolder(path, resultKey(problem))];
  if (row >= rows && rows > 0)
    throw new InputError(error('range', `--row is ${row + 1}, but S has ${rows}. Choose one from 1 to ${rows}.`));
  const stored = options.store ? await loadVolume(folder, frequency, row) : undefined;
  if (stored?.solvedBy === VERSION && isTrusted(stored.diagnostics)) return samplerOf(stored);
  const volume = await withProgress((onProgress) =>
    solveVolume(problem, frequency, { threads: options.threads, onProgress }),
  );
  if (options.store) printDiagnostics(await storeVolumes(folder, [volume]));
  return samplerOf(volume, row);
}

async function fields(path: string, options: Options & { out: string }): Promise<void> {
  const layout = await loadLayout(path, options);
  await checkEnding(options.out, ['.vtr']);
  const sampler = await samplerFor(path, layout, options);
  await writeText(options.out, writeVtk(sampler));
  conclude(
    options,
    { frequency: sampler.volume.frequency, nodes: sampler.grid.size },
    sampler.volume.diagnostics ?? [],
  );
}

async function farField(path: string, options: Options): Promise<void> {
  const layout = await loadLayout(path, options);
  const { problem } = layout;
  // Refuses a closed structure before it is solved.
  openFaces(problem);
  if (options.out) await checkEnding(options.out, ['.csv']);
  const pattern = patternOf(
    await samplerFor(path, layout, options),
    problem,
    options.step === undefined ? undefined : Number(options.step),
  );
  if (options.out) await writeText(options.out, patternToCsv(pattern));
  if (!options.json)
    printTable(['Frequency', formatFrequency(pattern.frequency, problem.units.frequency)], patternFacts(pattern));
  conclude(options, summarizePattern(pattern), pattern.diagnostics);
}

export function fieldCommands(program: Command): void {
  const command = (name: string, description: string) =>
    projectCommand(program, name, description)
      .option('--frequency <value>', "in the project's unit unless one is typed (default: the middle of the sweep)")
      .option('--row <number>', 'the row of S that is excited (default: 1)', wholeNumber(1, 1e4))
      .addOption(solverOption())
      .option('--no-store', 'neither reuse nor store the field beside the project');
  command('fields', 'write E, H, power flow and loss for ParaView')
    .requiredOption('--out <file>', 'a .vtr file')
    .action(fields);
  command('farfield', 'give the directivity, gain, efficiency and polarisation of an open structure')
    .option('--out <file>', 'a .csv file for the whole pattern')
    .option('--step <degrees>', 'between directions (default: 3, or less for a large structure)')
    .action(farField);
}
