// BiCGStab with look-ahead, after Gutknecht and Ressel (2000), but in coupled two-term recurrences, so that it steps
// over a vanishing pivot as well as a Lanczos breakdown. With ⟨f⟩ = shadowᴴ·f, and u all that matters of earlier blocks,
//
//   f₀ = residual,   pᵢ = fᵢ + ⟨fᵢ⟩·u,   fᵢ₊₁ = A·pᵢ
//
// stay biorthogonal to those blocks. h steps of BiCG at once are then f₀ − Σ aᵢ·fᵢ₊₁, where Σ aᵢ·⟨fᵢ₊ⱼ₊₁⟩ = ⟨fⱼ⟩ for
// i, j < h, and h stabilising steps follow. That takes 4h − 2 products, and h = 1 is the usual method.
import { abs, type Complex, div, ONE } from '../../complex.ts';
import { Matrix } from '../../matrix.ts';
import { combine, type Method, norm } from '../operator.ts';
import { ruinous, SAFE_GROWTH, suddenFall } from './guards.ts';
import { rightPreconditioned } from './preconditioning.ts';
import { type Shadowed, shadowOf } from './shadows.ts';
import { stabiliser } from './stabilise.ts';
import {
  asColumn,
  assign,
  columnOf,
  fitting,
  measure,
  MINUS_ONE,
  negated,
  takeSeveral,
  termsOf,
  times,
} from './terms.ts';

export interface BicgstabOptions extends Shadowed {
  /** The most steps that look-ahead may join, if there is room for their vectors. 1 turns it off. */
  longestBlock?: number;
}

interface Block {
  /** The aᵢ. */
  strides: Complex[];
  /** The weights of the pᵢ in the next u. */
  shares: Complex[];
  pivot: number;
  growth: number;
}

/**
 * The block that the measured fᵢ allow. Rounding errors grow if a term is much longer than the residual, and also if
 * the last is much shorter, since that alone raises the degree of the Lanczos polynomial.
 */
function blockOf(measured: ReturnType<typeof measure>[], pivotBefore: number): Block {
  const size = measured.length / 2;
  const [moments, lengths] = [measured.map(({ products }) => products[0]), measured.map(({ length }) => length)];
  const hankel = Matrix.from(size, size, (row, column) => moments[row + column + 1]);
  const strides = columnOf(hankel.solve(asColumn(moments.slice(0, size))));
  const shares = columnOf(hankel.solve(Matrix.identity(size)), size - 1);
  const sizes = (weights: Complex[], unit: number) => weights.map((weight, n) => (abs(weight) * lengths[n + 1]) / unit);
  const [terms, pivot] = [sizes(strides, lengths[0]), 1 / Math.max(...sizes(shares, lengths[0] / lengths[size - 1]))];
  const growth = Math.max(...terms, 1 / terms[size - 1], suddenFall(pivotBefore, pivot));
  return { strides, shares, pivot, growth: Number.isNaN(growth) ? Infinity : growth };
}

/** A step takes two products, or up to four in a block, and more if the search for a safe block is in vain. */
export const bicgstab = ({ longestBlock: wanted = 4, shadow: given }: BicgstabOptions = {}): Method =>
  rightPreconditioned(function* ({ space, operator }, b, x) {
    const [shadow, anchor] = [shadowOf(space, given), space.take()];
    const longestBlock = fitting(space, wanted, (size) => 3 * size + 1);
    // The directions beyond the longest block serve only to find moments, and share a vector.
    const [powers, searches] = [takeSeveral(space, 2 * longestBlock), takeSeveral(space, longestBlock + 1)];
    const [residual, turned] = [powers[0], searches[longestBlock]];
    residual.set(b);
    let [current, pivot] = [measure(space, [shadow], residual), norm(space, shadow)];
    for (;;) {
      const measured = [current];
      let best: Block | undefined;
      for (let n = 0; n + 1 < powers.length && !(best && best.growth <= SAFE_GROWTH); n++) {
        const search = searches[Math.min(n, longestBlock)];
        operator.apply(combine(space, search, [ONE, powers[n]], [measured[n].products[0], anchor]), powers[n + 1]);
        measured.push(measure(space, [shadow], powers[n + 1]));
        const block = n % 2 ? undefined : blockOf(measured, pivot);
        if (block && block.growth < (best?.growth ?? Infinity)) best = block;
      }
      if (!best || ruinous(best.growth)) return 'breakdown';

      const [{ strides, shares }, images] = [best, powers.slice(1)];
      combine(space, residual, [ONE, residual], ...termsOf(strides, images, MINUS_ONE));
      // These wait for the pass of the first stabilising step.
      let [move, aside, asideImage] = [termsOf(strides, searches), termsOf(shares, searches), termsOf(shares, images)];
      for (let step = 1; step <= strides.length; step++) {
        operator.apply(residual, turned);
        const omega = stabiliser(space, residual, turned);
        if (!omega) {
          combine(space, x, [ONE, x], ...move);
          yield { residual: norm(space, residual) };
          return 'breakdown';
        }
        // u is divided by the leading coefficient of the stabilising polynomial, and by −1.
        const sign = step < strides.length ? MINUS_ONE : ONE;
        assign(
          space,
          [x, [ONE, x], ...move, [omega, residual]],
          [residual, [ONE, residual], [negated(omega), turned]],
          [anchor, ...times(div(sign, omega), aside), ...times(negated(sign), asideImage)],
        );
        current = measure(space, [shadow], residual);
        yield { residual: current.length };
        if (step < strides.length) operator.apply(anchor, images[0]);
        [move, aside, asideImage] = [[], [[ONE, anchor]], [[ONE, images[0]]]];
      }
      // With a singular operator the directions can grow in its null space until they overflow.
      if (!Number.isFinite(norm(space, x))) return 'breakdown';
      pivot = best.pivot;
    }
  });
