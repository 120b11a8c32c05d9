// The engine as a library: project → problem → result → Touchstone.
export { type Diagnostic, InputError, SolveError } from './diagnostics.ts';
export { resultToTouchstone } from './formats/result-touchstone.ts';
export { writeTouchstone } from './formats/touchstone-writer.ts';
export type { Problem } from './model/problem.ts';
export { checkProject, parseProject } from './model/read.ts';
export { type Overrides, resolveProject } from './model/resolve.ts';
export type { Project } from './model/schema.ts';
export { serializeProject } from './model/write.ts';
export { entry, type Network } from './network/network.ts';
export type { Field, MeshSummary, PortModes, Progress, Resonances, Result } from './network/result.ts';
export { portModes } from './solvers/port-modes.ts';
export { resonances } from './solvers/resonances/index.ts';
export { solve } from './solvers/solve.ts';
export type { SolveOptions } from './solvers/solver.ts';
export { summarizeMesh } from './solvers/summary.ts';
export { VERSION } from './version.ts';
