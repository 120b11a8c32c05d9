// The resonances of one mesh: Cᵀ·r·C·e = k²·m·e, by Arnoldi on the shifted inverse.
// Static fields all have k = 0. They are one eigenvalue below the shift, and only those above it are kept.
import { setImmediate } from 'node:timers/promises';
import type { Diagnostic } from '../../diagnostics.ts';
import type { Hand } from '../../kernels/crew.ts';
import { Arnoldi, type RitzPair } from '../../linalg/arnoldi.ts';
import { abs, type Complex, div, ONE, scale, sqrt, sub } from '../../linalg/complex.ts';
import { product, quadratic, randomVectors } from '../../linalg/vectors.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { waveNumber } from '../../model/constants.ts';
import { attachLumpedPorts } from '../../ports/lumped.ts';
import { frequencyGrid } from '../frequency/layout.ts';
import { directSolverFor, factorise, meshInFrequency, refuseHopeless } from '../frequency/prepare.ts';
import { diagonalAt, System } from '../frequency/system.ts';

const CONVERGED = 1e-4;
const MOST_VECTORS = 500;

export interface Resonance {
  /** Complex where there is loss. */
  frequency: Complex;
  e: Float64Array;
}

export interface Spectrum {
  system: System;
  found: Resonance[];
  converged: boolean;
  /** The start vectors that it took to show every degenerate mode. */
  block: number;
  diagnostics: Diagnostic[];
}

interface Means {
  hands: Hand[];
  signal?: AbortSignal;
  block?: number;
}

/** The Rayleigh quotient, with the materials taken at the frequency that it gives. Its error is that of `e` squared. */
function frequencyOf(system: System, e: Float64Array, guess: number): Complex {
  const flux = system.curl.times(e);
  let frequency: Complex = [guess, 0];
  for (let n = 0; n < 4; n++) {
    const magnetic = quadratic(diagonalAt(system.magnetic, frequency[0]), flux);
    frequency = scale(sqrt(div(magnetic, quadratic(diagonalAt(system.electric, frequency[0]), e))), 1 / waveNumber(1));
  }
  return frequency;
}

/** The lowest `count` above the frequency `from`. */
export async function search(
  plan: MeshPlan,
  from: number,
  count: number,
  { hands, signal, block: firstBlock = 4 }: Means,
): Promise<Spectrum> {
  const { sweep } = plan.problem;
  const { mesh, physics, diagnostics } = meshInFrequency(plan, refuseHopeless(plan, frequencyGrid(plan)));
  attachLumpedPorts(mesh, plan.problem, diagnostics);
  const centre = (sweep.start + sweep.stop) / 2;
  const system = new System(mesh, physics, centre);
  if (system.size === 0) return { system, found: [], converged: true, block: firstBlock, diagnostics };
  const solver = directSolverFor(system, plan);
  const shift = waveNumber(Math.max(from, 1e-3 * sweep.stop, 100 * system.leastFrequency)) ** 2;
  await factorise(solver, hands, system.values(centre, [shift, 0]));
  const m = diagonalAt(system.electric, centre);
  const apply = (vectors: Float64Array[]) => {
    const images = vectors.map((e) => product(m, e));
    solver.solve(images);
    return images;
  };
  const aboveShift = ({ value }: RitzPair) => div(ONE, value)[0];

  for (let block = firstBlock; ; block *= 2) {
    const arnoldi = new Arnoldi(apply, randomVectors(system.size, block));
    let [wanted, converged]: [RitzPair[], boolean] = [[], false];
    while (!converged && arnoldi.dimension < MOST_VECTORS) {
      arnoldi.growTo(Math.max(3 * count + 4 * block, 1.2 * arnoldi.dimension));
      wanted = arnoldi
        .pairs()
        .filter((pair) => aboveShift(pair) > 0)
        .sort((a, b) => aboveShift(a) - aboveShift(b))
        .slice(0, count);
      converged = arnoldi.exhausted || (wanted.length === count && wanted.every((pair) => pair.error() < CONVERGED));
      await setImmediate();
      signal?.throwIfAborted();
    }
    // A value that fills the block may be repeated more often than the block can show.
    const repeats = wanted.map(
      ({ value }) => wanted.filter((other) => abs(sub(other.value, value)) < 1e-5 * abs(value)).length,
    );
    if (converged && Math.max(...repeats) >= block) continue;
    const found = wanted
      .map((pair) => ({ e: pair.vector(), guess: Math.sqrt(shift + aboveShift(pair)) / waveNumber(1) }))
      .map(({ e, guess }) => ({ e, frequency: frequencyOf(system, e, guess) }));
    return { system, found, converged, block, diagnostics };
  }
}
