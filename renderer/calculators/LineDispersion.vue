<script setup lang="ts">
// The shield of the dispersion, and its curves.
import { computed, ref } from 'vue';
import { type Dispersion, usualShield } from '../../engine/calculators/line/dispersion.ts';
import { ENTRIES, type Line, shieldKeysOf } from '../../engine/calculators/line/kinds.ts';
import { digits } from '../../engine/calculators/line/report.ts';
import { mm } from '../../engine/templates/parts.ts';
import { COLOURS } from '../plots/curve.ts';
import FigureView from '../plots/FigureView.vue';
import { useLineCalculator } from './line-state.ts';

const { line, dispersion = undefined } = defineProps<{ line: Line; dispersion?: Dispersion; busy: boolean }>();
const state = useLineCalculator();
const QUANTITIES = { epsEff: 'Effective permittivity', impedance: 'Impedance (Ω)' };
const [quantity, markers] = [ref<keyof typeof QUANTITIES>('epsEff'), ref<number[]>([])];
const usual = computed((): Record<string, number> => usualShield({ ...line, thickness: 0 }));
const figure = computed(() => {
  const { frequencies = [], modes = [] } = dispersion ?? {};
  const x = frequencies.map((frequency) => frequency / 1e9);
  const curves = modes.map((mode, n) => ({
    label: modes.length > 1 ? ['Even', 'Odd'][n] : 'Mode',
    colour: COLOURS[n],
    dash: [],
    keys: x,
    x,
    read: (_: number, y: number) => digits(y),
    // Else the axis of a level curve would magnify its rounding errors.
    y: mode[quantity.value].map((value) => Number(value.toPrecision(6))),
  }));
  return { curves, xLabel: 'Frequency (GHz)', yLabel: QUANTITIES[quantity.value] };
});
</script>

<template>
  <div class="dispersion">
    <FigureView v-if="dispersion?.frequencies.length" v-model:markers="markers" :figure unit="GHz" />
    <p v-else class="muted" role="status">{{ busy ? 'Solving…' : '' }}</p>
    <div class="stack">
      <select v-model="quantity" aria-label="Quantity">
        <option v-for="(label, key) in QUANTITIES" :key :value="key">{{ label }}</option>
      </select>
      <label v-for="key in shieldKeysOf(line.type)" :key :title="ENTRIES[key].help">
        {{ ENTRIES[key].label }} (mm)
        <input v-model="state.typed[key]" :placeholder="String(mm(usual[key]))" spellcheck="false" />
      </label>
    </div>
  </div>
</template>

<style scoped>
.dispersion {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 184px;
  gap: var(--s4);
}
.dispersion > .figure {
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
.dispersion :deep(.plain) {
  display: inline-block;
}
p {
  place-self: center;
}
label {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
}
</style>
