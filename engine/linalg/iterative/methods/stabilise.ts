import { abs, type Complex, ONE, scale } from '../../complex.ts';
import type { Space, Vector } from '../operator.ts';

const LEAST_COSINE = 0.7;

/**
 * The ω that minimises ‖residual − ω·image‖, enlarged where the two are nearly orthogonal: a small ω would drown the
 * next products with the shadows in rounding errors (the safeguard as in Schreuders, 2014). Absent if the image is zero.
 */
export function stabiliser(space: Space, residual: Vector, image: Vector): Complex | undefined {
  const gram = space.gram([image, residual], [image, residual], true);
  const [imageLength, length] = [0, 1].map((n) => Math.sqrt(gram.get(n, n)[0]));
  const product = gram.get(0, 1);
  const size = (Math.max(abs(product) / (imageLength * length), LEAST_COSINE) * length) / imageLength;
  if (!Number.isFinite(size)) return undefined;
  return scale(abs(product) > 0 ? scale(product, 1 / abs(product)) : ONE, size);
}
