// The field of the elements as voltages on a finer grid, from which the views and the far field of ports are drawn.
// Each voltage is an exact line integral, so the grid's curl is the elements' own. Bent elements count as straight.
import { type Diagnostic, warning } from '../../diagnostics.ts';
import { gridOf, type Volume } from '../../fields/volume.ts';
import { across, boundsAround, lift } from '../../geometry/bounds.ts';
import { Scene } from '../../geometry/scene.ts';
import { dot, minus } from '../../geometry/vectors.ts';
import type { Grid } from '../../mesh/grid.ts';
import { floorIndex } from '../../mesh/sizes.ts';
import type { Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { CENTRE, EDGES, frameAt } from '../../mesh/tetrahedra/shape.ts';
import { EPS0, MU0 } from '../../model/constants.ts';
import { AXES, type Axis, type Vec3 } from '../../model/problem.ts';
import { permittivity } from '../../model/response.ts';
import { mapOf, partOf } from './blocks.ts';
import type { Space } from './space.ts';

/** Each cell of the lattice is divided up to this many times along each axis, as far as the nodes allow. */
const MOST_DIVISIONS = 6;
const MOST_NODES = 150_000;
/** The field is a quadratic, which its values at the corners and in the middles of the edges fix. */
const NODES = [...[0, 1, 2, 3].map((n) => [n, n]), ...EDGES];
/** In `tiny`: moves a line off the faces that it would run along, in a direction that no face has. */
const ASIDE = [0.71, 1.13, 1.79];

function linesOf({ mesh }: Space): number[][] {
  let parts = MOST_DIVISIONS;
  while (parts > 2 && mesh.lattice.lines.reduce((nodes, { length }) => nodes * parts * (length - 1), 1) > MOST_NODES)
    parts--;
  return mesh.lattice.lines.map((own) => [
    ...own.slice(1).flatMap((to, n) => Array.from({ length: parts }, (_, m) => own[n] + ((to - own[n]) * m) / parts)),
    own[own.length - 1],
  ]);
}

/** For each piece of a grid edge in an element: the edge's key, the length, and the integral of each node's function. */
function eachPiece(
  grid: Grid,
  scene: Scene,
  { points }: Tetrahedron,
  axis: Axis,
  visit: (key: number, length: number, weights: Float64Array) => void,
) {
  const [{ lines, stride }, [u, v], { min, max }] = [grid, across(axis), boundsAround(points)];
  const { gradients } = frameAt({ points }, CENTRE);
  const withFirst = ([a, b, c]: number[], sum: number) => [sum - a - b - c, a, b, c];
  const [slopes, weights] = [
    withFirst(
      gradients.map((gradient) => gradient[axis]),
      0,
    ),
    new Float64Array(NODES.length),
  ];
  const aside = (a: Axis, n: number) => lines[a][n] + (n + 1 < lines[a].length ? 1 : -1) * ASIDE[a] * scene.tiny;
  for (let i = floorIndex(lines[u], min[u]); lines[u][i] <= max[u]; i++) {
    for (let j = floorIndex(lines[v], min[v]); lines[v][j] <= max[v]; j++) {
      const offset = minus(lift(axis, [aside(u, i), aside(v, j)], min[axis]), points[0]);
      const start = withFirst(
        gradients.map((gradient) => dot(gradient, offset)),
        1,
      );
      let [low, high] = [min[axis], max[axis]];
      for (let n = 0; n < 4; n++) {
        if (slopes[n] > 0) low = Math.max(low, min[axis] - start[n] / slopes[n]);
        else if (slopes[n] < 0) high = Math.min(high, min[axis] - start[n] / slopes[n]);
        else if (start[n] < 0) high = -Infinity;
      }
      for (
        let m = floorIndex(lines[axis], low);
        low < high && lines[axis][m] < high && m + 1 < lines[axis].length;
        m++
      ) {
        const [from, to] = [Math.max(low, lines[axis][m]), Math.min(high, lines[axis][m + 1])];
        weights.fill(0);
        // Simpson's rule.
        for (let step = 0; step < 3; step++) {
          const along = from + ((to - from) * step) / 2 - min[axis];
          const share = ((to - from) * (step === 1 ? 4 : 1)) / 6;
          for (let n = 0; n < NODES.length; n++) {
            const one = start[NODES[n][0]] + slopes[NODES[n][0]] * along;
            const other = start[NODES[n][1]] + slopes[NODES[n][1]] * along;
            weights[n] += share * (n < 4 ? one * (2 * one - 1) : 4 * one * other);
          }
        }
        if (to > from) visit(3 * (i * stride[u] + j * stride[v] + m * stride[axis]) + axis, to - from, weights);
      }
    }
  }
}

/** Edges that lie on metal have field beside them, but no length. */
function markMetal(grid: Grid, scene: Scene, lengths: Float32Array): void {
  const { lines, stride } = grid;
  for (const axis of AXES) {
    const [[u, v], own] = [across(axis), lines[axis]];
    lines[u].forEach((first, i) =>
      lines[v].forEach((second, j) => {
        for (const { from, to } of scene.metalAlong(
          axis,
          lift(axis, [first, second], own[0]) as Vec3,
          own[0],
          own[own.length - 1],
        )) {
          for (let m = floorIndex(own, from); own[m + 1] <= to + scene.tiny; m++)
            if (own[m] >= from - scene.tiny) lengths[3 * (i * stride[u] + j * stride[v] + m * stride[axis]) + axis] = 0;
        }
      }),
    );
  }
}

function doubtsOf({ mesh: { skins, problem } }: Space): Diagnostic[] {
  const hidden =
    skins.some(({ material }) => material.type !== 'pec') || problem.elements?.some(({ resistance }) => resistance);
  const message =
    'The fields of the fetd solver show the loss in dielectrics only, not that in metal, sheets and resistors. S includes all. For those, use another solver.';
  return hidden ? [warning('loss-not-shown', message, { kind: 'solver' })] : [];
}

/** `fields` are complex unknowns, one set for each row of S. */
export function volumeOf(space: Space, frequency: number, fields: Float64Array[], accepted: number[]): Volume {
  const [lines, scene, { size, valuesAt }] = [linesOf(space), Scene.of(space.mesh.problem), space.reference];
  const grid = gridOf({ lines });
  const [lengths, conductances, reluctances, permeabilities] = [0, 1, 2, 3].map(() => new Float32Array(3 * grid.nodes));
  const voltages = fields.map(() => new Float32Array(6 * grid.nodes));
  const table = NODES.map(([i, j]) => valuesAt([0, 1, 2, 3].map((n) => (Number(n === i) + Number(n === j)) / 2)));
  for (const element of space.mesh.tetrahedra.filter(({ absorbs }) => !absorbs)) {
    const [rows, unknowns, { material }] = [
      mapOf(frameAt({ points: element.points }, CENTRE), false),
      space.of(element),
      element,
    ];
    for (const axis of AXES) {
      const nodal = fields.map(() => new Float64Array(2 * NODES.length));
      for (let node = 0; node < NODES.length; node++) {
        for (let n = 0; n < size; n++) {
          const value = partOf(rows[axis], table[node], 6 * n);
          for (let row = 0; row < fields.length; row++) {
            nodal[row][2 * node] += value * fields[row][2 * unknowns[n]];
            nodal[row][2 * node + 1] += value * fields[row][2 * unknowns[n] + 1];
          }
        }
      }
      const conductivity = -2 * Math.PI * frequency * EPS0 * permittivity(material, axis, frequency)[1];
      eachPiece(grid, scene, element, axis, (key, length, weights) => {
        lengths[key] += length;
        conductances[key] += length * conductivity;
        permeabilities[key] = material.muR[axis];
        for (let row = 0; row < fields.length; row++)
          for (let n = 0; n < 2 * NODES.length; n++)
            voltages[row][2 * key + (n % 2)] += weights[n >> 1] * nodal[row][n];
      });
    }
  }
  markMetal(grid, scene, lengths);
  for (const axis of AXES) {
    const [[u, v], rim] = [across(axis), grid.edgesOf(axis)];
    grid.forEach(grid.whole, (index, node) => {
      const [key, area] = [3 * node + axis, grid.widths[u][index[u]] * grid.widths[v][index[v]]];
      // An edge has met the material on one side only, so it stands for the cell on that side.
      conductances[key] = lengths[key] > 0 ? (conductances[key] * area) / lengths[key] ** 2 : 0;
      const open = area > 0 && rim.some((edge) => lengths[3 * node + edge] > 0);
      if (open) reluctances[key] = 1 / (MU0 * (permeabilities[key] || 1) * area);
    });
  }
  return {
    frequency,
    lines,
    lengths,
    reluctances,
    ...(conductances.some(Boolean) && { conductances }),
    voltages,
    accepted,
    diagnostics: doubtsOf(space),
  };
}
