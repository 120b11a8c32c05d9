import type { Command } from 'commander';
import { checkEnding } from '../../../app/store/export.ts';
import { writeText } from '../../../app/store/files.ts';
import { cutoffs } from '../../../engine/calculators/cutoffs/cutoffs.ts';
import { CUTOFF_ENTRIES, type OutlineKind, OUTLINES } from '../../../engine/calculators/cutoffs/outline.ts';
import { modePicture, picturesSvg } from '../../../engine/calculators/cutoffs/picture.ts';
import { bandOf, formatCutoff, MODE_HEADS, modeRow } from '../../../engine/calculators/cutoffs/summary.ts';
import { readChoice, refuse } from '../../../engine/calculators/entries.ts';
import { loadProblem } from '../options.ts';
import { conclude, printTable } from '../output.ts';
import { calculator, demand, flagOf, type Options, projectOption } from './options.ts';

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

export function cutoffCalculator(calc: Command): void {
  calculator(calc, 'cutoffs', 'the lowest modes of a hollow guide', CUTOFF_ENTRIES, ALL_OUTLINE_KEYS)
    .argument('<outline>', Object.keys(OUTLINES).join(', '))
    .option('--points <list>', 'the corners in mm, as "x, y; x, y; …"')
    .option('--project <file>', 'the .sline file that holds the prism')
    .option('--shape <name>', 'the prism, if the project has several')
    .addOption(projectOption('--set'))
    .option('--out <file.svg>', 'write a picture of each mode')
    .action(runCutoffs);
}
