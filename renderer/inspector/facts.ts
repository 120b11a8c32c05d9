// What the inspector says about each kind of object, as labels and values with their units.
import { AXIS_NAMES, FACE_NAMES, type Port, type Problem } from '../../engine/model/problem.ts';
import type { Project } from '../../engine/model/schema.ts';
import { formatComplex, formatFrequency, formatLength, METRES_PER, rounded } from '../../engine/model/units.ts';
import { listChecks } from '../../engine/network/check-list.ts';
import type { MeshSummary, ModeReport, Result } from '../../engine/network/result.ts';
import { formatCount, formatDuration, SOLVER_NAMES } from '../shell/format.ts';

export type Facts = [label: string, value: string][];

const lengths = (values: number[], { units }: Problem) =>
  `${values.map((value) => rounded(value / METRES_PER[units.length], 5)).join(', ')} ${units.length}`;

const POSITIONS = {
  min: 'From',
  max: 'To',
  start: 'Start',
  end: 'End',
  center: 'Centre',
  radius: 'Radius',
  from: 'From',
  to: 'To',
  position: 'Position',
};

function positions(object: object, problem: Problem): Facts {
  return Object.entries(object).flatMap(([key, value]): Facts => {
    const label = POSITIONS[key as keyof typeof POSITIONS];
    return label ? [[label, lengths([value].flat(), problem)]] : [];
  });
}

export function shapeFacts(name: string, problem: Problem): Facts {
  const shape = problem.shapes.find((other) => other.name === name);
  if (!shape) return [];
  const facts: Facts = [['Type', shape.type], ['Material', shape.material.name], ...positions(shape, problem)];
  if (shape.type === 'prism') facts.push(['Axis', AXIS_NAMES[shape.axis]]);
  return 'points' in shape ? [...facts, ['Points', String(shape.points.length)]] : facts;
}

function deembedded(port: Port, problem: Problem): string {
  if (port.type === 'wave') return lengths([port.deembed], problem);
  return port.deembed === true ? 'its own inductance' : `${rounded(1e9 * (port.deembed ?? 0), 4)} nH`;
}

export function portFacts(name: string, problem: Problem): Facts {
  const port = problem.ports.find((other) => other.name === name);
  if (!port) return [];
  const where: [string, string] =
    port.type === 'lumped'
      ? ['Direction', `${port.sign > 0 ? '+' : '−'}${AXIS_NAMES[port.axis]}`]
      : ['Face', port.face];
  const reference = port.impedance === undefined ? 'the mode itself' : `${port.impedance} Ω`;
  return [
    ['Type', port.type],
    where,
    ['Reference', reference],
    ...(port.deembed ? ([['De-embedded', deembedded(port, problem)]] as Facts) : []),
    ...positions(port.type === 'wave' ? { ...port.region, ...port } : port, problem),
  ];
}

export const modeFacts = ({ alpha, beta, epsEff, cutoff, impedance }: ModeReport, { units }: Problem): Facts => [
  impedance
    ? ['Impedance', `${formatComplex(impedance)} Ω`]
    : ['Cutoff', cutoff ? formatFrequency(cutoff, units.frequency, 5) : 'not defined'],
  ['Effective εr', String(rounded(epsEff, 5))],
  ['Phase β', `${rounded(beta, 5)} rad/m`],
  ['Attenuation α', `${rounded(alpha, 4)} Np/m`],
];

export function materialFacts(name: string, { materials = {} }: Project, { units }: Problem): Facts {
  const labels: Record<string, [string, string?]> = {
    type: ['Type'],
    epsR: ['Permittivity εr'],
    muR: ['Permeability μr'],
    lossTangent: ['Loss tangent'],
    conductivity: ['Conductivity', 'S/m'],
    at: ['Given at', units.frequency],
    thickness: ['Thickness', units.length],
    roughness: ['Roughness', units.length],
    ohmsPerSquare: ['Resistance', 'Ω/square'],
  };
  return Object.entries(materials[name] ?? {}).map(([key, value]) => {
    const [label, unit] = labels[key];
    return [label, `${[value].flat().join(', ')}${unit && typeof value === 'number' ? ` ${unit}` : ''}`];
  });
}

export const domainFacts = (problem: Problem): Facts => [
  ...positions(problem.domain, problem),
  ['Background', problem.background.name],
  ...(problem.domain.symmetry ?? []).flatMap((kind, axis): Facts =>
    kind ? [[`Symmetry in ${AXIS_NAMES[axis]}`, kind]] : [],
  ),
  ...problem.domain.walls.map((wall, face): [string, string] => [
    FACE_NAMES[face],
    'name' in wall ? wall.name : wall.type,
  ]),
];

export const sweepFacts = ({ sweep, units }: Problem): Facts => [
  ['Start', formatFrequency(sweep.start, units.frequency)],
  ['Stop', formatFrequency(sweep.stop, units.frequency)],
  ['Points', formatCount(sweep.points)],
];

export const meshFacts = (mesh: MeshSummary, { units }: Problem): Facts => [
  [
    'Cells',
    Object.values(mesh.lines)
      .map(({ length }) => length - 1)
      .join(' × '),
  ],
  ['With absorbers', formatCount(mesh.cells)],
  ['Smallest cell', formatLength(mesh.smallestCell, units.length, 3)],
  ['Largest cell', formatLength(mesh.largestCell, units.length, 3)],
  ['Time step', `${rounded(mesh.timeStep * 1e12, 3)} ps`],
  ['Memory', `${formatCount(Math.ceil(mesh.memoryBytes / 1e6))} MB`],
];

export function resultFacts(result: Result): Facts {
  const { solver, trusted, statistics } = result;
  return [
    ['Solver', SOLVER_NAMES[solver] ?? solver],
    ['Cells', formatCount(statistics.cells)],
    statistics.steps
      ? ['Time steps', formatCount(statistics.steps)]
      : ['Factorisations', String(statistics.factorisations)],
    ['Time', formatDuration(statistics.seconds)],
    ['Checks', trusted ? 'passed' : 'failed'],
    ...listChecks(result),
  ];
}

export function elementFacts(name: string, problem: Problem): Facts {
  const element = problem.elements?.find((other) => other.name === name);
  if (!element) return [];
  const value = (label: string, amount: number | undefined, per: number, unit: string): Facts =>
    amount ? [[label, `${rounded(amount / per)} ${unit}`]] : [];
  return [
    ['Circuit', element.type],
    ...value('Resistance', element.resistance, 1, 'Ω'),
    ...value('Inductance', element.inductance, 1e-9, 'nH'),
    ...value('Capacitance', element.capacitance, 1e-12, 'pF'),
    ['Axis', AXIS_NAMES[element.axis]],
    ...positions(element, problem),
  ];
}
