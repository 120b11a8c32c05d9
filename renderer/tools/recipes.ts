// What each drawing tool asks for, and what it makes of the answers.
import { across, lift } from '../../engine/geometry/bounds.ts';
import { AXES, type Axis, AXIS_NAMES } from '../../engine/model/problem.ts';
import type { PlainShape } from '../../engine/model/schema-shapes.ts';
import type { Pair, Point, Value } from '../../engine/model/schema-values.ts';
import { sum } from '../edits/expressions.ts';

export interface Step {
  /** The first point chooses the plane of the next ones. A `free` point may lie anywhere. */
  asks: 'point' | 'radius' | 'width' | 'height';
  prompt: string;
  free?: boolean;
  /** Repeats until it is ended, which needs this many points in all. */
  path?: number;
}

export interface Sketch {
  axis: Axis;
  points: Point[];
  radius?: Value;
  width?: Value;
  /** From the first point along the axis, and the coordinate that it reaches. */
  height?: { span: Value; level: Value };
}

type Form<Shape = PlainShape> = Shape extends unknown ? Omit<Shape, 'name' | 'material'> : never;

interface Recipe {
  steps: Step[];
  /** Also for a sketch that is not finished. `thin` is the radius of a usual bond wire. */
  form(sketch: Sketch, thin: number): Form;
}

const point = (prompt: string, more?: Partial<Step>): Step => ({ asks: 'point', prompt, ...more });
const [CORNER, OPPOSITE, CENTRE] = ['a corner', 'the opposite corner', 'the centre'].map((what) =>
  point(`Click ${what}`),
);
const RADIUS: Step = { asks: 'radius', prompt: 'Set the radius' };
const HEIGHT: Step = { asks: 'height', prompt: 'Set the height' };
const END = 'Enter or a second click ends it';

const pairs = ({ axis, points }: Sketch): Pair[] => points.map((one) => across(axis).map((a) => one[a]) as Pair);
const raised = ({ axis, height }: Sketch, from: Point): Point => from.with(axis, height?.level ?? from[axis]) as Point;
const box = (sketch: Sketch): Form => {
  const [one, other] = [sketch.points[0], raised(sketch, sketch.points[1])];
  const swapped = (axis: Axis) => Number(one[axis]) > Number(other[axis]);
  const corner = (high: boolean) => AXES.map((axis) => (swapped(axis) === high ? one : other)[axis]) as Point;
  return { type: 'box', min: corner(false), max: corner(true) };
};
const rod = (sketch: Sketch) => ({
  start: sketch.points[0],
  end: raised(sketch, sketch.points[0]),
  radius: sketch.radius ?? 0,
});
function layer(sketch: Sketch) {
  const { axis, points } = sketch;
  return { axis: AXIS_NAMES[axis], points: pairs(sketch), from: points[0][axis], to: raised(sketch, points[0])[axis] };
}

export const RECIPES = {
  box: { steps: [CORNER, OPPOSITE, HEIGHT], form: box },
  sheet: { steps: [CORNER, OPPOSITE], form: box },
  cylinder: { steps: [CENTRE, RADIUS, HEIGHT], form: (sketch) => ({ type: 'cylinder', ...rod(sketch) }) },
  cone: { steps: [CENTRE, RADIUS, HEIGHT], form: (sketch) => ({ type: 'cone', ...rod(sketch), endRadius: 0 }) },
  sphere: {
    steps: [CENTRE, RADIUS],
    form: ({ points, radius = 0 }) => ({ type: 'sphere', center: points[0], radius }),
  },
  polygon: {
    steps: [
      point(`Click the corners. ${END}`, { path: 3 }),
      { ...HEIGHT, prompt: 'Set the height, or press Enter for a sheet' },
    ],
    form: (sketch) => ({ type: 'prism', ...layer(sketch) }),
  },
  trace: {
    steps: [point(`Click along the path. ${END}`, { path: 2 }), { asks: 'width', prompt: 'Set the width' }],
    form: (sketch) => ({ type: 'trace', ...layer(sketch), width: sketch.width ?? 0 }),
  },
  revolve: {
    steps: [
      point('Click a point of the axis, which runs up the plane'),
      point(`Click the profile, on one side of the axis. ${END}`, { path: 4 }),
    ],
    form(sketch) {
      const [[u, v], ...profile] = pairs(sketch);
      const left = profile.some(([a]) => Number(a) < Number(u));
      const points = profile.map(([a, b]): Pair => [left ? sum(u, a, -1) : sum(a, u, -1), sum(b, v, -1)]);
      return { type: 'revolve', axis: AXIS_NAMES[across(sketch.axis)[1]], center: sketch.points[0], points };
    },
  },
  bond: {
    steps: [point('Click the first pad', { free: true }), point('Click the second pad', { free: true }), HEIGHT],
    form: ({ axis, points: [start, end], height }, radius) => ({
      type: 'bond',
      axis: AXIS_NAMES[axis],
      start,
      end,
      height: height?.span ?? 0,
      radius,
    }),
  },
  wire: {
    steps: [point(`Click along the path. ${END}`, { free: true, path: 2 }), RADIUS],
    form: ({ points, radius }, thin) => ({ type: 'wire', points, radius: radius ?? thin }),
  },
} satisfies Record<string, Recipe>;

export type ShapeTool = keyof typeof RECIPES;

/** Answers of a handy size, for a shape whose values are then typed. */
export function usualSketch(tool: ShapeTool, axis: Axis, at: number, size: number): Sketch {
  const corners = {
    revolve: [0, 0, 1, 0, 2, 0, 1, 2],
    polygon: [0, 0, 2, 0, 0, 2],
    box: [0, 0, 2, 2],
    sheet: [0, 0, 2, 2],
  }[tool as string] ?? [0, 0, 2, 0];
  const points = corners.flatMap((u, n) => (n % 2 ? [] : [lift(axis, [u * size, corners[n + 1] * size], at)]));
  const tall = RECIPES[tool].steps.some(({ asks }) => asks === 'height');
  return {
    axis,
    points,
    radius: tool === 'wire' ? size / 10 : size,
    width: size / 2,
    ...(tall && { height: { span: size, level: sum(at, size) } }),
  };
}
