// Options from the entries of a calculator.
import { Command, type Option } from 'commander';
import { type Entry, refuse, type Typed } from '../../../engine/calculators/entries.ts';
import { projectCommand, type ProjectOptions } from '../options.ts';

export type Options = Typed & ProjectOptions & { out?: string; project?: string };

export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The entries in `bare` describe the user's own part, so the command line assumes no value for them. */
export function calculator(
  calc: Command,
  usage: string,
  about: string,
  entries: Record<string, Entry>,
  bare: string[] = [],
) {
  const command = calc.command(usage).description(about);
  for (const [key, { label, unit, help, initial }] of Object.entries(entries)) {
    const words = `${label[0].toLowerCase()}${label.slice(1)}${unit ? ` in ${unit}` : ''}${help ? `; ${help}` : ''}`;
    command.option(`${flagOf(key)} <value>`, bare.includes(key) ? words : `${words} (default: ${initial})`);
  }
  return command.option('--json', 'print one JSON value, in SI units');
}

/** As the project commands have it. Their `--accuracy` means nothing here. */
export const projectOption = (flag: string): Option =>
  projectCommand(new Command(), 'any', '').options.find(({ long }) => long === flag) as Option;

export function demand(what: string, keys: string[], options: Options): void {
  const missing = keys.filter((key) => options[key] === undefined);
  if (missing.length > 0) refuse('missing-value', `${what} needs ${missing.map(flagOf).join(', ')}.`);
}
