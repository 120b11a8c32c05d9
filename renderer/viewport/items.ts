// What the 3D view shows of a problem, and in which colours.
import { across } from '../../engine/geometry/bounds.ts';
import { piecesOf } from '../../engine/geometry/pieces.ts';
import { remainsOf } from '../../engine/geometry/remains.ts';
import { type Bounds, FACE_NAMES, type Gap, type Geometry, type Material } from '../../engine/model/problem.ts';
import type { Problem, Shape, Vec3, WavePort } from '../../engine/model/problem.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { Selection } from '../edits/selection.ts';
import type { Instance, Tessellator } from './tessellate.ts';

export interface Look {
  colour: string;
  opacity: number;
  rank: number;
}

export interface Item extends Look {
  selects: Selection;
  /** For a shape: the copy that this is. */
  shape?: Shape;
  instances: Instance[];
}

export const PORT_COLOUR = '#e5484d';
const DIELECTRICS = ['#3f9d78', '#4f8fd1', '#9a76c9', '#a5a843', '#c9759b'];
const METALS: [RegExp, string][] = [
  [/^pec$|gold|brass/i, '#d9a441'],
  [/alumin|silver|steel|nickel|platinum|tungsten/i, '#aab2bd'],
];
/** Of surfaces in one plane, ports win, then sheets, then metal. */
const RANKS = { port: 2, sheet: 4, metal: 6, dielectric: 8 };

/** `dielectrics` are the names of the project's, in order. */
export function colourOf({ type, name }: Pick<Material, 'type' | 'name'>, dielectrics: string[]): string {
  if (type === 'resistive') return '#6b6f7a';
  if (type !== 'dielectric') return METALS.find(([pattern]) => pattern.test(name))?.[1] ?? '#cf7d4a';
  return name === 'vacuum' ? '#8fb8de' : DIELECTRICS[Math.max(0, dielectrics.indexOf(name)) % DIELECTRICS.length];
}

export function waveBounds(port: WavePort, { domain }: Problem): Bounds {
  const face = FACE_NAMES.indexOf(port.face);
  const at = port.position ?? domain[face % 2 ? 'max' : 'min'][face >> 1];
  const { min, max } = port.region ?? domain;
  return { min: min.with(face >> 1, at) as Vec3, max: max.with(face >> 1, at) as Vec3 };
}

function gapShape({ min, max, axis }: Gap): Geometry {
  const line = across(axis).every((a) => min[a] === max[a]);
  return line
    ? { type: 'cylinder', start: min, end: max, radius: (max[axis] - min[axis]) / 8 }
    : { type: 'box', min, max };
}

/** Metal is drawn without what later dielectrics take out of it. */
export function itemsOf(
  { problem, owners }: Layout,
  tessellator: Tessellator,
  dielectrics: string[],
  seeThrough: boolean,
): Item[] {
  const pieces = remainsOf(problem.shapes);
  const shapes = problem.shapes.map((shape, n): Item => {
    const { material } = shape;
    const clear = material.type === 'dielectric';
    return {
      selects: { kind: 'shape', name: owners.get(shape.name) },
      shape,
      instances: tessellator.instances(pieces[n]),
      colour: colourOf(material, dielectrics),
      opacity: material.name === 'vacuum' ? 0.1 : clear && seeThrough ? 0.25 : 1,
      rank: pieces[n][0]?.normal !== undefined ? RANKS.sheet : clear ? RANKS.dielectric : RANKS.metal,
    };
  });
  const marker = (selects: Selection, shape: Geometry, colour: string, opacity: number): Item => ({
    selects,
    colour,
    opacity,
    rank: RANKS.port,
    instances: tessellator.instances(piecesOf(shape)),
  });
  return [
    ...shapes,
    ...(problem.elements ?? []).map((element) =>
      marker({ kind: 'element', name: element.name }, gapShape(element), '#8e4ec6', 1),
    ),
    ...problem.ports.map((port) =>
      port.type === 'wave'
        ? marker({ kind: 'port', name: port.name }, { type: 'box', ...waveBounds(port, problem) }, PORT_COLOUR, 0.2)
        : marker({ kind: 'port', name: port.name }, gapShape(port), PORT_COLOUR, 1),
    ),
  ];
}

/** The geometry that a selection stands for. */
export function geometriesOf({ kind, name }: Selection, { problem, placed }: Layout): Geometry[] {
  if (kind === 'shape') return placed.get(name ?? '')?.geometries ?? [];
  if (kind === 'material') return problem.shapes.filter(({ material }) => material.name === name);
  if (kind === 'element') return (problem.elements ?? []).filter((one) => one.name === name).map(gapShape);
  return (kind === 'port' ? problem.ports.filter((one) => one.name === name) : []).map((port) =>
    port.type === 'wave' ? { type: 'box', ...waveBounds(port, problem) } : gapShape(port),
  );
}
