// The matrices of single elements, and their sums. A function N maps as a gradient does, and its curl as a flux.
import { cross, dot, minus, norm, plus, scaled } from '../../geometry/vectors.ts';
import { buildSparse, type Sparse } from '../../linalg/sparse/compressed.ts';
import type { Skin, Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { AREA_4, FACES, type Frame, frameAt, ruleOn } from '../../mesh/tetrahedra/shape.ts';
import type { Vec3 } from '../../model/problem.ts';
import type { Space } from './space.ts';

/** A dense symmetric matrix on some unknowns. */
export interface Block {
  unknowns: Int32Array;
  values: Float64Array;
}

/** Weights of unknowns in one real number, such as a voltage. */
export type Weights = Map<number, number>;

/** By x, y and z: the weights of the three parts that the reference gives of a function, or of its curl. */
export function mapOf({ tangents, gradients, determinant }: Frame, curl: boolean): Vec3[] {
  const [[a, b, c], by] = curl ? [tangents, 1 / determinant] : [gradients, 1];
  return [0, 1, 2].map((axis) => [by * a[axis], by * b[axis], by * c[axis]]);
}

export const partOf = (row: Vec3, values: Float64Array, at: number): number =>
  row[0] * values[at] + row[1] * values[at + 1] + row[2] * values[at + 2];

const scratch = new Float64Array(60);

/** ∫ Nᵢ·D·Nⱼ, or the same of the curls, for a diagonal D that is given at each point of the rule. */
export function volumeBlock(space: Space, element: Tetrahedron, curl: boolean, tensor: (point: number) => Vec3): Block {
  const { rule, table, size } = space.reference;
  const values = new Float64Array(size * size);
  let [frame, rows]: [Frame?, Vec3[]?] = [];
  for (let point = 0; point < rule.length; point++) {
    if (!frame || !rows || element.bulges) rows = mapOf((frame = frameAt(element, rule[point].at)), curl);
    const [volume, diagonal] = [(rule[point].share * Math.abs(frame.determinant)) / 6, tensor(point)];
    for (let a = 0; a < 3; a++) {
      const root = Math.sqrt(volume * diagonal[a]);
      for (let n = 0; n < size; n++) scratch[3 * n + a] = root * partOf(rows[a], table[point], 6 * n + (curl ? 3 : 0));
    }
    for (let i = 0; i < size; i++) {
      const x = scratch[3 * i];
      const y = scratch[3 * i + 1];
      const z = scratch[3 * i + 2];
      for (let j = 0; j <= i; j++)
        values[i * size + j] += x * scratch[3 * j] + y * scratch[3 * j + 1] + z * scratch[3 * j + 2];
    }
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) values[j * size + i] = values[i * size + j];
  return { unknowns: space.of(element), values };
}

/** The functions of an element at a point, along x, y and z. */
export function functionsAt({ reference }: Space, frame: Frame, at: number[]): Vec3[] {
  const [rows, values] = [mapOf(frame, false), reference.valuesAt(at)];
  return Array.from({ length: reference.size }, (_, n) => rows.map((row) => partOf(row, values, 6 * n)) as Vec3);
}

/** Across a face, and as long as twice its area. */
export function faceNormal({ tangents }: Frame, face: number): Vec3 {
  const [a, b, c] = FACES[face].map((corner): Vec3 => tangents[corner - 1] ?? [0, 0, 0]);
  return cross(minus(b, a), minus(c, a));
}

/** ∫ Nᵢ·Nⱼ of the tangential parts, over a face. */
export function skinBlock(space: Space, { tetrahedron, face }: Skin): Block {
  const own = space.onFace(face);
  const values = new Float64Array(own.length ** 2);
  for (const { at, share } of ruleOn(FACES[face], AREA_4)) {
    const frame = frameAt(tetrahedron, at);
    const [normal, all] = [faceNormal(frame, face), functionsAt(space, frame, at)];
    const flat = own.map((n) => plus(all[n], normal, -dot(all[n], normal) / dot(normal, normal)));
    flat.forEach((one, i) => {
      const weighted = scaled(one, (share * norm(normal)) / 2);
      flat.forEach((other, j) => (values[i * own.length + j] += dot(weighted, other)));
    });
  }
  return { unknowns: Int32Array.from(own, (n) => space.of(tetrahedron)[n]), values };
}

export function outerBlock(weights: Weights): Block {
  const own = [...weights.values()];
  const values = Float64Array.from(
    { length: own.length ** 2 },
    (_, n) => own[Math.floor(n / own.length)] * own[n % own.length],
  );
  return { unknowns: Int32Array.from(weights.keys()), values };
}

/** Blocks, with a factor for each entry: the row's value in `rows` plus the column's in `columns`, or else 1. */
export interface Summand {
  blocks: Block[];
  rows?: Float64Array;
  columns?: Float64Array;
}

/** Rows and columns beyond the given numbers are left out. */
export function assemble(rows: number, columns: number, summands: Summand[], perRow = 48): Sparse {
  const all = summands.flatMap((summand) => summand.blocks.map((block) => ({ block, summand })));
  const starts = new Int32Array(rows + 2);
  for (const { block } of all) for (const unknown of block.unknowns) if (unknown < rows) starts[unknown + 2]++;
  for (let n = 2; n < starts.length; n++) starts[n] += starts[n - 1];
  const [members, places] = [new Int32Array(starts[rows + 1]), new Int32Array(starts[rows + 1])];
  all.forEach(({ block: { unknowns } }, member) => {
    for (let n = 0; n < unknowns.length; n++) {
      if (unknowns[n] >= rows) continue;
      members[starts[unknowns[n] + 1]] = member;
      places[starts[unknowns[n] + 1]++] = n * unknowns.length;
    }
  });
  return buildSparse(
    rows,
    columns,
    (row, sum) => {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const { block, summand } = all[members[at]];
        const { unknowns, values } = block;
        const [byColumn, byRow] = [summand.columns, summand.rows ? summand.rows[row] : summand.columns ? 0 : 1];
        for (let n = 0; n < unknowns.length; n++) {
          const column = unknowns[n];
          if (column < columns)
            sum.add(column, (byColumn ? byRow + byColumn[column] : byRow) * values[places[at] + n], 0);
        }
      }
    },
    perRow,
  );
}

/** The rows that hold anything. */
export const rowsOf = ({ rows, starts }: Sparse): Int32Array =>
  Int32Array.from({ length: rows }, (_, n) => n).filter((row) => starts[row + 1] > starts[row]);
