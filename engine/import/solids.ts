// Loose triangles as shapes of a project: closed bodies as one polyhedron, and flat open parts as sheets.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { counted } from '../formats/source-file.ts';
import { packBodies, SOLID_LIMITS } from '../geometry/packed-triangles.ts';
import { edgesOf, extentOf, measure, subset, type Triangles, tripleAt, volumeOf } from '../geometry/triangles.ts';
import { distance, norm } from '../geometry/vectors.ts';
import { LIMITS } from '../model/limits.ts';
import type { ProjectShape } from '../model/schema-shapes.ts';
import { quote } from '../model/suggest.ts';
import { rounded } from '../model/units.ts';
import { areaVector, lidOf, rimsOf } from './solid-holes.ts';
import { flatAxis, type Sheet, sheetShape, sheetsOf } from './solid-sheets.ts';
import { alignPatches, connectedParts, nestShells } from './solid-shells.ts';
import { closeCracks, weld, withoutDegenerate, withoutDuplicates } from './solid-welding.ts';

/**
 * Areas are parts of the surface around the holes. A larger opening may be meant, such as the mouth of a horn without
 * wall thickness, so it is not closed, unless it is a single triangle.
 */
const HOLES = { area: 0.02, allAreas: 0.35, sides: 200 };
/** Room in a name for what tells the parts of a solid apart. */
const SUFFIX = 24;

const sizeOf = ({ corners }: Triangles): number => corners.length / 3;
const where = ({ points }: Triangles, point: number): string =>
  `(${tripleAt(points, point)
    .map((at) => rounded(at, 5))
    .join(', ')})`;

class Repair {
  private readonly name: string;
  private readonly done = { degenerate: 0, duplicate: 0, cracks: false, holes: 0, turned: 0 };

  constructor(name: string) {
    this.name = name;
  }

  refuse(code: string, cause: string): never {
    throw new InputError(error(code, `Solid ${quote(this.name)} ${cause}`, { kind: 'shape', name: this.name }));
  }

  limit(count: number, most: number, noun: string): void {
    const remedy = 'Export it with a coarser tolerance, or in parts.';
    if (count > most)
      this.refuse('too-large', `has ${counted(count, noun)}; the limit is ${most.toLocaleString('en-US')}. ${remedy}`);
  }

  joined(positions: Float64Array): Triangles {
    const welded = weld(positions);
    const proper = withoutDegenerate(welded);
    const single = withoutDuplicates(proper);
    const closed = closeCracks(single);
    this.done.degenerate = sizeOf(welded) - sizeOf(proper);
    this.done.duplicate = sizeOf(proper) - sizeOf(single);
    this.done.cracks = closed !== single;
    return closed;
  }

  parted(surface: Triangles): { sheets: Sheet[]; bodies: Triangles[] } {
    const { patches, turned } = alignPatches(surface);
    const sheets: Sheet[] = [];
    const solid = patches.flatMap(({ triangles, open, branches }) => {
      const axis = open || !branches ? flatAxis(extentOf(surface, triangles)) : undefined;
      if (axis === undefined) return triangles;
      sheets.push(...sheetsOf(subset(surface, triangles), axis));
      this.limit(sheets.length, SOLID_LIMITS.shells, 'separate sheet');
      return [];
    });
    const rest = subset(
      surface,
      solid.sort((a, b) => a - b),
    );
    const parts = connectedParts(rest);
    this.limit(parts.length, SOLID_LIMITS.shells, 'separate part');
    const nested = nestShells(parts.map((part) => this.closed(subset(rest, part))));
    this.done.turned = Math.min(sizeOf(surface), turned + nested.turned);
    return { sheets, bodies: nested.bodies };
  }

  report(): Diagnostic[] {
    const { degenerate, duplicate, cracks, holes, turned } = this.done;
    const deeds = [
      degenerate && `dropped ${counted(degenerate, 'triangle')} without area`,
      duplicate && `dropped ${counted(duplicate, 'duplicate triangle')}`,
      cracks && 'closed cracks between triangles',
      holes && `closed ${counted(holes, 'hole')}`,
      turned && `turned ${counted(turned, 'triangle')} over`,
    ].filter(Boolean);
    const message = `Solid ${quote(this.name)} was repaired: ${deeds.join(', ')}. Check its shape in the 3D view.`;
    return deeds.length > 0 ? [warning('solid-repaired', message, { kind: 'shape', name: this.name })] : [];
  }

  private closed(part: Triangles): Triangles {
    const edges = edgesOf(part.corners);
    const rims = rimsOf(part.corners, edges);
    const area = measure(part).areas.reduce((sum, one) => sum + one);
    const tangled = edges.count.findIndex((sides) => sides > 2 && sides % 2 === 1);
    if (rims.length > 0 && (tangled >= 0 || !edges.count.includes(1))) {
      const place = where(part, tangled >= 0 ? part.corners[tangled] : rims[0][0]);
      const remedy = 'Unite its bodies and remove inner faces in the program that made it, and export it again.';
      this.refuse('solid-broken', `has no clear inside: faces branch or disagree at ${place}. ${remedy}`);
    }
    let spanned = 0;
    for (const rim of rims) {
      const share = norm(areaVector(part, rim)) / area;
      spanned += share;
      if (spanned <= HOLES.allAreas && (rim.length === 3 || (share <= HOLES.area && rim.length <= HOLES.sides)))
        continue;
      const cause = `is open: a hole with ${rim.length} sides at ${where(part, rim[0])} is too large to close.`;
      this.refuse('solid-open', `${cause} Export a closed solid, or give the surface a thickness.`);
    }
    this.done.holes += rims.length;
    const corners = Uint32Array.from([...part.corners, ...rims.flatMap((rim) => lidOf(part, rim))]);
    const whole = { points: part.points, corners };
    const { min, max } = extentOf(whole);
    if (Math.abs(volumeOf(whole)) <= 1e-8 * area * distance(min, max)) {
      const remedy = 'Give it a thickness, or lay it parallel to two axes.';
      this.refuse('solid-flat', `has a part without volume at ${where(part, 0)}. ${remedy}`);
    }
    return whole;
  }
}

/** `positions` holds nine numbers a triangle, in the project's unit. The first shape has the solid's name. */
export function solidShapes(
  name: string,
  positions: Float64Array,
  material: string,
): { shapes: ProjectShape[]; diagnostics: Diagnostic[] } {
  const repair = new Repair(name);
  repair.limit(positions.length / 9, SOLID_LIMITS.triangles, 'triangle');
  if (!positions.every((at) => Math.abs(at) < 1e18))
    repair.refuse('range', 'has a coordinate that is no number or too large. Check the unit, or export it again.');
  const { sheets, bodies } = repair.parted(repair.joined(positions));
  if (sheets.length + bodies.length === 0)
    repair.refuse('degenerate', 'has no triangle with an area. Export it again.');
  repair.limit(
    bodies.reduce((sum, body) => sum + sizeOf(body), 0),
    SOLID_LIMITS.triangles,
    'triangle',
  );
  for (const outline of sheets.flatMap(({ outlines }) => outlines))
    repair.limit(outline.length, LIMITS.pointsPerShape, 'outline point');

  const stem = name.slice(0, LIMITS.nameLength - SUFFIX);
  const shapes: ProjectShape[] = bodies.length
    ? [{ name: stem, type: 'polyhedron', material, origin: [0, 0, 0], scale: 1, mesh: packBodies(bodies) }]
    : [];
  for (const sheet of sheets)
    shapes.push(sheetShape(sheet, shapes.length ? `${stem} sheet ${shapes.length}` : stem, material));
  return { shapes, diagnostics: repair.report() };
}
