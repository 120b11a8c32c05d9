// Halving every cell leaves a quarter of a frequency's error, so two nested meshes give most of the rest (Richardson).
import { abs, add, type Complex, div, scale, sub } from '../../linalg/complex.ts';
import { addTo, dot, product, scaled } from '../../linalg/vectors.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import type { Vec3 } from '../../model/problem.ts';
import { diagonalAt } from '../frequency/system.ts';
import type { Resonance, Spectrum } from './search.ts';

/** The part of a mode that the coarse mesh's modes must explain. */
const LEAST_MATCH = 0.7;

export const halved = (plan: MeshPlan): MeshPlan => ({
  ...plan,
  lines: plan.lines.map((lines) => lines.flatMap((at, n) => (n === 0 ? [at] : [(lines[n - 1] + at) / 2, at]))),
});

/** The voltage along each coarse edge is that of its two halves. */
function restricted(e: Float64Array, fine: Spectrum, coarse: Spectrum): Float64Array {
  const { numbers, mesh } = fine.system;
  const sums = new Float64Array(2 * coarse.system.size);
  coarse.system.edges.forEach((edge, n) => {
    const { axis, index } = coarse.system.mesh.grid.locate(edge);
    const first = 3 * mesh.grid.node(index.map((at) => 2 * at) as Vec3) + axis;
    for (const half of [numbers[first], numbers[first + 3 * mesh.grid.stride[axis]]]) {
      if (half < 0) continue;
      sums[2 * n] += e[2 * half];
      sums[2 * n + 1] += e[2 * half + 1];
    }
  });
  return sums;
}

/**
 * The extrapolated frequency of each fine mode, or undefined if the coarse mesh lacks it. Modes may change places or
 * mix between the meshes, so each is compared with the coarse ones in the shares that its field has of them.
 */
export function extrapolate(fine: Spectrum, coarse: Spectrum): (Complex | undefined)[] {
  const m = diagonalAt(coarse.system.electric, fine.found[0].frequency[0]).map((value, at) => (at % 2 ? 0 : value));
  const energy = (a: Float64Array, b: Float64Array) => dot(a, product(m, b), -1);
  const unit = (e: Float64Array) => scaled(e, [1 / Math.sqrt(energy(e, e)[0]), 0]);
  // Degenerate modes come in no particular mixture, so they are made orthogonal first.
  const basis: Resonance[] = [];
  for (const { e, frequency } of coarse.found)
    basis.push({
      frequency,
      e: unit(
        basis.reduce((rest: Float64Array, other) => addTo(rest, other.e, scale(energy(other.e, rest), -1)), e.slice()),
      ),
    });
  return fine.found.map(({ e, frequency }) => {
    const field = unit(restricted(e, fine, coarse));
    // Squaring the shares keeps the traces of distant modes from pulling at the mean.
    const shares = basis.map((other) => abs(energy(other.e, field)) ** 2);
    if (!(shares.reduce((sum, share) => sum + share, 0) > LEAST_MATCH)) return undefined;
    const total = basis.reduce<Complex>((sum, other, n) => add(sum, scale(other.frequency, shares[n] ** 2)), [0, 0]);
    const before = div(total, [shares.reduce((sum, share) => sum + share ** 2, 0), 0]);
    return add(frequency, scale(sub(frequency, before), 1 / 3));
  });
}
