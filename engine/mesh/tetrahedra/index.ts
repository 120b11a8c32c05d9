// From a problem to tetrahedra that follow its surfaces: fill a lattice, cut, paint, grade, add layers, and bend.
import { type Diagnostic, error, InputError } from '../../diagnostics.ts';
import { enclosing } from '../../geometry/bounds.ts';
import { BACKGROUND, Scene } from '../../geometry/scene.ts';
import { AXES, type Bounds, type Dielectric, gapsOf, type Problem, type Vec3, type Wall } from '../../model/problem.ts';
import type { Resolution } from '../accuracy.ts';
import { meshRemedy } from '../plan.ts';
import { floorIndex } from '../sizes.ts';
import { unifyRounding } from '../snap.ts';
import { checkShapes } from './checks.ts';
import { curve } from './curve.ts';
import { cutAlong } from './cut.ts';
import { gradeSharpEdges, refineAround } from './grade.ts';
import { extrude, fill, type Lattice, planLattice } from './lattice.ts';
import { type Coat, coatsOf, paintCells } from './paint.ts';
import type { Shape } from './shape.ts';
import { surfacesOf } from './surfaces.ts';

export interface Tetrahedron extends Shape {
  /** Ascending, so that neighbours agree on the direction of what they share. */
  corners: number[];
  material: Dielectric;
  absorbs: boolean;
}

/** A coat on face `face` of a tetrahedron. */
export interface Skin extends Pick<Coat, 'material' | 'sheet'> {
  tetrahedron: Tetrahedron;
  face: number;
}

export interface TetMesh {
  /** With its coordinates unified. */
  problem: Problem;
  /** Those inside metal are left out. */
  tetrahedra: Tetrahedron[];
  skins: Skin[];
  /** By vertex, in half cells of the lattice. They are negative in the layers before its first lines. */
  places: Vec3[];
  lattice: Lattice;
  /** The part that does not absorb, and the whole. */
  clear: Bounds;
  whole: Bounds;
  /** If asked for, in places: a box around the structure with at least one cell of background beyond its open sides. */
  enclosure?: Bounds;
  diagnostics: Diagnostic[];
}

export interface Meshing {
  resolution: Resolution;
  /** Around sharp metal edges. */
  sleeves: number;
  /** Of tetrahedra. */
  limit: number;
  /** Asks for an enclosure, which holds these sources too. */
  enclose?: Vec3[];
  /** Points at which the field is read. */
  probes?: Vec3[];
}

/** The longest edge at a probe or a source, beside the lattice's cell. An element's field is an order less exact than its moments. */
const AT_SPOTS = 0.3;
/** The same at the tip of a cone, beside its side. A bent face cannot follow a tip. */
const AT_TIPS = 0.25;
const MOST_SURFACES = 2000;
const METAL: Wall = { type: 'pec', name: 'pec' };

function enclosureOf(problem: Problem, scene: Scene, { lines }: Lattice, points: Vec3[]): Bounds {
  const parts = scene.parts.filter(({ material }) => material !== BACKGROUND).map(({ bounds }) => bounds);
  const boxes = [...parts, ...gapsOf(problem).map(({ gap }) => gap), ...points.map((at) => ({ min: at, max: at }))];
  const { min, max } = boxes.length > 0 ? enclosing(boxes) : problem.domain;
  const end = (a: number, side: number) => {
    const last = lines[a].length - 1;
    if (problem.domain.walls[2 * a + side].type !== 'open') return 2 * side * last;
    // A source may lie in any of the cells that it touches.
    const spare = Number(points.length > 0);
    const low = floorIndex(lines[a], min[a] + scene.tiny) - spare;
    const high = floorIndex(lines[a], max[a] - scene.tiny) + 1 + spare;
    return 2 * (side ? Math.min(last, high) : Math.max(0, low));
  };
  return { min: AXES.map((a) => end(a, 0)) as Vec3, max: AXES.map((a) => end(a, 1)) as Vec3 };
}

export function meshTetrahedra(given: Problem, { resolution, sleeves, limit, enclose, probes = [] }: Meshing): TetMesh {
  const problem = unifyRounding(given);
  const [scene, { domain }] = [Scene.of(problem), problem];
  const refuse = (count: number, finest: string) => {
    if (count <= limit) return;
    const [found, most] = [Number(count.toPrecision(2)), limit].map((value) => value.toLocaleString('en-US'));
    const message = `The mesh would have over ${found} tetrahedra; the limit is ${most}. ${meshRemedy(finest)}`;
    throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
  };
  const lattice = planLattice(problem, scene, resolution, (cells, finest) => refuse(6 * cells, finest));
  const { lines, finest, largest } = lattice;
  refuse(
    lines.reduce((count, { length }) => count * (length - 1), 6),
    finest,
  );
  const draft = fill(lattice);
  for (const spot of [...(enclose ?? []), ...probes]) {
    const sides = lines.map((own, a) => {
      const n = Math.min(floorIndex(own, spot[a]), own.length - 2);
      return own[n + 1] - own[n];
    });
    refineAround(draft, spot, AT_SPOTS * Math.max(...sides));
    refuse(draft.cells.length, 'its probes and sources');
  }
  const surfaces = surfacesOf(scene, lines);
  if (surfaces.length > MOST_SURFACES) {
    const message = `The model has ${surfaces.length} curved or slanted faces; tetrahedra can follow ${MOST_SURFACES}. Simplify its outlines, or use a solver on the grid.`;
    throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
  }
  for (const surface of surfaces) {
    if (surface.tip) refineAround(draft, surface.tip.at, AT_TIPS * surface.tip.length);
    cutAlong(draft, surface, scene.tiny);
    refuse(draft.cells.length, 'its many curved and slanted faces');
  }
  paintCells(draft, scene);
  gradeSharpEdges(draft, scene, coatsOf(draft, scene, draft.faces(), domain.walls), sleeves);

  const enclosure = enclose && enclosureOf(problem, scene, lattice, enclose);
  const [clear, whole] = [0, 1].map((): Bounds => ({ min: [...domain.min], max: [...domain.max] }));
  domain.walls.forEach(({ type }, face) => {
    if (type !== 'open') return;
    const [a, side, cell] = face % 2 ? [face >> 1, 'max' as const, largest] : [face >> 1, 'min' as const, -largest];
    const padding = Number(enclosure?.[side][a] === (face % 2) * 2 * (lines[a].length - 1));
    const levels = Array.from({ length: padding + resolution.absorbingLayers }, (_, n) => ({
      at: domain[side][a] + (n + 1) * cell,
      kind: n < padding ? ('padding' as const) : ('absorber' as const),
    }));
    [clear[side][a], whole[side][a]] = [domain[side][a] + padding * cell, levels[levels.length - 1].at];
    extrude(draft, face, levels);
  });
  refuse(draft.cells.length, finest);

  const faces = draft.faces();
  const coats = coatsOf(
    draft,
    scene,
    faces,
    domain.walls.map((wall) => (wall.type === 'open' ? METAL : wall)),
  );
  const shapeOf = curve(draft, scene, faces, coats);
  const all = draft.cells.map((cell): Tetrahedron | undefined => {
    const [corners, material] = [cell.corners.toSorted((a, b) => a - b), scene.materials[cell.material]];
    if (material.type !== 'dielectric') return undefined;
    return { corners, material, absorbs: cell.beyond === 'absorber', ...shapeOf(corners) };
  });
  const skins = coats.map(({ cells, corners, material, sheet }) => {
    const tetrahedron = all[cells[0]] as Tetrahedron;
    return { tetrahedron, face: tetrahedron.corners.findIndex((corner) => !corners.includes(corner)), material, sheet };
  });
  const tetrahedra = all.filter((one) => one !== undefined);
  const places = draft.vertices.map(({ place }) => place);
  return {
    problem,
    tetrahedra,
    skins,
    places,
    lattice,
    clear,
    whole,
    enclosure,
    diagnostics: checkShapes(problem, scene, tetrahedra),
  };
}
