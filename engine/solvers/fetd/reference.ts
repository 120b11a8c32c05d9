// Nédélec's edge elements on the reference tetrahedron. An unknown is a moment of the tangential field on an edge or a
// face, so neighbours agree on it, and a known field is turned into unknowns by sampling alone.
import { cross, dot, minus, plus, scaled } from '../../geometry/vectors.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { AREA_4, EDGES, FACES, LINE_5, type Rule, ruleOn, VOLUME_2, VOLUME_5 } from '../../mesh/tetrahedra/shape.ts';
import type { Vec3 } from '../../model/problem.ts';

/** 1: six functions, with a constant tangential part. 2: twenty, with a linear one. */
export type Order = 1 | 2;

/** An edge or a face. Each of its moments is Σ field·direction over the points. */
export interface Site {
  corners: readonly number[];
  points: { at: number[]; directions: Vec3[] }[];
}

export interface Reference {
  order: Order;
  size: number;
  /** Each has `order` unknowns, in a row. */
  sites: Site[];
  rule: Rule;
  /** Six numbers for each function: its parts along ∇λ₁, ∇λ₂ and ∇λ₃, and then its curl. */
  valuesAt(at: number[]): Float64Array;
  /** Those at the points of `rule`. */
  table: Float64Array[];
}

const CORNERS: Vec3[] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const SLOPES: Vec3[] = CORNERS.with(0, [-1, -1, -1]);

/** Whitney's functions, and then the gradients and face functions that complete the next order, each with its curl. */
function spanning(order: Order, at: number[]): [Vec3, Vec3][] {
  const whitney = (i: number, j: number): [Vec3, Vec3] => [
    plus(scaled(SLOPES[j], at[i]), SLOPES[i], -at[j]),
    scaled(cross(SLOPES[i], SLOPES[j]), 2),
  ];
  const onFace = (i: number, j: number, k: number): [Vec3, Vec3] => {
    const [value, curl] = whitney(i, j);
    return [scaled(value, at[k]), plus(cross(SLOPES[k], value), curl, at[k])];
  };
  const lowest = EDGES.map(([i, j]) => whitney(i, j));
  if (order === 1) return lowest;
  return [
    ...lowest,
    ...EDGES.map(([i, j]): [Vec3, Vec3] => [plus(scaled(SLOPES[j], at[i]), SLOPES[i], at[j]), [0, 0, 0]]),
    ...FACES.flatMap(([i, j, k]) => [onFace(i, j, k), onFace(j, k, i)]),
  ];
}

function sitesOf(order: Order): Site[] {
  const side = (from: number, to: number, by: number) => scaled(minus(CORNERS[to], CORNERS[from]), by);
  const edges = EDGES.map(([i, j]) => ({
    corners: [i, j],
    points: ruleOn([i, j], LINE_5).map(({ at, share }) => ({
      at,
      directions: [1, Math.sqrt(3) * (at[j] - at[i])].slice(0, order).map((by) => side(i, j, share * by)),
    })),
  }));
  const faces = FACES.map(([i, j, k]) => ({
    corners: [i, j, k],
    points: ruleOn([i, j, k], AREA_4).map(({ at, share }) => ({
      at,
      directions: [side(i, j, share), side(i, k, share)],
    })),
  }));
  return order === 1 ? edges : [...edges, ...faces];
}

export function referenceOf(order: Order): Reference {
  const sites = sitesOf(order);
  const size = order * sites.length;
  const moments = Matrix.from(size, size, (one, unknown) => {
    const { points } = sites[Math.floor(unknown / order)];
    return [
      points.reduce(
        (sum, { at, directions }) => sum + dot(spanning(order, at)[one][0], directions[unknown % order]),
        0,
      ),
      0,
    ];
  });
  const inverse = Matrix.identity(size).over(moments);
  const mix = Float64Array.from({ length: size * size }, (_, n) => inverse.get(Math.floor(n / size), n % size)[0]);
  const valuesAt = (at: number[]) => {
    const values = new Float64Array(6 * size);
    spanning(order, at).forEach(([value, curl], one) => {
      for (let n = 0; n < size; n++) {
        for (let a = 0; a < 3; a++) {
          values[6 * n + a] += mix[n * size + one] * value[a];
          values[6 * n + 3 + a] += mix[n * size + one] * curl[a];
        }
      }
    });
    return values;
  };
  const rule = order === 1 ? VOLUME_2 : VOLUME_5;
  return { order, size, sites, rule, valuesAt, table: rule.map(({ at }) => valuesAt(at)) };
}
