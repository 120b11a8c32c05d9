// Searches one part of the range of β for guided modes, on a coarse mesh.
import { parentPort, workerData } from 'node:worker_threads';
import { finer, resolutionOf } from '../mesh/accuracy.ts';
import { openingOf, wavePorts } from '../mesh/openings.ts';
import { planMesh } from '../mesh/plan.ts';
import type { Problem } from '../model/problem.ts';
import { ModeSolver } from '../ports/eigenmodes.ts';
import { Section } from '../ports/section.ts';
import { frequencyGrid } from './frequency/layout.ts';
import { meshInFrequency } from './frequency/prepare.ts';

export interface ScoutOrder {
  problem: Problem;
  /** Its place among the wave ports. */
  port: number;
  part: number;
  parts: number;
}

const COARSE = 0.5;

const { problem, port, part, parts } = workerData as ScoutOrder;
const plan = planMesh(problem, finer(resolutionOf(problem), COARSE));
const { mesh, physics } = meshInFrequency(plan, frequencyGrid(plan));
const { stop } = problem.sweep;
const section = new Section(mesh, openingOf(wavePorts(plan.problem)[port], plan.problem, mesh.grid), physics, stop);
parentPort?.postMessage(
  section.edges.length ? new ModeSolver(section, 2).cover(stop, part / parts, (part + 1) / parts) : [],
);
