// The commands that work on a finished result: a cross-check, and a macromodel.
import type { Command } from 'commander';
import { basename } from 'node:path';
import { checkEnding, checkExportPath } from '../../app/store/export.ts';
import { readBytes, writeText } from '../../app/store/files.ts';
import { type Diagnostic, error } from '../../engine/diagnostics.ts';
import { macromodelText, SPICE_ENDINGS } from '../../engine/formats/macromodel-files.ts';
import { resultToTouchstone } from '../../engine/formats/result-touchstone.ts';
import { readTouchstone, refuseOversizedTouchstone, singleEnded } from '../../engine/formats/touchstone-reader.ts';
import { rowCount, type SolverMethod } from '../../engine/model/problem.ts';
import { METHODS } from '../../engine/model/schema.ts';
import { adjustPorts, renormalise } from '../../engine/network/adjust.ts';
import { describeDifference, largestDifference } from '../../engine/network/compare.ts';
import { fitMacromodel } from '../../engine/network/macromodel.ts';
import type { Network } from '../../engine/network/network.ts';
import { isTouchstoneName } from '../../engine/network/touchstone-style.ts';
import { stateSpace } from '../../engine/network/vector-fit.ts';
import { solveOtherwise } from '../../engine/solvers/cross-check.ts';
import {
  choice,
  fraction,
  loadLayout,
  projectCommand,
  type ProjectOptions,
  solverOption,
  storeOption,
} from './options.ts';
import { conclude, withProgress } from './output.ts';
import { resultFor } from './result.ts';

interface Options extends ProjectOptions {
  with?: SolverMethod;
  tolerance?: number;
  out?: string;
  store: boolean;
}

async function crossCheck(path: string, options: Options): Promise<void> {
  const layout = await loadLayout(path, options);
  const [{ problem, outputs }, { threads, out, tolerance = Infinity }] = [layout, options];
  if (out) await checkExportPath(out, rowCount(problem));
  const { result, diagnostics } = await resultFor(path, layout, options);
  const found = await withProgress((onProgress) =>
    solveOtherwise(problem, result.solver, { threads, onProgress }, options.with),
  );
  const other = { ...found, network: adjustPorts(found.network, outputs.adjustments) };
  if (out) await writeText(out, resultToTouchstone(other, problem));
  const { size, frequency, row, column } = largestDifference(result.network, other.network);
  const verdict =
    size > tolerance
      ? [error('solvers-differ', `The solvers differ by more than ${tolerance}. Raise the accuracy until they agree.`)]
      : [];
  const summary = {
    solvers: [result.solver, other.solver],
    difference: size,
    frequency,
    row: row + 1,
    column: column + 1,
  };
  conclude(
    options,
    summary,
    [...diagnostics, ...other.diagnostics, ...verdict],
    describeDifference(result.network, other, problem),
  );
}

async function networkFor(path: string, options: Options): Promise<{ network: Network; diagnostics: Diagnostic[] }> {
  if (!isTouchstoneName(path)) {
    const { result, diagnostics } = await resultFor(path, await loadLayout(path, options), options);
    return { network: result.network, diagnostics };
  }
  const file = readTouchstone(await readBytes(path, refuseOversizedTouchstone), path);
  return {
    network: file.network.lines ? renormalise(file.network, [50]) : singleEnded(file),
    diagnostics: file.diagnostics,
  };
}

async function macromodel(path: string, options: Options & { out: string }): Promise<void> {
  await checkEnding(options.out, [...SPICE_ENDINGS, '.json']);
  const source = await networkFor(path, options);
  const model = fitMacromodel(source.network, options.tolerance);
  const [diagnostics, poles] = [[...source.diagnostics, ...model.diagnostics], stateSpace(model.poles).b.length];
  await writeText(options.out, macromodelText({ ...model, diagnostics }, basename(options.out)));
  conclude(
    options,
    { poles, error: model.error },
    diagnostics,
    `The model has ${poles} poles, and is within ${model.error.toPrecision(2)} of S.`,
  );
}

export function secondLookCommands(program: Command): void {
  const command = (name: string, description: string) =>
    projectCommand(program, name, description).addOption(solverOption()).addOption(storeOption());
  command('crosscheck', 'solve by a second method, and report the largest difference in S')
    .addOption(choice('--with <method>', 'the second solver (default: tlm, where it can)', METHODS))
    .option('--tolerance <difference>', 'fail if they differ by more than this', fraction)
    .option('--out <file>', 'write the second result as Touchstone')
    .action(crossCheck);
  command('macromodel', 'fit a stable, passive model to a project’s result or to a Touchstone file')
    .requiredOption('--out <file>', 'a SPICE subcircuit (.cir, .sp, .lib), or poles and residues (.json)')
    .option('--tolerance <difference>', 'the largest error to aim for (default: 0.001)', fraction)
    .action(macromodel);
}
