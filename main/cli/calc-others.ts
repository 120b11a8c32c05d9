// The cutoff, capacitance and heating calculators.
import { Command, type Option } from 'commander';
import { checkEnding } from '../../app/store/export.ts';
import { writeText } from '../../app/store/files.ts';
import { capacitance, potential } from '../../engine/calculators/capacitance/capacitance.ts';
import {
  captionOf,
  formatEstimate,
  formatScatter,
  tableOf,
  WALK_ENTRIES,
  type Walked,
} from '../../engine/calculators/capacitance/estimates.ts';
import { cutoffs } from '../../engine/calculators/cutoffs/cutoffs.ts';
import { CUTOFF_ENTRIES, type OutlineKind, OUTLINES } from '../../engine/calculators/cutoffs/outline.ts';
import { modePicture, picturesSvg } from '../../engine/calculators/cutoffs/picture.ts';
import { bandOf, formatCutoff, MODE_HEADS, modeRow } from '../../engine/calculators/cutoffs/summary.ts';
import { END_KINDS, heating, HEATING_ENTRIES } from '../../engine/calculators/heating/heating.ts';
import { heatingFacts } from '../../engine/calculators/heating/summary.ts';
import { type Entry, readChoice, refuse, type Typed } from '../../engine/calculators/other-entries.ts';
import { writeCsv } from '../../engine/formats/csv.ts';
import { choice, loadProblem, projectCommand, type ProjectOptions } from './options.ts';
import { conclude, print, printTable, withProgress } from './output.ts';

type Options = Typed & ProjectOptions & { out?: string; project?: string };

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The entries in `bare` describe the user's own part, so the command line assumes no value for them. */
function calculator(calc: Command, usage: string, about: string, entries: Record<string, Entry>, bare: string[] = []) {
  const command = calc.command(usage).description(about);
  for (const [key, { label, unit, help, initial }] of Object.entries(entries)) {
    const words = `${label[0].toLowerCase()}${label.slice(1)}${unit ? ` in ${unit}` : ''}${help ? `; ${help}` : ''}`;
    command.option(`${flagOf(key)} <value>`, bare.includes(key) ? words : `${words} (default: ${initial})`);
  }
  return command.option('--json', 'print one JSON value, in SI units');
}

/** As the project commands have it. Their `--accuracy` means nothing here. */
const projectOption = (flag: string): Option =>
  projectCommand(new Command(), 'any', '').options.find(({ long }) => long === flag) as Option;

function demand(what: string, keys: string[], options: Options): void {
  const missing = keys.filter((key) => options[key] === undefined);
  if (missing.length > 0) refuse('missing-value', `${what} needs ${missing.map(flagOf).join(', ')}.`);
}

const OUTLINE_KEYS: Record<OutlineKind, string[]> = { ...OUTLINES, points: ['points'], prism: ['project'] };
const ALL_OUTLINE_KEYS = [...new Set(Object.values(OUTLINE_KEYS).flat())];

async function runCutoffs(kind: string, options: Options): Promise<void> {
  const outline = readChoice('The outline', Object.keys(OUTLINES) as OutlineKind[], kind);
  const own = [...OUTLINE_KEYS[outline], ...(outline === 'prism' ? ['shape', 'set'] : [])];
  const stray = [...ALL_OUTLINE_KEYS, 'shape', 'set'].find((key) => key in options && !own.includes(key));
  if (stray) refuse('bad-value', `The outline "${outline}" takes no ${flagOf(stray)}. Leave it out.`);
  demand(`The outline "${outline}"`, OUTLINE_KEYS[outline], options);
  if (options.out) await checkEnding(options.out, ['.svg']);
  const problem = options.project === undefined ? undefined : await loadProblem(options.project, options);
  const found = cutoffs({ ...options, outline }, problem);
  if (options.out) {
    const titled = found.modes.map((mode) => ({
      ...modePicture(found, mode),
      title: `${mode.name}: ${formatCutoff(mode.cutoff)}`,
    }));
    await writeText(options.out, picturesSvg(titled));
  }
  if (!options.json) printTable(MODE_HEADS, found.modes.map(modeRow));
  const modes = found.modes.map((mode) => ({ ...mode, field: undefined }));
  conclude(options, { modes, elements: found.elements.length }, found.diagnostics, bandOf(found.modes));
}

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

export function otherCalculators(calc: Command): void {
  calculator(calc, 'cutoffs', 'the lowest modes of a hollow guide', CUTOFF_ENTRIES, ALL_OUTLINE_KEYS)
    .argument('<outline>', Object.keys(OUTLINES).join(', '))
    .option('--points <list>', 'the corners in mm, as "x, y; x, y; …"')
    .option('--project <file>', 'the .sline file that holds the prism')
    .option('--shape <name>', 'the prism, if the project has several')
    .addOption(projectOption('--set'))
    .option('--out <file.svg>', 'write a picture of each mode')
    .action(runCutoffs);
  const walks = (name: string, about: string) =>
    calculator(calc, name, `${about}, by random walks`, WALK_ENTRIES)
      .argument('<project>', 'a .sline file')
      .addOption(projectOption('--set'))
      .addOption(projectOption('--threads'));
  walks('capacitance', "the capacitance matrix of a project's conductors").action(runWalks(capacitance));
  walks('potential', 'the static potential at a point of a project')
    .requiredOption('--at <x,y,z>', 'the point, in mm')
    .action(runWalks(potential));
  calculator(calc, 'heating', 'the temperature and power rating of a line or load', HEATING_ENTRIES, LINE_KEYS)
    .addOption(choice('--start <kind>', 'the end where the power enters (default: sink)', END_KINDS))
    .addOption(choice('--end <kind>', 'the far end (default: sink)', END_KINDS))
    .option('--out <file.csv>', 'write the temperature along the line')
    .action(runHeating);
}
