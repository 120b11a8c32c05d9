import type { Command } from 'commander';
import { format as formatPath, parse } from 'node:path';
import { checkExportPath } from '../../app/store/export.ts';
import { writeText } from '../../app/store/files.ts';
import { loadResult, resultKey, storeResult } from '../../app/store/results.ts';
import { fieldsFolder, storeVolumes } from '../../app/store/volumes.ts';
import { resultToTouchstone } from '../../engine/formats/result-touchstone.ts';
import { rowCount } from '../../engine/model/problem.ts';
import { METHODS } from '../../engine/model/schema.ts';
import { adjustPorts } from '../../engine/network/adjust.ts';
import { touchstoneExtension } from '../../engine/network/touchstone-style.ts';
import { solve } from '../../engine/solvers/solve.ts';
import type { FullResult } from '../../engine/solvers/solver.ts';
import {
  choice,
  fraction,
  loadLayout,
  projectCommand,
  type ProjectOptions,
  styleOf,
  type StyleOptions,
  withStyleOptions,
} from './options.ts';
import { EXIT, messagesOf, print, printDiagnostics, printJson, printTable, withProgress } from './output.ts';

interface Options extends ProjectOptions, StyleOptions {
  out?: string;
  sweep?: 'fast' | 'plain';
  store: boolean;
}

async function run(path: string, options: Options): Promise<void> {
  const { problem, outputs } = await loadLayout(path, options);
  if (options.sweep) problem.solver.sweep = options.sweep;
  const rows = rowCount(problem);
  const file = options.out ?? formatPath({ ...parse(path), base: undefined, ext: `.${touchstoneExtension(rows)}` });
  if (rows > 0) await checkExportPath(file, rows);

  const stored = options.store ? await loadResult(path, problem) : undefined;
  const reused = Boolean(stored?.current && stored.result.trusted);
  const { threads } = options;
  const wanted = options.store ? outputs.fields : undefined;
  const { volumes, ...result }: FullResult =
    stored && reused
      ? stored.result
      : await withProgress((onProgress) => solve(problem, { threads, onProgress, volumes: wanted }));
  const diagnostics = [...result.diagnostics];
  if (options.store && !reused) diagnostics.push(...(await storeResult(path, problem, result)));
  if (volumes) diagnostics.push(...(await storeVolumes(fieldsFolder(path, resultKey(problem)), volumes, true)));
  const network = adjustPorts(result.network, outputs.adjustments);
  await writeText(file, resultToTouchstone({ ...result, network }, problem, styleOf(options)));

  const { solver, trusted, checks, statistics, passes } = result;
  printDiagnostics(diagnostics);
  if (!trusted) process.exitCode = EXIT.failed;
  if (options.json) {
    const [warnings, errors] = [messagesOf(diagnostics, 'warning'), messagesOf(diagnostics, 'error')];
    return printJson({ solver, ...statistics, trusted, reused, checks, passes, warnings, errors, diagnostics, file });
  }
  if (passes)
    printTable(
      ['Pass', 'Cells', 'Change of S'],
      passes.map(({ cells, change }, n) => [n + 1, cells, change?.toPrecision(2) ?? '']),
    );
  const how = reused ? 'from the stored result' : `in ${statistics.seconds.toFixed(2)} s`;
  print(`Wrote ${file} ${how} (${solver}, ${statistics.cells.toLocaleString('en-US')} cells).`);
  if (!trusted) print('The result cannot be trusted, and is marked so.');
}

export function solveCommand(program: Command): void {
  withStyleOptions(projectCommand(program, 'solve', 'solve a project and write its S-parameters as Touchstone'))
    .option('--out <file>', 'the file to write (default: NAME.sNp beside the project)')
    .addOption(choice('--solver <method>', "replaces the project's solver", METHODS))
    .option('--converge <change>', 'refine the mesh until S changes by less than this', fraction)
    .addOption(choice('--sweep <kind>', "the frequency solver's sweep (default: fast)", ['fast', 'plain']))
    .option('--no-store', 'neither reuse nor store a result beside the project')
    .action(run);
}
