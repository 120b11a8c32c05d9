// What the view draws besides the model: the grid, the domain's walls, reference planes, and the mesh.
import { across, centreOf, lift } from '../../engine/geometry/bounds.ts';
import { conducts } from '../../engine/geometry/scene.ts';
import { AXES, type Axis, type Bounds, FACE_NAMES, type Problem, type Vec3 } from '../../engine/model/problem.ts';
import type { MeshSummary } from '../../engine/network/result.ts';
import { PORT_COLOUR, waveBounds } from './items.ts';
import { filled, type Layer, outlined, packed, rectangle } from './layer.ts';

export const ACCENT = '#3f83f8';
export const AXIS_COLOURS = ['#e5484d', '#2f9e6b', '#3f83f8'];
const PALETTES = {
  light: { background: '#f3f5f8', fine: '#e6eaf0', coarse: '#d0d7e1', domain: '#8c97a8', mesh: '#53627a' },
  dark: { background: '#14171c', fine: '#1c2129', coarse: '#2b3340', domain: '#667287', mesh: '#9fb0cc' },
};
export type Palette = (typeof PALETTES)['light'];
export const paletteOf = (dark: boolean): Palette => PALETTES[dark ? 'dark' : 'light'];

export const lineLayer = (points: Vec3[], colour: string, origin: Vec3, more?: Partial<Layer>): Layer => ({
  positions: packed(points, origin),
  lines: true,
  colour,
  ...more,
});

export const panel = (corners: Vec3[], colour: string, opacity: number, origin: Vec3, rank = 1): Layer[] => [
  { positions: packed(filled(corners), origin), colour, opacity, rank },
  lineLayer(outlined(corners), colour, origin),
];

export const faceCorners = (box: Bounds, face: number): Vec3[] =>
  rectangle(box, (face >> 1) as Axis, box[face % 2 ? 'max' : 'min'][face >> 1]);
export const boxLines = (box: Bounds): Vec3[] => [0, 1, 2, 3].flatMap((face) => outlined(faceCorners(box, face)));

/** The ends of a line across `lines`, in pieces that each span `piece` of their gaps. */
const piecesAcross = (lines: number[], piece = lines.length - 1): number[] =>
  lines.flatMap((from, n) => (n % piece || n + piece >= lines.length ? [] : [from, lines[n + piece]]));

const crossLines = (axis: Axis, at: number, [us, vs]: number[][], piece?: number): Vec3[] => {
  const [alongU, alongV] = [us, vs].map((lines) => piecesAcross(lines, piece));
  return [
    ...us.flatMap((u) => alongV.map((v) => lift(axis, [u, v], at))),
    ...vs.flatMap((v) => alongU.map((u) => lift(axis, [u, v], at))),
  ];
};

/** About `middle`, which is in tens of steps. Every tenth line is stronger. */
export function gridLayers(
  axis: Axis,
  at: number,
  middle: number[],
  step: number,
  palette: Palette,
  origin: Vec3,
): Layer[] {
  const REACH = 120;
  return [1, 10].map((every) => {
    const lines = middle.map((centre) =>
      Array.from({ length: (2 * REACH) / every + 1 }, (_, n) => (10 * centre - REACH + n * every) * step),
    );
    // Software graphics drop a line that reaches behind the eye, so the lines come in short pieces.
    return lineLayer(crossLines(axis, at, lines, 20 / every), every === 1 ? palette.fine : palette.coarse, origin, {
      behind: true,
    });
  });
}

/** `far` are the faces that lie behind the model. Only those are tinted, so that they never veil it. */
export function domainLayers({ domain }: Problem, far: number[], palette: Palette, origin: Vec3): Layer[] {
  const tint = (face: number) =>
    conducts(domain.walls[face]) ? '#8a94a6' : domain.walls[face].type === 'pmc' ? '#14a9c9' : undefined;
  return [
    ...far.flatMap((face) =>
      [tint(face) ?? []].flat().map((colour) => panel(faceCorners(domain, face), colour, 0.2, origin, 10)[0]),
    ),
    lineLayer(boxLines(domain), palette.domain, origin),
    ...AXES.flatMap((axis) => {
      const kind = domain.symmetry?.[axis];
      return kind
        ? panel(
            rectangle(domain, axis, centreOf(domain)[axis]),
            kind === 'magnetic' ? '#14a9c9' : '#d9a400',
            0.08,
            origin,
          )
        : [];
    }),
  ];
}

export function referencePlanes(problem: Problem, origin: Vec3): Layer[] {
  return problem.ports.flatMap((port) => {
    if (port.type !== 'wave' || port.deembed === 0) return [];
    const [face, bounds] = [FACE_NAMES.indexOf(port.face), waveBounds(port, problem)];
    const axis = (face >> 1) as Axis;
    const [here, there] = [0, port.deembed].map((by) =>
      rectangle(bounds, axis, bounds.min[axis] + (face % 2 ? -by : by)),
    );
    const ties = here.flatMap((corner, n) => [corner, there[n]]);
    return [...panel(there, PORT_COLOUR, 0.07, origin), lineLayer(ties, PORT_COLOUR, origin, { opacity: 0.4 })];
  });
}

export const linesOf = ({ lines }: Pick<MeshSummary, 'lines'>): number[][] => [lines.x, lines.y, lines.z];

/** Calls `visit` for each node of one plane of the mesh, with the states of its edges in that plane. */
function scanPlane(
  mesh: MeshSummary,
  axis: Axis,
  index: number,
  visit: (i: number, j: number, state: (di: number, dj: number, along: 0 | 1) => number) => void,
) {
  const [lines, sides] = [linesOf(mesh), across(axis)];
  const strides = [1, lines[0].length, lines[0].length * lines[1].length];
  let node = 0;
  const state = (di: number, dj: number, along: 0 | 1) =>
    ((mesh.metal?.[node + di * strides[sides[0]] + dj * strides[sides[1]]] ?? 0) >> (2 * sides[along])) & 3;
  for (let j = 0; j < lines[sides[1]].length; j++) {
    for (let i = 0; i < lines[sides[0]].length; i++) {
      node = index * strides[axis] + i * strides[sides[0]] + j * strides[sides[1]];
      visit(i, j, state);
    }
  }
}

/** The plane in which metal has the most outline, or else the middle one. */
export function busiestPlane(mesh: MeshSummary, axis: Axis): number {
  const { length } = linesOf(mesh)[axis];
  const counts = Array.from({ length }, (_, index) => {
    let count = -Math.abs(index - length / 2) / length;
    scanPlane(
      mesh,
      axis,
      index,
      (i, j, state) => (count += Number(i > 1 && j > 1 && state(-1, -1, 0) !== state(-1, -1, 1))),
    );
    return count;
  });
  return counts.indexOf(Math.max(...counts));
}

export const METAL_COLOURS = { whole: '#c2410c', part: '#c653c9' };
const BLOCK_COLOUR = '#d6286e';

/** One plane of the mesh, with the edges and faces that are metal to the solver. */
export function meshLayers(mesh: MeshSummary, axis: Axis, index: number, palette: Palette, origin: Vec3): Layer[] {
  const [us, vs] = across(axis).map((a) => linesOf(mesh)[a]);
  const at = linesOf(mesh)[axis][index];
  const [faces, edges]: [Vec3[], Vec3[][]] = [[], [[], [], []]];
  const blocks = (mesh.blocks ?? []).filter((lines) => lines[axis][0] <= at && at <= Number(lines[axis].at(-1)));
  const node = (i: number, j: number) => lift(axis, [us[i], vs[j]], at);
  scanPlane(mesh, axis, index, (i, j, state) => {
    const [right, up] = [i + 1 < us.length ? state(0, 0, 0) : 0, j + 1 < vs.length ? state(0, 0, 1) : 0];
    if (right) edges[right].push(node(i, j), node(i + 1, j));
    if (up) edges[up].push(node(i, j), node(i, j + 1));
    if (right === 2 && up === 2 && state(0, 1, 0) === 2 && state(1, 0, 1) === 2)
      faces.push(...filled([node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]));
  });
  return [
    { positions: packed(faces, origin), colour: '#f08c3a', opacity: 0.7, through: true },
    lineLayer(crossLines(axis, at, [us, vs]), palette.mesh, origin, { opacity: 0.45, through: true }),
    lineLayer(
      blocks.flatMap((lines) =>
        crossLines(
          axis,
          at,
          across(axis).map((a) => lines[a]),
        ),
      ),
      BLOCK_COLOUR,
      origin,
      { through: true },
    ),
    lineLayer(edges[2], METAL_COLOURS.whole, origin, { through: true }),
    lineLayer(edges[1], METAL_COLOURS.part, origin, { through: true }),
  ];
}
