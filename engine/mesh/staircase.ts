// A short slanted wire follows the grid's edges instead. The detour would add inductance, so it is made thicker, until
// Neumann's integral gives the stairs the inductance of the true path.
import { between, distance, dot, minus, norm, plus, unit } from '../geometry/vectors.ts';
import { AXES, type Vec3 } from '../model/problem.ts';
import type { Grid } from './grid.ts';

export const pathLength = (points: Vec3[]): number =>
  points.slice(1).reduce((sum, point, n) => sum + distance(point, points[n]), 0);

/** The nodes along a path, stepping each time along the axis whose next half cell the path leaves first. */
function stairsOf(grid: Grid, points: Vec3[]): Vec3[] {
  const index = grid.nearest(points[0]);
  const stairs = [grid.position(index)];
  points.slice(1).forEach((end, leg) => {
    const [start, goal] = [points[leg], grid.nearest(end)];
    for (;;) {
      const steps = AXES.filter((axis) => index[axis] !== goal[axis]).map((axis) => {
        const next = index[axis] + Math.sign(goal[axis] - index[axis]);
        const halfway = (grid.lines[axis][index[axis]] + grid.lines[axis][next]) / 2;
        return { axis, next, part: (halfway - start[axis]) / (end[axis] - start[axis]) };
      });
      if (steps.length === 0) return;
      const { axis, next } = steps.reduce((a, b) => (b.part < a.part ? b : a));
      index[axis] = next;
      stairs.push(grid.position(index));
    }
  });
  return stairs;
}

/** In units of μ0/4π, for current on the surface. */
function inductance(points: Vec3[], radius: number): number {
  const legs = points.slice(1).map((end, n) => {
    const span = minus(end, points[n]);
    return { start: points[n], end, length: norm(span), direction: unit(span) };
  });
  let sum = 0;
  for (const one of legs) {
    const samples = Math.min(64, Math.ceil(one.length / radius));
    for (let n = 0; n < samples; n++) {
      const point = between(one.start, one.end, (n + 0.5) / samples);
      for (const { start, length, direction } of legs) {
        const along = dot(minus(point, start), direction);
        const off = Math.hypot(distance(point, plus(start, direction, along)), radius);
        const integral = Math.asinh(along / off) + Math.asinh((length - along) / off);
        sum += (dot(one.direction, direction) * integral * one.length) / samples;
      }
    }
  }
  return sum;
}

export function staircase(grid: Grid, path: Vec3[], radius: number): { points: Vec3[]; radius: number } {
  const points = stairsOf(grid, path);
  const wanted = inductance(path, radius);
  let [thin, thick] = [radius / 4, pathLength(path)];
  for (let n = 0; n < 12; n++) {
    const tried = Math.sqrt(thin * thick);
    if (inductance(points, tried) > wanted) thin = tried;
    else thick = tried;
  }
  return { points, radius: Math.sqrt(thin * thick) };
}
