// The work that runs off the application's thread.
import { type Diagnostic, InputError } from '../../engine/diagnostics.ts';
import { Sampler } from '../../engine/fields/sampler.ts';
import { patternOf } from '../../engine/fields/views.ts';
import type { Volume } from '../../engine/fields/volume.ts';
import { writeVtk } from '../../engine/formats/vtk.ts';
import type { Problem } from '../../engine/model/problem.ts';
import type { ImportChoices } from '../../engine/model/import-choices.ts';
import type { litOf } from '../../engine/model/resolve-sources.ts';
import type { Project } from '../../engine/model/schema.ts';
import { fitMacromodel } from '../../engine/network/macromodel.ts';
import type { Network } from '../../engine/network/network.ts';
import type { Result } from '../../engine/network/result.ts';
import { solveColumn, splittable } from '../../engine/solvers/columns.ts';
import { solveOtherwise } from '../../engine/solvers/cross-check.ts';
import { portModes } from '../../engine/solvers/port-modes.ts';
import { resonances } from '../../engine/solvers/resonances/index.ts';
import { illuminate } from '../../engine/solvers/scatter/index.ts';
import { solve, solveVolume } from '../../engine/solvers/solve.ts';
import type { Column, SolveOptions } from '../../engine/solvers/solver.ts';
import { steadied } from '../../engine/solvers/steady.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';
import { diagnosticsOf } from '../contract-wire.ts';

/** Checks run after every edit, so they must stay light. */
const CHECKED_CELLS = 2e6;

async function withVolumes<T>(find: (onVolume: (volume: Volume) => void) => Promise<T>) {
  const volumes: Volume[] = [];
  return { found: await find((volume) => volumes.push(volume)), volumes };
}

export const tasks = {
  solve: (options: SolveOptions, problem: Problem, volumes?: SolveOptions['volumes']) =>
    solve(problem, { ...options, volumes }),
  field: (options: SolveOptions, problem: Problem, frequency: number) => solveVolume(problem, frequency, options),
  crossCheck: (options: SolveOptions, problem: Problem, first: Result['solver']) =>
    solveOtherwise(problem, first, options),
  steadied: (_: SolveOptions, problem: Problem, like: Problem) => steadied(problem, like),
  estimate: (_: SolveOptions, problem: Problem) => summarizeMesh(problem, { fillUpTo: 0 }).estimate,
  splittable: (_: SolveOptions, problem: Problem) => splittable(problem),
  column: (options: SolveOptions, problem: Problem, row: number) => solveColumn(problem, row, options),
  join: (options: SolveOptions, problem: Problem, columns: Column[]) => solve(problem, { ...options, columns }),
  illuminate: (options: SolveOptions, { problem, farFields }: ReturnType<typeof litOf>) =>
    illuminate(problem, { ...options, farFields }),
  // These bring large libraries, which the other tasks need not load.
  import: async (
    _: SolveOptions,
    project: Project | undefined,
    files: { name: string; bytes: Uint8Array }[],
    choices: ImportChoices,
  ) => (await import('../../engine/import/index.ts')).importGeometry(project, files, choices),
  stl: async (_: SolveOptions, project: Project) =>
    (await import('../../engine/formats/stl-writer.ts')).projectToStl(project),
  calculate: async (options: SolveOptions, name: string, request: unknown, problem?: Problem) =>
    (await import('../../engine/calculators/index.ts')).calculate(name, request, problem, options),
  macromodel: (_: SolveOptions, network: Network) => fitMacromodel(network),
  pattern: (_: SolveOptions, problem: Problem, volume: Volume) => patternOf(new Sampler(volume), problem),
  vtk: (_: SolveOptions, volume: Volume) => writeVtk(new Sampler(volume)),
  mesh: (_: SolveOptions, problem: Problem) => summarizeMesh(problem, { metal: true }),
  check: (_: SolveOptions, problem: Problem) => summarizeMesh(problem, { fillUpTo: CHECKED_CELLS }),
  modes: (options: SolveOptions, problem: Problem, frequency?: number) =>
    withVolumes((onVolume) => portModes(problem, { ...options, frequency, fields: true, onVolume })),
  resonances: (options: SolveOptions, problem: Problem, count: number) =>
    withVolumes((onVolume) => resonances(problem, count, { ...options, fields: true, onVolume })),
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> =
  Parameters<(typeof tasks)[Name]> extends [SolveOptions, ...infer Rest] ? Rest : never;
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface JobOrder {
  task: TaskName;
  input: unknown[];
  threads?: number;
}

export type JobOutcome = { output: unknown } | { failure: Diagnostic[]; refused: boolean };

export async function carryOut(
  { task, input, threads }: JobOrder,
  onProgress?: SolveOptions['onProgress'],
): Promise<JobOutcome> {
  try {
    const run = tasks[task] as (options: SolveOptions, ...input: unknown[]) => unknown;
    return { output: await run({ threads, onProgress }, ...input) };
  } catch (fault) {
    return { failure: diagnosticsOf(fault), refused: fault instanceof InputError };
  }
}
