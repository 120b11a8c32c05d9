import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Axis } from '../../engine/model/problem.ts';
import type { MeshSummary } from '../../engine/network/result.ts';
import { busiestPlane, linesOf } from '../viewport/guides.ts';
import { useWorkspace } from './workspace.ts';

const PAUSE_MS = 400;

/** The mesh is checked after each pause in editing, and built in full while it is on show. */
export const useMesh = defineStore('mesh', () => {
  const workspace = useWorkspace();
  const shown = ref(false);
  /** Without a position, the plane with the most metal is shown. */
  const plane = ref<{ axis: Axis; at?: number }>({ axis: 2 });
  const summary = shallowRef<MeshSummary>();
  const faults = shallowRef<Diagnostic[]>([]);

  watch(
    [shown, () => workspace.problem],
    ([wanted, problem], [, before], onCleanup) => {
      if (problem !== before) [summary.value, faults.value] = [undefined, []];
      if (!problem) return;
      let current = true;
      const timer = setTimeout(
        async () => {
          try {
            const found = await workspace.api.calls[wanted ? 'mesh' : 'check']();
            if (current && found) summary.value = found;
          } catch (fault) {
            if (current) faults.value = diagnosticsOf(fault);
          }
        },
        problem === before ? 0 : PAUSE_MS,
      );
      onCleanup(() => {
        current = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  watch(
    () => workspace.document?.id,
    () => (plane.value = { axis: 2 }),
  );
  const index = computed(() => {
    const { axis, at } = plane.value;
    if (!summary.value) return 0;
    if (at === undefined) return busiestPlane(summary.value, axis);
    const gaps = linesOf(summary.value)[axis].map((line) => Math.abs(line - at));
    return gaps.indexOf(Math.min(...gaps));
  });
  return { shown, plane, index, summary, faults };
});
