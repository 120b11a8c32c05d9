// Slurm's programs. Nothing passes through a shell here, and the job script is the same text for every job.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { error, InputError } from '../../engine/diagnostics.ts';
import { unpacked } from '../../engine/kernels/threads.ts';
import { writeBeside } from '../store/confine.ts';

const JOB_NAME = 'scatterline';
/** Two folders below the root both in the source tree and in the build. */
const PROGRAM = new URL('../../dist/node/cli.js', import.meta.url);
const SCRIPT = `#!/bin/sh
list=$1
shift
export ELECTRON_RUN_AS_NODE=1
exec "$@" cluster-task "$list" "$SLURM_ARRAY_TASK_ID" >"$list.$SLURM_ARRAY_TASK_ID.log" 2>&1
`;
const ENDED = [
  'BOOT_FAIL',
  'CANCELLED',
  'COMPLETED',
  'DEADLINE',
  'FAILED',
  'NODE_FAIL',
  'OUT_OF_MEMORY',
  'PREEMPTED',
  'TIMEOUT',
];

/** A task that Slurm has forgotten has no state. */
export const hasEnded = (state?: string): boolean => state === undefined || ENDED.includes(state);

const refusal = (message: string) => new InputError(error('slurm', message));

/** The command line, as the nodes start it. */
function taskCommand(): string[] {
  const { SCATTERLINE_CLUSTER_PROGRAM: own, APPIMAGE } = process.env;
  if (own) return [own];
  const program = unpacked(PROGRAM);
  if (program.href === PROGRAM.href) return [process.execPath, fileURLToPath(program)];
  if (APPIMAGE)
    throw refusal(
      "The cluster's nodes cannot see into an AppImage. Install the command line there, and set SCATTERLINE_CLUSTER_PROGRAM to its path.",
    );
  // The desktop package's fuses keep it from acting as Node: it would try to open a window.
  return ['node', fileURLToPath(program)];
}

/** Without the user's defaults that would hide tasks from squeue or scancel, or make a command wait. */
function environment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !/^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/.test(name));
  // Only sbatch reads the first of these, but the tasks must be followed where they went.
  const cluster = process.env.SBATCH_CLUSTERS || process.env.SLURM_CLUSTERS;
  if (cluster && /,|^all$/.test(cluster))
    throw refusal(`Tasks can be followed on one cluster only, not on "${cluster}". Name one in SBATCH_CLUSTERS.`);
  return { ...Object.fromEntries(kept), ...(cluster && { SLURM_CLUSTERS: cluster }) };
}

function slurm(program: string, words: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, words, { maxBuffer: 2 ** 26, env: environment() }, (fault, stdout, stderr) => {
      if (!fault) return resolve(stdout);
      const message =
        fault.code === 'ENOENT'
          ? `Slurm's ${program} was not found. Run Scatterline on a machine that can submit jobs, or solve on this one.`
          : `Slurm's ${program} failed: ${stderr.trim() || fault.message}`;
      reject(refusal(message));
    });
  });
}

/** Submits the tasks 0 to `count` − 1 of a list in `folder`, and gives the array's number. */
export async function submit(folder: string, list: string, count: number, threads: number): Promise<string> {
  const script = join(folder, 'job.sh');
  await writeBeside(script, SCRIPT);
  const flags = ['--parsable', `--job-name=${JOB_NAME}`, `--array=0-${count - 1}`, `--cpus-per-task=${threads}`];
  // Slurm would read a % in the folder's name as a pattern, so the script names the log.
  const words = [...flags, '--output=/dev/null', script, join(folder, list), ...taskCommand()];
  return (await slurm('sbatch', words)).trim().split(';')[0];
}

/** By task, named as 123_4. */
export async function states(): Promise<Map<string, string>> {
  const text = await slurm('squeue', [
    '--all',
    `--user=${process.getuid?.()}`,
    '--noheader',
    '--array',
    '--states=all',
    `--name=${JOB_NAME}`,
    '--format=%F_%K %T',
  ]);
  return new Map(text.split('\n').map((line) => line.trim().split(' ') as [string, string]));
}

export const cancel = (tasks: string[]): Promise<string> => slurm('scancel', ['--quiet', ...tasks]);
