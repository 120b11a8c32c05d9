// A calculated line as parts of a project. It runs along x from the origin, with its laminate on z = 0.
import { LIGHT_SPEED } from '../../model/constants.ts';
import type { Point } from '../../model/schema-values.ts';
import { FORMAT, type Project, type ProjectShape, type Value, VERSION } from '../../model/schema.ts';
import { HERTZ_PER, METRES_PER, rounded } from '../../model/units.ts';
import { box } from '../../templates/parts.ts';
import type { Answer } from './answer.ts';
import { KINDS, sizesOf } from './kinds.ts';
import { sectionOf } from './section.ts';

/** Gives a name that the project does not use yet. */
export type Namer = (kind: 'parameter' | 'material' | 'shape', wanted: string) => string;

export type LineParts = Required<Pick<Project, 'parameters' | 'materials' | 'shapes'>> &
  Pick<Project, 'domain' | 'ports' | 'sweep'>;

/** The top of the sweep over the line's frequency, and a housing's first mode over that. */
const [TOP, QUIET] = [1.5, 1.15];

/** From the outermost edge to the side of the domain, and from the laminate to its top, in metres. */
function surroundings({ line }: Answer): { margin: number; cover: number; housed: boolean } {
  const { family, backed } = KINDS[line.type];
  const { height } = line;
  const { strip, ground = strip[1], reach } = sectionOf(line);
  /** The most that a housing may measure across. */
  const room = LIGHT_SPEED / (2 * QUIET * TOP * line.frequency);
  // So far away, walls change the impedance by a few tenths of a percent.
  if (family === 'stripline') return { margin: 1.5 * height, cover: 0, housed: true };
  if (family === 'microstrip') {
    const [margin, cover] = [10 * height, (10 + 4 * reach) * height];
    return { margin, cover, housed: Math.max(2 * (ground * height + margin), cover + height) < room };
  }
  // Coplanar grounds need walls that join them, so these come nearer instead of opening, but not so near as to matter.
  const within = (least: number, most: number) => Math.max(least * reach * height, Math.min(10 * reach * height, most));
  if (backed) return { margin: Math.min(3, 8 * reach) * height, cover: within(4, room), housed: true };
  const half = (room - Math.sqrt(line.epsR) * height) / 2;
  return { margin: within(6, half - ground * height), cover: within(6, half), housed: true };
}

/** With `alone`, only what lies in or on a board: the strips and the grounds beside them, or a whole coax. */
export function partsOf(answer: Answer, units: Project['units'] = {}, name: Namer, alone = false): LineParts {
  const { line } = answer;
  const { family, coupled, backed } = KINDS[line.type];
  const parameters: LineParts['parameters'] = {};
  const materials: LineParts['materials'] = {};
  const inUnits = (metres: number, digits = 6) => rounded(metres / METRES_PER[units.length ?? 'mm'], digits);
  function parameter(wanted: string, metres: number, digits?: number): string {
    const free = name('parameter', wanted);
    parameters[free] = inUnits(metres, digits);
    return free;
  }
  function material(wanted: string, made: LineParts['materials'][string]): string {
    const free = name('material', wanted);
    materials[free] = made;
    return free;
  }
  const size = Object.fromEntries(sizesOf(line.type).map((key) => [key, parameter(key, line[key])]));
  const length = parameter('length', answer.length, 5);
  const roughness = line.roughness > 0 && { roughness: inUnits(line.roughness) };
  const metal = material('line metal', { type: 'metal', conductivity: line.conductivity, ...roughness });
  const lossy = line.lossTangent > 0 && { lossTangent: line.lossTangent };
  const dielectric = () => material('line dielectric', { type: 'dielectric', epsR: line.epsR, ...lossy });
  const frequency = line.frequency / HERTZ_PER[units.frequency ?? 'GHz'];
  const terminals = coupled && { modes: 2, terminals: true };
  const common = {
    parameters,
    materials,
    sweep: { start: rounded(frequency / 10), stop: rounded(TOP * frequency), points: 141 },
    ports: (['xMin', 'xMax'] as const).map((face) => ({
      type: 'wave' as const,
      face,
      ...terminals,
      impedance: rounded(answer.impedance, 4),
    })),
  };

  if (family === 'coax') {
    const rod = (wanted: string, material: string, radius: string): ProjectShape => ({
      name: name('shape', wanted),
      type: 'cylinder',
      material,
      start: [0, 0, 0],
      end: [length, 0, 0],
      radius,
    });
    const outside = `0.6 * ${size.outer}`;
    const corner = (x: Value, sign: string): Point => [x, sign + outside, sign + outside];
    const shapes = [
      alone ? rod('shield', metal, outside) : box(name('shape', 'shield'), metal, corner(0, '-'), corner(length, '')),
      rod('filling', dielectric(), `${size.outer} / 2`),
      rod('inner conductor', metal, `${size.inner} / 2`),
    ];
    const symmetry = { y: 'magnetic', z: 'magnetic' } as const;
    return { ...common, shapes, domain: { min: corner(0, '-'), max: corner(length, ''), symmetry } };
  }

  const around = surroundings(answer);
  const height = parameter('height', line.height);
  const thickness = line.thickness > 0 && parameter('thickness', line.thickness);
  const level = family !== 'stripline' ? height : thickness ? `(${height} - ${thickness}) / 2` : `${height} / 2`;
  const edge = coupled ? `${size.spacing} / 2 + ${size.width}` : `${size.width} / 2`;
  const inside = family === 'coplanar' ? `${edge} + ${size.gap}` : edge;
  const side = alone && family !== 'coplanar' ? inside : `${inside} + ${parameter('margin', around.margin, 3)}`;
  const minus = (sum: string) => `-${sum.replaceAll(' + ', ' - ')}`;
  const strip = (wanted: string, from: string, to: string) =>
    box(name('shape', wanted), metal, [0, from, level], [length, to, thickness ? `${level} + ${thickness}` : level]);
  const pair = (wanted: string, from: string, to: string) => [
    strip(`left ${wanted}`, from, to),
    strip(`right ${wanted}`, minus(to), minus(from)),
  ];
  const shapes = [
    ...(alone ? [] : [box(name('shape', 'laminate'), dielectric(), [0, minus(side), 0], [length, side, height])]),
    ...(coupled ? pair('strip', `${size.spacing} / 2`, edge) : [strip('strip', minus(edge), edge)]),
    ...(family === 'coplanar' ? pair('ground', inside, side) : []),
  ];
  const cover = !alone && family !== 'stripline' && parameter('cover', around.cover, 3);
  const open = !around.housed && { yMin: 'open', yMax: 'open', zMax: 'open' };
  const domain: Project['domain'] = {
    min: [0, minus(side), cover && !backed ? minus(cover) : 0],
    max: [length, side, cover ? `${height} + ${cover}` : height],
    boundaries: { ...open, ...(backed && { zMin: metal }), ...(family === 'stripline' && { zMax: metal }) },
    ...(!coupled && { symmetry: { y: 'magnetic' } }),
  };
  return { ...common, shapes, domain };
}

/** Ready to solve, with a wave port at each end. */
export function projectOf(answer: Answer): Project {
  const name = `${rounded(answer.impedance, 4)} Ω ${KINDS[answer.line.type].name.toLowerCase()}`;
  const units = { length: 'mm', frequency: 'GHz' } as const;
  return { format: FORMAT, version: VERSION, name, units, ...partsOf(answer, units, (_, wanted) => wanted) };
}
