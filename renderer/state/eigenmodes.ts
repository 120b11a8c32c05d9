import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { PortModes, Resonances } from '../../engine/network/result.ts';
import { useAnalysis } from './analysis.ts';
import { useWorkspace } from './workspace.ts';

/** Selecting a wave port finds the modes of all of them. */
export const usePortModes = defineStore('port modes', () => {
  const workspace = useWorkspace();
  const { answer, busy, run } = useAnalysis<PortModes>();
  const find = (frequency?: number) => run(({ modes }) => modes(frequency));
  const wanted = computed(() => {
    const { problem, selection } = workspace;
    return (
      selection?.kind === 'port' && problem?.ports.some(({ type, name }) => type === 'wave' && name === selection.name)
    );
  });
  watch([wanted, () => workspace.problem], () => wanted.value && !answer.value && !busy.value && find());
  return { answer, busy, wanted, find };
});

export const useResonances = defineStore('resonances', () => {
  const { answer, busy, run } = useAnalysis<Resonances>();
  const count = ref(5);
  return { answer, busy, count, find: () => run(({ resonances }) => resonances(count.value)) };
});
