// What can be wrong with a wave port.
import { type Diagnostic, warning } from '../diagnostics.ts';
import { across } from '../geometry/bounds.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { type Opening, stretchOf } from '../mesh/openings.ts';
import type { Problem } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { formatFrequency } from '../model/units.ts';
import { type ModeBand, modeNumbers } from './mode-band.ts';
import { refusePort } from './refusals.ts';

const MOST_ROUGHNESS = 0.03;

export function refuseOverlaps(openings: Opening[]): void {
  openings.forEach((one, n) => {
    const { face, axis, block } = one;
    const meets = (other: Opening) =>
      other.face === face &&
      other.block.low[axis] === block.low[axis] &&
      across(axis).every((a) => other.block.low[a] < block.high[a] && block.low[a] < other.block.high[a]);
    const other = openings.slice(0, n).find(meets);
    if (other)
      refusePort(
        one.port,
        'ports-overlap',
        `overlaps port ${quote(other.port.name)}. Give each its own "min" and "max", or use one port with more modes.`,
      );
  });
}

/** A port inside the domain needs metal behind it, and two cells of plain line before it. */
export function checkInnerPort({ grid, fill, edgeExcess }: Mesh, opening: Opening): void {
  const { axis, inward } = opening;
  grid.forEachEdge(stretchOf(opening, 0), (edge) => {
    if (fill[edge] >= 0)
      refusePort(
        opening.port,
        'port-unbacked',
        'lies inside the domain without metal behind all of it. Put it on a metal face or sheet, and limit it with "min" and "max".',
      );
  });
  const first = stretchOf(opening, 1);
  const step = 3 * inward * grid.stride[axis];
  const differ = (one: number, other: number) =>
    fill[one] < 0 !== fill[other] < 0 ||
    (fill[one] >= 0 &&
      (fill[one] !== fill[other] || Math.abs((1 + edgeExcess[one]) / (1 + edgeExcess[other]) - 1) > 0.02));
  grid.forEach(first, (_, node) => {
    const onward = 3 * node + axis + Math.min(0, step);
    if (differ(onward, onward - step))
      refusePort(
        opening.port,
        'port-not-uniform',
        'needs a straight line for two cells in front of it. Lengthen the line, or refine the mesh along it.',
      );
  });
}

export function checkModes(band: ModeBand, { sweep, units }: Problem): Diagnostic[] {
  const { open } = band.section;
  const { port } = band.section.opening;
  const warn = (code: string, cause: string) =>
    warning(code, `Port ${quote(port.name)}: ${cause}`, { kind: 'port', name: port.name });
  const spelt = (frequency: number) => formatFrequency(frequency, units.frequency, 4);
  const found: Diagnostic[] = [];
  if (band.ignored.length > 0) {
    const list = band.ignored.map(
      ({ number, line: { cutoff } }) =>
        `mode ${number} propagates ${!cutoff ? 'at all frequencies' : open ? 'too' : `above ${spelt(cutoff)}`}`,
    );
    const fate = port.position === undefined ? 'is lost' : 'is not properly absorbed';
    const remedy = `Raise "modes" to ${Math.max(port.modes, ...band.ignored.map(({ number }) => number))}, make the port smaller, or lower the sweep.`;
    found.push(
      warn('mode-ignored', `${list.join(', ')}, but has no row in S, so power that goes into it ${fate}. ${remedy}`),
    );
  }
  band.linesAt(band.samples[0].frequency).forEach(({ cutoff: estimate }, n) => {
    if (open || estimate <= sweep.start) return;
    const cutoff = band.cutoffOf(n);
    if (cutoff <= sweep.start) return;
    const where =
      cutoff < sweep.stop
        ? 'inside the sweep. Below it the mode carries no power, and near it S is sensitive'
        : 'above the sweep, so it carries no power';
    found.push(
      warn(
        'mode-cut-off',
        `mode ${modeNumbers(port)[n]} has its cutoff at ${spelt(cutoff)}, ${where}. Start the sweep higher, or use a larger guide.`,
      ),
    );
  });
  if (band.roughness > MOST_ROUGHNESS)
    found.push(
      warn(
        'mode-changes',
        'a mode changes its shape abruptly within the sweep, so S is uncertain there. Narrow the sweep, or make the port smaller.',
      ),
    );
  return found;
}
