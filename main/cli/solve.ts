import type { Command } from 'commander';
import { format as formatPath, parse } from 'node:path';
import { refuseLinks } from '../../app/store/confine.ts';
import { checkExportPath } from '../../app/store/export.ts';
import { writeText } from '../../app/store/files.ts';
import { error, InputError } from '../../engine/diagnostics.ts';
import { resultToTouchstone } from '../../engine/formats/result-touchstone.ts';
import { KRYLOV_METHODS, PRECONDITIONERS, type Route } from '../../engine/linalg/iterative/names.ts';
import { rowCount, type SolverSettings } from '../../engine/model/problem.ts';
import { touchstoneExtension } from '../../engine/network/touchstone-style.ts';
import {
  choice,
  fraction,
  loadLayout,
  placeOption,
  projectCommand,
  type ProjectOptions,
  solverOption,
  storeOption,
  styleOf,
  type StyleOptions,
  withStyleOptions,
} from './options.ts';
import { EXIT, messagesOf, print, printDiagnostics, printJson, printTable } from './output.ts';
import { resultFor } from './result.ts';

interface Options extends ProjectOptions, StyleOptions, Partial<Route> {
  out?: string;
  sweep?: 'fast' | 'plain';
  store: boolean;
  linear?: SolverSettings['linear'];
}

async function run(path: string, options: Options): Promise<void> {
  const layout = await loadLayout(path, options);
  const { problem } = layout;
  if (layout.sources.length > 0 && problem.ports.length === 0)
    throw new InputError(
      error('no-ports', 'The project has sources but no ports, so it has no S-parameters. Use the scatter command.'),
    );
  for (const key of ['sweep', 'linear', 'krylov', 'preconditioner'] as const)
    if (options[key]) Object.assign(problem.solver, { [key]: options[key] });
  const fileFor = (rows: number) =>
    options.out ?? formatPath({ ...parse(path), base: undefined, ext: `.${touchstoneExtension(rows)}` });
  // A chain's rows are known only once it is solved.
  if (!problem.chain && rowCount(problem) > 0) await checkExportPath(fileFor(rowCount(problem)), rowCount(problem));

  const { result, reused, diagnostics } = await resultFor(path, layout, options);
  const file = fileFor(result.network.ports.length);
  if (options.out === undefined) await refuseLinks(file);
  await checkExportPath(file, result.network.ports.length);
  await writeText(file, resultToTouchstone(result, problem, styleOf(options)));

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
    .addOption(solverOption())
    .option('--converge <change>', 'refine the mesh until S changes by less than this', fraction)
    .addOption(choice('--sweep <kind>', "the frequency solver's sweep (default: fast)", ['fast', 'plain']))
    .addOption(
      choice('--linear <kind>', 'its linear solver (default: direct, where that fits)', [
        'auto',
        'direct',
        'iterative',
      ]),
    )
    .addOption(choice('--krylov <method>', 'the iterative method (default: block-qmr)', KRYLOV_METHODS))
    .addOption(choice('--preconditioner <kind>', 'its preconditioner (default: ssor)', PRECONDITIONERS))
    .addOption(placeOption())
    .addOption(storeOption())
    .action(run);
}
