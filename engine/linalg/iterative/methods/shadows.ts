// The vectors that residuals are tested against, always as shadowᴴ·residual.
import type { Space, Vector } from '../operator.ts';

export interface Shadowed {
  /** Replaces the method's own choice. It may lie outside the space. */
  shadow?: Float64Array;
}

export function copyOf(space: Space, values: Float64Array): Vector {
  const copy = space.take();
  copy.set(values);
  return copy;
}

/** Complex, without a pattern, and the same on every run. */
export function seededShadows(space: Space, count: number): Vector[] {
  let state = 0x2545f491;
  return Array.from({ length: count }, () => {
    const shadow = space.take();
    for (let at = 0; at < shadow.length; at++) {
      state ^= state << 13;
      state ^= state >>> 17;
      shadow[at] = (state ^= state << 5) / 2 ** 31;
    }
    return shadow;
  });
}

export const shadowOf = (space: Space, given?: Float64Array): Vector =>
  given ? copyOf(space, given) : seededShadows(space, 1)[0];

/** The Lanczos process takes its products without conjugation, so its left side starts from this. */
export function conjugate(shadow: Float64Array, into: Vector): void {
  for (let at = 0; at < shadow.length; at++) into[at] = at % 2 ? -shadow[at] : shadow[at];
}
