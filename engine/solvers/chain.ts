// A chain: only its discontinuities are solved in 3D, and the lines between them are handled by their modes.
import { type Diagnostic, error, InputError } from '../diagnostics.ts';
import { polar } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { waveNumber } from '../model/constants.ts';
import { type Link, type Problem, rowCount, sweepFrequencies } from '../model/problem.ts';
import { blamed, inBlock } from '../model/resolve-chain.ts';
import { cascade, continued, picked, resampled, type Stage } from '../network/cascade.ts';
import { checkNetwork } from '../network/checks.ts';
import { type Network, networkOf } from '../network/network.ts';
import type { Result } from '../network/result.ts';
import type { SolveOptions } from './solver.ts';

function refuse(message: string): never {
  throw new InputError(error('chain', message, { kind: 'chain' }));
}

/** A block may carry modes below cutoff on purpose, for its neighbours to see. */
const EXPECTED = ['solver-chosen', 'one-cell', 'mode-cut-off'];

function checkLink(link: Link, last: boolean): void {
  const ports =
    link.type === 'problem' ? link.problem.ports.length : link.type === 'network' ? link.network.ports.length : 2;
  if (link.type === 'file') refuse('its file has not been read. Solve the project from its file.');
  if (link.type === 'problem' && link.problem.chain) refuse('it is a chain itself. List its blocks here instead.');
  if (!(ports === 1 && last) && (link.type === 'network' ? ports % 2 : ports !== 2))
    refuse(`it has ${ports} ports, but needs one for each side. Only the last block may have a single one.`);
}

const lineOf = ({ length, impedance = 0, epsEff }: Link & { type: 'line' }, frequencies: number[]): Network =>
  networkOf(
    frequencies,
    ['1', '2'].map((name) => ({ name, reference: impedance })),
    (n) =>
      Matrix.from(2, 2, (row, column) =>
        polar(Number(row !== column), -waveNumber(frequencies[n]) * Math.sqrt(epsEff) * length),
      ),
  );

/** Without the outer modes that never propagate, which see no other block. */
function outside({ network, left }: Stage): Network {
  const propagates = (row: number) => {
    const [alpha = 0, beta = 1] = network.lines?.[row].gamma?.slice(-2) ?? [];
    return beta > alpha || row === 0 || row === left;
  };
  const ports = network.ports.map((port, row) => ({ ...port, name: row < left ? '1' : '2' }));
  return picked(
    { ...network, ports },
    ports.flatMap((_, row) => (propagates(row) ? [row] : [])),
  );
}

export async function solveChain(
  { chain = [], sweep, units }: Problem,
  solve: (problem: Problem, options: SolveOptions) => Promise<Result>,
  options: SolveOptions,
): Promise<Result> {
  chain.forEach((link, n) => inBlock(n, () => checkLink(link, n === chain.length - 1)));
  const [started, frequencies, diagnostics] = [performance.now(), sweepFrequencies(sweep), [] as Diagnostic[]];
  const [solved, stages] = [new Map<string, Result>(), [] as (Stage | undefined)[]];
  for (const [n, link] of chain.entries()) {
    if (link.type === 'problem') {
      const [problem, key] = [{ ...link.problem, sweep }, JSON.stringify(link.problem)];
      if (!solved.has(key)) {
        const onProgress: SolveOptions['onProgress'] = ({ stage, fraction }) =>
          options.onProgress?.({
            stage: `Block ${n + 1}: ${stage.toLowerCase()}`,
            fraction: (n + fraction) / chain.length,
          });
        const result = await solve(problem, { threads: options.threads, signal: options.signal, onProgress }).catch(
          (fault) => Promise.reject(blamed(n, fault)),
        );
        solved.set(key, result);
        for (const one of result.diagnostics.filter(({ code }) => !EXPECTED.includes(code)))
          diagnostics.push({
            ...one,
            message: `Block ${n + 1} of the chain: ${one.message}`,
            subject: { kind: 'chain' },
          });
      }
      stages[n] = {
        network: (solved.get(key) as Result).network,
        left: rowCount({ ports: problem.ports.slice(0, 1) }),
      };
    } else if (link.type === 'network') {
      if (!link.trusted)
        diagnostics.push(
          error('untrusted', `Block ${n + 1} of the chain: its file says that its values cannot be trusted.`, {
            kind: 'chain',
          }),
        );
      stages[n] = {
        network: inBlock(n, () => resampled(link.network, frequencies)),
        left: Math.ceil(link.network.ports.length / 2),
      };
    } else if (link.type === 'line' && link.impedance) stages[n] = { network: lineOf(link, frequencies), left: 1 };
  }
  let whole: Stage | undefined;
  chain.forEach((link, n) =>
    inBlock(n, () => {
      const neighbour =
        whole ??
        stages.find(Boolean) ??
        refuse('a line takes its modes from a block beside it, and there is none. Give it an impedance.');
      const stage = stages[n] ?? continued(neighbour, whole ? 'right' : 'left', (link as { length: number }).length);
      whole = whole ? cascade(whole, stage) : stage;
    }),
  );
  const network = outside(whole as Stage);
  const { checks, diagnostics: findings } = checkNetwork(network, units.frequency);
  // A file may hold an amplifier, and below cutoff |S|² is no power.
  const judged =
    chain.every(({ type }) => type !== 'network') && network.lines?.every(({ gamma = [0, 1] }) => gamma[1] > gamma[0]);
  diagnostics.push(...(judged ? findings : []));
  const total = (key: 'cells' | 'steps' | 'setupSeconds' | 'steppingSeconds') =>
    [...solved.values()].reduce((sum, { statistics }) => sum + statistics[key], 0);
  return {
    solver: 'chain',
    network,
    checks,
    diagnostics,
    trusted: diagnostics.every(({ severity }) => severity !== 'error'),
    statistics: {
      cells: total('cells'),
      steps: total('steps'),
      setupSeconds: total('setupSeconds'),
      steppingSeconds: total('steppingSeconds'),
      seconds: (performance.now() - started) / 1000,
      threads: Math.max(1, ...[...solved.values()].map(({ statistics }) => statistics.threads)),
    },
  };
}
