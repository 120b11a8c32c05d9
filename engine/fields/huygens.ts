// Currents on a closed box that radiate what the field inside it does. J = n × H lies on the box's nodes, and
// M = E × n half a cell outside, where H is: on the staggered grid that is an exact equivalence.
import { type Block, cyclic, layer } from '../mesh/grid.ts';
import { AXES, type Axis, type Bounds, type Vec3 } from '../model/problem.ts';
import type { Sampler } from './sampler.ts';

/** One component of one kind of current on one face. */
export interface Sheet {
  /** 0 to 2 for J, and 3 to 5 for M. */
  slot: number;
  normal: Axis;
  /** The cell between J and M. */
  gap: number;
  /** For each axis: the first point, in half cells, and how many follow at whole cells. */
  first: Vec3;
  counts: Vec3;
  /** Complex moments, with x running fastest. */
  moments: Float64Array;
}

/** `shielded` are the guides that pass through the face, whose inside radiates nothing. */
export function sheetsOn(sampler: Sampler, box: Block, face: number, shielded: Bounds[]): Sheet[] {
  const { grid } = sampler;
  const [normal, outward] = [(face >> 1) as Axis, face % 2 ? 1 : -1];
  const plane = (outward > 0 ? box.high : box.low)[normal];
  const cell = outward > 0 ? plane : plane - 1;
  return [cyclic(normal), cyclic(normal).toReversed()].flatMap(([along, beside], n) => {
    const block = layer(box, normal, plane);
    block.high[along]--;
    const counts = AXES.map((a) => block.high[a] - block.low[a] + 1) as Vec3;
    const [electric, magnetic] = [0, 1].map(() => new Float64Array(2 * counts[0] * counts[1] * counts[2]));
    let at = -2;
    grid.forEach(block, (index, node) => {
      at += 2;
      const [width, point] = [grid.widths[along][index[along]], grid.position(index)];
      point[along] += width / 2;
      if (shielded.some(({ min, max }) => [along, beside].every((a) => min[a] < point[a] && point[a] < max[a]))) return;
      const weight = (n ? outward : -outward) * grid.duals[beside][index[beside]];
      sampler.h(3 * (node + (cell - plane) * grid.stride[normal]) + beside);
      electric.set([weight * width * sampler.re, weight * width * sampler.im], at);
      sampler.e(3 * node + along);
      const length = sampler.volume.lengths[3 * node + along];
      magnetic.set([weight * length * sampler.re, weight * length * sampler.im], at);
    });
    const first = AXES.map((a) => 2 * block.low[a] + Number(a === along)) as Vec3;
    const common = { normal, counts, gap: grid.widths[normal][cell] };
    return [
      { ...common, slot: along, first, moments: electric },
      { ...common, slot: 3 + beside, first: first.with(normal, 2 * cell + 1) as Vec3, moments: magnetic },
    ];
  });
}

/** Adds Σ moment·phase along one axis to `sums`: `moments` are `count` runs as long as `sums`. */
function gather(
  sums: Float64Array,
  moments: Float64Array,
  phases: Float64Array,
  first: number,
  count: number,
): Float64Array {
  for (let n = 0, at = 0; n < count; n++) {
    const re = phases[2 * first + 4 * n];
    const im = phases[2 * first + 4 * n + 1];
    for (let to = 0; to < sums.length; to += 2, at += 2) {
      sums[to] += re * moments[at] - im * moments[at + 1];
      sums[to + 1] += re * moments[at + 1] + im * moments[at];
    }
  }
  return sums;
}

/**
 * Σ moment·exp(jk·r) for each slot, for rings of wave vectors that share their z part. `places` are the coordinates of
 * the half cells.
 */
export function radiate(sheets: Sheet[], places: number[][], rings: Vec3[][]): Float64Array[] {
  const phasesOf = (axis: Axis, k: Vec3) => {
    const phases = new Float64Array(2 * places[axis].length);
    places[axis].forEach((at, n) => {
      phases[2 * n] = Math.cos(k[axis] * at);
      phases[2 * n + 1] = Math.sin(k[axis] * at);
    });
    return phases;
  };
  const [row, total] = [new Float64Array(places[0].length + 1), new Float64Array(2)];
  return rings.flatMap((ring) => {
    const z = phasesOf(2, ring[0]);
    const flat = sheets.map(({ moments, first, counts }) =>
      gather(new Float64Array(2 * counts[0] * counts[1]), moments, z, first[2], counts[2]),
    );
    return ring.map((k) => {
      const [x, y, sums] = [phasesOf(0, k), phasesOf(1, k), new Float64Array(12)];
      sheets.forEach(({ slot, first, counts, normal, gap }, n) => {
        const line = gather(row.subarray(0, 2 * counts[0]).fill(0), flat[n], y, first[1], counts[1]);
        gather(total.fill(0), line, x, first[0], counts[0]);
        // A wave that carries a watt on the grid radiates this much less from sheets half a cell apart.
        const gain = 1 / Math.sqrt(Math.cos((k[normal] * gap) / 2));
        sums[2 * slot] += gain * total[0];
        sums[2 * slot + 1] += gain * total[1];
      });
      return sums;
    });
  });
}
