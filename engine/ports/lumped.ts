// A lumped port is a resistor with a source, spread over the grid edges between two conductors.
// Its voltage is V = Σ weight·e, and a current I into the signal conductor drives each edge with weight·I.
import type { Diagnostic } from '../diagnostics.ts';
import { across } from '../geometry/bounds.ts';
import { mul, sub } from '../linalg/complex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { GRID_RADIUS } from '../mesh/lay-wires.ts';
import { MU0 } from '../model/constants.ts';
import type { LumpedPort, Problem } from '../model/problem.ts';
import { attachElements } from './elements.ts';
import { bridge, type Column } from './gap.ts';
import { type PortReference, splitWaves } from './waves.ts';

export interface LumpedTerminal {
  port: LumpedPort;
  /** By edge. */
  weights: Map<number, number>;
  /** What is de-embedded, in henries. */
  inductance: number;
}

/** The partial inductance of a flat strip. */
export function stripInductance(length: number, width: number): number {
  const u = length / width;
  const shape = 3 * Math.asinh(u) + 3 * u * Math.asinh(1 / u) + u * u + 1 / u - (u ** (4 / 3) + u ** (-2 / 3)) ** 1.5;
  return (MU0 * length * shape) / (6 * Math.PI);
}

/** That of a strip whose current is spread as widely as the port's is on the grid. */
function ownInductance({ grid }: Mesh, { axis, min, max }: LumpedPort, columns: Column[]): number {
  const sides = across(axis);
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const spots = columns.map(({ edges, width }) => ({ index: grid.locate(edges[0]).index, share: width / total }));
  let logDistance = 0;
  for (const one of spots) {
    const own = GRID_RADIUS * Math.hypot(...sides.map((a) => grid.duals[a][one.index[a]]));
    for (const other of spots) {
      const distance = Math.hypot(...sides.map((a) => grid.lines[a][one.index[a]] - grid.lines[a][other.index[a]]));
      logDistance += one.share * other.share * Math.log(distance || own);
    }
  }
  // The geometric mean distance within a strip is 0.2235 of its width.
  return stripInductance(max[axis] - min[axis], Math.exp(logDistance) / 0.2235);
}

/** Checks the problem's lumped ports and elements, and adds them to the mesh. */
export function attachLumpedPorts(mesh: Mesh, problem: Problem, report: Diagnostic[]): LumpedTerminal[] {
  attachElements(mesh, problem, report);
  const ports = problem.ports.filter((port) => port.type === 'lumped');
  const bridges = ports.map((port) => bridge(mesh, port, 'port', problem, report));
  return ports.map((port, n) => {
    const { columns, weights, shares } = bridges[n];
    for (const [edge, share] of shares) mesh.addStandIn(edge, share / port.impedance);
    return {
      port,
      // The field points from the signal conductor to the reference, against the port's direction.
      weights: new Map([...weights].map(([edge, weight]) => [edge, -port.sign * weight])),
      inductance: port.deembed === true ? ownInductance(mesh, port, columns) : (port.deembed ?? 0),
    };
  });
}

export function lumpedReference({ port, inductance }: Omit<LumpedTerminal, 'weights'>): PortReference {
  return {
    rows: [{ name: port.name, reference: port.impedance }],
    plainWaves: (_, reading) => splitWaves(reading, [port.impedance]),
    waves(frequency, { voltages: [voltage], currents }) {
      const drop = mul([0, 2 * Math.PI * frequency * inductance], currents[0]);
      return splitWaves({ voltages: [sub(voltage, drop)], currents }, [port.impedance]);
    },
  };
}
