// What the tetrahedra and their faces are made of.
import { NO_SHEET, type Scene } from '../../geometry/scene.ts';
import { plus } from '../../geometry/vectors.ts';
import { AXES, type Material, type Vec3, type Wall } from '../../model/problem.ts';
import { type Draft, type Face, meanOf } from './draft.ts';
import type { Surface } from './surfaces.ts';

/** A face with something on it: a sheet, a wall, or the surface of a metal body. */
export interface Coat extends Face {
  material: Exclude<Material, { type: 'dielectric' }>;
  /** Whether it has field on both sides. `cells` are those that have field. */
  sheet: boolean;
}

/** The middle of a cell or a face. One that lies between a chord and its arc is moved to the side of the corners. */
function insidePoint(draft: Draft, corners: number[]): Vec3 {
  const vertices = corners.map((corner) => draft.vertices[corner]);
  const { held } = draft.shared(corners);
  const settle = (point: Vec3, surface: Surface) => {
    const off = vertices.filter(({ on }) => !on.includes(surface)).map(({ at }) => surface.sound(at).height);
    const [wanted, { height, normal }] = [
      off.reduce((sum, one) => sum + one / corners.length, 0),
      surface.sound(point),
    ];
    if (wanted * height >= 0 || off.some((one) => one * wanted < 0)) return point;
    const way = normal.map((part, a) => (held & (1 << a) ? 0 : part)) as Vec3;
    return plus(point, way, wanted - height);
  };
  const curved = [...new Set(vertices.flatMap(({ on }) => on))].filter(({ flat }) => !flat);
  return curved.reduce(settle, meanOf(draft.pointsOf(corners)));
}

export function paintCells(draft: Draft, scene: Scene): void {
  for (const cell of draft.cells) cell.material = scene.solidAt(insidePoint(draft, cell.corners));
}

function sheetOn(draft: Draft, scene: Scene, { corners }: Face): Material | undefined {
  const [a, b, c] = draft.pointsOf(corners);
  const normal = AXES.find((axis) => a[axis] === b[axis] && a[axis] === c[axis]);
  if (normal === undefined || !scene.hasSheets(normal, a[normal])) return undefined;
  const found = scene.sheetAt(normal, insidePoint(draft, corners));
  return found === NO_SHEET ? undefined : scene.materials[found];
}

const isMetal = (part?: Material | Wall): part is Extract<Material, { type: 'pec' | 'metal' }> =>
  part?.type === 'pec' || part?.type === 'metal';

/** `walls` are by face of the domain. An open one is metal once its layers are there, and nothing before. */
export function coatsOf(draft: Draft, scene: Scene, faces: Face[], walls: Wall[]): Coat[] {
  const wallOn = ({ corners }: Face) => {
    const [a, b, c] = corners.map((corner) => draft.vertices[corner]);
    const axis = AXES.findIndex((n) => a.place[n] % 2 === 0 && a.place[n] === b.place[n] && a.place[n] === c.place[n]);
    return walls[2 * axis + Number(a.at[axis] > scene.domain.min[axis])];
  };
  return faces.flatMap((face): Coat[] => {
    const cells = face.cells.filter((cell) => !scene.conducts(draft.cells[cell].material));
    if (cells.length === 0) return [];
    const body = face.cells.find((cell) => !cells.includes(cell));
    const behind =
      body !== undefined ? scene.materials[draft.cells[body].material] : cells.length === 1 ? wallOn(face) : undefined;
    const drawn = sheetOn(draft, scene, face);
    // As on the grid, a metal sheet replaces the wall that it lies on, but not the surface of a body.
    const material = isMetal(behind) && (body !== undefined || !isMetal(drawn)) ? behind : drawn;
    return material && material.type !== 'dielectric'
      ? [{ corners: face.corners, cells, material, sheet: cells.length === 2 }]
      : [];
  });
}
