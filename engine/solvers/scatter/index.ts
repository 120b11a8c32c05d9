// The one way from a problem with sources to its checked response. Lumped ports only load the structure then.
import { error, InputError, SolveError, type Subject, warning } from '../../diagnostics.ts';
import { openFaces } from '../../fields/far-field.ts';
import { LIMITS } from '../../model/limits.ts';
import { FACE_NAMES } from '../../model/problem.ts';
import type { LitProblem } from '../../model/sources.ts';
import { quote } from '../../model/suggest.ts';
import type { Scattering } from '../../network/scattering.ts';
import { illuminateElements } from '../fetd/scatter.ts';
import type { SolveOptions } from '../solver.ts';
import { refuseOutside } from '../volumes.ts';
import { illuminateInTime } from './in-time.ts';
import { frameOf, isAbove, mirrorsOf } from './waves.ts';

export interface LitOptions extends SolveOptions {
  /** Frequencies within the sweep at which the whole far field is wanted. */
  farFields?: number[];
}

const NOT_REFINED = warning(
  'not-refined',
  'mesh.converge refines for S-parameters only, so the sources were solved on the first mesh. Check with a higher accuracy.',
  { kind: 'mesh' },
);

function refuse(message: string, subject: Subject): never {
  throw new InputError(error('no-scattering', message, subject));
}

/** Gives the open faces. */
function check(problem: LitProblem): boolean[] {
  const { sources, ports, sweep, domain, solver, chain } = problem;
  if (sources.length === 0)
    refuse('The project has no sources. Add a plane wave or a dipole source.', { kind: 'source' });
  if (chain) refuse('A chain cannot be lit by sources. Remove one or the other.', { kind: 'chain' });
  if (!['auto', 'fdtd', 'fetd'].includes(solver.method))
    refuse(`The ${solver.method} solver has no plane waves or dipole sources. Use fdtd or fetd.`, { kind: 'solver' });
  const wave = ports.find(({ type }) => type === 'wave');
  if (wave)
    refuse(`Port ${quote(wave.name)} is a wave port, which a source cannot light. Use a lumped port.`, {
      kind: 'port',
      name: wave.name,
    });
  if (sweep.points > LIMITS.litPoints || sweep.start < sweep.stop / 100)
    refuse(
      `With sources, the sweep may have ${LIMITS.litPoints} points and must start at a hundredth of its top or above. Narrow it.`,
      { kind: 'sweep' },
    );
  const lossy = domain.walls.findIndex(({ type }) => type === 'metal');
  if (lossy >= 0)
    refuse(`The wall ${FACE_NAMES[lossy]} is lossy metal, which sources cannot light. Make it pec.`, {
      kind: 'domain',
    });
  const open = openFaces(problem);
  for (const source of sources) {
    const subject: Subject = { kind: 'source', name: source.name };
    if (source.type === 'plane' && !isAbove(frameOf(source).out, mirrorsOf(problem, open)))
      refuse(
        `Source ${quote(source.name)} comes from behind a wall. Change its direction, or open that wall.`,
        subject,
      );
  }
  return open;
}

export async function illuminate(given: LitProblem, options: LitOptions = {}): Promise<Scattering> {
  // A source has no symmetry to use.
  const problem = { ...given, domain: { ...given.domain, symmetry: undefined } };
  const open = check(problem);
  refuseOutside(options.farFields ?? [], problem);
  options.onProgress?.({ stage: 'Meshing', fraction: 0 });
  const result = await (problem.solver.method === 'fetd' ? illuminateElements : illuminateInTime)(
    problem,
    open,
    options,
  );
  if (!result.responses.every(({ absorbed, monostatic = [] }) => [...absorbed, ...monostatic].every(Number.isFinite)))
    throw new SolveError(
      ...result.diagnostics,
      error('not-finite', 'The solver gave values that are not finite. Check any limit on the steps.', {
        kind: 'solver',
      }),
    );
  return problem.mesh.converge ? { ...result, diagnostics: [...result.diagnostics, NOT_REFINED] } : result;
}
