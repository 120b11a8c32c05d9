import type { Command } from 'commander';
import { format as formatPath, parse } from 'node:path';
import { checkExportPath } from '../../app/store/export.ts';
import { writeText } from '../../app/store/files.ts';
import { loadResult, storeResult } from '../../app/store/results.ts';
import { resultToTouchstone } from '../../engine/formats/result-touchstone.ts';
import { rowCount } from '../../engine/model/problem.ts';
import { METHODS } from '../../engine/model/schema.ts';
import {
  TOUCHSTONE_FORMATS,
  touchstoneExtension,
  type TouchstoneStyle,
} from '../../engine/network/touchstone-style.ts';
import { solve } from '../../engine/solvers/solve.ts';
import { choice, fraction, loadProblem, projectCommand, type ProjectOptions } from './options.ts';
import { EXIT, messagesOf, print, printDiagnostics, printJson, printTable, withProgress } from './output.ts';

interface Options extends ProjectOptions {
  out?: string;
  sweep?: 'fast' | 'plain';
  format?: TouchstoneStyle['format'];
  touchstone?: '1' | '2';
  store: boolean;
}

async function run(path: string, options: Options): Promise<void> {
  const problem = await loadProblem(path, options);
  if (options.sweep) problem.solver.sweep = options.sweep;
  const rows = rowCount(problem);
  const file = options.out ?? formatPath({ ...parse(path), base: undefined, ext: `.${touchstoneExtension(rows)}` });
  if (rows > 0) await checkExportPath(file, rows);

  const stored = options.store ? await loadResult(path, problem) : undefined;
  const reused = Boolean(stored?.current && stored.result.trusted);
  const { threads } = options;
  const result =
    stored && reused ? stored.result : await withProgress((onProgress) => solve(problem, { threads, onProgress }));
  const diagnostics = [...result.diagnostics];
  if (options.store && !reused) diagnostics.push(...(await storeResult(path, problem, result)));
  const version = options.touchstone && (Number(options.touchstone) as 1 | 2);
  await writeText(file, resultToTouchstone(result, problem, { version, format: options.format }));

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
  projectCommand(program, 'solve', 'solve a project and write its S-parameters as Touchstone')
    .option('--out <file>', 'the file to write (default: NAME.sNp beside the project)')
    .addOption(choice('--solver <method>', "replaces the project's solver", METHODS))
    .option('--converge <change>', 'refine the mesh until S changes by less than this', fraction)
    .addOption(choice('--sweep <kind>', "the frequency solver's sweep (default: fast)", ['fast', 'plain']))
    .addOption(choice('--format <format>', 'how numbers are written (default: RI)', TOUCHSTONE_FORMATS))
    .addOption(choice('--touchstone <version>', 'default: 1 unless the references differ', ['1', '2']))
    .option('--no-store', 'neither reuse nor store a result beside the project')
    .action(run);
}
