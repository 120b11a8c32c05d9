// The commands that read Touchstone files.
import type { Command } from 'commander';
import { checkExportPath } from '../../app/store/export.ts';
import { readBytes, writeText } from '../../app/store/files.ts';
import { convertTouchstone } from '../../engine/formats/touchstone-convert.ts';
import { readTouchstone, refuseOversizedTouchstone, type Touchstone } from '../../engine/formats/touchstone-reader.ts';
import { formatComplex, formatFrequency } from '../../engine/model/units.ts';
import { referenceAt } from '../../engine/network/adjust.ts';
import { asymmetry, powerGain } from '../../engine/network/checks.ts';
import { entry, matrixAt } from '../../engine/network/network.ts';
import { MODAL_REFERENCE } from '../../engine/network/touchstone-style.ts';
import { styleOf, type StyleOptions, withStyleOptions } from './options.ts';
import { EXIT, messagesOf, print, printDiagnostics, printJson, printTable } from './output.ts';

async function load(path: string): Promise<Touchstone> {
  const file = readTouchstone(await readBytes(path, refuseOversizedTouchstone), path);
  printDiagnostics(file.diagnostics);
  if (!file.trusted) process.exitCode = EXIT.failed;
  return file;
}

async function inspect(path: string, { json }: { json?: boolean }): Promise<void> {
  const { network, version, options, noise, trusted, diagnostics } = await load(path);
  const { frequencies, ports, lines } = network;
  const referencesAt = (n: number) => ports.map((_, row) => referenceAt(network, row, n));
  if (json)
    return printJson({
      ports: ports.length,
      frequencies,
      reference: lines ? referencesAt(0) : ports.map(({ reference }) => reference ?? MODAL_REFERENCE),
      ...(lines && { referenceByFrequency: frequencies.map((_, n) => referencesAt(n)) }),
      s: frequencies.map((_, n) => ports.map((_, row) => ports.map((_, column) => entry(network, n, row, column)))),
      rows: ports.map(({ name, reference }) => ({ name, modal: reference === null })),
      version,
      ...options,
      noise,
      trusted,
      warnings: messagesOf(diagnostics, 'warning'),
    });
  const worst = (measure: typeof powerGain) =>
    frequencies.reduce((most, _, n) => Math.max(most, measure(matrixAt(network, n))), 0);
  const [first, last] = [0, frequencies.length - 1].map((n) => formatFrequency(frequencies[n], options.unit));
  printTable(
    ['Touchstone', `version ${version}, ${options.parameter} as ${options.format}`],
    [
      ['Ports', ports.map(({ name }) => name).join(' ')],
      ['Frequencies', `${frequencies.length}, from ${first} to ${last}`],
      [
        'References',
        referencesAt(0)
          .map((ohms) => (ohms ? `${formatComplex(ohms)} Ω` : 'the mode'))
          .join(', ') + (lines ? ` at ${first}` : ''),
      ],
      ['Most power out', `${(100 * worst(powerGain)).toFixed(2)}% of that in`],
      ['Reciprocal within', worst(asymmetry).toPrecision(2)],
      ...(noise.length > 0 ? [['Noise frequencies', noise.length]] : []),
    ],
  );
}

async function convert(path: string, options: StyleOptions & { out: string; json?: boolean }): Promise<void> {
  const file = await load(path);
  await checkExportPath(options.out, file.network.ports.length);
  await writeText(options.out, convertTouchstone(file, styleOf(options)));
  if (options.json) printJson({ file: options.out, trusted: file.trusted });
  else print(`Wrote ${options.out}.`);
}

export function touchstoneCommands(program: Command): void {
  const command = (name: string, description: string) =>
    program
      .command(name)
      .description(description)
      .argument('<file>', 'a Touchstone file')
      .option('--json', 'print one JSON value, in SI units');
  command('inspect', 'describe a Touchstone file, or with --json give its values').action(inspect);
  withStyleOptions(command('convert', 'write a Touchstone file in another format or on other references'))
    .requiredOption('--out <file>', 'the file to write')
    .action(convert);
}
