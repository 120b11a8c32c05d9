<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import { rename } from '../edits/members.ts';
import { keyOf, type Selection } from '../edits/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useTools } from '../tools/tools.ts';

const { of, label } = defineProps<{ of: Selection; label: string }>();
const [workspace, tools] = [useWorkspace(), useTools()];
const field = useTemplateRef('field');
const text = ref(of.name ?? '');

function commit(): void {
  const [{ kind, name: from }, name] = [of, text.value.trim()];
  const drawnWith = kind === 'material' && tools.material === from;
  if (name !== from)
    void workspace.change(
      'Rename',
      (project) => rename(project, { kind, name: from }, name),
      () => {
        if (drawnWith) tools.material = name;
        return { kind, name };
      },
    );
  text.value = of.name ?? '';
}

watch(
  () => of.name,
  (name = '') => (text.value = name),
);
watch(
  [field, () => workspace.renaming],
  () => {
    if (!workspace.renaming || !field.value || keyOf(of) !== keyOf(workspace.selection)) return;
    workspace.renaming = false;
    field.value.focus();
    field.value.select();
  },
  { flush: 'post' },
);
</script>

<template>
  <input
    ref="field"
    v-model="text"
    :aria-label="label"
    :data-changed="text !== of.name"
    spellcheck="false"
    maxlength="200"
    @keydown.enter="commit"
    @keydown.escape="text = of.name ?? ''"
    @blur="commit"
  />
</template>
