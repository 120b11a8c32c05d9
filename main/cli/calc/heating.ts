import type { Command } from 'commander';
import { checkEnding } from '../../../app/store/export.ts';
import { writeText } from '../../../app/store/files.ts';
import { END_KINDS, heating, HEATING_ENTRIES } from '../../../engine/calculators/heating/heating.ts';
import { heatingFacts } from '../../../engine/calculators/heating/summary.ts';
import { writeCsv } from '../../../engine/formats/csv.ts';
import { choice } from '../options.ts';
import { conclude } from '../output.ts';
import { calculator, demand, type Options } from './options.ts';

const LINE_KEYS = ['length', 'power', 'loss', 'area', 'cooling'];

async function runHeating(options: Options): Promise<void> {
  demand('The heating of a line', LINE_KEYS, options);
  if (options.out) await checkEnding(options.out, ['.csv']);
  const { diagnostics, ...found } = heating(options);
  if (options.out) {
    const rows = found.positions.map((x, n) => [1000 * x, found.temperatures[n]]);
    await writeText(options.out, writeCsv([['Position (mm)', 'Temperature (°C)'], ...rows]));
  }
  const facts = heatingFacts(found).map(([label, value]) => `${label.padEnd(14)}${value}`);
  conclude(options, found, diagnostics, facts.join('\n'));
}

export function heatingCalculator(calc: Command): void {
  calculator(calc, 'heating', 'the temperature and power rating of a line or load', HEATING_ENTRIES, LINE_KEYS)
    .addOption(choice('--start <kind>', 'the end where the power enters (default: sink)', END_KINDS))
    .addOption(choice('--end <kind>', 'the far end (default: sink)', END_KINDS))
    .option('--out <file.csv>', 'write the temperature along the line')
    .action(runHeating);
}
