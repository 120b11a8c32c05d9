// A project's shapes as STL, in its unit of length.
import { type Diagnostic, error, InputError, note, warning } from '../diagnostics.ts';
import { type Piece, piecesOf } from '../geometry/pieces.ts';
import { remainsOf } from '../geometry/remains.ts';
import { conducts } from '../geometry/scene.ts';
import { layersOf, Tessellation } from '../geometry/tessellation.ts';
import { cornerPoints, measure, together, type Triangles, tripleAt } from '../geometry/triangles.ts';
import { type Layout, resolveLayout } from '../model/resolve.ts';
import type { Project } from '../model/schema.ts';
import { quote, suggest } from '../model/suggest.ts';
import { METRES_PER, rounded } from '../model/units.ts';
import { BINARY_STL, STL_LIMITS } from './stl-reader.ts';

export interface StlOptions {
  /** Names from the tree of shapes. All by default. */
  shapes?: string[];
  /** Text keeps each shape as a solid with its name; binary has room for one only. */
  ascii?: boolean;
  set?: Record<string, number | string>;
}

interface Solid<Form> {
  name: string;
  form: Form;
}

/** The corners of a circle, whose area is then 0.07% short. */
const ROUND = 96;
/** About what a triangle takes as text. */
const TEXT_BYTES = 250;

async function loadTessellation(): Promise<Tessellation> {
  const kit = await (await import('manifold-3d')).default();
  kit.setup();
  return new Tessellation(kit, ROUND);
}

/** By entry of the tree, copies together. Vacuum is nothing, except where it is the hollow in a metal background. */
function chosenSolids({ problem, placed, owners }: Layout, names: string[] | undefined): Solid<Piece[]>[] {
  const entries = (names ?? []).map((name) => {
    const entry = placed.get(name);
    if (entry) return { name, ...entry };
    const message = `There is no shape ${quote(name)}. ${suggest(name, [...placed.keys()])}`;
    throw new InputError(error('unknown-shape', message));
  });
  const wanted = new Set(entries.flatMap(({ shapes }) => shapes));
  const solids = new Map<string, Piece[][]>();
  remainsOf(problem.shapes).forEach((pieces, n) => {
    const { name, material } = problem.shapes[n];
    if (names ? !wanted.has(name) : material.name === 'vacuum' && !conducts(problem.background)) return;
    const owner = owners.get(name) ?? name;
    if (!solids.get(owner)?.push(pieces)) solids.set(owner, [pieces]);
  });
  // A part of a boolean is no shape of the problem.
  for (const { name, shapes, geometries } of entries)
    if (shapes.length === 0) solids.set(name, geometries.map(piecesOf));
  return [...solids].map(([name, copies]) => ({ name, form: copies.flat() }));
}

function asText(solids: Solid<Triangles>[]): Uint8Array {
  const spelt = (vector: number[]) => vector.map((value) => rounded(value, 10)).join(' ');
  const lines = solids.flatMap(({ name, form }) => {
    const { areas, normals } = measure(form);
    const facets = Array.from(areas, (_, t) => {
      const corners = cornerPoints(form, t).map((point) => `      vertex ${spelt(point)}\n`);
      return `  facet normal ${spelt(tripleAt(normals, t))}\n    outer loop\n${corners.join('')}    endloop\n  endfacet\n`;
    });
    const title = name.replace(/[\s\p{Cc}]+/gu, ' ');
    return [`solid ${title}\n`, facets.join(''), `endsolid ${title}\n`];
  });
  return new TextEncoder().encode(lines.join(''));
}

function asBinary(surface: Triangles, unit: string): Uint8Array {
  const { header, start, triangle } = BINARY_STL;
  const { areas, normals } = measure(surface);
  const bytes = new Uint8Array(start + triangle * areas.length);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto(`Scatterline, lengths in ${unit}`.padEnd(header), bytes);
  view.setUint32(header, areas.length, true);
  for (let t = 0; t < areas.length; t++) {
    const numbers = tripleAt(normals, t).concat(...cornerPoints(surface, t));
    numbers.forEach((value, n) => view.setFloat32(start + triangle * t + 4 * n, value, true));
  }
  return bytes;
}

/** Booleans are evaluated, and metal is without what later dielectrics take out of it. */
export async function projectToStl(
  project: Project,
  { shapes, ascii, set }: StlOptions = {},
): Promise<{ bytes: Uint8Array; diagnostics: Diagnostic[] }> {
  const layout = resolveLayout(project, { set });
  const unit = layout.problem.units.length;
  const chosen = chosenSolids(layout, shapes);
  const tessellation = await loadTessellation();
  const diagnostics: Diagnostic[] = [];
  const most = ascii ? Math.floor(STL_LIMITS.bytes / TEXT_BYTES) : STL_LIMITS.triangles;
  let count = 0;
  const solids = chosen.flatMap(({ name, form: pieces }) => {
    const layers = layersOf(pieces).map((layer) => {
      const { points, corners } = tessellation.of(layer.pieces, layer);
      // Without the rounding of the way there and back, which would show where a coordinate is zero.
      const inUnits = (value: number, at: number) => {
        const metres = value * layer.size + layer.centre[at % 3];
        return Math.abs(metres) < 1e-12 * layer.size ? 0 : metres / METRES_PER[unit];
      };
      return { points: points.map(inUnits), corners };
    });
    const form = together(layers);
    if ((count += form.corners.length / 3) > most) {
      const message = `The file would have over ${most.toLocaleString('en-US')} triangles, the limit. Export fewer shapes at a time.`;
      throw new InputError(error('too-large', message));
    }
    if (form.corners.length > 0) return [{ name, form }];
    const message = `Shape ${quote(name)} is not in the file: all of it is subtracted or replaced.`;
    diagnostics.push(warning('shape-empty', message, { kind: 'shape', name }));
    return [];
  });
  if (solids.length === 0)
    throw new InputError(error('no-shapes', 'There are no shapes to export. Draw or import one.'));
  const sheet = chosen.find(({ form }) => form.some(({ normal }) => normal !== undefined));
  if (sheet) {
    const message = `Sheets, such as ${quote(sheet.name)}, are written as open surfaces. Give them a thickness if the program that reads the file needs solids.`;
    diagnostics.push(note('sheets-open', message, { kind: 'shape', name: sheet.name }));
  }
  return { bytes: ascii ? asText(solids) : asBinary(together(solids.map(({ form }) => form)), unit), diagnostics };
}
