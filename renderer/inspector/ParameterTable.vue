<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import type { Value } from '../../engine/model/schema-values.ts';
import { useCommands } from '../commands/commands.ts';
import { remove } from '../edits/members.ts';
import { refuse } from '../edits/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import NameField from './NameField.vue';
import ValueField from './ValueField.vue';

const [workspace, commands] = [useWorkspace(), useCommands()];
const set = (name: string, value?: Value) =>
  workspace.change(
    `Set ${name}`,
    (project) => ((project.parameters ??= {})[name] = value ?? refuse('A parameter needs a value.')),
  );
const drop = (name: string) => workspace.change('Delete', (project) => remove(project, [{ kind: 'parameter', name }]));
</script>

<template>
  <div class="stack table">
    <div
      v-for="([name, value], n) in Object.entries(workspace.project?.parameters ?? {})"
      :key="n"
      class="row"
      :class="{ chosen: name === workspace.selection?.name }"
    >
      <NameField :of="{ kind: 'parameter', name }" :label="`Name of ${name}`" />
      <ValueField class="spacer" :label="name" :value kind="any" @set="set(name, $event)" />
      <button class="quiet small" :aria-label="`Delete ${name}`" @click="drop(name)"><X /></button>
    </div>
    <p>
      <button @click="commands.run('addParameter')"><Plus />Add a parameter</button>
    </p>
    <p class="muted">
      Lengths are in {{ workspace.units.length }} and frequencies in {{ workspace.units.frequency }}, unless you type a
      unit. Typing <code>gap = 0.2</code> in any field makes a parameter too.
    </p>
  </div>
</template>

<style scoped>
.table,
.row {
  gap: var(--s1);
  align-items: start;
}
.row > input {
  width: 104px;
  border-color: transparent;
}
.row > input:hover {
  border-color: var(--line);
}
.chosen > input {
  background: var(--chosen);
}
.row > button {
  margin-top: 3px;
}
</style>
