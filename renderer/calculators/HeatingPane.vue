<script setup lang="ts">
import { computed, ref } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import { type Heating, heating, HEATING_ENTRIES } from '../../engine/calculators/heating/heating.ts';
import { heatingFacts } from '../../engine/calculators/heating/summary.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import { COLOURS } from '../plots/curve.ts';
import FigureView from '../plots/FigureView.vue';
import type { Figure } from '../plots/overlays.ts';
import EntryFields from './EntryFields.vue';
import FormAndAnswer from './FormAndAnswer.vue';
import { useForms } from './forms.ts';

const ENDS = { start: 'Input end', end: 'Far end' };
const forms = useForms();
const markers = ref<number[]>([]);

// One tridiagonal solve is quick enough for the page's own thread.
const outcome = computed((): { answer?: Heating; diagnostics: Diagnostic[] } => {
  try {
    const answer = heating(forms.heating);
    return { answer, diagnostics: answer.diagnostics };
  } catch (fault) {
    return { diagnostics: diagnosticsOf(fault) };
  }
});

function figureOf({ positions, temperatures, limit }: Heating): Figure {
  const keys = positions.map((metres) => 1000 * metres);
  const read = (_: number, celsius: number) => `${celsius.toFixed(1)} °C`;
  return {
    curves: [{ label: 'Temperature', colour: COLOURS[1], dash: [], keys, x: keys, y: temperatures, read }],
    limits: [{ from: 0, to: keys[keys.length - 1], max: limit }],
    xLabel: 'Distance from the input (mm)',
    yLabel: 'Temperature (°C)',
  };
}
const figure = computed(() => outcome.value.answer && figureOf(outcome.value.answer));
</script>

<template>
  <FormAndAnswer :diagnostics="outcome.diagnostics">
    <template #form>
      <h3 class="caption">Line or load</h3>
      <EntryFields
        v-model="forms.heating"
        :entries="HEATING_ENTRIES"
        :keys="['length', 'power', 'loss', 'area', 'conductivity']"
      />
      <h3 class="caption">Where the heat goes</h3>
      <EntryFields v-model="forms.heating" :entries="HEATING_ENTRIES" :keys="['cooling', 'flow', 'heatCapacity']" />
      <template v-for="(label, end) in ENDS" :key="end">
        <label :for="`heating-${end}`">{{ label }}</label>
        <select :id="`heating-${end}`" v-model="forms.heating[end]">
          <option value="sink">On a heat sink</option>
          <option value="insulated">Insulated</option>
        </select>
      </template>
      <h3 class="caption">Temperatures</h3>
      <EntryFields v-model="forms.heating" :entries="HEATING_ENTRIES" :keys="['ambient', 'limit']" />
    </template>
    <template v-if="outcome.answer && figure">
      <dl class="settings">
        <template v-for="[label, value] in heatingFacts(outcome.answer)" :key="label">
          <dt class="muted">{{ label }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
      <FigureView v-model:markers="markers" :figure unit="mm" />
    </template>
  </FormAndAnswer>
</template>

<style scoped>
dl {
  align-items: baseline;
  white-space: normal;
}
dd:first-of-type {
  font-size: 18px;
  font-weight: 600;
}
</style>
