import type { Command } from 'commander';
import { formatComplex, formatFrequency, rounded } from '../../engine/model/units.ts';
import { portModes } from '../../engine/solvers/port-modes.ts';
import { frequencyOf, loadLayout, projectCommand, type ProjectOptions } from './options.ts';
import { messagesOf, print, printDiagnostics, printJson, printTable } from './output.ts';

async function run(path: string, options: ProjectOptions & { frequency?: string; fields?: boolean }): Promise<void> {
  const layout = await loadLayout(path, options);
  const { problem } = layout;
  const frequency = options.frequency === undefined ? undefined : frequencyOf(options.frequency, layout);
  const found = await portModes(problem, { frequency, fields: options.fields, threads: options.threads });
  printDiagnostics(found.diagnostics);
  if (options.json) return printJson({ ...found, warnings: messagesOf(found.diagnostics, 'warning') });
  const spelt = (hertz: number) => formatFrequency(hertz, problem.units.frequency, 5);
  print(`At ${spelt(found.frequency)}:`);
  printTable(
    ['Port', 'Mode', 'α (Np/m)', 'β (rad/m)', 'εeff', 'Cutoff', 'Impedance (Ω)'],
    found.ports.flatMap(({ name, modes }) =>
      modes.map(({ number, alpha, beta, epsEff, cutoff, impedance }) => [
        name,
        number,
        ...[alpha, beta, epsEff].map((value) => rounded(value, 5)),
        cutoff ? spelt(cutoff) : '–',
        impedance ? formatComplex(impedance) : '–',
      ]),
    ),
  );
}

export function modesCommand(program: Command): void {
  projectCommand(program, 'modes', "list the modes of a project's wave ports")
    .option('--frequency <value>', "in the project's unit unless one is typed (default: the top of the sweep)")
    .option('--fields', 'with --json, add the field of each mode')
    .action(run);
}
