<script setup lang="ts">
// The parameters that a sweep or an optimisation varies, each with its own fields.
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { Project } from '../../engine/model/schema.ts';
import { useWorkspace } from '../state/workspace.ts';

const { of, usual } = defineProps<{
  of: 'study' | 'optimise';
  /** The entry for a parameter of that value. */
  usual: (value: number) => object;
}>();
defineSlots<{ default(row: { name: string }): unknown }>();
const workspace = useWorkspace();
const varied = computed(() => Object.keys(workspace.project?.[of]?.vary ?? {}));
const others = computed(() =>
  Object.keys(workspace.project?.parameters ?? {}).filter((name) => !varied.value.includes(name)),
);
const varyOf = (project: Project) =>
  (of === 'study' ? (project.study ??= { vary: {} }) : (project.optimise ??= { vary: {}, goals: [] })).vary;

function add({ target }: Event): void {
  const select = target as HTMLSelectElement;
  const name = select.value;
  select.value = '';
  void workspace.change(`Vary ${name}`, (project) =>
    Object.assign(varyOf(project), { [name]: usual(workspace.layout?.scope.lookUp(name) ?? 0) }),
  );
}
const drop = (name: string) =>
  workspace.change(`Stop varying ${name}`, (project) => Reflect.deleteProperty(varyOf(project), name));
</script>

<template>
  <section v-for="name in varied" :key="name" class="varied" :aria-label="`Vary ${name}`">
    <strong class="clipped" :title="name">{{ name }}</strong>
    <slot v-bind="{ name }" />
    <button class="quiet small" :aria-label="`Stop varying ${name}`" @click="drop(name)"><X /></button>
  </section>
  <select v-if="others.length" aria-label="Vary a parameter" @change="add">
    <option value="">Vary a parameter…</option>
    <option v-for="name in others" :key="name" :value="name">{{ name }}</option>
  </select>
  <p v-else-if="!varied.length" class="muted">The project has no parameters yet. Add one under Parameters.</p>
</template>

<style scoped>
.varied {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--s1);
  align-items: start;
  position: relative;
  padding-right: 24px;
  margin-bottom: calc(-1 * var(--s1));
}
strong {
  padding-top: 5px;
}
button {
  position: absolute;
  top: 3px;
  right: 0;
}
</style>
