// The one way from a problem to a checked result.
import { type Diagnostic, error, InputError, SolveError, warning } from '../diagnostics.ts';
import type { Volume } from '../fields/volume.ts';
import { wallAt } from '../mesh/openings.ts';
import type { Material, Problem, Wall } from '../model/problem.ts';
import { impedanceRatio, reduceBySymmetry } from '../model/symmetry.ts';
import { checkNetwork } from '../network/checks.ts';
import type { Result } from '../network/result.ts';
import { adapt, type SolvePass } from './adapt.ts';
import { solveChain } from './chain.ts';
import { chooseSolver, takesWires, WIRES_CHOSEN } from './choose.ts';
import { solveInTime } from './fdtd/index.ts';
import { solveElements } from './fetd/index.ts';
import { solveInFrequency } from './frequency/index.ts';
import { planSolve } from './plan.ts';
import { scout } from './scout.ts';
import type { FullResult, Solution, SolveOptions, Solver } from './solver.ts';
import { checkSymmetry } from './symmetry-check.ts';
import { solveByTlm } from './tlm/index.ts';
import { planTlm } from './tlm/plan.ts';
import { gridlessFrequencies, judged, refuseOutside, volumeFrequencies } from './volumes.ts';
import { solveWires } from './wire/index.ts';
import { planWires } from './wire/plan.ts';

const SOLVERS: Partial<Record<Result['solver'], Solver>> = {
  fdtd: solveInTime,
  frequency: solveInFrequency,
  tlm: solveByTlm,
};
const METHODS = ['auto', ...Object.keys(SOLVERS), 'fetd', 'wire'];

function refuseImpossible({ ports, sweep, solver, mesh }: Problem, { fields }: SolveOptions): void {
  const refuse = (code: string, kind: 'port' | 'solver' | 'mesh', message: string) => {
    throw new InputError(error(code, message, { kind }));
  };
  if (ports.length === 0)
    refuse(
      'no-ports',
      'port',
      'The project has no ports, so it has no S-parameters. Add a port, or find its resonances.',
    );
  if (!METHODS.includes(solver.method))
    refuse('no-such-solver', 'solver', `This version has no ${solver.method} solver. Use ${METHODS.join(', ')}.`);
  if (
    fields &&
    (!['auto', 'frequency'].includes(solver.method) ||
      !fields.every((at) => at > 0 && at >= sweep.start && at <= sweep.stop))
  )
    refuse(
      'no-fields',
      'solver',
      'Fields come from the frequency solver, at frequencies within the sweep. Use that solver, or widen the sweep.',
    );
  if (mesh.converge && mesh.lines.some(Boolean))
    refuse(
      'lines-fixed',
      'mesh',
      'Given grid lines cannot be refined. Leave out mesh.lines, or do not ask to converge.',
    );
}

/** Whether all power must come back out through the ports. */
function isLossless(problem: Problem): boolean {
  const ideal = (part: Material | Wall) =>
    part.type === 'dielectric'
      ? part.lossTangent + part.conductivity === 0
      : part.type === 'pec' || part.type === 'pmc';
  const walls = problem.domain.walls.map((_, face) => wallAt(problem, face));
  return (
    [problem.background, ...walls, ...problem.shapes.map(({ material }) => material)].every(ideal) &&
    !problem.elements?.some(({ resistance }) => resistance)
  );
}

/** `begun` is when the pass began, by `performance.now()`. */
function checked(
  problem: Problem,
  solver: Result['solver'],
  solution: Solution,
  remarks: Diagnostic[],
  begun: number,
): FullResult {
  const { network, plain, fields, volumes, lastChange, started, statistics } = solution;
  if (!network.s.every(Number.isFinite)) {
    const message = 'The solver gave values that are not finite. Check the ports, and any limit on the steps.';
    throw new SolveError(...solution.diagnostics, error('not-finite', message, { kind: 'solver' }));
  }
  const lossless = isLossless(problem) && !solution.diagnostics.some(({ code }) => code === 'mode-ignored');
  const { checks, diagnostics: findings } = checkNetwork(plain, problem.units.frequency, lossless);
  const diagnostics = [...remarks, ...solution.diagnostics, ...findings];
  return {
    solver,
    network,
    trusted: diagnostics.every(({ severity }) => severity !== 'error'),
    diagnostics,
    checks: { ...checks, ...(Number.isFinite(lastChange) && { lastChange }) },
    ...(fields && { fields }),
    ...(volumes && { volumes: volumes.map((volume) => judged(volume, solution.fieldError)) }),
    statistics: {
      ...statistics,
      seconds: (performance.now() - begun) / 1000,
      setupSeconds: (started - begun) / 1000,
    },
  };
}

const NO_FINER = warning(
  'not-refined',
  'The last pass added no segments, so its change is no measure of the mesh error. A segment is at least two radii long: cross-check thick wires on a grid.',
  { kind: 'mesh' },
);

/** Each pass halves the segments. With `only`, that frequency is solved instead of the sweep. */
function wirePass(problem: Problem, only?: number): SolvePass {
  let [passes, segments] = [0, 0];
  const sweep = only === undefined ? problem.sweep : { start: only, stop: only, points: 1 };
  return async (_, options) => {
    const begun = performance.now();
    const plan = { ...planWires(problem, 2 ** passes++), problem: { ...problem, sweep } };
    const solution = await solveWires(plan, { ...options, volumes: gridlessFrequencies(problem, options.volumes) });
    const remarks = [
      ...(problem.solver.method === 'auto' ? [WIRES_CHOSEN] : []),
      ...(plan.segments.length === segments ? [NO_FINER] : []),
    ];
    segments = plan.segments.length;
    return { result: checked(problem, 'wire', solution, remarks, begun) };
  };
}

/** Each pass makes the tetrahedra smaller by this factor, which about doubles their number. */
const FINER = 1.3;

function elementPass(problem: Problem): SolvePass {
  let passes = 0;
  return async (_, options) => {
    const begun = performance.now();
    options.onProgress?.({ stage: 'Meshing', fraction: 0 });
    const volumes = gridlessFrequencies(problem, options.volumes);
    const solution = await solveElements(problem, { ...options, volumes }, FINER ** passes++);
    return { result: checked(problem, 'fetd', solution, [], begun) };
  };
}

const refined = async ({ mesh }: Problem, solvePass: SolvePass, options: SolveOptions): Promise<FullResult> =>
  mesh.converge ? adapt(mesh.converge, solvePass, options) : (await solvePass(undefined, options)).result;

/** The fields share the errors of their result. */
function withErrors(result: FullResult, symmetry?: Volume['symmetry']): FullResult {
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  const volumes = result.volumes?.map((volume) => ({
    ...volume,
    symmetry,
    diagnostics: [...errors, ...(volume.diagnostics ?? [])],
  }));
  return { ...result, ...(volumes && { volumes }) };
}

const passFor =
  (problem: Problem): SolvePass =>
  async (demands, options) => {
    const begun = performance.now();
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: 'Meshing', fraction: 0 });
    const plan = await scout(
      (problem.solver.method === 'tlm' ? planTlm : planSolve)(problem, demands),
      problem,
      options,
    );
    const asked = options.fields ? 'frequency' : problem.solver.method;
    const { solver, reason } = asked === 'auto' ? chooseSolver(plan) : { solver: asked, reason: undefined };
    const wanted = { ...options, volumes: volumeFrequencies(plan, options.volumes) };
    const solution = await (SOLVERS[solver] as Solver)(plan, wanted);
    const result = checked(problem, solver, solution, [...plan.diagnostics, ...(reason ? [reason] : [])], begun);
    return { result, demands: solution.roughness?.demands() };
  };

export async function solve(problem: Problem, options: SolveOptions = {}): Promise<FullResult> {
  if (problem.chain) return solveChain(problem, solve, options);
  refuseImpossible(problem, options);
  if (Array.isArray(options.volumes)) refuseOutside(options.volumes, problem);
  // Wires are cheap enough to be solved whole, whatever their symmetry.
  if (!options.fields && takesWires(problem)) return withErrors(await refined(problem, wirePass(problem), options));
  if (problem.solver.method === 'fetd') return withErrors(await refined(problem, elementPass(problem), options));
  const solvePass = passFor(reduceBySymmetry(problem));
  const remarks = await checkSymmetry(problem);
  const result = withErrors(await refined(problem, solvePass, options), problem.domain.symmetry);
  const ports = result.network.ports.map((port) => ({
    ...port,
    reference: port.reference && port.reference / impedanceRatio(problem),
  }));
  const lines = result.network.lines?.map(({ impedance, ...line }) => ({
    ...line,
    ...(impedance && { impedance: impedance.map((ohms) => ohms / impedanceRatio(problem)) }),
  }));
  const network = { ...result.network, ports, ...(lines && { lines }) };
  return { ...result, network, diagnostics: [...remarks, ...result.diagnostics] };
}

/** The whole field at one frequency, on the mesh of the whole sweep. The frequency and wire solvers skip the sweep. */
export async function solveVolume(problem: Problem, frequency: number, options: SolveOptions = {}): Promise<Volume> {
  if (problem.chain)
    throw new InputError(
      error('no-fields', 'A chain has no fields. Solve one of its blocks alone.', { kind: 'chain' }),
    );
  refuseImpossible(problem, options);
  refuseOutside([frequency], problem);
  if (takesWires(problem)) {
    const solvePass = wirePass(problem, problem.mesh.converge ? undefined : frequency);
    return (withErrors(await refined(problem, solvePass, { ...options, volumes: [frequency] })).volumes as Volume[])[0];
  }
  const bySweep = async () => ((await solve(problem, { ...options, volumes: [frequency] })).volumes as Volume[])[0];
  const { method } = problem.solver;
  if (problem.mesh.converge || method === 'fetd') return bySweep();
  const part = reduceBySymmetry(problem);
  const plan = planSolve(part);
  if ((method === 'auto' ? chooseSolver(plan).solver : method) !== 'frequency') return bySweep();
  const solution = await solveInFrequency(
    await scout(plan, part, options),
    { ...options, volumes: [frequency] },
    frequency,
  );
  const volume = judged((solution.volumes as Volume[])[0]);
  const findings = [...solution.diagnostics, ...checkNetwork(solution.plain, problem.units.frequency).diagnostics];
  const errors = findings.filter(({ severity }) => severity === 'error');
  return { ...volume, symmetry: problem.domain.symmetry, diagnostics: [...errors, ...(volume.diagnostics ?? [])] };
}
