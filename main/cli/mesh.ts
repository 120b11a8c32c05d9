import type { Command } from 'commander';
import { formatLength, rounded } from '../../engine/model/units.ts';
import { formatBytes } from '../../engine/solvers/memory.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';
import { loadProblem, projectCommand, type ProjectOptions } from './options.ts';
import { messagesOf, print, printDiagnostics, printJson } from './output.ts';

async function run(path: string, options: ProjectOptions): Promise<void> {
  const problem = await loadProblem(path, options);
  const mesh = summarizeMesh(problem);
  printDiagnostics(mesh.diagnostics);
  if (options.json) return printJson({ ...mesh, warnings: messagesOf(mesh.diagnostics, 'warning') });
  const counts = Object.values(mesh.lines).map(({ length }) => length - 1);
  const [smallest, largest] = [mesh.smallestCell, mesh.largestCell].map((cell) =>
    formatLength(cell, problem.units.length, 3),
  );
  if (mesh.estimate.solver === 'wire') {
    print(`Segments   ${mesh.cells.toLocaleString('en-US')}, from ${smallest} to ${largest} long`);
    print(`Memory     about ${formatBytes(mesh.memoryBytes)}`);
  } else if (mesh.estimate.solver === 'fetd') {
    const [cells, unknowns] = [mesh.cells, mesh.unknowns ?? 0].map((count) => count.toLocaleString('en-US'));
    print(`Tetrahedra ${cells} with absorbing layers, and ${unknowns} unknowns`);
    print(`Edges      ${smallest} to ${largest}`);
    print(`Memory     about ${formatBytes(mesh.memoryBytes)}`);
  } else {
    print(
      `Cells      ${counts.join(' × ')} in the domain, ${mesh.cells.toLocaleString('en-US')} with absorbing layers`,
    );
    print(`Cell size  ${smallest} to ${largest}`);
    print(`Time step  ${(mesh.timeStep * 1e12).toPrecision(3)} ps`);
    print(`Memory     about ${formatBytes(mesh.memoryBytes)} in the time domain`);
  }
  print(`Solving    about ${rounded(mesh.estimate.seconds, 1)} s with ${mesh.estimate.solver} on two cores`);
}

export function meshCommand(program: Command): void {
  projectCommand(program, 'mesh', 'build and check the mesh without solving').action(run);
}
