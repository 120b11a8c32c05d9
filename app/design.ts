// A project for scripts: load, edit, solve and export, with results stored beside its file as the window does.
import { resolve } from 'node:path';
import { type Diagnostic, error, InputError } from '../engine/diagnostics.ts';
import { resultToTouchstone } from '../engine/formats/result-touchstone.ts';
import { checkProject } from '../engine/model/read.ts';
import type { Optimisation, Study } from '../engine/model/schema-studies.ts';
import type { Project, Value } from '../engine/model/schema.ts';
import { parameterScope } from '../engine/model/values.ts';
import { unitsOf } from '../engine/model/resolve.ts';
import { adjustPorts } from '../engine/network/adjust.ts';
import type { Optimum, Result } from '../engine/network/result.ts';
import type { TouchstoneStyle } from '../engine/network/touchstone-style.ts';
import { solve } from '../engine/solvers/solve.ts';
import {
  type CampaignOptions,
  layoutAt,
  runOptimisation,
  runSweep,
  solveOnSlurm,
  type Subject,
  type SweptPoint,
} from './campaign.ts';
import { writeWithComparisons } from './shelves/comparisons.ts';
import { ResultShelf } from './shelves/results.ts';
import { checkEnding, checkExportPath } from './store/export.ts';
import { readProject, writeText } from './store/files.ts';
import { resultKey } from './store/results.ts';

export class Design {
  /** It may be edited freely, and is checked whenever it is used. */
  project: Project;
  path?: string;
  private readonly shelf = new ResultShelf();

  constructor(project: Project) {
    this.project = checkProject(project);
  }

  static async load(path: string): Promise<Design> {
    return Object.assign(new Design(await readProject(path)), { path: resolve(path) });
  }

  /** Changes parameters that the project has. */
  set(values: Record<string, Value>): this {
    parameterScope(this.project.parameters ?? {}, values, unitsOf(this.project));
    Object.assign(this.project.parameters ?? {}, values);
    return this;
  }

  async save(path = this.path): Promise<void> {
    if (!path) throw new InputError(error('file', 'The design has no file yet. Give save a path.', { kind: 'file' }));
    await checkEnding(path, ['.sline']);
    await writeWithComparisons(path, this.subject().project, this.path);
    await this.shelf.copyTo((this.path = resolve(path)));
  }

  /** Look at `trusted` in what it gives. */
  async solve(options: CampaignOptions = {}): Promise<Result> {
    const [{ shelf, path }, { problem, outputs }] = [this, await layoutAt(this.subject())];
    const remarks: Diagnostic[] = [];
    let result = await shelf.recall(problem, resultKey(problem), path);
    if (!result) {
      result = await (options.on === 'slurm' ? solveOnSlurm(path, problem, options) : solve(problem, options));
      remarks.push(...(await shelf.keep(problem, result, path)));
    }
    return {
      ...result,
      network: adjustPorts(result.network, outputs.adjustments),
      diagnostics: [...result.diagnostics, ...remarks],
    };
  }

  sweep(study: Study | undefined = this.project.study, options: CampaignOptions = {}): Promise<SweptPoint[]> {
    return runSweep(this.subject({ study }), options);
  }

  /** The design stays as it is, until the best `parameters` are `set`. */
  optimise(
    optimise: Optimisation | undefined = this.project.optimise,
    options: CampaignOptions = {},
  ): Promise<Optimum> {
    return runOptimisation(this.subject({ optimise }), options);
  }

  /** Solves first, if the design as it stands has no result. */
  async exportTouchstone(path: string, style?: TouchstoneStyle): Promise<void> {
    const [result, { problem }] = [await this.solve(), await layoutAt(this.subject())];
    await checkExportPath(path, result.network.ports.length);
    await writeText(path, resultToTouchstone(result, problem, style));
  }

  private subject(changes: Partial<Project> = {}): Subject {
    const project = checkProject(JSON.parse(JSON.stringify({ ...this.project, ...changes })));
    return { project, path: this.path, shelf: this.shelf };
  }
}
