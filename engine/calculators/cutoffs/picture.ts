// A mode as SVG paths: bands of its axial field, and arrows of the electric field across the guide.
import type { Vec2 } from '../../model/problem.ts';

/** What a picture needs of a solved guide. */
export interface Section {
  nodes: Vec2[];
  /** As in `Elements`. */
  elements: number[][];
}

export interface ModePicture {
  viewBox: string;
  /** A page may recolour a layer by its `class`. */
  layers: { d: string; class?: string; fill: string; stroke?: string; 'stroke-width'?: number; opacity?: number }[];
}

const [SIZE, MARGIN, ARROWS_ACROSS, MOST_ARROWS] = [400, 4, 22, 230];
const LEVELS = [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];
const COLOURS = { paper: '#ffffff', ink: '#1b2230', positive: '#e8590c', negative: '#1c7ed6' };
const QUARTERS = [
  [0, 3, 5],
  [3, 1, 4],
  [5, 4, 2],
  [3, 4, 5],
];

/** x and y in the picture, and the field. */
type Corner = number[];

const line = (points: number[][]): string => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

/** The closed paths that these steps, each from one named point to the next, make up. */
function loops<Name>(steps: Map<Name, Name>, place: (name: Name) => number[]): string {
  let paths = '';
  for (const start of steps.keys()) {
    const points = [];
    for (let at = start, next; (next = steps.get(at)) !== undefined; at = next) {
      points.push(place(at));
      steps.delete(at);
    }
    paths += `${line(points)}Z`;
  }
  return paths;
}

/** The border of where the field is further from zero than `level`, on its side: its contours, closed by the wall. */
function beyond(corners: Corner[], triangles: number[][], wall: Vec2[], level: number): string {
  const excess = corners.map((corner) => corner[2] / level - 1);
  // A crossing is named by the two nodes that it lies between, and a node by itself twice.
  const name = (a: number, b: number) => Math.min(a, b) * corners.length + Math.max(a, b);
  const steps = new Map<number, number>();
  for (const triangle of triangles) {
    let [leaves, enters] = [-1, -1];
    triangle.forEach((a, n) => {
      const b = triangle[(n + 1) % 3];
      if (excess[a] > 0 && excess[b] <= 0) leaves = name(a, b);
      if (excess[a] <= 0 && excess[b] > 0) enters = name(a, b);
    });
    if (leaves >= 0) steps.set(leaves, enters);
  }
  for (const [a, b] of wall)
    if (excess[a] > 0 || excess[b] > 0) steps.set(name(a, excess[a] > 0 ? a : b), name(excess[b] > 0 ? b : a, b));
  return loops(steps, (named) => {
    const [a, b] = [Math.floor(named / corners.length), named % corners.length];
    const part = a === b ? 0 : excess[a] / (excess[a] - excess[b]);
    return corners[a].map((at, axis) => at + part * (corners[b][axis] - at));
  });
}

function distanceToSide([x, y]: number[], [a, b]: Corner[]): number {
  const [u, v] = [b[0] - a[0], b[1] - a[1]];
  const part = Math.min(1, Math.max(0, ((x - a[0]) * u + (y - a[1]) * v) / (u * u + v * v)));
  return Math.hypot(x - a[0] - part * u, y - a[1] - part * v);
}

function arrows(triangles: Corner[][], wall: Corner[][], kind: 'TE' | 'TM', extent: number[]): string {
  const pitch = Math.max(SIZE / ARROWS_ACROSS, Math.sqrt((extent[0] * extent[1]) / MOST_ARROWS));
  const steps = extent.map((length) => length / Math.ceil(length / pitch));
  const found = new Map<string, number[]>();
  for (const [a, b, c] of triangles) {
    const [p, q] = [b, c].map((corner) => corner.map((at, axis) => at - a[axis]));
    const area = p[0] * q[1] - p[1] * q[0];
    const [dx, dy] = [(p[2] * q[1] - q[2] * p[1]) / area, (q[2] * p[0] - p[2] * q[0]) / area];
    const [xs, ys] = steps.map((step, axis) => {
      const [low, high] = [Math.min, Math.max].map((end) => Math.round(end(a[axis], b[axis], c[axis]) / step));
      return Array.from({ length: high - low }, (_, n) => (low + n + 0.5) * step);
    });
    for (const [x, y] of xs.flatMap((x) => ys.map((y) => [x, y]))) {
      const s = ((x - a[0]) * q[1] - (y - a[1]) * q[0]) / area;
      const t = ((y - a[1]) * p[0] - (x - a[0]) * p[1]) / area;
      if (Math.min(s, t, 1 - s - t) > -1e-9) found.set(`${x} ${y}`, [x, y, ...(kind === 'TE' ? [-dy, dx] : [dx, dy])]);
    }
  }
  // The few strongest lie at sharp corners, and would shrink all the others.
  const strengths = [...found.values()].map(([, , u, v]) => Math.hypot(u, v)).sort((a, b) => a - b);
  const full = strengths[Math.floor(0.95 * strengths.length)];
  const drawn = [...found.values()].map(([x, y, u, v]) => {
    const strength = Math.hypot(u, v);
    if (!(strength > 0.1 * full) || wall.some((side) => distanceToSide([x, y], side) < 0.3 * Math.min(...steps)))
      return '';
    const scale = (0.4 * Math.min(...steps)) / Math.max(strength, full);
    const at = (along: number, across: number) => [
      x + scale * (along * u - across * v),
      y + scale * (along * v + across * u),
    ];
    return line([at(-1, 0), at(1, 0)]) + line([at(0.4, 0.35), at(1, 0), at(0.4, -0.35)]);
  });
  return drawn.join('');
}

export function modePicture({ nodes, elements }: Section, mode: { kind: 'TE' | 'TM'; field: number[] }): ModePicture {
  const [low, high] = [Math.min, Math.max].map((end) =>
    [0, 1].map((axis) => nodes.reduce((most, node) => end(most, node[axis]), nodes[0][axis])),
  );
  const scale = SIZE / Math.max(high[0] - low[0], high[1] - low[1]);
  const extent = [0, 1].map((axis) => scale * (high[axis] - low[axis]));
  const corners = nodes.map(([x, y], n) => [scale * (x - low[0]), scale * (high[1] - y), mode.field[n]]);
  const flat = elements.flatMap((all) => (all.length === 3 ? [all] : QUARTERS.map((part) => part.map((n) => all[n]))));
  const placed = (lists: number[][]) => lists.map((list) => list.map((node) => corners[node]));
  const sides = flat.flatMap((triangle) => triangle.map((node, n) => [node, triangle[(n + 1) % 3]]));
  const known = new Set(sides.map(([a, b]) => a * nodes.length + b));
  const rim = sides.filter(([a, b]) => !known.has(b * nodes.length + a)) as Vec2[];
  const wall = loops(new Map(rim), (node) => corners[node]);
  const bands = [...LEVELS, ...LEVELS.map((level) => -level)].map((level) => ({
    d: beyond(corners, flat, rim, level),
    fill: level > 0 ? COLOURS.positive : COLOURS.negative,
    opacity: 0.14,
  }));
  return {
    viewBox: [-MARGIN, -MARGIN, ...extent.map((length) => Math.ceil(length) + 2 * MARGIN)].join(' '),
    layers: [
      { d: wall, class: 'inside', fill: COLOURS.paper },
      ...bands.filter(({ d }) => d),
      {
        d: arrows(placed(flat), placed(rim), mode.kind, extent),
        class: 'arrows',
        fill: 'none',
        stroke: COLOURS.ink,
        'stroke-width': 0.9,
      },
      { d: wall, class: 'wall', fill: 'none', stroke: '#7b8698', 'stroke-width': 2.5 },
    ],
  };
}

/** Several pictures in a column, each under its title. */
export function picturesSvg(pictures: (ModePicture & { title: string })[]): string {
  const [, , width, height] = pictures[0].viewBox.split(' ').map(Number);
  const [heading, pitch] = [28, height + 36];
  const parts = pictures.map(({ title, layers }, n) => {
    const attributes = layers.map((layer) => Object.entries(layer).map(([name, value]) => `${name}="${value}"`));
    const paths = attributes.map((all) => `<path ${all.join(' ')}/>`).join('\n');
    return `<g transform="translate(${MARGIN} ${n * pitch + heading})"><text y="-9">${title}</text>\n${paths}</g>`;
  });
  const box = `0 0 ${Math.max(width, SIZE / 2)} ${pictures.length * pitch}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box}" font-family="sans-serif" font-size="14">\n${parts.join('\n')}\n</svg>\n`;
}
