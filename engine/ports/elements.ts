// Lumped resistors, inductors and capacitors. They are spread over the grid's edges as a lumped port's resistor is.
import type { Diagnostic } from '../diagnostics.ts';
import type { Branch, Mesh } from '../mesh/mesh.ts';
import type { Element, Problem } from '../model/problem.ts';
import { bridge } from './gap.ts';

/** A parallel element is one series branch for each of its values. */
export function branchesOf({ type, resistance, inductance, capacitance }: Element): Omit<Branch, 'shares'>[] {
  const parts = [
    resistance && { resistance },
    inductance && { inductance },
    capacitance && { elastance: 1 / capacitance },
  ].filter(Boolean);
  const none = { resistance: 0, inductance: 0, elastance: 0 };
  return type === 'series' ? [Object.assign(none, ...parts)] : parts.map((part) => ({ ...none, ...part }));
}

export function attachElements(mesh: Mesh, problem: Problem, report: Diagnostic[]): void {
  for (const element of problem.elements ?? []) {
    const { shares } = bridge(mesh, element, 'element', problem, report);
    mesh.branches.push(...branchesOf(element).map((branch) => ({ ...branch, shares })));
  }
}
