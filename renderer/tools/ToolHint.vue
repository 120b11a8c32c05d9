<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { COMMANDS } from '../../app/contract-commands.ts';
import { across } from '../../engine/geometry/bounds.ts';
import { distance, minus } from '../../engine/geometry/vectors.ts';
import { AXIS_NAMES } from '../../engine/model/problem.ts';
import { rounded } from '../../engine/model/units.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { isShapeTool, useTools } from './tools.ts';

const [workspace, view, tools] = [useWorkspace(), useView(), useTools()];
const field = useTemplateRef('field');
const text = ref('');
const unit = computed(() => workspace.units.length);
const wanted = computed(() =>
  tools.step?.asks === 'point'
    ? across((tools.plane ?? view.workPlane).axis)
        .map((axis) => AXIS_NAMES[axis])
        .join(', ')
    : tools.step?.asks,
);
const measured = computed(() => {
  if (tools.tool !== 'measure' || tools.path.length < 2) return undefined;
  const [from, to] = tools.path;
  const [length, ...parts] = [distance(from, to), ...minus(to, from)].map((metres) =>
    rounded(Math.round((1e9 * metres) / view.step) * 1e-9 * (view.step / view.unit)),
  );
  return `${length} ${unit.value} (${parts.map((part, axis) => `Δ${AXIS_NAMES[axis]} ${part}`).join(', ')})`;
});

async function enter(): Promise<void> {
  await workspace.attempt(() => {
    tools.enter(text.value);
    text.value = '';
  });
}

watch(
  () => tools.tool,
  () => (text.value = ''),
);
// The field keeps the keyboard while a tool is in hand, so that values can be typed at any step.
watch([field, () => tools.step, () => tools.path.length], () => field.value?.focus(), { flush: 'post' });
</script>

<template>
  <form v-if="tools.tool" class="hint row floating" aria-label="Tool" @submit.prevent="enter">
    <strong>{{ COMMANDS[tools.tool].label }}</strong>
    <span class="spacer" role="status">{{ measured ?? tools.prompt }}</span>
    <template v-if="tools.step && tools.tool !== 'measure'">
      <input
        ref="field"
        v-model="text"
        :placeholder="`or type ${wanted}`"
        aria-label="Typed values"
        spellcheck="false"
      />
      <span class="muted">{{ unit }}</span>
    </template>
    <template v-if="isShapeTool(tools.tool)">
      <select v-model="tools.material" aria-label="Material to draw with" @change="field?.focus()">
        <option v-for="name in tools.materials" :key="name">{{ name }}</option>
      </select>
      <button
        type="button"
        title="Add one in a handy size, and type its values in the inspector"
        @click="tools.addUsual"
      >
        Insert
      </button>
    </template>
    <button type="button" class="quiet" aria-label="Put the tool away" title="Escape" @click="tools.start()">
      <X />
    </button>
  </form>
</template>

<style scoped>
.hint {
  padding-left: var(--s3);
}
strong {
  white-space: nowrap;
}
[role='status'] {
  line-height: 1.15;
}
input {
  width: 128px;
}
select {
  max-width: 110px;
}
</style>
