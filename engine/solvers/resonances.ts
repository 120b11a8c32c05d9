// The resonances of a closed structure: Cᵀ·r·C·e = k²·m·e, by Arnoldi on the shifted inverse.
// Static fields all have k = 0. They are one eigenvalue below the shift, and only those above it are kept.
import { type Diagnostic, error, InputError, note, SolveError } from '../diagnostics.ts';
import { nodalField } from '../fields/nodal.ts';
import { type Hand, threadCount, withCrew } from '../kernels/crew.ts';
import { Arnoldi, type RitzPair } from '../linalg/arnoldi.ts';
import { abs, add, type Complex, div, ONE, sqrt, sub } from '../linalg/complex.ts';
import { product, quadratic, randomVectors, scaled } from '../linalg/vectors.ts';
import { wavePorts } from '../mesh/openings.ts';
import { type MeshPlan, planMesh } from '../mesh/plan.ts';
import { waveNumber } from '../model/constants.ts';
import { FACE_NAMES, type Problem } from '../model/problem.ts';
import type { Field, Resonances } from '../network/result.ts';
import { attachLumpedPorts } from '../ports/lumped.ts';
import { frequencyGrid } from './frequency/layout.ts';
import { directSolverFor, factorise, meshInFrequency, refuseHopeless } from './frequency/prepare.ts';
import { diagonalAt, System } from './frequency/system.ts';
import type { SolveOptions } from './solver.ts';

export const MOST_RESONANCES = 50;
const CONVERGED = 1e-4;

export interface Found {
  /** Complex where there is loss. */
  frequency: Complex;
  e: Float64Array;
}

/** The Rayleigh quotient, with the materials taken at the frequency that it gives. Its error is that of `e` squared. */
function frequencyOf(system: System, e: Float64Array, guess: number): Complex {
  const flux = system.curl.times(e);
  let frequency: Complex = [guess, 0];
  for (let n = 0; n < 3; n++) {
    const [magnetic, electric] = [quadratic(diagonalAt(system.magnetic, frequency[0]), flux), quadratic(diagonalAt(system.electric, frequency[0]), e)];
    frequency = div(sqrt(div(magnetic, electric)), [waveNumber(1), 0]);
  }
  return frequency;
}

export async function search(plan: MeshPlan, count: number, hands: Hand[], options: SolveOptions, report: Diagnostic[]) {
  const { sweep } = plan.problem;
  const { mesh, physics, diagnostics } = meshInFrequency(plan, refuseHopeless(plan, frequencyGrid(plan)));
  report.push(...plan.diagnostics, ...diagnostics);
  attachLumpedPorts(mesh, plan.problem, report);
  const centre = (sweep.start + sweep.stop) / 2;
  const system = new System(mesh, physics, centre);
  const solver = directSolverFor(system, plan);
  const shift = waveNumber(Math.max(sweep.start, 1e-3 * sweep.stop, 100 * system.leastFrequency)) ** 2;
  await factorise(solver, hands, system.values(centre, [shift, 0]));
  const m = diagonalAt(system.electric, centre);
  const apply = (vectors: Float64Array[]) => {
    const images = vectors.map((e) => product(m, e));
    solver.solve(images);
    return images;
  };
  const squareOf = ({ value }: RitzPair) => add([shift, 0], div(ONE, value));
  for (let block = 3, arnoldi; ; ) {
    arnoldi ??= new Arnoldi(apply, randomVectors(system.size, block));
    arnoldi.growTo(Math.max(3 * count + 4 * block, 1.2 * arnoldi.dimension));
    const wanted = arnoldi.pairs().filter(({ value }) => value[0] > 0).sort((a, b) => squareOf(a)[0] - squareOf(b)[0]).slice(0, count);
    if (!arnoldi.exhausted && (wanted.length < count || wanted.some((pair) => pair.error() > CONVERGED))) continue;
    const repeats = wanted.map((pair) => wanted.filter((other) => abs(sub(other.value, pair.value)) < 1e-5 * abs(pair.value)).length);
    if (Math.max(...repeats) >= block) {
      [block, arnoldi] = [2 * block, undefined];
      continue;
    }
    return { system, dimension: arnoldi.dimension, flops: solver.analysis.flops, found: wanted.map((pair): Found => { const e = pair.vector(); return { e, frequency: frequencyOf(system, e, centre) }; }) };
  }
}
