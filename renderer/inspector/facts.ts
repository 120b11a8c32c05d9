// What the inspector reports, as labels and values with their units.
import type { Problem } from '../../engine/model/problem.ts';
import { formatComplex, formatFrequency, formatLength, METRES_PER, rounded } from '../../engine/model/units.ts';
import { listChecks } from '../../engine/network/check-list.ts';
import type { MeshSummary, ModeReport, Result } from '../../engine/network/result.ts';
import { formatCount, formatDuration, formatMegabytes, SOLVER_NAMES } from '../shell/format.ts';

export type Facts = [label: string, value: string][];

const lengths = (values: number[], { units }: Problem) =>
  `${values.map((value) => rounded(value / METRES_PER[units.length], 5)).join(', ')} ${units.length}`;

export const boxFacts = (problem: Problem): Facts => [
  ['From', lengths(problem.domain.min, problem)],
  ['To', lengths(problem.domain.max, problem)],
];

export const modeFacts = ({ alpha, beta, epsEff, cutoff, impedance }: ModeReport, { units }: Problem): Facts => [
  impedance
    ? ['Impedance', `${formatComplex(impedance)} Ω`]
    : ['Cutoff', cutoff ? formatFrequency(cutoff, units.frequency, 5) : 'not defined'],
  ['Effective εr', String(rounded(epsEff, 5))],
  ['Phase β', `${rounded(beta, 5)} rad/m`],
  ['Attenuation α', `${rounded(alpha, 4)} Np/m`],
];

const segmentFacts = (mesh: MeshSummary, { units }: Problem): Facts => [
  ['Segments', formatCount(mesh.cells)],
  ['Shortest', formatLength(mesh.smallestCell, units.length, 3)],
  ['Longest', formatLength(mesh.largestCell, units.length, 3)],
];

const cellFacts = (mesh: MeshSummary, { units }: Problem): Facts => [
  [
    'Cells',
    Object.values(mesh.lines)
      .map(({ length }) => length - 1)
      .join(' × '),
  ],
  ['With absorbers', formatCount(mesh.cells)],
  ['Smallest cell', formatLength(mesh.smallestCell, units.length, 3)],
  ['Largest cell', formatLength(mesh.largestCell, units.length, 3)],
  ['Time step', `${rounded(mesh.timeStep * 1e12, 3)} ps`],
];

const elementFacts = (mesh: MeshSummary, { units }: Problem): Facts => [
  ['Tetrahedra', formatCount(mesh.cells)],
  ['Unknowns', formatCount(mesh.unknowns ?? 0)],
  ['Shortest edge', formatLength(mesh.smallestCell, units.length, 3)],
  ['Longest edge', formatLength(mesh.largestCell, units.length, 3)],
  ['Time step', `${rounded(mesh.timeStep * 1e12, 3)} ps`],
];

const MESH_FACTS: Record<string, typeof cellFacts> = { wire: segmentFacts, fetd: elementFacts };

export const meshFacts = (mesh: MeshSummary, problem: Problem): Facts => [
  ...(MESH_FACTS[mesh.estimate.solver] ?? cellFacts)(mesh, problem),
  ['Solver', SOLVER_NAMES[mesh.estimate.solver] ?? ''],
  ['Memory', `about ${formatMegabytes(mesh.estimate.bytes)}`],
  ['Time', `about ${formatDuration(rounded(mesh.estimate.seconds, 1))} on two cores`],
];

export function runFacts({ solver, trusted, statistics }: Pick<Result, 'solver' | 'trusted' | 'statistics'>): Facts {
  return [
    ['Solver', solver === 'chain' ? 'A chain of blocks' : (SOLVER_NAMES[solver] ?? solver)],
    [solver === 'wire' ? 'Segments' : solver === 'fetd' ? 'Tetrahedra' : 'Cells', formatCount(statistics.cells)],
    statistics.steps
      ? ['Time steps', formatCount(statistics.steps)]
      : statistics.iterations
        ? ['Iterations', formatCount(statistics.iterations)]
        : ['Factorisations', String(statistics.factorisations ?? '–')],
    ['Time', formatDuration(statistics.seconds)],
    ['Checks', trusted ? 'passed' : 'failed'],
  ];
}

export const resultFacts = (result: Result): Facts => [...runFacts(result), ...listChecks(result)];
