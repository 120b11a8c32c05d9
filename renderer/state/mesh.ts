import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { MeshSummary } from '../../engine/network/result.ts';
import { useWorkspace } from './workspace.ts';

/** The mesh is built only while it is on show. */
export const useMesh = defineStore('mesh', () => {
  const workspace = useWorkspace();
  const shown = ref(false);
  const summary = shallowRef<MeshSummary>();

  watch([shown, () => workspace.problem], async ([wanted, problem], _, onCleanup) => {
    let superseded = false;
    onCleanup(() => (superseded = true));
    summary.value = undefined;
    const built = wanted && problem ? await workspace.attempt(({ mesh }) => mesh()) : undefined;
    if (!superseded) summary.value = built;
  });

  return { shown, summary };
});
