// What one DXF entity draws, after Autodesk's DXF Reference.
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { arc, type Area, type Booleans, circle, DEGREE, type Loop, sweepBetween, TURN } from './artwork.ts';
import { ellipsePoints, polylinePoints, splinePoints, type Vertex, widePolyline } from './dxf-curves.ts';
import type { DxfRecord } from './dxf-records.ts';

export interface Figure {
  /** Of its points, which must all be the same. */
  heights: number[];
  /** Most entities are given in their own plane's coordinates, and some in the world's. */
  world?: boolean;
  loops?: Loop[];
  paths?: Vec2[][];
  area?: Area;
}

/** Or why it is left out. */
type Reader = (entity: DxfRecord, booleans: Booleans) => Figure | string;

const [CLOSED, SPATIAL, MESHES, SPLINE_FRAME] = [1, 8, 16 | 64, 16];
const SOLIDS = 'Export solids and surfaces as STEP or STL.';

function vertexOf(record: DxfRecord, widths: Vec2): Vertex {
  return {
    at: record.point(10),
    bulge: record.number(42, 0),
    widths: [record.number(40, widths[0]), record.number(41, widths[1])],
  };
}

function polyline(entity: DxfRecord, vertices: Vertex[]): Omit<Figure, 'heights'> {
  const closed = (entity.number(70, 0) & CLOSED) !== 0;
  if (vertices.some(({ widths }) => widths[0] > 0 || widths[1] > 0)) {
    const { area, thin } = widePolyline(vertices, closed);
    return { area, paths: thin };
  }
  const points = polylinePoints(vertices, closed);
  return closed ? { loops: [points.slice(0, -1)] } : { paths: [points] };
}

function radiusOf(entity: DxfRecord): number {
  const radius = entity.number(40);
  return radius >= 0 ? radius : entity.source.fail(`the radius ${radius} is negative. Correct it.`, 'range');
}

/** A clockwise edge gives its angles clockwise too. Those of an ellipse are true angles, not parameters. */
function hatchEdge(edge: DxfRecord): Vec2[] {
  const type = edge.number(72);
  if (type === 1) return [edge.point(10), edge.point(11)];
  if (type === 4) return splinePoints(edge, edge.number(94), edge.numbers(42));
  const sense = edge.number(73, 1) ? 1 : -1;
  const ratio = type === 3 ? edge.number(40) : 1;
  const [start, end] = [50, 51].map((code) => {
    const angle = edge.number(code) * DEGREE;
    return Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  });
  const major: Vec2 = type === 3 ? edge.point(11) : [radiusOf(edge), 0];
  return ellipsePoints(edge.point(10), major, sense * ratio, start, sweepBetween(start, end));
}

const hatch: Reader = (entity, booleans) => {
  const [POLYLINE, TEXT_BOX, OUTER] = [2, 8, 1 | 16];
  const style = entity.number(75, 0);
  const boundaries = entity.before(75).before(98).split(92);
  // Style 1 fills from the outside to the first islands only, and style 2 fills those too.
  const wanted = [~0, OUTER, 1][style] ?? ~0;
  const chosen = style === 0 ? [] : boundaries.filter((boundary) => boundary.number(92) & wanted);
  const loops = (chosen.length > 0 ? chosen : boundaries).flatMap((boundary) => {
    const flags = boundary.number(92);
    if (flags & TEXT_BOX) return [];
    if (!(flags & POLYLINE)) return [boundary.split(72).flatMap(hatchEdge)];
    const vertices = boundary.split(10).map((vertex) => vertexOf(vertex, [0, 0]));
    return [polylinePoints(vertices, true)];
  });
  return { heights: [entity.number(30, 0)], area: booleans.fill(loops, 'EvenOdd') };
};

const face =
  (order: number[], world: boolean): Reader =>
  (entity, booleans) => {
    const corners = order.filter((code) => code !== 13 || entity.has(13));
    const heights = corners.map((code) => entity.number(code + 20, 0));
    return { heights, world, area: booleans.fill([corners.map((code) => entity.point(code))], 'NonZero') };
  };

const READERS: Record<string, Reader> = {
  LINE: (entity) => ({
    heights: [entity.number(30, 0), entity.number(31, 0)],
    world: true,
    paths: [[entity.point(10), entity.point(11)]],
  }),
  CIRCLE: (entity) => ({ heights: [entity.number(30, 0)], loops: [circle(entity.point(10), radiusOf(entity))] }),
  ARC: (entity) => {
    const [start, end] = [entity.number(50) * DEGREE, entity.number(51) * DEGREE];
    const points = arc(entity.point(10), radiusOf(entity), start, sweepBetween(start, end));
    return { heights: [entity.number(30, 0)], paths: [points] };
  },
  ELLIPSE: (entity) => {
    const [start, end] = [entity.number(41, 0), entity.number(42, TURN)];
    // A whole turn is often written with few digits.
    const sweep = Math.abs(end - start - TURN) < 1e-3 ? TURN : sweepBetween(start, end);
    const ratio = entity.number(40) * Math.sign(entity.number(230, 1));
    const points = ellipsePoints(entity.point(10), entity.point(11), ratio, start, sweep);
    return { heights: [entity.number(30, 0)], world: true, paths: [points] };
  },
  SPLINE: (entity) =>
    entity.has(10)
      ? {
          heights: entity.numbers(30),
          world: true,
          paths: [splinePoints(entity, entity.number(71), entity.numbers(41))],
        }
      : 'a SPLINE without control points was left out. Make it a polyline.',
  LWPOLYLINE: (entity) => {
    const width = entity.number(43, 0);
    const vertices = entity.split(10).map((vertex) => vertexOf(vertex, [width, width]));
    // Some programs write widths of zero at each vertex beside the constant one.
    for (const vertex of vertices) if (!vertex.widths.some(Boolean)) vertex.widths = [width, width];
    return { heights: [entity.number(38, 0)], ...polyline(entity, vertices) };
  },
  POLYLINE: (entity) => {
    const flags = entity.number(70, 0);
    if (flags & MESHES) return `a POLYLINE mesh was left out. ${SOLIDS}`;
    const members = entity.members.filter((vertex) => !(vertex.number(70, 0) & SPLINE_FRAME));
    const widths: Vec2 = [entity.number(40, 0), entity.number(41, 0)];
    const vertices = members.map((vertex) => vertexOf(vertex, widths));
    const world = (flags & SPATIAL) !== 0;
    const heights = (world ? members : [entity]).map((record) => record.number(30, 0));
    return { heights, world, ...polyline(entity, vertices) };
  },
  HATCH: hatch,
  SOLID: face([10, 11, 13, 12], false),
  TRACE: face([10, 11, 13, 12], false),
  '3DFACE': face([10, 11, 12, 13], true),
};

export function figureOf(entity: DxfRecord, booleans: Booleans): Figure | string {
  if (Object.hasOwn(READERS, entity.type)) return READERS[entity.type](entity, booleans);
  const solid = /SOLID|BODY|REGION|SURFACE|MESH/.test(entity.type);
  return `${quote(entity.type)} was left out. ${solid ? SOLIDS : 'If it is part of the structure, explode it into polylines.'}`;
}
