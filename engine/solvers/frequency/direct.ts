// The linear solves of a sweep, by sparse factorisation.
import type { Hand } from '../../kernels/crew.ts';
import { type Complex, ONE } from '../../linalg/complex.ts';
import type { DirectSolver } from '../../linalg/sparse/direct.ts';
import { addTo, norm } from '../../linalg/vectors.ts';
import { waveNumber } from '../../model/constants.ts';
import { factorSeconds, stepSeconds } from './cost.ts';
import type { Feeds } from './feeds.ts';
import { factorise } from './prepare.ts';
import type { LinearSolver } from './sweep.ts';
import type { System } from './system.ts';

const REFINED = 1e-9;
const ACCEPTED = 1e-5;
const MOST_REFINEMENTS = 12;
/** A little loss in the factor keeps its pivots from zero. The model itself has none added. */
const DAMPING = 0.01;
const FAILURE = {
  stage: 'The direct linear solve',
  cause: 'Rounding spoils the factorisation there. Use the fast sweep, which reaches lower frequencies.',
};

export function directSolves(
  { system, feeds }: { system: System; feeds: Feeds },
  solver: DirectSolver,
  hands: Hand[],
  tell: (stage: string) => void,
): LinearSolver {
  let [factorisations, budget] = [0, 0];
  function factoriseAt(frequency: number, waveNumberSquared?: Complex) {
    factorisations++;
    return factorise(solver, hands, system.values(frequency, waveNumberSquared), (done) =>
      tell(`Factorising, ${Math.round(100 * done)}%`),
    );
  }
  return {
    // The factor has no pivoting, so the solution is refined. The doubt is the size of the last correction.
    async solveAt(frequency) {
      await factoriseAt(frequency);
      const loads = feeds.loadsAt(frequency);
      const vectors = loads.map((load) => load.slice());
      solver.solve(vectors);
      let doubt = Infinity;
      for (let n = 0; n < MOST_REFINEMENTS && doubt > REFINED; n++) {
        const corrections = system.residuals(frequency, loads, vectors);
        solver.solve(corrections);
        doubt = Math.max(
          ...corrections.map((correction, row) => norm(correction) / norm(addTo(vectors[row], correction, ONE))),
        );
      }
      return { vectors, doubt, failure: doubt < ACCEPTED ? undefined : FAILURE };
    },
    // With one factor this is block Krylov. A new one is made once the steps have cost as much as one.
    async correct(frequency, modelled, order) {
      budget -= stepSeconds(solver.analysis, feeds.rows, order);
      if (budget <= 0) {
        const at = Math.max(frequency, system.leastFrequency);
        await factoriseAt(at, [waveNumber(at) ** 2, -DAMPING * waveNumber(at) ** 2]);
        budget = factorSeconds(solver.analysis);
      }
      const vectors = system.residuals(frequency, feeds.loadsAt(frequency), modelled(frequency));
      solver.solve(vectors);
      return { vectors };
    },
    summary: () => ({ statistics: { factorisations, threads: hands.length || 1 }, diagnostics: [] }),
  };
}
