// A project's result for a command: the stored one if it is good, and else a new one.
import { solveOnSlurm } from '../../app/campaign.ts';
import type { Place } from '../../app/contract.ts';
import { loadResult, resultKey, storeResult } from '../../app/store/results.ts';
import { fieldsFolder, storeVolumes } from '../../app/store/volumes.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import { adjustPorts } from '../../engine/network/adjust.ts';
import type { Result } from '../../engine/network/result.ts';
import { solve } from '../../engine/solvers/solve.ts';
import type { FullResult } from '../../engine/solvers/solver.ts';
import { VERSION } from '../../engine/version.ts';
import { interruptible, withProgress } from './output.ts';

/** It is adjusted as the ports ask. `diagnostics` adds to its own what went wrong with its file. */
export async function resultFor(
  path: string,
  { problem, outputs }: Layout,
  { store, threads, on }: { store: boolean; threads?: number; on?: Place },
) {
  const { found: stored, remarks = [] } = store ? await loadResult(path, resultKey(problem)) : {};
  const reused = stored?.solvedBy === VERSION && stored.result.trusted;
  const wanted = store ? outputs.fields : undefined;
  const { volumes, ...plain }: FullResult =
    stored && reused
      ? stored.result
      : await withProgress((onProgress) =>
          on === 'slurm'
            ? interruptible((signal) => solveOnSlurm(path, problem, { threads, onProgress, signal }))
            : solve(problem, { threads, onProgress, volumes: wanted }),
        );
  const diagnostics = [...remarks, ...plain.diagnostics];
  if (store && !reused) diagnostics.push(...(await storeResult(path, problem, plain)));
  if (volumes) diagnostics.push(...(await storeVolumes(fieldsFolder(path, resultKey(problem)), volumes, true)));
  const result: Result = { ...plain, network: adjustPorts(plain.network, outputs.adjustments) };
  return { result, reused, diagnostics };
}
