// The work that runs off the application's thread.
import { Sampler } from '../../engine/fields/sampler.ts';
import { patternOf } from '../../engine/fields/views.ts';
import type { Volume } from '../../engine/fields/volume.ts';
import { writeVtk } from '../../engine/formats/vtk.ts';
import type { Problem } from '../../engine/model/problem.ts';
import { fitMacromodel } from '../../engine/network/macromodel.ts';
import type { Network } from '../../engine/network/network.ts';
import type { Result } from '../../engine/network/result.ts';
import { solveOtherwise } from '../../engine/solvers/cross-check.ts';
import { portModes } from '../../engine/solvers/port-modes.ts';
import { resonances } from '../../engine/solvers/resonances/index.ts';
import { solve, solveVolume } from '../../engine/solvers/solve.ts';
import type { SolveOptions } from '../../engine/solvers/solver.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';

/** Checks run after every edit, so they must stay light. */
const CHECKED_CELLS = 2e6;

async function withVolumes<T>(find: (onVolume: (volume: Volume) => void) => Promise<T>) {
  const volumes: Volume[] = [];
  return { found: await find((volume) => volumes.push(volume)), volumes };
}

export const tasks = {
  solve: (options: SolveOptions, problem: Problem, volumes: SolveOptions['volumes']) =>
    solve(problem, { ...options, volumes }),
  field: (options: SolveOptions, problem: Problem, frequency: number) => solveVolume(problem, frequency, options),
  crossCheck: (options: SolveOptions, problem: Problem, first: Result['solver']) =>
    solveOtherwise(problem, first, options),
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
