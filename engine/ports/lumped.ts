// A lumped port is a resistor with a source, spread over the grid edges between two conductors.
// Its voltage is V = Σ weight·e, and a current I into the signal conductor drives each edge with weight·I.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { across } from '../geometry/bounds.ts';
import { mul, sub } from '../linalg/complex.ts';
import { layer } from '../mesh/grid.ts';
import { accumulate, type Mesh } from '../mesh/mesh.ts';
import { MU0 } from '../model/constants.ts';
import { AXES, AXIS_NAMES, type LumpedPort, type Problem, type Vec3 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { formatLength } from '../model/units.ts';
import { type PortReference, splitWaves } from './waves.ts';

export interface LumpedTerminal {
  port: LumpedPort;
  /** By edge. */
  weights: Map<number, number>;
  /** The port's resistor, in siemens by edge. */
  conductances: Map<number, number>;
  /** What is de-embedded, in henries. */
  inductance: number;
}

/** One line of edges from end to end of the port. */
interface Column {
  edges: number[];
  /** Of each edge, outside metal. */
  lengths: number[];
  width: number;
  touches: [boolean, boolean];
}

function touchesConductor(mesh: Mesh, index: Vec3): boolean {
  const { grid } = mesh;
  const node = grid.node(index);
  const conducting = (edge: number) => mesh.free(edge) < 1 || mesh.conductances.has(edge);
  return AXES.some(
    (axis) =>
      (index[axis] < grid.size[axis] - 1 && conducting(3 * node + axis)) ||
      (index[axis] > 0 && conducting(3 * (node - grid.stride[axis]) + axis)),
  );
}

function columnsOf(mesh: Mesh, port: LumpedPort): Column[] {
  const { grid } = mesh;
  const { axis } = port;
  const block = grid.blockOf(port);
  const { low, high } = block;
  const columns: Column[] = [];
  grid.forEach(layer(block, axis, low[axis]), (index, node) => {
    const [one, other] = across(axis).map((a) =>
      low[a] === high[a]
        ? 1
        : (index[a] > low[a] ? grid.widths[a][index[a] - 1] : 0) + (index[a] < high[a] ? grid.widths[a][index[a]] : 0),
    );
    const edges = Array.from({ length: high[axis] - low[axis] }, (_, n) => 3 * (node + n * grid.stride[axis]) + axis);
    const lengths = edges.map((edge, n) => mesh.free(edge) * grid.widths[axis][low[axis] + n]);
    const touches = [low, high].map((end) => touchesConductor(mesh, index.with(axis, end[axis]) as Vec3));
    columns.push({ edges, lengths, width: one * other, touches: [touches[0], touches[1]] });
  });
  return columns;
}

/** The partial inductance of a flat strip whose current is spread as widely as the port's is on the grid. */
function ownInductance({ grid }: Mesh, { axis, min, max }: LumpedPort, columns: Column[]): number {
  const sides = across(axis);
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const spots = columns.map(({ edges, width }) => ({ index: grid.locate(edges[0]).index, share: width / total }));
  let logDistance = 0;
  for (const one of spots) {
    // The grid spreads a line of current over a radius of 0.14 cell diagonals.
    const own = 0.14 * Math.hypot(...sides.map((a) => grid.duals[a][one.index[a]]));
    for (const other of spots) {
      const distance = Math.hypot(...sides.map((a) => grid.lines[a][one.index[a]] - grid.lines[a][other.index[a]]));
      logDistance += one.share * other.share * Math.log(distance || own);
    }
  }
  // The geometric mean distance within a strip is 0.2235 of its width.
  const width = Math.exp(logDistance) / 0.2235;
  const length = max[axis] - min[axis];
  const u = length / width;
  const shape = 3 * Math.asinh(u) + 3 * u * Math.asinh(1 / u) + u * u + 1 / u - (u ** (4 / 3) + u ** (-2 / 3)) ** 1.5;
  return (MU0 * length * shape) / (6 * Math.PI);
}

function attach(mesh: Mesh, port: LumpedPort, { units }: Problem, report: Diagnostic[]): LumpedTerminal {
  const subject = { kind: 'port', name: port.name } as const;
  const refuse = (code: string, cause: string): never => {
    throw new InputError(error(code, `Port ${quote(port.name)} ${cause}`, subject));
  };
  const all = columnsOf(mesh, port);
  if (all.some(({ lengths }) => lengths.every((length) => length === 0))) {
    refuse(
      'port-shorted',
      'is shorted: metal runs along it from end to end. Move it into a gap, off walls and conductors, or change its direction.',
    );
  }
  const columns = all.filter(({ touches }) => touches[0] && touches[1]);
  if (columns.length === 0) {
    const loose = [port.min, port.max].filter((_, end) => !all.some(({ touches }) => touches[end]));
    const where = loose
      .map((end) => `${AXIS_NAMES[port.axis]} = ${formatLength(end[port.axis], units.length)}`)
      .join(' or ');
    refuse(
      'port-unconnected',
      `${where ? `touches no conductor at ${where}` : 'has no conductors facing each other at its ends'}. Stretch it from one conductor to the other.`,
    );
  }
  if (columns.length < all.length) {
    const message = `Port ${quote(port.name)} is wider than its conductors; only the part between them is used. Narrow it to their width.`;
    report.push(warning('port-overhangs', message, subject));
  }
  const width = columns.reduce((sum, column) => sum + column.width, 0);
  const terminal: LumpedTerminal = {
    port,
    weights: new Map(),
    conductances: new Map(),
    inductance: port.deembed === true ? ownInductance(mesh, port, columns) : (port.deembed ?? 0),
  };
  for (const column of columns) {
    const [share, length] = [column.width / width, column.lengths.reduce((sum, part) => sum + part)];
    column.edges.forEach((edge, n) => {
      if (column.lengths[n] === 0) return;
      // The field points from the signal conductor to the reference, against the port's direction.
      terminal.weights.set(edge, -port.sign * share);
      terminal.conductances.set(edge, (share * length) / (port.impedance * column.lengths[n]));
    });
  }
  return terminal;
}

/** Checks the problem's lumped ports and adds their resistors to the mesh. */
export function attachLumpedPorts(mesh: Mesh, problem: Problem, report: Diagnostic[]): LumpedTerminal[] {
  const terminals = problem.ports
    .filter((port) => port.type === 'lumped')
    .map((port) => attach(mesh, port, problem, report));
  for (const { conductances } of terminals) {
    for (const [edge, conductance] of conductances) accumulate(mesh.conductances, edge, conductance);
  }
  return terminals;
}

export function lumpedReference({ port, inductance }: LumpedTerminal): PortReference {
  return {
    rows: [{ name: port.name, reference: port.impedance }],
    plainWaves: (_, reading) => splitWaves(reading, [port.impedance]),
    waves(frequency, { voltages: [voltage], currents }) {
      const drop = mul([0, 2 * Math.PI * frequency * inductance], currents[0]);
      return splitWaves({ voltages: [sub(voltage, drop)], currents }, [port.impedance]);
    },
  };
}
