// The wall of a hollow guide, from what was typed.
import { crossesItself, sidesOf, signedArea } from '../../geometry/polygons.ts';
import type { Problem, Shape, Vec2 } from '../../model/problem.ts';
import { type Entry, lengthEntry, readChoice, readEntry, readPoint, refuse, type Typed } from '../entries.ts';

export interface Outline {
  /** Counter-clockwise, in metres. */
  points: Vec2[];
  /** If set, the wall is this circle about the origin, and the points lie on it. */
  radius?: number;
}

export const CUTOFF_ENTRIES = {
  width: lengthEntry('Width', 22.86),
  height: lengthEntry('Height', 10.16),
  ridgeWidth: lengthEntry('Ridge width', 5.7),
  gap: lengthEntry('Gap', 4.3, 'what the ridges leave of the height'),
  radius: lengthEntry('Radius', 10),
  epsR: { label: 'Filling εr', initial: 1, range: [1, 1e5] },
  modes: { label: 'Modes', initial: 6, range: [1, 20], whole: true },
  order: { label: 'Order', initial: 2, range: [1, 2], whole: true, help: 'of the elements' },
} satisfies Record<string, Entry>;

/** The lengths that each kind of outline takes. */
export const OUTLINES = {
  rectangular: ['width', 'height'],
  'single-ridge': ['width', 'height', 'ridgeWidth', 'gap'],
  'double-ridge': ['width', 'height', 'ridgeWidth', 'gap'],
  circular: ['radius'],
  points: [],
  prism: [],
} satisfies Record<string, (keyof typeof CUTOFF_ENTRIES)[]>;
export type OutlineKind = keyof typeof OUTLINES;

const MOST_POINTS = 500;
/** The width over the height of the flattest rectangle. The mesh of a flatter one takes too long. */
const MOST_SLENDER = 5000;

export const prismsOf = (problem?: Problem): (Shape & { points: Vec2[] })[] =>
  (problem?.shapes ?? []).filter((shape) => shape.type === 'prism' || shape.type === 'tilted');

function polygon(given: Vec2[]): Outline {
  if (given.length > MOST_POINTS) refuse('bad-outline', `The outline may have ${MOST_POINTS} points at most.`);
  const lengths = sidesOf(given).map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]));
  const longest = Math.max(...lengths);
  const points = given.filter((_, n) => lengths[n] > 1e-12 * longest);
  if (points.length < 3) refuse('bad-outline', 'The outline needs at least three different points, each as x, y.');
  if (crossesItself(points))
    refuse('bad-outline', 'The outline crosses or touches itself. List its points in order around the wall.');
  const area = signedArea(points);
  if (Math.abs(area) < 1e-12 * longest ** 2) refuse('bad-outline', 'The outline encloses no area.');
  if (lengths.reduce((sum, length) => sum + length) ** 2 * MOST_SLENDER > 4 * (MOST_SLENDER + 1) ** 2 * Math.abs(area))
    refuse('bad-outline', `The outline is more slender than a rectangle of ${MOST_SLENDER} to 1. Widen it.`);
  return { points: area > 0 ? points : points.toReversed() };
}

function drawn(name: unknown, problem?: Problem): Vec2[] {
  if (!problem) refuse('no-project', 'A drawn outline needs a project without errors.');
  const prisms = prismsOf(problem);
  if (prisms.length === 0) refuse('no-prism', 'The project has no prism. Draw the inside of the guide as one.');
  const names = prisms.slice(0, 10).map((prism) => `"${prism.name}"`);
  const prism = name === undefined && prisms.length === 1 ? prisms[0] : prisms.find((one) => one.name === name);
  return prism?.points ?? refuse('no-prism', `Name one of the project's prisms: ${names.join(', ')}.`);
}

export function outlineOf(typed: Typed, problem?: Problem): Outline {
  const kind = readChoice('The outline', Object.keys(OUTLINES) as OutlineKind[], typed.outline);
  const read = (key: keyof typeof CUTOFF_ENTRIES) => readEntry(CUTOFF_ENTRIES[key], typed[key]);
  if (kind === 'prism') return polygon(drawn(typed.shape, problem));
  if (kind === 'points') {
    const pairs = String(typed.points ?? '').split(/[;\n]/);
    return polygon(
      pairs.filter((pair) => pair.trim()).map((pair, n) => readPoint(`Point ${n + 1}`, pair, ['x', 'y']) as Vec2),
    );
  }
  if (kind === 'circular') {
    const radius = read('radius');
    const angles = Array.from({ length: 12 }, (_, n) => (n * Math.PI) / 6);
    return { radius, points: angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]) };
  }

  const [x, y] = [read('width') / 2, read('height') / 2];
  const floor = (ridge: Vec2[]): Vec2[] => [[-x, -y], ...ridge, [x, -y]];
  const closed = (bottom: Vec2[], top: Vec2[]) => polygon([...bottom, ...top.map(([u, v]): Vec2 => [-u, -v])]);
  if (kind === 'rectangular') return closed(floor([]), floor([]));
  const [side, gap] = [read('ridgeWidth') / 2, read('gap')];
  if (side >= x) refuse('bad-outline', 'The ridge must be narrower than the guide.');
  if (gap >= 2 * y) refuse('bad-outline', 'The gap must be less than the height of the guide.');
  const crest = kind === 'single-ridge' ? y - gap : -gap / 2;
  const ridged = floor([
    [-side, -y],
    [-side, crest],
    [side, crest],
    [side, -y],
  ]);
  return closed(ridged, kind === 'single-ridge' ? floor([]) : ridged);
}
