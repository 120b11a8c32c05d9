// Gets an iterative solve to its end: it restarts a run that broke down or stalled, and then tries other methods.
import { OutOfRoom } from '../sparse/arena.ts';
import { attempt, oneAtATime, type Outcome, type Unknown } from './attempt.ts';
import { blockQmr, blockVectors } from './block-qmr.ts';
import { METHODS } from './methods/index.ts';
import { KRYLOV_METHODS, PRECONDITIONERS, type Route } from './names.ts';
import { PREPARATIONS } from './preconditioners.ts';
import type { Assembled, Prepared } from './prepared.ts';
import type { Workspace } from './workspace.ts';

export interface IterativeSettings extends Partial<Route> {
  /** Of the true residual, beside the right-hand side. */
  tolerance?: number;
  /** For each block of right-hand sides, restarts included. */
  maxIterations?: number;
}

export interface Equations {
  assemble(): Assembled;
  /** From the caller's residual to a right-hand side of the assembled matrix. */
  load(residual: Float64Array): Float64Array;
}

export interface Setback {
  route: Route;
  outcome: Exclude<Outcome, 'converged'> | 'memory';
}

const FALLBACKS: Route[] = [
  { krylov: 'block-qmr', preconditioner: 'ssor' },
  { krylov: 'block-qmr', preconditioner: 'multigrid' },
  { krylov: 'idr', preconditioner: 'ssor' },
];
/** Wider blocks cost more in their small algebra than they save in products. */
const WIDEST_BLOCK = 12;
/** A restart is worth another if it has shrunk the error to this part. */
const PROGRESS = 0.5;

export class IterativeSolver {
  readonly tolerance: number;
  readonly maxIterations: number;
  /** The routes that were left for one that then converged. */
  readonly abandoned: Setback[] = [];
  iterations = 0;
  products = 0;
  restarts = 0;
  private readonly workspace: Workspace;
  private routes: Route[];

  constructor(workspace: Workspace, settings: IterativeSettings = {}, fallbacks = FALLBACKS) {
    const { krylov = KRYLOV_METHODS[0], preconditioner = PRECONDITIONERS[0] } = settings;
    this.workspace = workspace;
    [this.tolerance, this.maxIterations] = [settings.tolerance ?? 1e-6, settings.maxIterations ?? 20_000];
    const others = fallbacks.filter((route) => route.krylov !== krylov || route.preconditioner !== preconditioner);
    this.routes = [{ krylov, preconditioner }, ...others];
  }

  /** The one that the next solve starts with. */
  get route(): Route {
    return this.routes[0];
  }

  /** Improves the unknowns in place. Returns what went wrong on each route if none of them converged. */
  async solve(equations: Equations, unknowns: Unknown[], onStep?: (error: number) => unknown): Promise<Setback[]> {
    const setbacks: Setback[] = [];
    for (const route of this.routes) {
      const outcome = await this.follow(route, equations, unknowns, onStep);
      if (outcome === 'converged') {
        this.abandoned.push(...setbacks);
        this.routes = this.routes.slice(setbacks.length);
        return [];
      }
      setbacks.push({ route, outcome });
      // The limit is on the time that the user will wait, so no other method gets it anew.
      if (outcome === 'limit') break;
    }
    return setbacks;
  }

  private async follow(
    route: Route,
    { assemble, load }: Equations,
    all: Unknown[],
    onStep?: (error: number) => unknown,
  ) {
    const unknowns = this.unsolved(all);
    if (unknowns.length === 0) return 'converged';
    const free = this.workspace.mark();
    try {
      const prepared = PREPARATIONS[route.preconditioner](this.workspace, assemble());
      const method = route.krylov === 'block-qmr' ? blockQmr : oneAtATime(METHODS[route.krylov]);
      const width = method === blockQmr ? blockWidth(prepared, unknowns.length) : 1;
      let worst: Outcome = 'converged';
      for (let from = 0; from < unknowns.length; from += width) {
        const [block, last] = [unknowns.slice(from, from + width), this.iterations + this.maxIterations];
        const heard = async (error: number, products: number) => {
          this.products += products;
          await onStep?.(error);
          return ++this.iterations < last;
        };
        const run = () =>
          attempt(this.unsolved(block), { prepared, method, load, tolerance: this.tolerance, onStep: heard });
        const outcome = await this.restarting(block, run, () => this.iterations >= last);
        if (outcome === 'limit') worst = outcome;
        else if (outcome !== 'converged') return outcome;
      }
      return worst;
    } catch (fault) {
      if (fault instanceof OutOfRoom) return 'memory';
      throw fault;
    } finally {
      free();
    }
  }

  private async restarting(block: Unknown[], run: () => Promise<Outcome>, spent: () => boolean): Promise<Outcome> {
    for (; ; this.restarts++) {
      const before = block.map(({ error }) => error);
      const outcome = await run();
      if (outcome === 'converged') return outcome;
      if (spent()) return 'limit';
      if (!block.some(({ error }, n) => error < PROGRESS * before[n])) return outcome;
    }
  }

  private unsolved(unknowns: Unknown[]): Unknown[] {
    return unknowns.filter(({ error }) => !(error <= this.tolerance));
  }
}

/** Even blocks, as wide as there is room for. */
function blockWidth(prepared: Prepared, count: number): number {
  const widest = Math.max(1, Math.min(WIDEST_BLOCK, Math.floor(prepared.space.room / (blockVectors(prepared) + 2))));
  return Math.ceil(count / Math.ceil(count / widest));
}
