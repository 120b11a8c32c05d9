<script setup lang="ts">
import { CircleX, Info, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { Subject } from '../../engine/diagnostics.ts';
import { useScattering } from '../scattering/scattering.ts';
import { usePortModes, useResonances } from '../state/eigenmodes.ts';
import { useFields } from '../state/fields.ts';
import { useMesh } from '../state/mesh.ts';
import { useResults } from '../state/results.ts';
import { useWorkspace } from '../state/workspace.ts';

const MOST_SHOWN = 100;
const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
const [workspace, mesh, modes, resonances] = [useWorkspace(), useMesh(), usePortModes(), useResonances()];
const [results, fields, scattering] = [useResults(), useFields(), useScattering()];

const problems = computed(() => {
  const { diagnostics = [], result } = workspace.document ?? {};
  const all = [
    ...workspace.failures,
    ...workspace.faults,
    ...diagnostics,
    ...mesh.faults,
    ...results.diagnostics,
    ...fields.diagnostics,
    ...(scattering.result?.diagnostics ?? []),
    ...((!workspace.outdated && result?.diagnostics) || []),
    ...[mesh.summary, modes.answer, resonances.answer].flatMap((answer) => answer?.diagnostics ?? []),
  ];
  const distinct = [...new Map(all.map((problem) => [problem.message, problem])).values()];
  return Object.keys(ICONS).flatMap((wanted) => distinct.filter(({ severity }) => severity === wanted));
});

/** A copy in an array stands for the shape that it was made from. */
function blame(subject?: Subject): void {
  const owner = subject?.kind === 'shape' ? workspace.layout?.owners.get(subject.name ?? '') : undefined;
  if (subject?.kind === 'chain') return workspace.select({ kind: 'chain' });
  workspace.select(owner === undefined ? subject : { kind: 'shape', name: owner });
}
</script>

<template>
  <section class="stack" aria-label="Problems" aria-live="polite">
    <h2 class="caption">Problems and notes</h2>
    <button
      v-for="{ severity, message, subject } in problems.slice(0, MOST_SHOWN)"
      :key="message"
      class="quiet"
      @click="blame(subject)"
    >
      <component :is="ICONS[severity]" :class="severity" :aria-label="severity" />{{ message }}
    </button>
    <p v-if="problems.length > MOST_SHOWN" class="muted">And {{ problems.length - MOST_SHOWN }} more.</p>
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
