// Checks that the grid has kept every conductor, and that its models hold over the sweep.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { vec3 } from '../geometry/bounds.ts';
import type { Part, Scene } from '../geometry/scene.ts';
import { LIGHT_SPEED } from '../model/constants.ts';
import { AXES, AXIS_NAMES, type Problem } from '../model/problem.ts';
import { refractiveIndex, skinDepth } from '../model/response.ts';
import { quote } from '../model/suggest.ts';
import { formatFrequency, formatLength } from '../model/units.ts';
import { solidShares } from './areas.ts';
import { sliceOf } from './cuts.ts';
import type { Mesh } from './mesh.ts';

const LEAST_PER_WAVELENGTH = 8;

function isMeshed({ grid, fill }: Mesh, { bounds }: Part): boolean {
  const block = grid.blockOf(bounds);
  for (let k = block.low[2]; k <= block.high[2]; k++) {
    let found = false;
    const slab = {
      low: block.low.with(2, k),
      high: block.high.with(2, Math.min(k + 1, block.high[2])),
    } as typeof block;
    grid.forEachEdge(slab, (edge) => (found ||= fill[edge] < 0));
    if (found) return true;
  }
  return false;
}

/** Whether later shapes leave some of a part, as far as its middle section shows. */
function isVisible(around: Scene, { bounds, normal, material }: Part): boolean {
  const scene = around.near(bounds);
  const centre = vec3((axis) => (bounds.min[axis] + bounds.max[axis]) / 2);
  if (normal === undefined)
    return AXES.some((axis) => solidShares(scene, sliceOf(bounds, axis, centre[axis]), axis).has(material));
  const along = AXES.filter((axis) => axis !== normal);
  return along.some((axis) =>
    scene.sheets(normal, axis, centre, bounds.min[axis], bounds.max[axis]).some((run) => run.material === material),
  );
}

export function checkConductors(mesh: Mesh, scene: Scene): Diagnostic[] {
  const conductors = new Map(
    scene.parts.filter(({ material }) => scene.conducts(material)).map((part) => [part.name, [] as Part[]]),
  );
  for (const part of scene.parts) conductors.get(part.name)?.push(part);
  return [...conductors]
    .filter(([, parts]) => !parts.some((part) => isMeshed(mesh, part)))
    .map(([name, parts]) => {
      const subject = { kind: 'shape', name } as const;
      if (parts.some((part) => isVisible(scene, part))) {
        const message = `Shape ${quote(name)} falls between the grid lines, so its metal would vanish. Add grid lines through it, or refine the mesh there.`;
        throw new InputError(error('conductor-vanished', message, subject));
      }
      return warning(
        'conductor-replaced',
        `Shape ${quote(name)} has no metal left: later shapes replace it, or all of it is subtracted. Move it after them, or subtract less.`,
        subject,
      );
    });
}

/** `inside` is what the domain holds of the problem's shapes. */
export function checkOutside({ shapes }: Problem, inside: { name: string }[]): Diagnostic[] {
  const present = new Set(inside.map(({ name }) => name));
  return shapes
    .filter(({ name }) => !present.has(name))
    .map(({ name }) =>
      warning(
        'shape-outside',
        `Shape ${quote(name)} lies outside the domain and has no effect. Move it, or enlarge the domain.`,
        { kind: 'shape', name },
      ),
    );
}

/** Lines that the user gives may be too coarse for the sweep. */
export function checkGivenLines({ mesh, sweep, units }: Problem, scene: Scene): Diagnostic[] {
  const regions = [{ bounds: scene.domain, material: 0 }, ...scene.parts];
  return AXES.flatMap((axis) => {
    const lines = mesh.lines[axis] ?? [];
    let worst = 0;
    for (const { bounds, material: index } of regions) {
      const material = scene.materials[index];
      if (material.type !== 'dielectric') continue;
      const wavelength = LIGHT_SPEED / sweep.stop / refractiveIndex(material, sweep.stop);
      for (let n = 1; n < lines.length; n++) {
        if (lines[n] > bounds.min[axis] && lines[n - 1] < bounds.max[axis])
          worst = Math.max(worst, (lines[n] - lines[n - 1]) / wavelength);
      }
    }
    if (worst * LEAST_PER_WAVELENGTH <= 1) return [];
    const cause = `The given lines along ${AXIS_NAMES[axis]} leave ${(1 / worst).toFixed(1)} cells a wavelength at ${formatFrequency(sweep.stop, units.frequency)}.`;
    return warning('lines-too-coarse', `${cause} Unless the field is constant along that axis, use 15 or more.`, {
      kind: 'mesh',
    });
  });
}

/** A surface impedance describes metal that is several skin depths thick. */
export function checkSkinDepth({ sweep, units }: Problem, scene: Scene): Diagnostic[] {
  const lowest = sweep.start || sweep.stop / Math.max(1, sweep.points - 1);
  const thinnest = new Map<number, { name: string; thickness: number }>();
  for (const { name, bounds, material: index, normal } of scene.parts) {
    const material = scene.materials[index];
    if (material.type !== 'metal') continue;
    const extents = AXES.map((axis) =>
      axis === normal ? (material.thickness ?? Infinity) : bounds.max[axis] - bounds.min[axis],
    );
    const thickness = Math.min(...extents);
    if (thickness < (thinnest.get(index)?.thickness ?? 2 * skinDepth(material, lowest)))
      thinnest.set(index, { name, thickness });
  }
  return [...thinnest].map(([index, { name, thickness }]) => {
    const depth = skinDepth(scene.materials[index] as Parameters<typeof skinDepth>[0], lowest);
    const from = formatFrequency(lowest * ((2 * depth) / thickness) ** 2, units.frequency, 3);
    const cause = `Shape ${quote(name)} is ${formatLength(thickness, units.length, 3)} thick, under two skin depths below ${from}`;
    return warning(
      'skin-depth',
      `${cause}, where the surface model of its loss does not hold. For low frequencies, use a resistive sheet.`,
      { kind: 'shape', name },
    );
  });
}
