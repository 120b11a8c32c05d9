// Half a port has only the modes of the declared symmetry. If the whole port's first mode has the other, S is not
// what its numbers suggest.
import { type Diagnostic, InputError, warning } from '../diagnostics.ts';
import { wavePorts } from '../mesh/openings.ts';
import { AXES, AXIS_NAMES, type Problem } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { reduceBySymmetry } from '../model/symmetry.ts';
import { portModes } from './port-modes.ts';

/** γ² of each port's first mode, on a coarse mesh. */
async function firstModes(half: Problem): Promise<number[]> {
  const ports = wavePorts(half).map((port) => ({ ...port, modes: 1, select: undefined }));
  const found = await portModes({ ...half, ports, mesh: { ...half.mesh, accuracy: 'draft' } });
  return found.ports.map(({ modes: [{ alpha, beta }] }) => alpha ** 2 - beta ** 2);
}

export async function checkSymmetry(problem: Problem): Promise<Diagnostic[]> {
  const axes = AXES.filter((axis) => problem.domain.symmetry?.[axis]);
  if (axes.length === 0 || wavePorts(problem).length === 0) return [];
  const half = reduceBySymmetry(problem);
  const declared = await firstModes(half);
  const found: Diagnostic[] = [];
  for (const axis of axes) {
    const magnetic = half.domain.walls[2 * axis].type === 'pmc';
    const walls = half.domain.walls.with(2 * axis, magnetic ? { type: 'pec', name: 'pec' } : { type: 'pmc' });
    const other = await firstModes({ ...half, domain: { ...half.domain, walls } }).catch((fault) => {
      // The other symmetry may have no guided mode at all.
      if (fault instanceof InputError) return [];
      throw fault;
    });
    wavePorts(problem).forEach(({ name }, n) => {
      if (!(other[n] < declared[n] - 0.02 * Math.abs(declared[n]))) return;
      const message = `Port ${quote(name)}: its lowest mode needs ${magnetic ? 'an electric' : 'a magnetic'} plane across ${AXIS_NAMES[axis]}, so S is that of a higher mode. Change the symmetry unless that is meant.`;
      found.push(warning('other-symmetry', message, { kind: 'port', name }));
    });
  }
  return found;
}
