import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { MeshSummary } from '../../engine/network/result.ts';
import { useAnalysis } from './analysis.ts';
import { useWorkspace } from './workspace.ts';

/** The mesh is built only while it is on show. */
export const useMesh = defineStore('mesh', () => {
  const workspace = useWorkspace();
  const shown = ref(false);
  const { answer: summary, run, drop } = useAnalysis<MeshSummary>();
  watch([shown, () => workspace.problem], ([wanted, problem]) =>
    wanted && problem ? run(({ mesh }) => mesh()) : drop(),
  );
  return { shown, summary };
});
