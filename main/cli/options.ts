// The arguments that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { PLACES } from '../../app/contract.ts';
import { withChainFiles } from '../../app/store/chain.ts';
import { readProject } from '../../app/store/files.ts';
import type { Accuracy, Problem, SolverMethod } from '../../engine/model/problem.ts';
import { type Layout, resolveLayout } from '../../engine/model/resolve.ts';
import { ACCURACIES, METHODS } from '../../engine/model/schema.ts';
import { matchCase, suggest } from '../../engine/model/suggest.ts';
import { Values } from '../../engine/model/values.ts';
import { TOUCHSTONE_FORMATS, TOUCHSTONE_UNITS, type TouchstoneStyle } from '../../engine/network/touchstone-style.ts';

export interface ProjectOptions {
  set?: Record<string, string>;
  accuracy?: Accuracy;
  solver?: SolverMethod;
  converge?: number;
  threads?: number;
  json?: boolean;
}

export const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

export function fraction(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number between 0 and 1, such as 0.01.');
}

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).argParser((text) => {
    const match = matchCase(text, choices);
    if (match === undefined) throw new InvalidArgumentError(suggest(text, choices));
    return match;
  });

export function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as name=value.');
  return { ...earlier, [name.trim()]: value };
}

export const threadsOption = (): Option =>
  new Option('--threads <count>', 'threads to use (default: all cores)').argParser(wholeNumber(1, 1024));

export const placeOption = (): Option => choice('--on <place>', 'where to solve (default: local)', PLACES);

export const solverOption = (): Option => choice('--solver <method>', "replaces the project's solver", METHODS);

export const storeOption = (): Option =>
  new Option('--no-store', 'neither reuse nor store a result beside the project');

/** The value of --frequency in hertz. It may use the project's parameters. */
export const frequencyOf = (text: string, { scope }: Layout): number =>
  new Values(scope, { kind: 'sweep' }).frequency('--frequency', text, 'positive');

export const projectCommand = (program: Command, name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument('<project>', 'a .sline file')
    .option('--set <name=value>', 'change a parameter for this run; may be repeated', assignment)
    .addOption(choice('--accuracy <level>', "replaces the project's mesh accuracy", ACCURACIES))
    .addOption(threadsOption())
    .option('--json', 'print one JSON value, in SI units');

export async function loadLayout(path: string, { set, accuracy, solver, converge }: ProjectOptions): Promise<Layout> {
  const overrides = { set, accuracy, method: solver, converge };
  const layout = resolveLayout(await readProject(path), overrides);
  return { ...layout, problem: await withChainFiles(layout.problem, path, overrides) };
}

export const loadProblem = async (path: string, options: ProjectOptions): Promise<Problem> =>
  (await loadLayout(path, options)).problem;

export interface StyleOptions extends Omit<TouchstoneStyle, 'version'> {
  touchstone?: '1' | '2';
}

function resistances(text: string): number[] {
  const ohms = text.split(',').map(Number);
  if (ohms.every((value) => value > 0 && value < Infinity)) return ohms;
  throw new InvalidArgumentError('Give ohms for all ports, such as 50, or for each, such as 50,75.');
}

export const withStyleOptions = (command: Command): Command =>
  command
    .addOption(choice('--format <format>', 'how numbers are written', TOUCHSTONE_FORMATS))
    .addOption(choice('--unit <unit>', 'of the frequencies', TOUCHSTONE_UNITS))
    .addOption(choice('--touchstone <version>', 'default: 1 unless the references differ', ['1', '2']))
    .option('--reference <ohms>', 'renormalise: one value, or one for each port with commas between', resistances);

export const styleOf = ({ touchstone, format, unit, reference }: StyleOptions): TouchstoneStyle => ({
  format,
  unit,
  reference,
  version: touchstone && (Number(touchstone) as 1 | 2),
});
