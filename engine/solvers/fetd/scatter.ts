// Plane waves and dipole sources on tetrahedra. One factorisation serves them all.
import { setImmediate } from 'node:timers/promises';
import { error, InputError } from '../../diagnostics.ts';
import { boundsAround } from '../../geometry/bounds.ts';
import { BACKGROUND, Scene } from '../../geometry/scene.ts';
import { alongAxis } from '../../geometry/vectors.ts';
import { threadCount } from '../../kernels/crew.ts';
import { multiply } from '../../linalg/sparse/compressed.ts';
import { ETA0, waveNumber } from '../../model/constants.ts';
import { AXES, type Bounds, type Dielectric, FACE_NAMES, gapsOf, sweepFrequencies } from '../../model/problem.ts';
import type { DipoleSource, LitProblem } from '../../model/sources.ts';
import { quote } from '../../model/suggest.ts';
import type { Response, Scattering } from '../../network/scattering.ts';
import type { LitOptions } from '../scatter/index.ts';
import { refuseInMetal, verdictOn } from '../scatter/reports.ts';
import { frameOf, mirrorsOf, wavesOf } from '../scatter/waves.ts';
import { assemble, rowsOf, type Weights } from './blocks.ts';
import { lawAt } from './laws.ts';
import { Lighting, type Operator } from './lighting.ts';
import { limitsOf, modelOf, spaceOf, stepperOf } from './model.ts';
import { readersAt } from './points.ts';
import { currentDrive } from './pulse.ts';
import { mixturesOf, run, weigh } from './run.ts';
import { Samples } from './samples.ts';
import { Shell } from './shell.ts';
import type { Space } from './space.ts';

const dipolesOf = ({ sources }: LitProblem) => sources.filter((source) => source.type === 'dipole');

function refuseAtOpenFaces(problem: LitProblem, open: boolean[]): void {
  const [{ parts, tiny }, { min, max }] = [Scene.of(problem), problem.domain];
  const boxes = [
    ...parts.filter(({ material }) => material !== BACKGROUND).map(({ name, bounds }) => ({ ...bounds, name })),
    ...gapsOf(problem).map(({ gap }) => gap),
    ...dipolesOf(problem).map(({ name, at }) => ({ ...boundsAround([at]), name })),
  ];
  FACE_NAMES.forEach((name, face) => {
    const a = face >> 1;
    const box = boxes.find((one) => open[face] && (face % 2 ? one.max[a] > max[a] - tiny : one.min[a] < min[a] + tiny));
    if (!box) return;
    const message = `${quote(box.name)} reaches the open face ${name}. Leave background all around it: enlarge the domain, or draw a board at its real size.`;
    throw new InputError(error('too-near', message, { kind: 'domain', name }));
  });
}

function feedOf(space: Space, { name, at, direction }: DipoleSource): Weights {
  const { min, max } = space.mesh.enclosure as Bounds;
  const enclosed = space.mesh.tetrahedra.filter(({ corners }) =>
    corners.every((corner) => space.mesh.places[corner].every((place, a) => place >= min[a] && place <= max[a])),
  );
  const [weights] = readersAt(space, enclosed, at, [direction]);
  return weights.size > 0 ? weights : refuseInMetal(name);
}

/** In watts, from the imaginary parts of the laws. */
const lossOf = (losses: Operator[], field: Float64Array, k: number): number =>
  losses.reduce((watts, { matrix, law }) => {
    const energy = multiply(matrix, field).reduce((sum, value, n) => sum + value * field[n], 0);
    return watts + (energy * lawAt(law, k)[1]) / (2 * k * ETA0);
  }, 0);

export async function illuminateElements(
  problem: LitProblem,
  open: boolean[],
  { farFields = [], ...options }: LitOptions,
): Promise<Scattering> {
  const [begun, frequencies, mirrors] = [performance.now(), sweepFrequencies(problem.sweep), mirrorsOf(problem, open)];
  refuseAtOpenFaces(problem, open);
  const enclose = dipolesOf(problem).map(({ at }) => at);
  const space = spaceOf(problem, { enclose, probes: problem.probes?.map(({ at }) => at) });
  const [{ free, size }, { sources, probes = [] }, { epsR, muR }] = [space, problem, problem.background as Dielectric];
  const feeds = sources.map((source) => (source.type === 'dipole' ? feedOf(space, source) : undefined));
  const clear = space.mesh.tetrahedra.filter(({ absorbs }) => !absorbs);
  const axes = AXES.map((axis) => alongAxis(axis));
  const probed = probes.map(({ at }) => readersAt(space, clear, at, axes));
  const model = modelOf(space);
  const [shell, lighting] = [new Shell(model, mirrors), feeds.includes(undefined) ? new Lighting(model) : undefined];
  const losses = model.terms
    .filter(({ lossy }) => lossy)
    .map(({ blocks, law }) => ({ law, matrix: assemble(free, free, [{ blocks }], 4) }));
  const lossy = Int32Array.from(new Set(losses.flatMap(({ matrix }) => [...rowsOf(matrix)])));
  const inner = new Set([...lossy, ...probed.flat().flatMap((weights) => [...weights.keys()])]);
  const needed = Int32Array.from(new Set([...shell.unknowns, ...inner]));
  const watched = needed.filter((unknown) => unknown < free);
  const witnesses = [mixturesOf(shell.unknowns.filter((unknown) => unknown < free)), mixturesOf(lossy), ...probed];
  // The wave is added where the total field is read, and taken away where the scattered one is.
  const known = new Samples(
    space,
    needed.filter((unknown) => inner.has(unknown) || lighting?.scattered[unknown] === 0),
  );
  const stepper = await stepperOf(model, options);

  const [responses, started, diagnostics]: [Response[], number, Scattering['diagnostics']] = [
    [],
    performance.now(),
    model.diagnostics,
  ];
  let steps = 0;
  for (const [number, source] of sources.entries()) {
    const waves = source.type === 'plane' ? wavesOf(source, mirrors) : [];
    const drive =
      source.type === 'plane'
        ? (lighting as Lighting).driveOf(waves)
        : currentDrive(feeds[number] as Weights, -1, false);
    const experiment = { drive, watched, witnesses, ks: [...frequencies, ...farFields].map(waveNumber) };
    const outcome = await run(
      stepper,
      size,
      experiment,
      limitsOf(problem, options, `Source ${source.name}`, number, sources.length),
    );
    steps += outcome.steps;
    diagnostics.push(...verdictOn(outcome, quote(source.name), { kind: 'source', name: source.name }));
    const fieldsAt = async (k: number) => {
      await setImmediate();
      options.signal?.throwIfAborted();
      const [total, wave] = [outcome.fieldAt(k), known.interpolate(waves, k * Math.sqrt(epsR[0] * muR[0]))];
      const scattered = new Float64Array(total.length);
      for (let n = 0; n < total.length; n++) {
        if (lighting) total[n] += lighting.scattered[n >> 1] * wave[n];
        scattered[n] = total[n] - wave[n];
      }
      return { total, scattered };
    };
    const response: Response = {
      source: source.name,
      absorbed: [],
      probes: probes.map(({ name }) => ({ name, e: [] })),
      farFields: [],
    };
    for (const k of frequencies.map(waveNumber)) {
      const { total, scattered } = await fieldsAt(k);
      if (source.type === 'plane')
        (response.monostatic ??= []).push(Math.hypot(...shell.radiate(scattered, k)(frameOf(source))) ** 2);
      response.absorbed.push(lossOf(losses, total, k));
      probed.forEach((parts, n) => response.probes[n].e.push(...parts.flatMap((weights) => weigh(weights, total))));
    }
    for (const frequency of farFields)
      response.farFields.push(shell.farField((await fieldsAt(waveNumber(frequency))).scattered, frequency));
    responses.push(response);
  }
  const [seconds, setupSeconds] = [(performance.now() - begun) / 1000, (started - begun) / 1000];
  return {
    solver: 'fetd',
    frequencies,
    responses,
    diagnostics,
    trusted: diagnostics.every(({ severity }) => severity !== 'error'),
    statistics: {
      cells: space.mesh.tetrahedra.length,
      unknowns: free,
      factorisations: 1,
      threads: threadCount(options.threads),
      steps,
      seconds,
      setupSeconds,
      steppingSeconds: seconds - setupSeconds,
    },
  };
}
