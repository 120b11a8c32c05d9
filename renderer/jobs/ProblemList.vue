<script setup lang="ts">
import { CircleX, Info, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { usePortModes, useResonances } from '../state/eigenmodes.ts';
import { useMesh } from '../state/mesh.ts';
import { useWorkspace } from '../state/workspace.ts';

const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
const [workspace, mesh, modes, resonances] = [useWorkspace(), useMesh(), usePortModes(), useResonances()];

const problems = computed(() => {
  const { diagnostics = [], result, outdated } = workspace.document ?? {};
  const all = [
    ...workspace.failures,
    ...diagnostics,
    ...((!outdated && result?.diagnostics) || []),
    ...[mesh.summary, modes.answer, resonances.answer].flatMap((answer) => answer?.diagnostics ?? []),
  ];
  const distinct = [...new Map(all.map((problem) => [problem.message, problem])).values()];
  return Object.keys(ICONS).flatMap((wanted) => distinct.filter(({ severity }) => severity === wanted));
});
</script>

<template>
  <section class="stack" aria-label="Problems" aria-live="polite">
    <h2 class="caption">Problems and notes</h2>
    <button
      v-for="{ severity, message, subject } in problems"
      :key="message"
      class="quiet"
      @click="workspace.selection = subject"
    >
      <component :is="ICONS[severity]" :class="severity" :aria-label="severity" />{{ message }}
    </button>
    <p v-if="problems.length === 0" class="muted">None.</p>
  </section>
</template>

<style scoped>
button {
  min-height: 22px;
  padding: 0;
  text-align: left;
  white-space: normal;
  user-select: text;
}
</style>
