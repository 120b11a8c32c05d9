// The vector algebra of the iterative methods in plain loops, to check the kernels and to count what a method uses.
import { Matrix } from '../../engine/linalg/matrix.ts';
import { combination, dot } from '../../engine/linalg/vectors.ts';

export class PlainSpace {
  taken = 0;

  constructor(size, most = 1000) {
    Object.assign(this, { size, most });
  }

  get room() {
    return this.most - this.taken;
  }

  take() {
    if (++this.taken > this.most) throw new RangeError('No room for another vector.');
    return new Float64Array(2 * this.size);
  }

  mark() {
    const { taken } = this;
    return () => (this.taken = taken);
  }

  gram(left, right, conjugate) {
    return Matrix.from(left.length, right.length, (row, column) => dot(left[row], right[column], conjugate ? -1 : 1));
  }

  mix(targets, sources, weights) {
    const sums = targets.map((_, column) =>
      combination(
        sources,
        sources.map((_, row) => weights.get(row, column)),
      ),
    );
    sums.forEach((sum, n) => targets[n].set(sum));
  }
}
