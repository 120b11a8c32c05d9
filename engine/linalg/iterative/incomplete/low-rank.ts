// The inverse of a Schur complement S = C − H, as an approximate inverse K⁻¹ of C plus a symmetric term of low rank:
//
//   S⁻¹ ≈ K⁻¹ + Z·((Zᵀ·S·Z)⁻¹ − (Zᵀ·K·Z)⁻¹)·Zᵀ.
//
// On the span of Z this puts S in the place of K, so it is exact when Z is square. With K = C, and eigenvectors of
// C⁻¹·H in Z, the bracket is Λ·(I − Λ)⁻¹. Unlike a symmetric singular value decomposition it needs no root of C.
// K itself is not at hand, so V = K·Z is found first, from H·K⁻¹.
import { Arnoldi } from '../../arnoldi.ts';
import { abs, ONE, scale, sub } from '../../complex.ts';
import { addScaled, Matrix } from '../../matrix.ts';
import { multiply, type Sparse } from '../../sparse/compressed.ts';
import { addTo, dot, norm, randomVectors, scaled } from '../../vectors.ts';
import type { LinearMap, Vector } from '../operator.ts';

export interface Complement {
  /** C. */
  block: Sparse;
  /** K⁻¹. */
  blockInverse: LinearMap;
  /** H·x, in a new vector. */
  throughInterior(x: Vector): Vector;
}

/** Arnoldi steps for each vector that is kept. The formula holds for any Z, but very rough vectors can do harm. */
const STEPS_PER_VECTOR = 4;

/** Below this, an eigenvalue's vector is noise from the null space of H, and so is what sets a vector apart. */
const NEGLIGIBLE = 1e-8;

/**
 * A correction this many times as large as K⁻¹ comes of an almost singular projection, and is left out. The level that
 * builds on it would lose as many digits, and its symmetry with them. Useful ones stay below a thousand or so.
 */
const SINGULAR = 1e6;

function imageOf(map: LinearMap, x: Vector): Vector {
  const y = new Float64Array(x.length);
  map.apply(x, y);
  return y;
}

/** The Ritz vectors of a map that is not normal can be almost parallel, and only their span matters. */
function orthonormal(vectors: Vector[]): Vector[] {
  const basis: Vector[] = [];
  for (const vector of vectors) {
    const original = norm(vector);
    for (const known of [...basis, ...basis]) addTo(vector, known, scale(dot(known, vector, -1), -1));
    const length = norm(vector);
    if (length > NEGLIGIBLE * original) basis.push(scaled(vector, [1 / length, 0]));
  }
  return basis;
}

/** V: spans the Ritz vectors of H·K⁻¹ whose values λ have the largest λ/(1 − λ). */
function directions({ block, blockInverse, throughInterior }: Complement, rank: number): Vector[] {
  const size = block.rows;
  if (rank >= size) return Array.from({ length: size }, (_, n) => new Float64Array(2 * size).fill(1, 2 * n, 2 * n + 1));
  const arnoldi = new Arnoldi(
    (vectors) => vectors.map((vector) => throughInterior(imageOf(blockInverse, vector))),
    randomVectors(size, 1),
  );
  arnoldi.growTo(STEPS_PER_VECTOR * rank);
  const best = arnoldi
    .pairs()
    .map(({ value, vector }) => ({ gain: abs(value) / abs(sub(ONE, value)), vector }))
    .filter(({ gain }) => gain > NEGLIGIBLE)
    .sort((a, b) => b.gain - a.gain)
    .slice(0, rank);
  return orthonormal(best.map(({ vector }) => vector()));
}

/** Z, and the bracket. */
function correction(complement: Complement, rank: number): { basis: Vector[]; core: Matrix } {
  const sources = directions(complement, rank);
  const basis = sources.map((source) => imageOf(complement.blockInverse, source));
  const images = basis.map((x) => addTo(multiply(complement.block, x), complement.throughInterior(x), [-1, 0]));
  const count = basis.length;
  const projectedInverse = (right: Vector[]) =>
    Matrix.from(count, count, (row, column) => dot(basis[row], right[column])).solve(Matrix.identity(count));
  const bracket = projectedInverse(images).add(projectedInverse(sources), [-1, 0]);
  // Inversion magnifies the rounding errors that break the symmetry.
  return { basis, core: new Matrix(count, count).add(bracket, [0.5, 0]).add(bracket.transposed(), [0.5, 0]) };
}

export function complementInverse(complement: Complement, rank: number): LinearMap {
  const { blockInverse } = complement;
  if (rank === 0) return blockInverse;
  const { basis, core } = correction(complement, rank);
  const longest = basis.reduce((most, vector) => Math.max(most, norm(vector)), 0);
  return norm(core.data) * longest < SINGULAR ? corrected(blockInverse, basis, core) : blockInverse;
}

function corrected(blockInverse: LinearMap, basis: Vector[], core: Matrix): LinearMap {
  const weights = new Float64Array(2 * basis.length);
  return {
    apply(x, y) {
      blockInverse.apply(x, y);
      weights.fill(0);
      for (let n = 0; n < basis.length; n++) {
        const part = dot(basis[n], x);
        addScaled(weights, 0, core.data, n * weights.length, weights.length, part[0], part[1]);
      }
      for (let n = 0; n < basis.length; n++) addScaled(y, 0, basis[n], 0, y.length, weights[2 * n], weights[2 * n + 1]);
    },
  };
}
