// A port many wavelengths wide in open space has hundreds of modes that belong to the absorbing layers. Threads share
// the search for the guided ones on a coarse mesh, and the solve then looks only where they found some.
import { across } from '../geometry/bounds.ts';
import { threadCount } from '../kernels/crew.ts';
import { answerOf } from '../kernels/death.ts';
import { startWorker } from '../kernels/threads.ts';
import { faceOf, isOpenLine, wavePorts } from '../mesh/openings.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import { LIGHT_SPEED } from '../model/constants.ts';
import type { Axis, Problem, WavePort } from '../model/problem.ts';
import { largestIndex } from '../model/response.ts';
import type { ScoutOrder } from './scout-worker.ts';
import type { SolveOptions } from './solver.ts';

const WIDE_WAVELENGTHS = 5;

function isWide(port: WavePort, problem: Problem): boolean {
  const { min, max } = port.region ?? problem.domain;
  const width = Math.max(...across((faceOf(port) >> 1) as Axis).map((axis) => max[axis] - min[axis]));
  const { stop } = problem.sweep;
  return isOpenLine(port, problem) && (width * stop * largestIndex(problem, stop)) / LIGHT_SPEED > WIDE_WAVELENGTHS;
}

async function scoutPort(problem: Problem, port: number, { threads, signal }: SolveOptions): Promise<number[]> {
  const parts = threadCount(threads);
  const workers = Array.from({ length: parts }, (_, part) =>
    startWorker('scout-worker', import.meta.url, { workerData: { problem, port, part, parts } satisfies ScoutOrder }),
  );
  try {
    const found = await Promise.all(workers.map((worker) => answerOf<number[]>(worker, signal)));
    return found.flat().sort((a, b) => b - a);
  } catch {
    signal?.throwIfAborted();
    // A coarse mesh can be refused where the real one is not. The search then runs without a lead.
    return [];
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

/** Adds to a plan where the guided modes of wide, open ports lie. */
export async function scout(plan: MeshPlan, problem: Problem, options: SolveOptions): Promise<MeshPlan> {
  const leads: (number[] | undefined)[] = [];
  for (const [n, port] of wavePorts(problem).entries()) {
    const found = isWide(port, problem) ? await scoutPort(problem, n, options) : [];
    leads.push(found.length > 0 ? found : undefined);
  }
  return { ...plan, leads };
}
