<script setup lang="ts">
import { computed } from 'vue';
import { useMesh } from '../state/mesh.ts';
import { useWorkspace } from '../state/workspace.ts';
import * as describe from './facts.ts';
import ParameterFields from './ParameterFields.vue';

const [workspace, mesh] = [useWorkspace(), useMesh()];
const kind = computed(() => workspace.selection?.kind ?? 'file');

const title = computed(() => {
  const { document, selection } = workspace;
  if (kind.value === 'file') return document?.project.name ?? document?.stem;
  return `${kind.value[0].toUpperCase()}${kind.value.slice(1)} ${selection?.name ?? ''}`;
});

const facts = computed((): describe.Facts => {
  const { document, problem, selection } = workspace;
  if (!document || !problem) return [];
  const name = selection?.name ?? '';
  const byKind: Partial<Record<typeof kind.value, () => describe.Facts | undefined>> = {
    file: () => describe.sweepFacts(problem),
    sweep: () => describe.sweepFacts(problem),
    shape: () => describe.shapeFacts(name, problem),
    port: () => describe.portFacts(name, problem),
    material: () => describe.materialFacts(name, document.project, problem),
    domain: () => describe.domainFacts(problem),
    mesh: () => mesh.summary && describe.meshFacts(mesh.summary, problem),
    result: () => document.result && describe.resultFacts(document.result),
  };
  return byKind[kind.value]?.() ?? [];
});
</script>

<template>
  <aside v-if="workspace.document" class="inspector stack" aria-label="Inspector">
    <h2>{{ title }}</h2>
    <dl v-if="facts.length">
      <template v-for="[label, value] in facts" :key="label">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
    <p v-if="kind === 'mesh' && !mesh.shown"><button @click="mesh.shown = true">Build the mesh</button></p>
    <ParameterFields
      v-if="kind === 'file' || kind === 'parameter'"
      :project="workspace.document.project"
      :only="workspace.selection?.name"
    />
  </aside>
</template>

<style scoped>
.inspector {
  height: 100%;
  padding: var(--s3);
  overflow: auto;
  overflow-wrap: anywhere;
}
h2 {
  font-size: 14px;
}
dl {
  display: grid;
  grid-template-columns: 112px 1fr;
  row-gap: var(--s1);
  margin-bottom: var(--s2);
}
</style>
