<script setup lang="ts">
// The rows of the line calculator's form.
import { computed, ref } from 'vue';
import { ENTRIES, KINDS, MATERIAL_KEYS } from '../../engine/calculators/line/kinds.ts';
import { rounded } from '../../engine/model/units.ts';
import { fillingField, laminateField, lossTangentOf, permittivityOf } from '../../engine/templates/library.ts';
import EntryFields from './EntryFields.vue';
import { useLineCalculator } from './line-state.ts';

const state = useLineCalculator();
const DIELECTRICS = [laminateField, fillingField].flatMap(({ choices = [] }) => choices);
const picked = ref({ name: '', values: '' });
const values = () => `${state.typed.epsR} ${state.typed.lossTangent}`;
/** The library's values at the present frequency. Its name shows until one of them is changed. */
const dielectric = computed({
  get: () => (picked.value.values === values() ? picked.value.name : ''),
  set(name) {
    const frequency = state.outcome.answer?.line.frequency ?? 1e9;
    state.typed.epsR = String(rounded(permittivityOf(name, frequency), 4));
    state.typed.lossTangent = String(rounded(lossTangentOf(name, frequency), 3));
    picked.value = { name, values: values() };
  },
});
const goal = computed({ get: () => state.goal.label, set: (label) => (state.chosen = label) });
</script>

<template>
  <select v-model="state.type" class="type" aria-label="Line">
    <option v-for="({ name }, type) in KINDS" :key="type" :value="type">{{ name }}</option>
  </select>
  <label for="line-goal">Find</label>
  <select id="line-goal" v-model="goal">
    <option v-for="{ label } in state.goals" :key="label">{{ label }}</option>
  </select>
  <EntryFields v-model="state.typed" :entries="ENTRIES" :keys="state.goal.wanted" />
  <h3 class="caption">Cross-section</h3>
  <EntryFields v-model="state.typed" :entries="ENTRIES" :keys="state.sizes" />
  <h3 class="caption">Materials</h3>
  <label for="line-dielectric">Dielectric</label>
  <select id="line-dielectric" v-model="dielectric">
    <option value="" disabled>As typed</option>
    <option v-for="name in DIELECTRICS" :key="name">{{ name }}</option>
  </select>
  <EntryFields v-model="state.typed" :entries="ENTRIES" :keys="MATERIAL_KEYS" />
  <h3 class="caption">Signal</h3>
  <EntryFields v-model="state.typed" :entries="ENTRIES" :keys="['frequency', 'angle']" />
</template>

<style scoped>
.type {
  grid-column: 1 / -1;
  font-weight: 600;
}
h3 {
  grid-column: 1 / -1;
  margin-top: var(--s2);
}
</style>
