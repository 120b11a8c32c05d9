<script setup lang="ts">
import { Download, Image } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { QUANTITIES, tableOf } from '../../engine/fields/scattering-views.ts';
import { writeCsv } from '../../engine/formats/csv.ts';
import { HERTZ_PER, rounded } from '../../engine/model/units.ts';
import type { Scattering } from '../../engine/network/scattering.ts';
import { useFiles } from '../files/actions.ts';
import { COLOURS } from '../plots/curve.ts';
import FigureView from '../plots/FigureView.vue';
import type { Figure } from '../plots/overlays.ts';
import { useWorkspace } from '../state/workspace.ts';

const { result } = defineProps<{ result: Scattering }>();
const [workspace, files, view] = [useWorkspace(), useFiles(), useTemplateRef('view')];
const offered = computed(() =>
  Object.entries(QUANTITIES).filter(([, { of }]) => result.responses.flatMap(of).length > 0),
);
const [chosen, markers] = [ref(offered.value[0][0]), ref<number[]>([])];
const unit = computed(() => workspace.units.frequency);
const caveats = computed(() => (result.trusted ? [] : ['Cannot be trusted: see the problems']));
const figure = computed((): Figure => {
  const [, { label, of }] = offered.value.find(([key]) => key === chosen.value) ?? offered.value[0];
  const [series, keys] = [
    result.responses.flatMap(of),
    result.frequencies.map((hertz) => hertz / HERTZ_PER[unit.value]),
  ];
  return {
    curves: series.map((one, n) => ({
      label: one.label,
      colour: COLOURS[n % COLOURS.length],
      dash: result.trusted ? [] : [5, 4],
      keys,
      x: keys,
      y: one.values,
      read: (_, y) => `${rounded(y, 4)} ${one.unit}`,
    })),
    xLabel: `Frequency (${unit.value})`,
    yLabel: `${label} (${series[0].unit})`,
  };
});
</script>

<template>
  <section class="scattering" aria-label="Response to the sources">
    <header class="row">
      <select v-model="chosen" aria-label="Quantity">
        <option v-for="[key, { label }] in offered" :key :value="key">{{ label }}</option>
      </select>
      <strong class="spacer error">{{ caveats[0] }}</strong>
      <button
        class="quiet"
        aria-label="Export as PNG"
        title="Export as PNG"
        @click="files.exportFile('png', () => view?.picture(caveats))"
      >
        <Image />
      </button>
      <button
        class="quiet"
        aria-label="Export as CSV"
        title="Export all as CSV"
        @click="files.exportFile('csv', () => writeCsv(tableOf(result), caveats))"
      >
        <Download />
      </button>
    </header>
    <FigureView ref="view" v-model:markers="markers" :figure :unit />
  </section>
</template>

<style scoped>
.scattering {
  container-type: inline-size;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
  padding: var(--s1) var(--s2);
}
</style>
