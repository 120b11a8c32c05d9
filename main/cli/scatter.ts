import type { Command } from 'commander';
import { checkEnding } from '../../app/store/export.ts';
import { writeText } from '../../app/store/files.ts';
import { loadScattering, scatteringKey, storeScattering } from '../../app/store/scattering.ts';
import { error, InputError } from '../../engine/diagnostics.ts';
import { patternFrom, QUANTITIES, tableOf } from '../../engine/fields/scattering-views.ts';
import { writeCsv } from '../../engine/formats/csv.ts';
import { patternToCsv } from '../../engine/formats/pattern-csv.ts';
import { UNTRUSTED } from '../../engine/formats/touchstone-comments.ts';
import { litOf } from '../../engine/model/resolve-sources.ts';
import { quote, suggest } from '../../engine/model/suggest.ts';
import { formatFrequency, rounded } from '../../engine/model/units.ts';
import { illuminate } from '../../engine/solvers/scatter/index.ts';
import { VERSION } from '../../engine/version.ts';
import { frequencyOf, loadLayout, projectCommand, type ProjectOptions, solverOption, storeOption } from './options.ts';
import { conclude, messagesOf, print, printTable, withProgress } from './output.ts';

interface Options extends ProjectOptions {
  out?: string;
  pattern?: string;
  source?: string;
  frequency?: string;
  store: boolean;
}

async function run(path: string, options: Options): Promise<void> {
  const [layout, { out, pattern, source, threads }] = [await loadLayout(path, options), options];
  if (options.frequency) layout.outputs.fields = [frequencyOf(options.frequency, layout)];
  const [{ problem, farFields }, key, names] = [
    litOf(layout),
    scatteringKey(layout),
    layout.sources.map(({ name }) => name),
  ];
  if (source && !names.includes(source))
    throw new InputError(error('range', `There is no source ${quote(source)}. ${suggest(source, names)}`));
  if (pattern && farFields.length === 0)
    throw new InputError(error('no-fields', 'The project keeps no fields. Give --frequency.'));
  for (const file of [out, pattern]) if (file) await checkEnding(file, ['.csv']);

  const { found: stored, remarks = [] } = options.store ? await loadScattering(path, key) : {};
  const reused = stored?.solvedBy === VERSION && stored.scattering.trusted;
  const result = reused
    ? stored.scattering
    : await withProgress((onProgress) => illuminate(problem, { threads, onProgress, farFields }));
  const diagnostics = [
    ...remarks,
    ...result.diagnostics,
    ...(options.store && !reused ? await storeScattering(path, key, result) : []),
  ];
  const { solver, frequencies, responses, statistics } = result;
  if (out)
    await writeText(
      out,
      writeCsv(tableOf(result), result.trusted ? [] : [UNTRUSTED, ...messagesOf(diagnostics, 'error')]),
    );
  const chosen = responses[source ? names.indexOf(source) : 0];
  if (pattern) await writeText(pattern, patternToCsv(patternFrom(result, chosen, chosen.farFields[0])));
  if (!options.json && !out) {
    const series = Object.values(QUANTITIES).flatMap(({ of }) => responses.flatMap(of));
    printTable(
      ['Frequency', ...series.map(({ label, unit }) => `${label} (${unit})`)],
      frequencies.map((at, n) => [
        formatFrequency(at, problem.units.frequency),
        ...series.map(({ values }) => rounded(values[n], 4)),
      ]),
    );
  }
  if (pattern && !options.json) print(`Wrote ${pattern}.`);
  conclude(
    options,
    { solver, ...statistics, frequencies, responses: responses.map((one) => ({ ...one, farFields: undefined })) },
    diagnostics,
  );
}

export function scatterCommand(program: Command): void {
  projectCommand(
    program,
    'scatter',
    'give the radar cross-section, absorbed power and probe fields under the project’s sources',
  )
    .addOption(solverOption())
    .option('--out <file>', 'a .csv file for the whole sweep')
    .option('--pattern <file>', 'a .csv file for the bistatic cross-section in all directions')
    .option('--source <name>', 'of the pattern (default: the first)')
    .option(
      '--frequency <value>',
      "of the pattern (default: the first of the project's fields, or the middle of the sweep)",
    )
    .addOption(storeOption())
    .action(run);
}
