// The resonant frequencies, Q and fields of a closed structure.
import { type Diagnostic, error, InputError, note, warning } from '../../diagnostics.ts';
import { Cutout } from '../../fields/capture.ts';
import { nodalField } from '../../fields/nodal.ts';
import type { Volume } from '../../fields/volume.ts';
import { threadCount, withCrew } from '../../kernels/crew.ts';
import { abs, arg, div, ONE, polar } from '../../linalg/complex.ts';
import { dot, product, scaled, valueAt } from '../../linalg/vectors.ts';
import { finer, RESOLUTIONS } from '../../mesh/accuracy.ts';
import { planMesh } from '../../mesh/plan.ts';
import { exactResponse } from '../../mesh/terms.ts';
import { EPS0 } from '../../model/constants.ts';
import { LIMITS } from '../../model/limits.ts';
import { FACE_NAMES, type Problem } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import { reduceBySymmetry } from '../../model/symmetry.ts';
import { formatFrequency } from '../../model/units.ts';
import type { Field, Resonances } from '../../network/result.ts';
import { diagonalAt } from '../frequency/system.ts';
import type { SolveOptions } from '../solver.ts';
import { extrapolate, halved } from './extrapolate.ts';
import { search, type Spectrum } from './search.ts';

export interface ResonanceOptions extends Omit<SolveOptions, 'fields' | 'volumes'> {
  fields?: boolean;
  /** Gets the whole field of each resonance. */
  onVolume?: (volume: Volume) => void;
}

/** The coarse mesh against the usual one. With the fine mesh and the extrapolation it is still the more accurate. */
const COARSE = 0.37;
/** A coarse mesh puts resonances this much too low at most, so the search starts below the sweep. */
const MARGIN = 0.97;
const SPARE = 3;
/** Beyond this, Q is rounding noise. */
const HIGHEST_Q = 1e11;

function closed(problem: Problem, count: number, report: Diagnostic[]): Problem {
  const open = problem.domain.walls.findIndex(({ type }) => type === 'open');
  if (open >= 0) {
    const message = `Resonances need a closed structure, but the wall ${FACE_NAMES[open]} is open. Close it, or add a port and solve for S.`;
    throw new InputError(error('not-closed', message, { kind: 'domain' }));
  }
  if (!(Number.isInteger(count) && count >= 1 && count <= LIMITS.resonances))
    throw new InputError(error('range', `The number of resonances must be from 1 to ${LIMITS.resonances}.`));
  const reactive = problem.elements?.find(
    ({ type, resistance, inductance, capacitance }) => inductance || (type === 'series' && resistance && capacitance),
  );
  if (reactive) {
    const message = `Element ${quote(reactive.name)}: resonances allow only resistors and capacitors in parallel. Add a port and solve for S instead.`;
    throw new InputError(error('element-unsupported', message, { kind: 'element', name: reactive.name }));
  }
  if (problem.domain.symmetry)
    report.push(note('symmetry', 'Only the resonances that have the declared symmetry are listed.'));
  const ports = problem.ports.filter(({ type }) => type === 'lumped');
  if (ports.length < problem.ports.length)
    report.push(note('ports-closed', 'For resonances, wave ports are left out and their faces are walls.'));
  if (ports.length > 0)
    report.push(note('ports-loaded', 'Lumped ports stay in as resistors, so each Q is a loaded one.'));
  return { ...problem, ports };
}

/** Scaled so that its largest component is 1. */
function fieldOf({ system }: Spectrum, e: Float64Array): Field {
  const field = nodalField(system.mesh, system.edges, e);
  let largest = 0;
  for (let n = 0; 2 * n < field.e.length; n++)
    if (abs(valueAt(field.e, n)) > abs(valueAt(field.e, largest))) largest = n;
  return { ...field, e: scaled(field.e, div(ONE, valueAt(field.e, largest))) };
}

/** Holds a joule, and is as nearly real as it can be. */
function volumeOf({ system }: Spectrum, e: Float64Array, frequency: number): Volume {
  const { mesh, edges, electric } = system;
  const energy = (EPS0 * dot(e, product(diagonalAt(electric, frequency), e), -1)[0]) / 2;
  const factor = polar(1 / Math.sqrt(energy), -arg(dot(e, e)) / 2);
  const cutout = new Cutout(mesh);
  return cutout.volume(frequency, exactResponse(mesh.materials), [cutout.voltages(edges, scaled(e, factor))]);
}

/** The lowest `count` from the sweep's start up. Given grid lines are used as they are, without extrapolation. */
export async function resonances(given: Problem, count: number, options: ResonanceOptions = {}): Promise<Resonances> {
  const diagnostics: Diagnostic[] = [];
  let problem = reduceBySymmetry(closed(given, count, diagnostics));
  const { start } = problem.sweep;
  const fixed = problem.mesh.lines.some(Boolean);
  const { signal, onProgress } = options;
  return withCrew(threadCount(options.threads), signal, async (hands) => {
    const planFor = () => planMesh(problem, finer(RESOLUTIONS[problem.mesh.accuracy], fixed ? 1 : COARSE));
    let block: number | undefined;
    const above = ({ found }: Spectrum) => found.filter(({ frequency }) => frequency[0] >= start).length;
    const searchFor = async (plan: ReturnType<typeof planFor>, wanted: number): Promise<Spectrum> => {
      for (let below = 0; ;) {
        const spectrum = await search(plan, MARGIN * start, wanted + below, { hands, signal, block });
        ({ block } = spectrum);
        if (above(spectrum) >= wanted || spectrum.found.length < wanted + below || below > LIMITS.resonances)
          return spectrum;
        below = spectrum.found.length - above(spectrum) + SPARE;
      }
    };

    onProgress?.({ stage: 'Coarse mesh', fraction: 0 });
    let plan = planFor();
    let coarse = await searchFor(plan, count + 2 * SPARE);
    // The mesh must resolve the highest resonance, wherever the sweep stops.
    for (let n = 0; n < 4 && !fixed; n++) {
      const highest = coarse.found.at(Math.min(-1, count - 1 - above(coarse)))?.frequency[0] ?? 0;
      if (highest <= 1.05 * problem.sweep.stop) break;
      problem = { ...problem, sweep: { ...problem.sweep, stop: 1.05 * highest } };
      coarse = await searchFor((plan = planFor()), count + 2 * SPARE);
    }
    if (coarse.found.length === 0)
      throw new InputError(
        error(
          'no-resonances',
          'There is no room for a field: the domain is all metal, or the given lines are too few.',
        ),
      );
    onProgress?.({ stage: 'Fine mesh', fraction: 0.2 });
    const fine = fixed ? coarse : await searchFor(halved(plan), count + SPARE);
    const improved = fixed ? [] : extrapolate(fine, coarse);

    const all = fine.found.map(({ e, frequency: raw }, n) => ({
      e,
      raw,
      better: improved[n],
      frequency: improved[n] ?? raw,
    }));
    const chosen = all
      .filter(({ frequency }) => frequency[0] >= start)
      .sort((a, b) => a.frequency[0] - b.frequency[0])
      .slice(0, count);
    diagnostics.push(...plan.diagnostics, ...fine.diagnostics);
    if (!fine.converged || chosen.length < count)
      diagnostics.push(
        error(
          'not-converged',
          `Not converged: the search did not settle on ${count} resonances. Ask for fewer, or start the sweep nearer to them.`,
          { kind: 'solver' },
        ),
      );
    for (const { frequency } of chosen.filter(({ better }) => !fixed && !better)) {
      const message = `The resonance at ${formatFrequency(frequency[0], problem.units.frequency, 4)} was not found on the coarser mesh, so it is less accurate. Raise the accuracy.`;
      diagnostics.push(warning('not-extrapolated', message, { kind: 'mesh' }));
    }
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    for (const { e, raw } of chosen)
      options.onVolume?.({ ...volumeOf(fine, e, raw[0]), symmetry: given.domain.symmetry, diagnostics: errors });
    return {
      resonances: chosen.map(({ e, raw, better, frequency: [real, imaginary] }) => ({
        frequency: real,
        q: 2 * imaginary * HIGHEST_Q > real ? real / (2 * imaginary) : null,
        ...(better && { correction: real / raw[0] - 1 }),
        ...(options.fields && { field: fieldOf(fine, e) }),
      })),
      trusted: diagnostics.every(({ severity }) => severity !== 'error'),
      unknowns: fine.system.size,
      diagnostics,
    };
  });
}
