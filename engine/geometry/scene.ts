// Answers "what is here?" for ordered shapes, along axis-parallel lines.
import { AXES, type Axis, type Bounds, type Material, type Problem, type Vec3 } from '../model/problem.ts';
import { across, meet } from './bounds.ts';
import { type Piece, piecesOf } from './pieces.ts';
import { spans, within } from './spans.ts';

export interface Part extends Piece {
  name: string;
  /** An index into the scene's materials. */
  material: number;
}

export interface Segment {
  from: number;
  to: number;
  material: number;
}

export const BACKGROUND = 0;
export const NO_SHEET = -1;

export const conducts = (material: { type: string } | undefined): boolean =>
  material?.type === 'pec' || material?.type === 'metal';

export function moved(point: Vec3, axis: Axis, by: number): Vec3 {
  const copy: Vec3 = [point[0], point[1], point[2]];
  copy[axis] += by;
  return copy;
}

/** A plate may have a thousand holes, of which few are near. */
function withHolesNear(part: Part, box: Bounds): Part {
  const { shape } = part;
  if (shape.type !== 'carved') return part;
  return { ...part, shape: { ...shape, cut: shape.cut.filter(({ bounds }) => meet(bounds, box)) } };
}

/** Beyond the domain, everything continues as it is just inside the nearest face. */
export class Scene {
  readonly parts: Part[];
  readonly materials: Material[];
  readonly domain: Bounds;
  /** Far below any feature and far above rounding: the step that takes a point off a surface. */
  readonly tiny: number;

  constructor(parts: Part[], materials: Material[], domain: Bounds) {
    this.parts = parts;
    this.materials = materials;
    this.domain = domain;
    const { min, max } = domain;
    const reach = Math.max(-min[0], -min[1], -min[2], max[0], max[1], max[2]);
    this.tiny = 1e-9 * Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2], 1e-5 * reach);
  }

  static of({ shapes, background, domain }: Pick<Problem, 'shapes' | 'background' | 'domain'>): Scene {
    const materials: Material[] = [];
    const indices = new Map<string, number>();
    const indexOf = (material: Material, sheet: boolean): number => {
      // A metal's thickness holds for its sheets only, so they count as another material.
      const thin = material.type === 'metal' && material.thickness !== undefined;
      const key = `${thin && sheet} ${material.name}`;
      if (!indices.has(key))
        indices.set(key, materials.push(thin && !sheet ? { ...material, thickness: undefined } : material) - 1);
      return indices.get(key) as number;
    };
    indexOf(background, false);
    const parts = shapes.flatMap((whole) =>
      (whole.type === 'wire' && whole.thin ? [] : piecesOf(whole)).map((piece) => ({
        name: whole.name,
        material: indexOf(whole.material, piece.normal !== undefined),
        ...piece,
      })),
    );
    return new Scene(parts, materials, domain).near(domain);
  }

  conducts(material: number): boolean {
    return conducts(this.materials[material]);
  }

  /** The same scene for questions inside `box`, with fewer shapes to ask. */
  near(box: Bounds): Scene {
    const reach = 4 * this.tiny;
    const min = box.min.map((at, axis) => Math.min(at, this.domain.max[axis]) - reach) as Vec3;
    const max = box.max.map((at, axis) => Math.max(at, this.domain.min[axis]) + reach) as Vec3;
    const parts = this.parts
      .filter(({ bounds }) => meet(bounds, { min, max }))
      .map((part) => withHolesNear(part, { min, max }));
    return new Scene(parts, this.materials, this.domain);
  }

  clamp(at: number, axis: Axis): number {
    return Math.min(Math.max(at, this.domain.min[axis] + this.tiny), this.domain.max[axis] - this.tiny);
  }

  /** The solids along a line, in order. */
  solids(axis: Axis, point: Vec3, from: number, to: number): Segment[] {
    return this.layers(axis, point, from, to, undefined);
  }

  /** The sheets along a line that lies in their plane; `NO_SHEET` between them. */
  sheets(normal: Axis, axis: Axis, point: Vec3, from: number, to: number): Segment[] {
    return this.layers(axis, point, from, to, normal);
  }

  solidAt(point: Vec3): number {
    return this.solids(0, point, point[0], point[0])[0].material;
  }

  sheetAt(normal: Axis, point: Vec3): number {
    const [axis] = across(normal);
    return this.sheets(normal, axis, point, point[axis], point[axis])[0].material;
  }

  /** The stretches of a line that lie in metal or on it, merged and in order. Sheets that it only crosses are left out. */
  metalAlong(axis: Axis, point: Vec3, from: number, to: number): Segment[] {
    const [u, v] = across(axis);
    const found: Segment[] = [];
    for (const side of [-this.tiny, this.tiny]) {
      const beside = moved(point, u, side);
      found.push(...this.solids(axis, moved(beside, v, -this.tiny), from, to));
      found.push(...this.solids(axis, moved(beside, v, this.tiny), from, to));
      if (this.hasSheets(v, point[v])) found.push(...this.sheets(v, axis, beside, from, to));
      if (this.hasSheets(u, point[u])) found.push(...this.sheets(u, axis, moved(point, v, side), from, to));
    }
    const merged: Segment[] = [];
    for (const segment of found.filter(({ material }) => this.conducts(material)).sort((a, b) => a.from - b.from)) {
      const last = merged.at(-1);
      if (last && segment.from <= last.to) last.to = Math.max(last.to, segment.to);
      else merged.push(segment);
    }
    return merged;
  }

  /** Whether a point lies in metal or on it. */
  metalAt(point: Vec3): boolean {
    return AXES.some(
      (axis) => this.metalAlong(axis, point, point[axis] - this.tiny, point[axis] + this.tiny).length > 0,
    );
  }

  hasSheets(normal: Axis, at: number): boolean {
    return this.parts.some((part) => part.normal === normal && part.bounds.min[normal] === at);
  }

  private layers(axis: Axis, through: Vec3, from: number, to: number, normal: Axis | undefined): Segment[] {
    const point: Vec3 = [this.clamp(through[0], 0), this.clamp(through[1], 1), this.clamp(through[2], 2)];
    if (normal !== undefined) point[normal] = through[normal];
    const hits: { pairs: number[]; material: number }[] = [];
    const ends = [to];
    const first = Math.max(from, this.domain.min[axis]);
    const last = Math.min(to, this.domain.max[axis]);
    for (const part of this.parts) {
      const material = normal === undefined ? solidMaterial(part) : sheetMaterial(part, normal, point[normal]);
      if (material === undefined) continue;
      const pairs = spans(part.shape, axis, point);
      if (pairs.length > 0) hits.push({ pairs, material });
      for (const at of pairs) if (at > first && at < last) ends.push(at);
    }
    if (ends.length > 1) ends.sort((a, b) => a - b);
    const segments: Segment[] = [];
    let start = from;
    for (const end of ends) {
      const middle = this.clamp((Math.max(start, first) + Math.min(end, last)) / 2, axis);
      const hit = hits.findLast(({ pairs }) => within(pairs, middle));
      const material = hit?.material ?? (normal === undefined ? BACKGROUND : NO_SHEET);
      const previous = segments.at(-1);
      if (previous && (previous.material === material || end === start)) previous.to = end;
      else segments.push({ from: start, to: end, material });
      start = end;
    }
    return segments;
  }
}

const solidMaterial = (part: Part): number | undefined => (part.normal === undefined ? part.material : undefined);

/** What a part does to the sheets of a plane. A solid removes those that run through it, not those on its faces. */
export function sheetMaterial(part: Part, normal: Axis, at: number): number | undefined {
  const { min, max } = part.bounds;
  if (part.normal === undefined) return min[normal] < at && at < max[normal] ? NO_SHEET : undefined;
  return part.normal === normal && min[normal] === at ? part.material : undefined;
}
