// From a problem to its mesh, its unknowns and its equation. What the method cannot model is refused here.
import { type Diagnostic, error, InputError, type Subject, warning } from '../../diagnostics.ts';
import { Scene } from '../../geometry/scene.ts';
import { distance, norm } from '../../geometry/vectors.ts';
import { finer, type Resolution } from '../../mesh/accuracy.ts';
import { checkSkinDepth } from '../../mesh/checks.ts';
import { meshTetrahedra, type TetMesh } from '../../mesh/tetrahedra/index.ts';
import { CENTRE, frameAt } from '../../mesh/tetrahedra/shape.ts';
import { ETA0, waveNumber } from '../../model/constants.ts';
import { type Accuracy, gapsOf, type LumpedPort, type Problem, type Vec3 } from '../../model/problem.ts';
import { largestIndex, permittivity } from '../../model/response.ts';
import { quote } from '../../model/suggest.ts';
import type { SolveOptions } from '../solver.ts';
import { outerBlock, type Weights } from './blocks.ts';
import { checkGaps, weightsOf, widthOf } from './gaps.ts';
import { elementLaw, power } from './laws.ts';
import { Newmark } from './newmark.ts';
import { stepFor } from './pulse.ts';
import type { Order } from './reference.ts';
import type { Limits } from './run.ts';
import { Space } from './space.ts';
import { materialTerms, type Term } from './terms.ts';

interface Settings {
  /** For the second order. */
  resolution: Resolution;
  /** Around sharp edges, without and with ports. An impedance feels the edges far more than an echo does. */
  sleeves: [number, number];
  reflection: number;
  tolerance: number;
}

const SETTINGS: Record<Accuracy, Settings> = {
  draft: {
    resolution: { perWavelength: 3.5, perFeature: 0.5, perRadius: 1.4, perDomain: 3, growth: 3, absorbingLayers: 2 },
    sleeves: [1, 1],
    reflection: 3e-3,
    tolerance: 3e-3,
  },
  normal: {
    resolution: { perWavelength: 5, perFeature: 1, perRadius: 1.95, perDomain: 4, growth: 2.5, absorbingLayers: 2 },
    sleeves: [1, 2],
    reflection: 1e-3,
    tolerance: 1e-3,
  },
  high: {
    resolution: { perWavelength: 7, perFeature: 1.5, perRadius: 2.9, perDomain: 5, growth: 2, absorbingLayers: 3 },
    sleeves: [2, 3],
    reflection: 1e-4,
    tolerance: 3e-4,
  },
};
/** Elements of the lowest order are this much smaller, and their absorbing layers this many more. */
const LOWEST_ORDER = 2;
/** By order. */
const MOST_TETRAHEDRA = { 1: 400_000, 2: 80_000 };
/** The absorbing layers leave out the loss of what runs into them, which reflects a quarter of its tangent. */
const MOST_LOSS_BEYOND = 0.05;

const ROUGH = warning(
  'first-order',
  'Elements of the first order may be off by a decibel in cross-section and several percent in field. Use the second order, or check with a higher accuracy.',
  { kind: 'solver' },
);

function refuse(what: string, remedy: string, subject: Subject): never {
  throw new InputError(error('fetd-unsupported', `${what}, which the fetd solver cannot model. ${remedy}`, subject));
}

function refuseUnsupported({ ports, shapes }: Problem): void {
  for (const port of ports) {
    const [subject, name] = [{ kind: 'port', name: port.name } as const, `Port ${quote(port.name)}`];
    if (port.type === 'wave') refuse(`${name} is a wave port`, 'Use a lumped port, or another solver.', subject);
    if (port.deembed === true && widthOf(port) === 0)
      refuse(`${name} asks for the inductance of a bare line`, 'Give it a width, or deembed in henries.', subject);
  }
  const wire = shapes.find(({ type }) => type === 'wire');
  if (wire)
    refuse(`Shape ${quote(wire.name)} is a wire`, 'Draw it as a cylinder or a strip, or use the wire solver or fdtd.', {
      kind: 'shape',
      name: wire.name,
    });
}

function lossesBeyond({ tetrahedra, skins, problem: { sweep } }: TetMesh): Diagnostic[] {
  const media = new Set(tetrahedra.filter(({ absorbs }) => absorbs).map(({ material }) => material));
  const lossy = [...media].filter((material) => {
    const [real, imaginary] = permittivity(material, 0, Math.max(sweep.start, sweep.stop / 100));
    return -imaginary > MOST_LOSS_BEYOND * real;
  });
  const sheets = skins.filter(({ tetrahedron, material }) => tetrahedron.absorbs && material.type === 'resistive');
  return [...new Set([...lossy, ...sheets.map(({ material }) => material)])].map(({ name }) =>
    warning(
      'loss-reflects',
      `Material ${quote(name)} is lossy and reaches an open face, which then reflects. Move that face further out, or use fdtd.`,
      { kind: 'material', name },
    ),
  );
}

export interface Wishes {
  /** Makes all cells smaller by this factor. */
  finer?: number;
  /** Asks for an enclosure of the structure and of these points. */
  enclose?: Vec3[];
  probes?: Vec3[];
}

export function spaceOf(problem: Problem, { finer: by = 1, ...points }: Wishes = {}): Space {
  refuseUnsupported(problem);
  const [order, { resolution, sleeves }] = [
    problem.solver.order === 'first' ? 1 : (2 as Order),
    SETTINGS[problem.mesh.accuracy],
  ];
  const scale = order === 1 ? LOWEST_ORDER : 1;
  const scaled = {
    ...finer(resolution, by * scale),
    absorbingLayers: Math.round(resolution.absorbingLayers * scale * by),
  };
  // A metal's thickness is that of its sheets.
  const walls = problem.domain.walls.map((wall) => (wall.type === 'metal' ? { ...wall, thickness: undefined } : wall));
  const mesh = meshTetrahedra(
    { ...problem, domain: { ...problem.domain, walls } },
    {
      resolution: scaled,
      sleeves: sleeves[Math.min(1, problem.ports.length)],
      limit: MOST_TETRAHEDRA[order],
      ...points,
    },
  );
  checkGaps(mesh.problem);
  const diagnostics = [
    ...mesh.diagnostics,
    ...checkSkinDepth(mesh.problem, Scene.of(mesh.problem)),
    ...lossesBeyond(mesh),
    ...(order === 1 ? [ROUGH] : []),
  ];
  const space = new Space({ ...mesh, diagnostics }, order);
  if (space.free === 0)
    throw new InputError(
      error(
        'no-field',
        'The domain is all metal, so there is no field to solve for. Carve a cavity, or change the background.',
        { kind: 'domain' },
      ),
    );
  return space;
}

export interface Model {
  space: Space;
  terms: Term[];
  /** The weights give the voltage of the signal conductor. */
  ports: { port: LumpedPort; weights: Weights }[];
  diagnostics: Diagnostic[];
}

export function modelOf(space: Space): Model {
  const { problem } = space.mesh;
  const [diagnostics, ports]: [Diagnostic[], Model['ports']] = [[...space.mesh.diagnostics], []];
  const gaps = gapsOf(problem).map(({ kind, gap }, n): Term => {
    const [weights, port] = [weightsOf(space, kind, gap), gap as LumpedPort];
    // The field points from the signal conductor to the reference, against the port's direction.
    if (kind === 'port')
      ports.push({ port, weights: new Map([...weights].map(([unknown, weight]) => [unknown, -port.sign * weight])) });
    const law =
      kind === 'port'
        ? power(1, ETA0 / port.impedance)
        : elementLaw((problem.elements ?? [])[n - problem.ports.length]);
    return { blocks: [outerBlock(weights)], law, lossy: true };
  });
  return { space, terms: [...materialTerms(space, diagnostics), ...gaps], ports, diagnostics };
}

/** In heights of the flattest element. With a longer step, its mass would drown in the rounding of its stiffness. */
const LONGEST_STEP = 1e5;

/** In metres of light. */
export function stepOf({ tetrahedra, problem }: TetMesh): number {
  const steepest = tetrahedra.reduce(
    (most, { points }) => Math.max(most, ...frameAt({ points }, CENTRE).gradients.map(norm)),
    0,
  );
  return Math.min(stepFor(waveNumber(problem.sweep.stop)), LONGEST_STEP / steepest);
}

/** Of the whole solve: the part that the factorisation takes. */
const FACTORISING = 0.4;

export function stepperOf({ space, terms }: Model, options: SolveOptions, step?: number): Promise<Newmark> {
  const { mesh } = space.mesh.problem;
  options.signal?.throwIfAborted();
  return Newmark.create(space, terms, step ?? stepOf(space.mesh), SETTINGS[mesh.accuracy].reflection, {
    ...options,
    onProgress: ({ stage, fraction }) => options.onProgress?.({ stage, fraction: FACTORISING * fraction }),
  });
}

/** For run `number` of `count`. */
export function limitsOf(
  problem: Problem,
  { signal, onProgress }: SolveOptions,
  stage: string,
  number: number,
  count: number,
): Limits {
  const { domain, sweep, solver, mesh } = problem;
  return {
    signal,
    tolerance: SETTINGS[mesh.accuracy].tolerance,
    maxSteps: solver.maxSteps,
    transit: 2 * distance(domain.min, domain.max) * largestIndex(problem, sweep.stop),
    report: (part) => onProgress?.({ stage, fraction: FACTORISING + ((1 - FACTORISING) * (number + part)) / count }),
  };
}
