<script setup lang="ts">
import { computed, watch } from 'vue';
import { LIMITS } from '../../engine/model/limits.ts';
import type { Problem } from '../../engine/model/problem.ts';
import { formatFrequency, rounded } from '../../engine/model/units.ts';
import FieldControls from '../fields/FieldControls.vue';
import { formatCount } from '../shell/format.ts';
import { useResonances } from '../state/eigenmodes.ts';
import { useFields } from '../state/fields.ts';

defineProps<{ problem: Problem }>();
const store = useResonances();
const fields = useFields();
const row = computed({
  get: () => (fields.wanted.kind === 'resonance' ? fields.wanted.which : undefined),
  set: (which) => fields.show({ kind: 'resonance', which }),
});
watch(
  () => store.answer,
  (answer) => answer && (row.value = 0),
  { immediate: true },
);
</script>

<template>
  <form class="row" @submit.prevent="store.find()">
    <label class="row spacer"
      >Lowest <input v-model="store.count" type="number" min="1" :max="LIMITS.resonances" required
    /></label>
    <button :disabled="store.busy">Find</button>
  </form>
  <p v-if="!store.answer" class="muted">
    From {{ formatFrequency(problem.sweep.start, problem.units.frequency) }} up. The structure must be closed.
  </p>
  <template v-else>
    <strong v-if="!store.answer.trusted" class="error">Cannot be trusted: see the problems below</strong>
    <table>
      <thead>
        <tr>
          <th>Field</th>
          <th>Frequency</th>
          <th>Q</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ frequency, q }, n) in store.answer.resonances" :key="n">
          <td><input v-model="row" type="radio" :value="n" :aria-label="`Resonance ${n + 1}`" /></td>
          <td>{{ formatFrequency(frequency, problem.units.frequency, 5) }}</td>
          <td>{{ q ? formatCount(rounded(q, 3)) : 'no loss' }}</td>
        </tr>
      </tbody>
    </table>
    <FieldControls v-if="fields.wanted.kind === 'resonance'" />
  </template>
</template>

<style scoped>
input[type='number'] {
  width: 64px;
}
</style>
