import type { Command } from 'commander';
import { capacitance, potential } from '../../../engine/calculators/capacitance/capacitance.ts';
import {
  captionOf,
  formatEstimate,
  formatScatter,
  tableOf,
  WALK_ENTRIES,
  type Walked,
} from '../../../engine/calculators/capacitance/estimates.ts';
import { loadProblem } from '../options.ts';
import { conclude, print, printTable, withProgress } from '../output.ts';
import { calculator, type Options, projectOption } from './options.ts';

const runWalks = (ask: typeof capacitance | typeof potential) => async (path: string, options: Options) => {
  const problem = await loadProblem(path, options);
  const found = await withProgress(async (report) =>
    ask(options, problem, {
      threads: options.threads,
      onProgress: ({ partial, fraction }) =>
        report({ stage: `Walking, error ${formatScatter((partial as Walked).scatter)}`, fraction }),
    }),
  );
  if (!options.json) {
    const { columns, rows, scale } = tableOf(found);
    print(`${captionOf(found)}:`);
    printTable(
      ['', ...columns],
      rows.map((row, n) => [found.conductors[n], ...row.map((one) => formatEstimate(one, scale))]),
    );
  }
  const text = `± one standard error, from ${found.walks} walks. The ground is ${found.ground}.`;
  conclude(options, { ...found, diagnostics: undefined }, found.diagnostics, text);
};

export function capacitanceCalculators(calc: Command): void {
  const walks = (name: string, about: string) =>
    calculator(calc, name, `${about}, by random walks`, WALK_ENTRIES)
      .argument('<project>', 'a .sline file')
      .addOption(projectOption('--set'))
      .addOption(projectOption('--threads'));
  walks('capacitance', "the capacitance matrix of a project's conductors").action(runWalks(capacitance));
  walks('potential', 'the static potential at a point of a project')
    .requiredOption('--at <x,y,z>', 'the point, in mm')
    .action(runWalks(potential));
}
