// The commands that concern results.
import { watch } from 'vue';
import { LIMITS } from '../../engine/model/limits.ts';
import { plotsOf } from '../edits/plots.ts';
import { useFiles } from '../files/actions.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import type { Action } from './action.ts';

export function resultActions() {
  const [workspace, view, results, files] = [useWorkspace(), useView(), useResults(), useFiles()];
  const solved = () => workspace.document?.result && !workspace.outdated;
  const roomy = () => workspace.project && (workspace.project.comparisons?.length ?? 0) < LIMITS.comparisons;

  // What is selected must be on show.
  watch(
    () => workspace.selection?.kind,
    (kind) => {
      const hidden = {
        plot: 'model',
        comparison: 'model',
        scattering: 'model',
        bistatic: view.panes,
        field: 'results',
        farfield: view.panes,
      }[kind as string];
      if (view.panes === hidden) view.panes = 'both';
    },
  );

  return {
    addPlot: {
      allowed: () => workspace.project && plotsOf(workspace.project).length < LIMITS.plots,
      run: () =>
        workspace.change(
          'Add a plot',
          (project) =>
            (project.plots = plotsOf(project)).push({ type: project.plots.length === 1 ? 'smith' : 'decibels' }),
          (count) => ({ kind: 'plot', name: String(count) }),
        ),
    },
    keepRun: {
      allowed: () => solved() && roomy(),
      run: async (calls) => results.compare('run 1', await calls.keepResult()),
    },
    compare: {
      allowed: roomy,
      async run(calls) {
        const path = await files.choose(calls, {
          purpose: 'open',
          title: 'Compare with a Touchstone file',
          extension: 'sNp',
        });
        if (path) await files.compare(calls, path);
      },
    },
    crossCheck: {
      allowed: () => solved() && roomy(),
      async run(calls) {
        const found = await calls.crossCheck();
        if (!found || found.document !== workspace.document?.id) return;
        await results.compare(`by ${found.solver}`, found.file);
        results.remarks = found.diagnostics;
        if (view.panes === 'model') view.panes = 'both';
      },
    },
    macromodel: {
      allowed: solved,
      async run(calls) {
        const path = await files.chooseExport(calls, 'cir');
        const found = path && (await calls.exportMacromodel(path));
        if (found)
          [results.remarks, workspace.status] = [
            found.diagnostics,
            `Exported ${path}, within ${found.error.toPrecision(2)} of S`,
          ];
      },
    },
    showFields: { allowed: solved, run: () => workspace.select({ kind: 'field' }) },
    showFarField: { allowed: solved, run: () => workspace.select({ kind: 'farfield' }) },
  } satisfies Record<string, Action>;
}
