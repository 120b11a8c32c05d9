// S-parameters by finite elements in the time domain. Each port is a resistor, and in turn a current beside it.
import { wattDrives } from '../../fields/capture.ts';
import { threadCount } from '../../kernels/crew.ts';
import { scale, sub } from '../../linalg/complex.ts';
import { addScaled } from '../../linalg/matrix.ts';
import { waveNumber } from '../../model/constants.ts';
import { type LumpedPort, type Problem, solvedFrequencies } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import { lumpedReference, stripInductance } from '../../ports/lumped.ts';
import { networksOf, type PortReference, type Reading } from '../../ports/waves.ts';
import { verdictOn } from '../scatter/reports.ts';
import type { Solution, SolverOptions } from '../solver.ts';
import { widthOf } from './gaps.ts';
import { limitsOf, type Model, modelOf, spaceOf, stepperOf } from './model.ts';
import { currentDrive } from './pulse.ts';
import { mixturesOf, type Outcome, run, weigh } from './run.ts';
import { volumeOf } from './volume.ts';

/** A bar has about the inductance of a strip as wide as its two sides together. */
function referenceOf(port: LumpedPort): PortReference {
  const own = () => stripInductance(port.max[port.axis] - port.min[port.axis], widthOf(port));
  return lumpedReference({ port, inductance: port.deembed === true ? own() : (port.deembed ?? 0) });
}

/** By port, with an ampere into port `driven`. */
const readingsOf = ({ ports }: Model, field: Float64Array, driven: number): Reading[] =>
  ports.map(({ port, weights }, n) => {
    const voltage = weigh(weights, field);
    return { voltages: [voltage], currents: [sub([Number(n === driven), 0], scale(voltage, 1 / port.impedance))] };
  });

/** From the field of each excitation. */
function volumeAt(model: Model, frequency: number, fields: Float64Array[]) {
  const readings = fields.map((field, n) => readingsOf(model, field, n));
  const { mix, accepted } = wattDrives(
    model.ports.map(({ port }) => referenceOf(port)),
    frequency,
    readings,
  );
  const mixed = fields.map(({ length }, row) => {
    const sum = new Float64Array(length);
    fields.forEach((field, n) => addScaled(sum, 0, field, 0, length, ...mix.get(n, row)));
    return sum;
  });
  return volumeOf(model.space, frequency, mixed, accepted);
}

/** `finer` makes all cells smaller by that factor. */
export async function solveElements(problem: Problem, options: SolverOptions, finer = 1): Promise<Solution> {
  const model = modelOf(spaceOf(problem, { finer }));
  const { space, ports, diagnostics } = model;
  const stepper = await stepperOf(model, options);
  const [started, ks] = [performance.now(), solvedFrequencies(problem.sweep).map(waveNumber)];
  const { volumes = [] } = options;
  const atPorts = Int32Array.from(new Set(ports.flatMap(({ weights }) => [...weights.keys()])));
  const shown = space.mesh.tetrahedra.flatMap((element) =>
    volumes.length === 0 || element.absorbs ? [] : [...space.of(element)],
  );
  const inner = Int32Array.from(new Set(shown)).filter((unknown) => unknown < space.free);
  const watched = Int32Array.from(new Set([...atPorts, ...inner]));
  // Voltages over the root of their impedance are waves, which S compares.
  const waves = ports.map(
    ({ port, weights }) =>
      new Map([...weights].map(([unknown, weight]) => [unknown, weight / Math.sqrt(port.impedance)])),
  );
  const [outcomes, readings]: [Pick<Outcome, 'steps' | 'change'>[], Reading[][][]] = [[], []];
  const fields: Float64Array[][] = volumes.map(() => []);
  for (const [n, { port, weights }] of ports.entries()) {
    const experiment = {
      drive: currentDrive(weights, 1, true),
      watched,
      witnesses: [waves, mixturesOf(inner)],
      ks: [...ks, ...volumes.map(waveNumber)],
    };
    const outcome = await run(
      stepper,
      space.size,
      experiment,
      limitsOf(problem, options, `Port ${port.name}`, n, ports.length),
    );
    diagnostics.push(...verdictOn(outcome, `port ${quote(port.name)}`, { kind: 'port', name: port.name }));
    outcomes.push({ steps: outcome.steps, change: outcome.change });
    readings.push(ks.map((k) => readingsOf(model, outcome.fieldAt(k, atPorts.length), n)));
    volumes.forEach((frequency, m) => fields[m].push(outcome.fieldAt(waveNumber(frequency))));
  }
  return {
    ...networksOf(
      ports.map(({ port }) => referenceOf(port)),
      problem.sweep,
      (n) => readings.map((all) => all[n]),
    ),
    lastChange: Math.max(...outcomes.map(({ change }) => change)),
    ...(volumes.length > 0 && { volumes: volumes.map((frequency, m) => volumeAt(model, frequency, fields[m])) }),
    diagnostics,
    started,
    statistics: {
      cells: space.mesh.tetrahedra.length,
      unknowns: space.free,
      factorisations: 1,
      threads: threadCount(options.threads),
      steps: outcomes.reduce((sum, { steps }) => sum + steps, 0),
      steppingSeconds: (performance.now() - started) / 1000,
    },
  };
}
