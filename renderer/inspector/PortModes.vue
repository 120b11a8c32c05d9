<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Problem } from '../../engine/model/problem.ts';
import { HERTZ_PER, rounded } from '../../engine/model/units.ts';
import FieldControls from '../fields/FieldControls.vue';
import FieldMap from '../fields/FieldMap.vue';
import { vHeld } from '../shell/held.ts';
import { usePortModes } from '../state/eigenmodes.ts';
import { useFields } from '../state/fields.ts';
import FactList from './FactList.vue';
import { modeFacts } from './facts.ts';

const { name, problem } = defineProps<{ name: string; problem: Problem }>();
const store = usePortModes();
const row = ref(0);
const hertz = computed(() => HERTZ_PER[problem.units.frequency]);
const modes = computed(() => store.answer?.ports.find((port) => port.name === name)?.modes ?? []);
const mode = computed(() => modes.value[row.value] ?? modes.value[0]);
const fields = useFields();
const source = computed(() => ({
  kind: 'mode' as const,
  which: store.answer?.ports.findIndex((port) => port.name === name),
  row: modes.value.indexOf(mode.value),
}));
const shown = computed(() => fields.wanted.kind === 'mode' && fields.wanted.which === source.value.which);
watch(row, () => shown.value && fields.show(source.value));
</script>

<template>
  <label class="row">
    <span class="caption spacer">Modes at</span>
    <input
      v-held="rounded((store.answer?.frequency ?? problem.sweep.stop) / hertz)"
      type="number"
      step="any"
      min="0"
      @change="store.find(Number(($event.target as HTMLInputElement).value) * hertz)"
    />
    {{ problem.units.frequency }}
  </label>
  <p v-if="store.busy" class="muted">Finding the modes…</p>
  <template v-else-if="mode">
    <select v-if="modes.length > 1" v-model="row" aria-label="Mode">
      <option v-for="({ number }, n) in modes" :key="n" :value="n">Mode {{ number }}</option>
    </select>
    <FactList :facts="modeFacts(mode, problem)" />
    <FieldMap v-if="mode.field" :field="mode.field" :unit="problem.units.length" />
    <label class="row"
      ><input type="checkbox" :checked="shown" @change="fields.show(shown ? {} : source)" /> Show it on the model</label
    >
    <FieldControls v-if="shown" />
  </template>
</template>

<style scoped>
input[type='number'] {
  width: 88px;
}
</style>
