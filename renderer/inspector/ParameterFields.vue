<script setup lang="ts">
import { computed } from 'vue';
import { parameterValues, unitsOf } from '../../engine/model/resolve.ts';
import type { Project } from '../../engine/model/schema.ts';
import { rounded } from '../../engine/model/units.ts';
import { useWorkspace } from '../state/workspace.ts';

const { project, only = undefined } = defineProps<{ project: Project; only?: string }>();
const workspace = useWorkspace();
const entries = computed(() => Object.entries(project.parameters ?? {}).filter(([name]) => name === (only ?? name)));
const values = computed(() => (workspace.problem ? parameterValues(project) : undefined));

function set(name: string, event: Event): void {
  const text = (event.target as HTMLInputElement).value.trim();
  const value = text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
  void workspace.change((copy) => (copy.parameters = { ...copy.parameters, [name]: value }));
}
</script>

<template>
  <template v-if="entries.length">
    <h3 class="caption">Parameters</h3>
    <label v-for="[name, value] in entries" :key="name" class="row">
      <span class="name clipped muted" :title="name">{{ name }}</span>
      <input :value :aria-label="name" spellcheck="false" @change="set(name, $event)" />
      <span v-if="values && typeof value === 'string'" class="muted">{{ rounded(values[name], 5) }}</span>
    </label>
    <p class="muted">Numbers or expressions, in {{ unitsOf(project).length }} and {{ unitsOf(project).frequency }}.</p>
  </template>
</template>

<style scoped>
.name {
  flex: 0 0 104px;
}
input {
  flex: 1;
  min-width: 0;
}
</style>
