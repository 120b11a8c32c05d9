<script setup lang="ts">
// A plane across an axis: its axis, a slider through the domain, and its position to type.
import { computed } from 'vue';
import { AXES, AXIS_NAMES, type Axis } from '../../engine/model/problem.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import { rounded } from '../../engine/model/units.ts';
import { inMetres } from '../edits/coordinates.ts';
import ValueField from '../inspector/ValueField.vue';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';

/** With `stops`, the slider moves from one of those positions to the next. */
const {
  label,
  axis,
  at,
  stops = undefined,
} = defineProps<{ label: string; axis: Axis; at: number; stops?: number[] }>();
const emit = defineEmits<{ turn: [axis: Axis]; move: [at: number] }>();
const [workspace, view] = [useWorkspace(), useView()];
const places = computed(() => {
  const { min, max } = view.domain;
  return stops ?? Array.from({ length: 201 }, (_, n) => min[axis] + (n * (max[axis] - min[axis])) / 200);
});
const nearest = computed(() =>
  places.value.reduce((best, place, n) => (Math.abs(place - at) < Math.abs(places.value[best] - at) ? n : best), 0),
);
const shown = computed(() => (Math.abs(at) < 1e-6 * view.step ? 0 : rounded(at / view.unit, 5)));
const chosen = (event: Event) => Number((event.target as HTMLInputElement).value);
const type = (value?: Value) =>
  workspace.attempt(() => workspace.layout && emit('move', inMetres(value ?? 0, workspace.layout)));
</script>

<template>
  <div class="plane row floating" role="group" :aria-label="label">
    <span class="muted">{{ label }}</span>
    <select :value="axis" aria-label="Axis" @change="emit('turn', chosen($event) as Axis)">
      <option v-for="one in AXES" :key="one" :value="one">{{ AXIS_NAMES[one] }}</option>
    </select>
    <input
      type="range"
      :max="places.length - 1"
      :value="nearest"
      aria-label="Slide"
      @input="emit('move', places[chosen($event)])"
    />
    <ValueField label="Position" :value="shown" kind="length" @set="type" />
    <slot />
  </div>
</template>

<style scoped>
.plane {
  gap: var(--s1);
  padding: 2px 2px 2px var(--s2);
  white-space: nowrap;
}
input {
  width: 96px;
}
.plane > .value {
  width: 104px;
}
</style>
