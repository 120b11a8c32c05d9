// The parts as shapes, in the order in which they should cover one another.
import { warning } from '../diagnostics.ts';
import { type Area, extentOf } from '../formats/artwork.ts';
import { counted } from '../formats/source-file.ts';
import { extentOf as extentInSpace } from '../geometry/triangles.ts';
import type { ImportedPart } from '../model/import-choices.ts';
import type { Bounds } from '../model/problem.ts';
import type { ProjectShape } from '../model/schema.ts';
import { quote } from '../model/suggest.ts';
import { islandsOf, islandsShape } from './islands.ts';
import { topOf } from './layer-stack.ts';
import { shadowOf, svgPath } from './outlines.ts';
import type { Part, Parts } from './parts.ts';
import { solidShapes } from './solids.ts';

export interface Built {
  part: Part;
  preview: ImportedPart;
  /** None if it is skipped, or only makes holes in others. */
  shapes: ProjectShape[];
  bounds: Bounds;
}

const spans = (hole: Part, part: Part): boolean => hole.z <= part.z && topOf(hole) >= topOf(part);
const enters = (hole: Part, part: Part): boolean => hole.z < topOf(part) && topOf(hole) > part.z;

function previewOf({ name, kind, detail, skip, material, z, thickness }: Part, outline: Area): ImportedPart {
  return {
    name,
    kind,
    detail,
    skip,
    material,
    z,
    ...(thickness !== undefined && { thickness }),
    outline: svgPath(outline),
  };
}

function buildSolid(part: Part, positions: Float64Array, parts: Parts): Built {
  const bounds = extentInSpace({ points: positions, corners: new Uint32Array() });
  const { shapes = [], diagnostics = [] } = part.skip ? {} : solidShapes(part.name, positions, part.material);
  parts.diagnostics.push(...diagnostics);
  return { part, preview: previewOf(part, shadowOf(positions, parts.planar)), shapes, bounds };
}

function buildFlat(part: Part, parts: Parts): Built {
  const { name, kind, material, z } = part;
  const used = parts.list.filter(({ skip }) => !skip);
  const holes =
    kind === 'drills' ? [] : used.filter((one) => one.kind === 'drills' && !parts.conducts(one) && spans(one, part));
  const marks = [part, ...holes].map((one) => ({ dark: one === part, area: one.area ?? [] }));
  const islands = islandsOf(holes.length > 0 ? parts.planar.paint(marks) : marks[0].area, parts.planar);
  if (islands.length === 0 && !part.skip)
    parts.diagnostics.push(warning('empty', `${quote(name)} has no area, and was left out.`));

  // An empty hole needs a shape of its own only where it could not be cut out.
  const met = used.filter((other) => other.kind !== 'drills' && (other.positions || enters(part, other)));
  const cutOut =
    kind === 'drills' &&
    material === 'vacuum' &&
    met.length > 0 &&
    met.every((other) => other.area && spans(part, other));
  const slab = { name, material, from: z, to: topOf(part) };
  const shapes = part.skip || cutOut || islands.length === 0 ? [] : [islandsShape(islands, slab)];
  const outline = islands.flatMap(({ rim, holes }) => [rim.points, ...holes.map(({ points }) => points.toReversed())]);
  const { min, max } = extentOf(outline);
  const detail =
    kind === 'board' ? part.detail : `${part.detail}, ${counted(islands.length, kind === 'drills' ? 'hole' : 'piece')}`;
  return {
    part,
    preview: previewOf({ ...part, detail }, outline),
    shapes,
    bounds: { min: [...min, slab.from], max: [...max, slab.to] },
  };
}

export const buildParts = (parts: Parts): Built[] =>
  parts.list.map((part) => (part.positions ? buildSolid(part, part.positions, parts) : buildFlat(part, parts)));

/** Later shapes count: flat dielectrics come first, then solids as their files list them, metal layers and drills. */
export function shapesInOrder(built: Built[], parts: Parts): ProjectShape[] {
  const rank = ({ part }: Built) =>
    part.kind === 'solid' ? 1 : part.kind === 'drills' ? 3 : parts.conducts(part) ? 2 : 0;
  return built.toSorted((a, b) => rank(a) - rank(b)).flatMap(({ shapes }) => shapes);
}
