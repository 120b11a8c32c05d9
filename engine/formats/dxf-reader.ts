// A DXF drawing as flat layers, with its blocks put in place.
import type { LengthUnit, Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { rounded } from '../model/units.ts';
import { type Affine, type Area, type Booleans, chained, DEGREE, extentOf, mapped, mappedArea } from './artwork.ts';
import { type Path, pointCount, shift, sizeOf, stretch, turn } from './artwork.ts';
import { type Figure, figureOf } from './dxf-entities.ts';
import { type DxfDocument, type DxfRecord, parseDxf } from './dxf-records.ts';
import { IMPORT_LIMITS, type SourceFile } from './source-file.ts';

/** What one layer holds at one height and thickness. */
export interface DxfLayer {
  name: string;
  /** Switched off or frozen. */
  hidden: boolean;
  z: number;
  thickness: number;
  loops: Path[];
  paths: Path[];
  area: Area;
}

/** By $INSUNITS: a unit, and how many of it the drawing's unit is. */
const UNITS: Record<number, [LengthUnit, number]> = {
  1: ['in', 1],
  2: ['in', 12],
  4: ['mm', 1],
  5: ['cm', 1],
  6: ['m', 1],
  7: ['m', 1000],
  8: ['mil', 1e-3],
  9: ['mil', 1],
  10: ['in', 36],
  11: ['nm', 0.1],
  12: ['nm', 1],
  13: ['um', 1],
  14: ['cm', 10],
};

interface Frame {
  map: Affine;
  /** z' = lift + rise · z. */
  lift: number;
  rise: number;
  /** What is on layer 0 of a block goes to the layer of its insert. */
  layer: string;
  depth: number;
}

/** An entity as it is read once, however often its block is inserted. */
type Item = { layer: string; line: number; flipped: boolean } & (
  | { figure: Figure; thickness: number }
  | { block: DxfRecord; place: Affine; inside: Affine; lift: number; rise: number; counts: Vec2; steps: Vec2 }
);

const TILTED = 'does not lie parallel to the xy plane, and was left out. Flatten it, or export STEP or STL.';

class Drawing {
  readonly layers = new Map<string, DxfLayer>();
  private readonly items = new Map<DxfRecord[], Item[]>();
  private readonly document: DxfDocument;
  private readonly source: SourceFile;
  private readonly booleans: Booleans;

  constructor(document: DxfDocument, source: SourceFile, booleans: Booleans) {
    [this.document, this.source, this.booleans] = [document, source, booleans];
  }

  draw(entities: DxfRecord[], outer: Frame): void {
    const { source } = this;
    const items = this.items.get(entities) ?? entities.flatMap((entity) => this.itemsOf(entity));
    this.items.set(entities, items);
    for (const item of items) {
      source.line = item.line;
      const frame = { ...outer, layer: item.layer === '0' ? outer.layer : item.layer };
      // Seen from below, an entity's own x and z run against the world's.
      if (item.flipped) [frame.map, frame.rise] = [chained(frame.map, stretch(-1, 1)), -frame.rise];
      if ('figure' in item) {
        this.add(item.figure, item.thickness, frame);
        continue;
      }
      const { block, place, inside, counts, steps } = item;
      source.checkDepth(frame.depth + 1, 'blocks');
      source.spend(4 * counts[0] * counts[1]);
      const [lift, rise, depth] = [frame.lift + frame.rise * item.lift, frame.rise * item.rise, frame.depth + 1];
      for (let n = 0; n < counts[0] * counts[1]; n++) {
        const step = shift([(n % counts[0]) * steps[0], Math.floor(n / counts[0]) * steps[1]]);
        this.draw(block.members, { ...frame, map: chained(frame.map, place, step, inside), lift, rise, depth });
      }
    }
  }

  private itemsOf(entity: DxfRecord): Item[] {
    this.source.line = entity.line;
    const item = this.read(entity);
    if (typeof item !== 'string') return [item];
    this.source.warn('not-imported', item, entity.line);
    return [];
  }

  private read(entity: DxfRecord): Item | string {
    if (entity.number(67, 0) === 1) return 'what is in paper space was left out. Draw the structure in model space.';
    if (entity.number(60, 0) === 1) return 'an invisible entity was left out.';
    const figure = entity.type === 'INSERT' ? undefined : figureOf(entity, this.booleans);
    if (typeof figure === 'string') return figure;
    const [x, y, z] = [entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)];
    const thickness = entity.number(39, 0);
    const upright = Math.hypot(x, y) <= 1e-9 * Math.abs(z);
    if (!upright && (entity.type !== 'LINE' || thickness !== 0)) return `${quote(entity.type)} ${TILTED}`;
    const common = { layer: entity.text(8) || '0', line: entity.line, flipped: z < 0 && !figure?.world };
    if (figure) {
      const { heights, loops = [], paths = [], area = [] } = figure;
      const slack = 1e-6 * sizeOf(extentOf([...loops, ...paths, ...area]));
      if (heights.some((height) => Math.abs(height - heights[0]) > slack)) return `${quote(entity.type)} ${TILTED}`;
      return { ...common, figure, thickness: z < 0 && figure.world ? -thickness : thickness };
    }
    const [name, EXTERNAL] = [entity.text(2), 4];
    const block = this.document.blocks.get(name.toUpperCase());
    if (!block || block.number(70, 0) & EXTERNAL)
      return `the block ${quote(name)} is not in this file, and was left out. Bind it, and export the file again.`;
    const rise = entity.number(43, 1);
    const base = shift([-block.number(10, 0), -block.number(20, 0)]);
    return {
      ...common,
      block,
      rise,
      lift: entity.number(30, 0) - rise * block.number(30, 0),
      place: chained(shift([entity.number(10, 0), entity.number(20, 0)]), turn(entity.number(50, 0) * DEGREE)),
      inside: chained(stretch(entity.number(41, 1), entity.number(42, 1)), base),
      counts: [70, 71].map((code) => Math.max(1, Math.floor(entity.number(code, 1)))) as Vec2,
      steps: [entity.number(44, 0), entity.number(45, 0)],
    };
  }

  private add({ heights, loops = [], paths = [], area = [] }: Figure, thickness: number, frame: Frame): void {
    const { source } = this;
    source.spend(1 + pointCount(loops) + pointCount(paths) + pointCount(area));
    const ends = [0, thickness].map((up) => source.inRange(frame.lift + frame.rise * ((heights[0] ?? 0) + up)));
    const layer = this.layerOf(frame.layer, Math.min(...ends), Math.abs(ends[1] - ends[0]));
    for (const value of frame.map) source.inRange(value);
    const placed = (points: Vec2[]) => ({ points: points.map((at) => mapped(frame.map, at)), line: source.line });
    for (const loop of loops) layer.loops.push(placed(loop));
    for (const path of paths) layer.paths.push(placed(path));
    for (const loop of mappedArea(frame.map, area)) layer.area.push(loop);
  }

  private layerOf(name: string, ...heights: Vec2): DxfLayer {
    const [z, thickness] = heights.map((value) => (Math.abs(value) < 1e-10 ? 0 : rounded(value, 9)));
    const key = `${z} ${thickness} ${name.toUpperCase()}`;
    let layer = this.layers.get(key);
    if (layer) return layer;
    if (this.layers.size === IMPORT_LIMITS.parts)
      this.source.fail(
        `it has more than ${IMPORT_LIMITS.parts} layers and heights, the limit. Flatten it.`,
        'too-large',
      );
    const entry = this.document.layers.get(name.toUpperCase());
    const hidden = entry !== undefined && (entry.number(62, 1) < 0 || (entry.number(70, 0) & 1) === 1);
    layer = { name: entry?.text(2) ?? name, hidden, z, thickness, loops: [], paths: [], area: [] };
    this.layers.set(key, layer);
    return layer;
  }
}

/** The drawing's numbers count in `multiple` of the `unit`: feet are 12 inches. */
export function readDxf(
  text: string,
  source: SourceFile,
  booleans: Booleans,
): { unit?: LengthUnit; multiple: number; layers: DxfLayer[] } {
  const document = parseDxf(text, source);
  const code = document.variables.get('$INSUNITS')?.number(70, 0) ?? 0;
  const [unit, multiple] = UNITS[code] ?? [undefined, 1];
  if (code !== 0 && !unit) source.warn('unit', `$INSUNITS is ${code}, which is not a known unit. Choose the unit.`);
  const drawing = new Drawing(document, source, booleans);
  drawing.draw(document.entities, { map: stretch(1), lift: 0, rise: 1, layer: '0', depth: 0 });
  source.line = 0;
  return { unit, multiple, layers: [...drawing.layers.values()] };
}
