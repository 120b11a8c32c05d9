// Solves on finer and finer meshes, each refined where the last one's field was resolved worst, until S settles.
import { type Diagnostic, error, InputError } from '../diagnostics.ts';
import type { Demand } from '../mesh/sizes.ts';
import { largestDifference } from '../network/compare.ts';
import type { Pass } from '../network/result.ts';
import type { FullResult, SolveOptions } from './solver.ts';

const MOST_PASSES = 8;
/** What a pass costs against the one before, for the progress only. */
const GROWTH = 4;

/** `demands` are those for the next pass. */
export type SolvePass = (
  demands: Demand[][] | undefined,
  options: SolveOptions,
) => Promise<{ result: FullResult; demands?: Demand[][] }>;

export async function adapt(target: number, solvePass: SolvePass, options: SolveOptions): Promise<FullResult> {
  const passes: Pass[] = [];
  let last: Awaited<ReturnType<SolvePass>> | undefined;
  let obstacle = `after ${MOST_PASSES} passes`;
  while (
    passes.length < MOST_PASSES &&
    !((passes.at(-1)?.change ?? Infinity) < target) &&
    last?.result.trusted !== false
  ) {
    // How many passes will follow is unknown, so each covers half of what is left.
    const [done, number] = [1 - 0.5 ** passes.length, passes.length + 1];
    const onProgress: SolveOptions['onProgress'] = ({ stage, fraction, secondsLeft, preview }) =>
      options.onProgress?.({
        stage: `Pass ${number}: ${stage.toLowerCase()}`,
        fraction: done + ((1 - done) * fraction) / 2,
        secondsLeft: secondsLeft && secondsLeft * (number === 1 ? GROWTH : 1),
        preview: preview ?? last?.result.network,
      });
    try {
      const next = await solvePass(last?.demands, { ...options, onProgress });
      const { network, statistics, solver } = next.result;
      passes.push({
        solver,
        cells: statistics.cells,
        seconds: statistics.seconds,
        ...(last && { change: largestDifference(network, last.result.network).size }),
      });
      last = next;
    } catch (fault) {
      if (!last || !(fault instanceof InputError) || fault.diagnostics[0].code !== 'mesh-too-large') throw fault;
      obstacle = 'when the next mesh did not fit in memory';
      break;
    }
  }
  const { result } = last as NonNullable<typeof last>;
  const { change } = passes[passes.length - 1];
  const findings: Diagnostic[] = [];
  if (result.trusted && !((change ?? Infinity) < target)) {
    const state =
      change === undefined
        ? 'there was one pass only'
        : `refining the mesh still changed S by ${change.toPrecision(2)}`;
    findings.push(
      error(
        'not-converged',
        `Not converged: ${state} ${obstacle}. Ask for less, or use symmetry or a smaller domain.`,
        { kind: 'mesh' },
      ),
    );
  }
  return {
    ...result,
    passes,
    trusted: result.trusted && findings.length === 0,
    diagnostics: [...result.diagnostics, ...findings],
    checks: { ...result.checks, ...(change !== undefined && { meshError: change }) },
    statistics: { ...result.statistics, seconds: passes.reduce((sum, { seconds }) => sum + seconds, 0) },
  };
}
