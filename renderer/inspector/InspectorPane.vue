<script setup lang="ts">
import { computed } from 'vue';
import { usePortModes } from '../state/eigenmodes.ts';
import { useMesh } from '../state/mesh.ts';
import { useWorkspace } from '../state/workspace.ts';
import FactList from './FactList.vue';
import * as describe from './facts.ts';
import ParameterFields from './ParameterFields.vue';
import PortModes from './PortModes.vue';
import ResonanceList from './ResonanceList.vue';

const [workspace, mesh, modes] = [useWorkspace(), useMesh(), usePortModes()];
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
    element: () => describe.elementFacts(name, problem),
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
    <FactList :facts />
    <template v-if="workspace.problem">
      <PortModes v-if="modes.wanted" :name="workspace.selection?.name ?? ''" :problem="workspace.problem" />
      <ResonanceList v-if="kind === 'resonances'" :problem="workspace.problem" />
    </template>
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
</style>
