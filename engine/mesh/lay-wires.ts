// A thin wire becomes a line of metal edges. The grid gives such a line a radius of 0.14 cell diagonals (Peaceman);
// scaling the edges and faces around it gives it the true one.
import { type Diagnostic, note, warning } from '../diagnostics.ts';
import { across, meet } from '../geometry/bounds.ts';
import { type Axis, type Bounds, gapsOf, type Problem, type Vec3 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import type { Grid } from './grid.ts';
import { type Mesh, metalFill } from './mesh.ts';
import { Spokes } from './spokes.ts';
import { pathLength, staircase } from './staircase.ts';
import { CROWDED, isSlanted, legsOf, thinWires, type Wire } from './thin-wires.ts';

export const GRID_RADIUS = 0.14;
const LEAST_FACTOR = 0.1;

/** One edge of a wire, with the cells around it. */
class Piece {
  readonly axis: Axis;
  readonly index: Vec3;
  readonly cells: number[];
  /** The permittance of its four spokes for a unit of length, and the elastance that the true radius adds to them. */
  readonly spokes: number;
  readonly elastance: number;
  /** The factor on its conductor loss, times its girth. */
  readonly crowding: number;

  constructor({ widths }: Grid, axis: Axis, index: Vec3, radius: number) {
    [this.axis, this.index] = [axis, [...index]];
    // On a magnetic wall, the cells beyond are the mirror images of those inside.
    const cells = across(axis).map((a) => [
      widths[a][index[a] - 1] || widths[a][index[a]],
      widths[a][index[a]] || widths[a][index[a] - 1],
    ]);
    const duals = cells.map(([one, other]) => (one + other) / 2);
    const spokes = cells.flatMap((pair, n) => pair.map((length) => duals[1 - n] / length));
    this.cells = cells.flat();
    this.spokes = spokes.reduce((sum, weight) => sum + weight);
    this.elastance = Math.log((GRID_RADIUS * Math.hypot(...duals)) / radius) / (2 * Math.PI);
    this.crowding = this.spokes ** 2 / spokes.reduce((sum, weight, n) => sum + weight ** 2 / duals[1 - (n >> 1)], 0);
  }

  scale(around: Spokes): void {
    const factor = 1 / Math.max(0.2, 1 + this.spokes * this.elastance);
    for (const outward of across(this.axis))
      for (const sign of [-1, 1]) around.scale(this.axis, this.index, outward, sign, factor, factor);
  }
}

/** Left alone, a free end would hold the charge of a ball as wide as a cell, not that of half a cell of wire. */
function shapeTip(mesh: Mesh, around: Spokes, piece: Piece, end: number, taken: Set<number>): void {
  const { grid } = mesh;
  const { axis, index, cells, spokes, elastance } = piece;
  const tip = index.with(axis, index[axis] + end) as Vec3;
  const star = grid.edgesAt(tip);
  const free = star.filter((edge) => mesh.fill[edge] >= 0 && !taken.has(edge));
  const ahead = free.find((edge) => edge % 3 === axis);
  if (ahead === undefined || free.length < star.length - 1 || elastance <= 0) return;
  const area = ((cells[0] + cells[1]) * (cells[2] + cells[3])) / 4;
  const permittance = spokes * grid.duals[axis][tip[axis]] + area / grid.widths[axis][tip[axis] + end - 1];
  const factor = Math.max(LEAST_FACTOR, 1 / (1 + (2 * permittance * elastance) / grid.widths[axis][index[axis]]));
  for (const edge of free) around.set(edge, factor);
  // Hardly any current flows beyond the end. Scaling the faces there too keeps the time step.
  for (const face of grid.facesOf(ahead)) mesh.scaleFace(face, factor);
}

function eachEdge(grid: Grid, leg: Bounds, along: Axis, visit: (edge: number, index: Vec3) => void): void {
  grid.forEachEdge(grid.extended(grid.blockOf(leg)), (edge, axis, index) => {
    if (axis === along && across(axis).every((a) => grid.lines[a][index[a]] === leg.min[a])) visit(edge, index);
  });
}

/** `losses` gets the factor on the conductor loss of each of the wires' edges. */
export function layWires(
  mesh: Mesh,
  problem: Problem,
  materialOf: (wire: Wire) => number,
  losses: Map<number, number>,
): Diagnostic[] {
  const { grid } = mesh;
  const [around, wires] = [new Spokes(mesh), thinWires(problem)];
  const [crowded, pieces, fed] = [new Set<string>(), [] as Piece[], new Set<number>()];
  for (const wire of wires) {
    const laid = isSlanted(wire) ? { ...wire, ...staircase(grid, wire.points, wire.radius) } : wire;
    const girth = (2 * Math.PI * wire.radius * pathLength(laid.points)) / pathLength(wire.points);
    for (const leg of legsOf(laid).filter((one) => meet(one, problem.domain))) {
      eachEdge(grid, leg, leg.axes[0], (edge, index) => {
        if (mesh.fill[edge] < 0) return;
        mesh.fill[edge] = metalFill(materialOf(wire));
        const piece = new Piece(grid, leg.axes[0], index, laid.radius);
        pieces.push(piece);
        piece.scale(around);
        if (Math.min(...piece.cells) < CROWDED * wire.radius) crowded.add(wire.name);
        losses.set(edge, piece.crowding / girth);
      });
    }
  }
  // A port or an element without a width is as thick as the wire that it continues, unless it de-embeds itself.
  for (const { gap } of gapsOf(problem)) {
    const wire = wires.find(({ points }) => points.some((point) => meet(gap, { min: point, max: point })));
    if (!wire) continue;
    const inherits =
      across(gap.axis).every((a) => gap.min[a] === gap.max[a]) && !('deembed' in gap && gap.deembed === true);
    grid.forEachEdge(grid.blockOf(gap), (edge, axis, index) => {
      if (axis !== gap.axis || mesh.fill[edge] < 0 || fed.has(edge)) return;
      fed.add(edge);
      if (inherits) new Piece(grid, axis, index, wire.radius).scale(around);
    });
  }
  for (const piece of pieces) for (const end of [0, 1]) shapeTip(mesh, around, piece, end, fed);
  around.finish(LEAST_FACTOR);
  const slanted = wires.find(isSlanted);
  const steps = ({ name }: Wire) =>
    note(
      'wire-steps',
      `Slanted thin wires, such as ${quote(name)}, are laid as steps. A bond wire's inductance is then a few percent off, and a small loop's up to a fifth. Compare with a higher accuracy.`,
      { kind: 'shape', name },
    );
  const warnings = [...crowded].map((name) =>
    warning(
      'wire-crowded',
      `Shape ${quote(name)} is meshed as a thin wire, but grid lines pass through it, so its radius is not exact. Draw it as cylinders.`,
      { kind: 'shape', name },
    ),
  );
  return slanted ? [...warnings, steps(slanted)] : warnings;
}
