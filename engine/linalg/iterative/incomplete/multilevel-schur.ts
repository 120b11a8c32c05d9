// The multilevel Schur complement preconditioner of Schlundt (2018). With the interface last, A = [B, E; Eᵀ, C], where
// B has one block for each part. B is factored incompletely, and S = C − Eᵀ·B⁻¹·E is inverted as C⁻¹ plus a term of low
// rank. C⁻¹ is the same preconditioner one level up.
import { addTransposed, multiply, type Placed, type Sparse } from '../../sparse/compressed.ts';
import { gathered } from '../arrange.ts';
import type { LinearMap, Vector } from '../operator.ts';
import { incompleteLdl, type LdlOptions } from './ldl.ts';
import { complementInverse } from './low-rank.ts';
import { type Partition, partition, submatrix } from './partition.ts';

export interface SchurOptions extends LdlOptions {
  /** Into how many parts each level is split. */
  parts?: number;
  /** How often an interface is split off. The last one is factored whole. */
  levels?: number;
  /** Of the correction at each level, or Infinity. Each unit takes 16 bytes for each unknown of the interface. */
  rank?: number;
}

function gather(x: Vector, unknowns: Int32Array, part: Vector): void {
  for (let n = 0; n < unknowns.length; n++) {
    part[2 * n] = x[2 * unknowns[n]];
    part[2 * n + 1] = x[2 * unknowns[n] + 1];
  }
}

function scatter(part: Vector, unknowns: Int32Array, y: Vector): void {
  for (let n = 0; n < unknowns.length; n++) {
    y[2 * unknowns[n]] = part[2 * n];
    y[2 * unknowns[n] + 1] = part[2 * n + 1];
  }
}

/** Block elimination, given Eᵀ, B⁻¹ and S⁻¹. Going by the rows of Eᵀ skips the unknowns that touch no interface. */
function blockSolve(
  { interior, border }: Partition,
  coupling: Sparse,
  interiorInverse: LinearMap,
  borderInverse: LinearMap,
): LinearMap {
  const [interiorIn, interiorOut] = [0, 1].map(() => new Float64Array(2 * interior.length));
  const [borderIn, borderOut] = [0, 1].map(() => new Float64Array(2 * border.length));
  return {
    apply(x, y) {
      gather(x, interior, interiorIn);
      gather(x, border, borderIn);
      interiorInverse.apply(interiorIn, interiorOut);
      multiply(coupling, interiorOut, borderOut);
      for (let at = 0; at < borderIn.length; at++) borderIn[at] -= borderOut[at];
      borderInverse.apply(borderIn, borderOut);
      addTransposed(coupling, -1, borderOut, interiorIn);
      interiorInverse.apply(interiorIn, interiorOut);
      scatter(interiorOut, interior, y);
      scatter(borderOut, border, y);
    },
  };
}

/**
 * With exact factors and a `rank` of Infinity the map is the exact inverse, provided that no B or S is almost
 * singular. It keeps what `incompleteLdl` would, 36 bytes of work space for each unknown, E and the corrections.
 */
export function multilevelSchur(placed: Placed, options: SchurOptions = {}): LinearMap {
  const { parts = 2, levels = 2, rank = 8 } = options;
  for (const [name, value, least] of [
    ['parts', parts, 1],
    ['levels', levels, 0],
    ['rank', rank, 0],
  ] as const) {
    if (!(value >= least) || Math.floor(value) !== value)
      throw new RangeError(`The ${name} must be a whole number, ${least} or more.`);
  }
  if (parts === Infinity) throw new RangeError('The parts must be finite in number.');
  const { matrix, coordinates } = placed;
  const split = levels > 0 ? partition(placed, parts) : undefined;
  if (!split?.border.length) return incompleteLdl(matrix, options);

  const { interior, border } = split;
  // No fill crosses between parts, so one factorisation of B is that of each block.
  const interiorInverse = incompleteLdl(submatrix(matrix, interior, interior), options);
  const [coupling, block] = [submatrix(matrix, border, interior), submatrix(matrix, border, border)];
  const places = gathered(coordinates, border);
  const blockInverse = multilevelSchur({ matrix: block, coordinates: places }, { ...options, levels: levels - 1 });
  const [load, response] = [0, 1].map(() => new Float64Array(2 * interior.length));
  const throughInterior = (x: Vector) => {
    addTransposed(coupling, 1, x, load.fill(0));
    interiorInverse.apply(load, response);
    return multiply(coupling, response);
  };
  return blockSolve(
    split,
    coupling,
    interiorInverse,
    complementInverse({ block, blockInverse, throughInterior }, rank),
  );
}
