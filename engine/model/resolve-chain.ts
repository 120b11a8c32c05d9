import { InputError } from '../diagnostics.ts';
import type { Scope } from './expression.ts';
import type { Link, Problem, SolverMethod } from './problem.ts';
import type { Project } from './schema.ts';
import { Values } from './values.ts';

/** Runs `action`, and blames a block of the chain for its faults. */
export function inBlock<T>(n: number, action: () => T): T {
  try {
    return action();
  } catch (fault) {
    throw blamed(n, fault);
  }
}

export const blamed = (n: number, fault: unknown): unknown =>
  fault instanceof InputError
    ? new InputError(
        ...fault.diagnostics.map((one) => ({
          ...one,
          message: `Block ${n + 1} of the chain: ${one.message}`,
          subject: { kind: 'chain' as const },
        })),
      )
    : fault;

/** `variant` resolves the project's own model with other parameters. What `set` holds is worked out in this project. */
export function resolveChain(
  { chain = [] }: Project,
  scope: Scope,
  variant: (set: Record<string, number>, solver?: SolverMethod) => Problem,
): Link[] {
  return chain.map((link, n): Link => {
    const values = new Values(scope, { kind: 'chain', name: String(n + 1) });
    if (link.type === 'line') {
      const { length, impedance, epsEff } = link;
      if (epsEff !== undefined && impedance === undefined)
        values.refuse('chain', 'a line with its own permittivity needs an impedance too.');
      return {
        type: 'line',
        length: values.length('length', length, 'any'),
        epsEff: values.plain('epsEff', epsEff ?? 1, 'positive'),
        ...(impedance !== undefined && { impedance: values.plain('impedance', impedance, 'positive') }),
      };
    }
    const set = Object.fromEntries(
      Object.entries(link.set ?? {}).map(([name, value]) => [name, values.raw(name, value)]),
    );
    return link.type === 'file'
      ? { ...link, set }
      : { type: 'problem', name: 'the model', problem: inBlock(n, () => variant(set, link.solver)) };
  });
}
