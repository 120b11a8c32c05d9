// The response to the project's sources. It goes as soon as the model changes.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { patternFrom } from '../../engine/fields/scattering-views.ts';
import { centreOf } from '../../engine/geometry/bounds.ts';
import type { Scattering } from '../../engine/network/scattering.ts';
import { useWorkspace } from '../state/workspace.ts';

export const useScattering = defineStore('scattering', () => {
  const workspace = useWorkspace();
  const result = shallowRef<Scattering>();
  const [source, tone] = [ref(0), ref(0)];
  const id = computed(() => (workspace.settled ? workspace.document?.scatteringId : undefined));
  watch(
    id,
    async (wanted) => {
      result.value = undefined;
      const found = wanted && (await workspace.api.calls.scattering().catch(() => undefined));
      if (found && id.value === wanted) result.value = found;
    },
    { immediate: true },
  );
  const response = computed(() => result.value?.responses[source.value] ?? result.value?.responses[0]);
  const pattern = computed(() => {
    const field = response.value?.farFields[tone.value] ?? response.value?.farFields[0];
    const domain = workspace.layout?.problem.domain;
    return workspace.selection?.kind === 'bistatic' && result.value && response.value && field
      ? { ...patternFrom(result.value, response.value, field), ...(domain && { origin: centreOf(domain) }) }
      : undefined;
  });
  return { result, source, tone, response, pattern };
});
