import type { Command } from 'commander';
import { createProject } from '../../../app/store/files.ts';
import { calculateLine } from '../../../engine/calculators/line/answer.ts';
import { type Dispersion, dispersionOf } from '../../../engine/calculators/line/dispersion.ts';
import { ENTRIES, keysOf, LINE_TYPES } from '../../../engine/calculators/line/kinds.ts';
import { projectOf } from '../../../engine/calculators/line/model.ts';
import {
  digits,
  foundRows,
  lineRows,
  modeRows,
  pairOf,
  type Row,
  verificationRows,
} from '../../../engine/calculators/line/report.ts';
import { inMm } from '../../../engine/calculators/line/request.ts';
import { verifyLine } from '../../../engine/calculators/line/verify.ts';
import { type Entry, refuse } from '../../../engine/calculators/entries.ts';
import { conclude, print, printTable } from '../output.ts';
import { flagOf } from './options.ts';

type Options = Record<string, unknown> & { verify?: boolean; dispersion?: boolean; out?: string; json?: boolean };

const cellsOf = (rows: Row[]) => rows.map(({ label, values, unit }) => [label, ...values, unit]);

function printDispersion({ shieldWidth, cover, frequencies, modes }: Dispersion): void {
  print(`\nIn a shield ${inMm(shieldWidth)} wide${cover ? `, with a cover of ${inMm(cover)}` : ''}:`);
  const names = modes.length > 1 ? ['Even ', 'Odd '] : [''];
  printTable(
    ['GHz', ...names.flatMap((name) => [`${name}εeff`, `${name}Z (Ω)`])],
    frequencies.map((frequency, n) =>
      [frequency / 1e9, ...modes.flatMap(({ epsEff, impedance }) => [epsEff[n], impedance[n]])].map((value) =>
        digits(value),
      ),
    ),
  );
}

async function run(type: string, options: Options): Promise<void> {
  const typed = { ...options, type };
  if (!options.dispersion && (options.shieldWidth ?? options.cover) !== undefined)
    refuse('bad-request', 'Only the dispersion has a shield. Add --dispersion, or leave the shield out.');
  const answer = calculateLine(typed);
  const dispersion = options.dispersion ? dispersionOf(answer, typed) : undefined;
  const verification = options.verify ? verifyLine(answer) : undefined;
  if (options.out !== undefined) await createProject(options.out, projectOf(answer));
  const { line, modes, diagnostics, ...rest } = answer;
  if (!options.json) {
    const heads = modes.length > 1 ? ['Even', 'Odd', ''] : ['', ''];
    const [first, ...others] = cellsOf([...foundRows(answer), ...lineRows(answer)]);
    printTable(first, others);
    print('');
    printTable([`At ${line.frequency / 1e9} GHz`, ...heads], cellsOf(modeRows(answer)));
    if (verification) {
      print('');
      printTable(['Verification', ...heads], cellsOf(verificationRows(answer, verification)));
    }
    if (dispersion) printDispersion(dispersion);
  }
  const given = Object.entries(line).filter(([key]) => ['type', ...keysOf(line.type)].includes(key));
  const found = {
    ...Object.fromEntries(given),
    ...rest,
    ...(modes.length > 1 ? { even: modes[0], odd: modes[1], ...pairOf(answer) } : modes[0]),
    verification: verification?.modes,
    dispersion: dispersion && { ...dispersion, diagnostics: undefined },
  };
  conclude(options, found, [diagnostics, verification?.diagnostics ?? [], dispersion?.diagnostics ?? []].flat());
}

export function lineCalculator(calc: Command): void {
  const command = calc
    .command('line')
    .description('the impedance, loss and dispersion of a line, or its size for an impedance')
    .argument('<type>', LINE_TYPES.join(', '));
  const defaulted = ['thickness', 'lossTangent', 'conductivity', 'roughness', 'frequency', 'angle'];
  for (const [key, { unit = 'number', help, initial }] of Object.entries<Entry>(ENTRIES)) {
    const placeholder = { Ω: 'ohms', '°': 'degrees' }[unit] ?? unit;
    command.option(
      `${flagOf(key)} <${placeholder}>`,
      `${help}${defaulted.includes(key) ? ` (default: ${initial})` : ''}`,
    );
  }
  command
    .option('--verify', 'bound the impedance by finite elements, and give its finite-difference value')
    .option('--dispersion', 'follow the modes up to the frequency, in a shield')
    .option('--out <file>', 'write the line as a .sline file, which must not exist')
    .option('--json', 'print one JSON value, in SI units')
    .action(run);
}
