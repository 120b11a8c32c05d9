import type { Command } from 'commander';
import { LIMITS } from '../../engine/model/limits.ts';
import { formatFrequency, rounded } from '../../engine/model/units.ts';
import { resonances } from '../../engine/solvers/resonances/index.ts';
import { loadProblem, projectCommand, type ProjectOptions, wholeNumber } from './options.ts';
import { EXIT, messagesOf, printDiagnostics, printJson, printTable, withProgress } from './output.ts';

async function run(path: string, options: ProjectOptions & { count: number; fields?: boolean }): Promise<void> {
  const problem = await loadProblem(path, options);
  const { count, threads, fields } = options;
  const found = await withProgress((onProgress) => resonances(problem, count, { threads, fields, onProgress }));
  printDiagnostics(found.diagnostics);
  if (!found.trusted) process.exitCode = EXIT.failed;
  if (options.json) return printJson({ ...found, warnings: messagesOf(found.diagnostics, 'warning') });
  printTable(
    ['Mode', 'Frequency', 'Q'],
    found.resonances.map(({ frequency, q }, n) => [
      n + 1,
      formatFrequency(frequency, problem.units.frequency),
      q ? rounded(q, 4) : 'no loss',
    ]),
  );
}

export function resonancesCommand(program: Command): void {
  projectCommand(program, 'resonances', "find a closed structure's lowest resonances from the sweep's start up")
    .option('--count <number>', 'how many', wholeNumber(1, LIMITS.resonances), 5)
    .option('--fields', 'with --json, add the field of each')
    .action(run);
}
