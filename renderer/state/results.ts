// What the plots show: the result as the ports adjust it, and the runs and measurements that it is compared with.
import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { Compared } from '../../app/contract.ts';
import { type Diagnostic, warning } from '../../engine/diagnostics.ts';
import type { Plot } from '../../engine/model/schema-plots.ts';
import { quote } from '../../engine/model/suggest.ts';
import { adjustPorts } from '../../engine/network/adjust.ts';
import type { Network } from '../../engine/network/network.ts';
import { memberNames } from '../edits/members.ts';
import { plotsOf } from '../edits/plots.ts';
import { freeName } from '../edits/selection.ts';
import type { Source } from '../plots/figure.ts';
import { useStudies } from '../studies/studies.ts';
import { steady } from './steady.ts';
import { useWorkspace } from './workspace.ts';

export const useResults = defineStore('results', () => {
  const [workspace, studies] = [useWorkspace(), useStudies()];
  const loaded = shallowReactive(new Map<string, Partial<Compared>>());
  /** What a cross-check or a fit has said of the present result. */
  const remarks = shallowRef<Diagnostic[]>([]);
  const result = computed(() => workspace.document?.result);
  const adjustments = steady(() => workspace.layout?.outputs.adjustments ?? []);
  const adjusted = computed((): { network?: Network; faults?: Diagnostic[] } => {
    try {
      return { network: result.value && adjustPorts(result.value.network, adjustments.value) };
    } catch (fault) {
      return { faults: diagnosticsOf(fault) };
    }
  });
  const caveat = computed(() => {
    if (studies.sources.length > 0)
      return studies.sources.some(({ doubtful }) => doubtful)
        ? { kind: 'error', text: 'Dashed curves cannot be trusted: see the problems' }
        : undefined;
    if (workspace.preview && workspace.jobs.some(({ optimum }) => optimum))
      return { kind: 'note', text: 'Optimising: the best so far' };
    if (workspace.preview) return { kind: 'note', text: 'Still solving: these values are provisional' };
    if (workspace.outdated) return { kind: 'warning', text: 'Out of date: the project has changed' };
    return result.value?.trusted === false ? { kind: 'error', text: 'Cannot be trusted: see the problems' } : undefined;
  });
  const comparisons = steady(() => workspace.project?.comparisons?.filter(({ hidden }) => !hidden) ?? []);
  const sources = computed((): Source[] => {
    const network = workspace.preview ?? adjusted.value.network;
    const others = comparisons.value.flatMap(({ name, file }) => {
      const { network: theirs, trusted } = loaded.get(file) ?? {};
      return theirs ? [{ name: trusted ? name : `${name} (untrusted)`, network: theirs, doubtful: !trusted }] : [];
    });
    if (studies.sources.length > 0) return [...studies.sources, ...others];
    const failed = workspace.preview ? [] : result.value?.diagnostics.flatMap(({ bands = [] }) => bands);
    return [...(network ? [{ network, doubtful: Boolean(caveat.value), failed }] : []), ...others];
  });
  const diagnostics = computed(() => {
    const own = adjusted.value.network?.ports;
    const theirs = comparisons.value.flatMap(({ name, file }) => {
      const { network, diagnostics: found = [] } = loaded.get(file) ?? {};
      const differs =
        own &&
        network?.ports.some(
          ({ reference }, row) =>
            typeof own[row]?.reference === 'number' && Math.abs(Number(reference) / own[row].reference - 1) > 1e-6,
        );
      const mismatch = differs
        ? ['It refers to other impedances than the result does. Renormalise the ports to match it.']
        : [];
      return [...found.map(({ message }) => message), ...mismatch].map((text) =>
        warning('comparison', `Comparison ${quote(name)}: ${text}`),
      );
    });
    return [...(adjusted.value.faults ?? []), ...remarks.value, ...theirs, ...studies.diagnostics];
  });

  watch(
    () => workspace.document?.id,
    () => loaded.clear(),
    { flush: 'sync' },
  );
  watch(
    [comparisons, () => workspace.document?.id],
    () =>
      comparisons.value.forEach(async ({ file }) => {
        if (loaded.has(file)) return;
        loaded.set(file, {});
        loaded.set(
          file,
          await workspace.api.calls.comparison(file).catch((fault) => ({ diagnostics: diagnosticsOf(fault) })),
        );
      }),
    { immediate: true },
  );

  watch([result, () => workspace.outdated], () => (remarks.value = []));

  const compare = (wanted: string, file: string) =>
    workspace.change('Add a comparison', (project) => {
      const name = freeName(wanted.slice(0, 180) || 'measurement', memberNames(project, 'comparison'));
      (project.comparisons ??= []).push({ name, file });
    });
  const editPlot = (n: number, label: string, edit: (plot: Plot) => unknown) =>
    workspace.change(label, (project) => edit((project.plots = plotsOf(project))[n]));

  return { remarks, caveat, sources, diagnostics, compare, editPlot };
});
