// The fields that the inspector offers for each kind of object.
import { across } from '../../engine/geometry/bounds.ts';
import { KRYLOV_METHODS, PRECONDITIONERS } from '../../engine/linalg/iterative/names.ts';
import { AXIS_NAMES, axisOf, FACE_NAMES } from '../../engine/model/problem.ts';
import { USUAL_MITRE } from '../../engine/model/resolve-geometry.ts';
import type { PlainShape, Transform } from '../../engine/model/schema-shapes.ts';
import {
  ACCURACIES,
  type Project,
  type ProjectLink,
  type ProjectMaterial,
  type ProjectPort,
  type ProjectSource,
} from '../../engine/model/schema.ts';
import { HERTZ_PER, METRES_PER } from '../../engine/model/units.ts';
import { wallChoices } from '../commands/menus.ts';

/** A `whole` number is stored as what its expression comes to. `any` is for parameters. */
export type NumberKind = 'length' | 'frequency' | 'plain' | 'angle' | 'whole' | 'any';
type Choices = [value: string | undefined, label: string][];

export type Field = {
  /** The key in the object, with dots for inner ones. */
  key: string;
  label: string;
  /** What holds when it is left empty. Without this, it needs a value. */
  usual?: string;
} & (
  | { kind: NumberKind; unit?: string }
  /** A `list` is values with commas between; with `single`, one of them stands alone. */
  | { kind: 'list'; of: NumberKind; single?: boolean }
  | { kind: 'point' | 'flag' | 'text' }
  | { kind: 'table'; columns: string[]; least: number }
  | { kind: 'choice'; choices: Choices }
);

const maker =
  <Kind extends NumberKind | 'point' | 'flag' | 'text'>(kind: Kind) =>
  (key: string, label: string, usual?: string, unit?: string) => ({ kind, key, label, usual, unit });
const [length, frequency, plain, angle, whole] = (['length', 'frequency', 'plain', 'angle', 'whole'] as const).map(
  maker,
);
const [point, flag, text] = (['point', 'flag', 'text'] as const).map(maker);
const same = (values: readonly string[]): Choices => values.map((value) => [value, value]);
const choice = (key: string, label: string, choices: Choices, usual?: string): Field => ({
  kind: 'choice',
  key,
  label,
  choices,
  usual,
});
const table = (label: string, columns: string[], least: number): Field => ({
  kind: 'table',
  key: 'points',
  label,
  columns,
  least,
});
const diagonal = (key: string, label: string, of: NumberKind, usual?: string): Field => ({
  kind: 'list',
  key,
  label,
  of,
  usual,
  single: true,
});

const CORNERS = [point('min', 'From'), point('max', 'To')];
const ENDS = [point('start', 'Start'), point('end', 'End')];
const RADIUS = length('radius', 'Radius');
const CENTRE = point('center', 'Centre');
const axis = (label = 'Axis') => choice('axis', label, same(AXIS_NAMES));

export const materialField = (
  { materials = {} }: Project,
  key = 'material',
  label = 'Material',
  usual?: string,
): Field => choice(key, label, same(['pec', 'vacuum', ...Object.keys(materials)]), usual);

export function shapeFields(shape: PlainShape): Field[] {
  const plane = 'axis' in shape ? across(axisOf(shape.axis)).map((a) => AXIS_NAMES[a]) : [];
  const layer = [axis('Normal'), length('from', 'From'), length('to', 'To')];
  return {
    box: CORNERS,
    cylinder: [...ENDS, RADIUS],
    cone: [...ENDS, RADIUS, length('endRadius', 'End radius')],
    sphere: [CENTRE, RADIUS],
    prism: [...layer, table('Corners', plane, 3)],
    revolve: [axis(), CENTRE, table('Profile', ['radius', 'height'], 3)],
    trace: [length('width', 'Width'), plain('mitre', 'Mitre', String(USUAL_MITRE)), ...layer, table('Path', plane, 2)],
    wire: [RADIUS, table('Path', [...AXIS_NAMES], 2)],
    bond: [...ENDS, length('height', 'Loop height'), RADIUS, axis('Up')],
    polyhedron: [point('origin', 'Origin'), length('scale', 'Scale')],
  }[shape.type];
}

export const TRANSFORMS: Record<Transform['type'], [title: string, Field[]]> = {
  move: ['Move', [point('by', 'By')]],
  rotate: ['Rotate', [angle('angle', 'Angle'), axis('About'), CENTRE]],
  mirror: ['Mirror', [axis('Across'), length('at', 'At'), flag('copy', 'Keep the original')]],
  array: ['Linear array', [plain('count', 'Count'), point('step', 'Step')]],
  circular: [
    'Circular array',
    [plain('count', 'Count'), angle('angle', 'Step', 'a full circle'), axis('About'), CENTRE],
  ],
};

export const MATERIALS: Record<ProjectMaterial['type'], Field[]> = {
  dielectric: [
    diagonal('epsR', 'Permittivity εr', 'plain', '1'),
    plain('lossTangent', 'Loss tangent', '0'),
    frequency('at', 'Given at', 'all'),
    plain('conductivity', 'Conductivity', '0', 'S/m'),
    diagonal('muR', 'Permeability μr', 'plain', '1'),
  ],
  metal: [
    plain('conductivity', 'Conductivity', undefined, 'S/m'),
    length('thickness', 'Sheet thickness', 'thick'),
    length('roughness', 'Roughness', '0'),
  ],
  resistive: [plain('ohmsPerSquare', 'Resistance', undefined, 'Ω/sq')],
};

export function portFields(port: ProjectPort): Field[] {
  if (port.type === 'lumped')
    return [
      plain('impedance', 'Impedance', '50', 'Ω'),
      choice('direction', 'Towards signal', same(['+x', '-x', '+y', '-y', '+z', '-z'])),
      ...CORNERS,
      typeof (port.deembed ?? false) === 'boolean'
        ? flag('deembed', 'De-embed its own inductance')
        : plain('deembed', 'De-embed', '0', 'H'),
    ];
  return [
    choice('face', 'Face', same(FACE_NAMES)),
    plain('impedance', 'Impedance', 'of the mode', 'Ω'),
    length('deembed', 'Reference plane', '0'),
    whole('modes', 'Modes', '1'),
    { kind: 'list', key: 'select', label: 'Mode numbers', of: 'whole', usual: 'the first' },
    length('position', 'Position', 'at the face'),
    flag('terminals', 'One row for each conductor'),
    ...(port.min ? CORNERS : []),
  ];
}

export const AFTERWARDS = [
  plain('renormalise', 'Renormalise to', 'as solved', 'Ω'),
  length('shift', 'Move plane by', '0'),
];
export const COMPARISON = [flag('hidden', 'Hide it in the plots')];

export const ELEMENT = [
  choice('type', 'Circuit', same(['series', 'parallel'])),
  plain('resistance', 'Resistance', 'none', 'Ω'),
  plain('inductance', 'Inductance', 'none', 'H'),
  plain('capacitance', 'Capacitance', 'none', 'F'),
  axis('Along'),
  ...CORNERS,
];

export const PROBE: Field[] = [point('at', 'At')];
export const SOURCES: Record<ProjectSource['type'], Field[]> = {
  plane: [
    angle('theta', 'Comes from θ', '0'),
    angle('phi', 'and from φ', '0'),
    angle('polarisation', 'E from θ to φ', '0'),
  ],
  dipole: [...PROBE, { kind: 'list', key: 'direction', label: 'Direction', of: 'plain' }],
};

export const SWEEP = [
  frequency('sweep.start', 'Start'),
  frequency('sweep.stop', 'Stop'),
  whole('sweep.points', 'Points'),
];
export const SOLVER: Field[] = [
  { kind: 'list', key: 'fields', label: 'Keep fields at', of: 'frequency', usual: 'three of them' },
  whole('solver.maxSteps', 'Most time steps', 'as needed'),
  choice('solver.sweep', 'Frequency sweep', [
    [undefined, 'fast'],
    ['plain', 'every point'],
  ]),
  choice('solver.linear', 'Linear solver', [[undefined, 'automatic'], ...same(['direct', 'iterative'])]),
];
export const ITERATIVE: Field[] = [
  choice('solver.krylov', 'Method', same(KRYLOV_METHODS), KRYLOV_METHODS[0]),
  choice('solver.preconditioner', 'Preconditioner', same(PRECONDITIONERS), PRECONDITIONERS[0]),
  plain('solver.tolerance', 'Residual', '1e-6'),
  whole('solver.maxIterations', 'Most iterations', '20,000'),
];
export const TLM: Field[] = [
  choice('solver.absorber', 'Open walls', [
    [undefined, 'automatic'],
    ['pml', 'perfectly matched'],
    ['matched', 'matched'],
  ]),
  choice('solver.reduction', 'Ringing by', [
    [undefined, 'prediction'],
    ['symmetric', 'symmetric Lanczos'],
    ['lanczos', 'Lanczos'],
    ['arnoldi', 'Arnoldi'],
    ['none', 'plain stepping'],
  ]),
  flag('solver.localSteps', 'Blocks take their own time steps'),
];
export const FETD: Field[] = [
  choice('solver.order', 'Order of the elements', [[undefined, 'second'], ...same(['first'])]),
  choice('solver.form', 'Plane waves as', [
    [undefined, 'scattered field'],
    ['total', 'total field'],
  ]),
];

export function linkFields({ type, ...link }: ProjectLink, parameters: string[]): Field[] {
  if (type === 'line')
    return [
      length('length', 'Length'),
      plain('impedance', 'Impedance', 'its neighbour’s', 'Ω'),
      plain('epsEff', 'Effective εr', 'its neighbour’s'),
    ];
  const solver = choice('solver', 'Solver', [
    [undefined, 'the project’s'],
    ...same(['fdtd', 'frequency', 'tlm', 'fetd']),
  ]);
  const settings = (names: string[]) =>
    names.map((name): Field => ({ kind: 'any', key: `set.${name}`, label: name, usual: 'unchanged' }));
  if (!('file' in link)) return [solver, ...settings(parameters)];
  return [
    text('file', 'File'),
    ...(/\.sline$/i.test(link.file) ? [solver, ...settings(Object.keys(link.set ?? {}))] : []),
  ];
}

export const PROJECT = [
  text('name', 'Title', 'none'),
  choice('units.length', 'Lengths in', same(Object.keys(METRES_PER)), 'mm'),
  choice('units.frequency', 'Frequencies in', same(Object.keys(HERTZ_PER)), 'GHz'),
  ...SWEEP,
];

export const MESH: Field[] = [
  choice('mesh.accuracy', 'Level', same(ACCURACIES), 'normal'),
  plain('mesh.converge', 'Refine to ΔS', 'off'),
  length('mesh.snap', 'Merge within', 'automatic'),
  ...AXIS_NAMES.map((name): Field => ({
    kind: 'list',
    key: `mesh.lines.${name}`,
    label: `Lines in ${name}`,
    of: 'length',
    usual: 'automatic',
  })),
];
export const refinementFields = (region: boolean): Field[] => [
  diagonal('maxCell', 'Largest cell', 'length'),
  ...(region ? CORNERS : []),
  flag('block', 'In TLM, divide only these cells'),
];

export function domainFields(project: Project, face?: string): Field[] {
  const { follow } = project.domain;
  const faces = FACE_NAMES.filter((name) => name === (face ?? name));
  return [
    ...(follow || face ? [] : [point('domain.min', 'From'), point('domain.max', 'To')]),
    ...(face ? [] : [materialField(project, 'background', 'Background', 'vacuum')]),
    ...faces.map((name) => choice(`domain.boundaries.${name}`, `Wall ${name}`, wallChoices(project), 'pec')),
    ...AXIS_NAMES.filter((name) => name === (face?.[0] ?? name)).map((name) =>
      choice(`domain.symmetry.${name}`, `Symmetry in ${name}`, [
        [undefined, 'none'],
        ...same(['electric', 'magnetic']),
      ]),
    ),
    ...(follow ? faces.map((name) => length(`domain.margins.${name}`, `Margin ${name}`, 'automatic')) : []),
  ];
}
