<script setup lang="ts">
import { reactive, ref } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import { typed } from '../../engine/model/typed-values.ts';
import { fromTemplate, type Template } from '../../engine/templates/index.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useWorkspace } from '../state/workspace.ts';

const { template } = defineProps<{ template: Template }>();
const emit = defineEmits<{ close: [] }>();
const workspace = useWorkspace();
const values = reactive(Object.fromEntries(template.fields.map(({ key, usual }) => [key, String(usual)])));
const fault = ref('');

async function create(): Promise<void> {
  const given = template.fields.map(({ key, choices }) => [key, choices ? values[key] : typed(values[key])]);
  try {
    await workspace.api.calls.create(fromTemplate(template.id, Object.fromEntries(given)), template.id);
  } catch (cause) {
    fault.value = diagnosticsOf(cause)[0].message;
  }
}
</script>

<template>
  <ModalDialog :title="template.name" action="Create" @cancel="emit('close')" @confirm="create">
    <p class="muted">{{ template.summary }}</p>
    <div class="stack" @input="fault = ''">
      <label v-for="{ key, label, unit, choices } in template.fields" :key>
        {{ label }}
        <select v-if="choices" v-model="values[key]" :aria-label="label">
          <option v-for="name in choices" :key="name" :value="name">{{ name }}</option>
        </select>
        <input v-else v-model="values[key]" :aria-label="label" spellcheck="false" required />
        <span class="muted">{{ unit }}</span>
      </label>
    </div>
    <p v-if="fault" class="error" role="alert">{{ fault }}</p>
  </ModalDialog>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: 190px minmax(0, 1fr) 32px;
  gap: var(--s2);
  align-items: center;
}
</style>
