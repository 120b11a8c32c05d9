<script setup lang="ts">
// A chart with its markers, and the table that is both its legend and their readout.
import { X, ZoomOut } from '@lucide/vue';
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { LIMITS } from '../../engine/model/limits.ts';
import { rounded } from '../../engine/model/units.ts';
import { vHeld } from '../shell/held.ts';
import { useTheme } from '../state/theme.ts';
import { FigureChart } from './chart.ts';
import { readAt } from './curve.ts';
import type { Figure } from './overlays.ts';
import { pictureOf } from './picture.ts';

const { figure, unit } = defineProps<{ figure: Figure; unit: string }>();
const markers = defineModel<number[]>('markers', { required: true });
const [canvas, theme] = [useTemplateRef('canvas'), useTheme()];
const chart = shallowRef<FigureChart>();
const [zoomed, grabbable] = [ref(false), ref(false)];
const dragged = shallowRef<{ n: number; key: number }>();
const shown = computed(() => (dragged.value ? markers.value.with(dragged.value.n, dragged.value.key) : markers.value));
const inks = computed(() =>
  theme.dark
    ? { text: '#98a3b5', grid: '#3b4453', paper: '#1c2027' }
    : { text: '#5b6678', grid: '#ccd3dd', paper: '#ffffff' },
);
const span = computed(() => {
  const [one, other] = shown.value.slice(-2);
  return other === undefined
    ? ''
    : `Δ ${rounded(Math.abs(other - one), 5)} ${unit} about ${rounded((one + other) / 2)} ${unit}`;
});

const keyAt = ({ offsetX, offsetY }: MouseEvent) => {
  const key = chart.value?.keyAt(offsetX, offsetY);
  return key === undefined ? key : rounded(key, 12);
};
function press(event: PointerEvent): void {
  const n = chart.value?.markerAt(event.offsetX, event.offsetY) ?? -1;
  if (n < 0 || event.button !== 0) return;
  canvas.value?.setPointerCapture(event.pointerId);
  dragged.value = { n, key: markers.value[n] };
}
function follow(event: PointerEvent): void {
  if (dragged.value) dragged.value = { n: dragged.value.n, key: keyAt(event) ?? dragged.value.key };
  else grabbable.value = (chart.value?.markerAt(event.offsetX, event.offsetY) ?? -1) >= 0;
}
function release(): void {
  if (String(shown.value) !== String(markers.value)) markers.value = shown.value;
  dragged.value = undefined;
}
function add(key?: number): void {
  if (key !== undefined && markers.value.length < LIMITS.markers) markers.value = [...markers.value, key];
}
function type(n: number, { target }: Event): void {
  const { valueAsNumber } = target as HTMLInputElement;
  if (Number.isFinite(valueAsNumber)) markers.value = markers.value.with(n, valueAsNumber);
}

onMounted(() => (chart.value = new FigureChart(canvas.value as HTMLCanvasElement, (now) => (zoomed.value = now))));
watchEffect(() => chart.value?.show(figure, inks.value));
watchEffect(() => chart.value && Object.assign(chart.value, { markers: shown.value }).redraw());
onBeforeUnmount(() => chart.value?.dispose());
defineExpose({
  range: () => chart.value?.range,
  picture: (caveats: string[]) =>
    pictureOf(canvas.value as HTMLCanvasElement, figure, { markers: shown.value, unit, caveats }, inks.value),
});
</script>

<template>
  <div class="figure">
    <div class="chart">
      <canvas
        ref="canvas"
        role="img"
        :class="{ grabbable }"
        :aria-label="`${figure.yLabel} of ${figure.curves.map(({ label }) => label).join(', ')}`"
        @pointerdown="press"
        @pointermove="follow"
        @pointerup="release"
        @pointerleave="grabbable = false"
        @pointercancel="dragged = undefined"
        @dblclick="add(keyAt($event))"
      />
      <button
        v-if="zoomed"
        class="reset"
        aria-label="Show all"
        title="Show all"
        @click="chart?.show(figure, inks, false)"
      >
        <ZoomOut />
      </button>
    </div>
    <div class="legend">
      <table aria-label="Markers">
        <tr v-if="shown.length">
          <th>{{ unit }}</th>
          <th v-for="(key, n) in shown" :key="n">
            {{ n + 1 }}
            <input
              v-held="rounded(key)"
              type="number"
              step="any"
              :aria-label="`Marker ${n + 1}`"
              @change="type(n, $event)"
            />
            <button
              class="quiet small"
              :aria-label="`Remove marker ${n + 1}`"
              @click="markers = markers.toSpliced(n, 1)"
            >
              <X />
            </button>
          </th>
        </tr>
        <tr
          v-for="(curve, m) in figure.curves.filter(({ faint }) => !faint)"
          :key="m"
          :class="{ plain: !shown.length }"
        >
          <td class="name clipped" :title="curve.label">
            <svg width="18" height="8">
              <path d="M0 4H18" :stroke="curve.colour" stroke-width="2.5" :stroke-dasharray="curve.dash.join(' ')" />
            </svg>
            {{ curve.label }}
          </td>
          <td v-for="(key, n) in shown" :key="n">{{ readAt(curve, key) }}</td>
        </tr>
      </table>
      <p class="muted">{{ span }}</p>
    </div>
  </div>
</template>

<style scoped>
.figure {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) fit-content(45%);
  gap: var(--s1) var(--s2);
  min-height: 0;
}
@container (width < 560px) {
  .figure {
    grid-template: minmax(0, 1fr) fit-content(36%) / minmax(0, 1fr);
  }
  .plain {
    display: inline-block;
  }
}
.chart {
  position: relative;
  min-height: 0;
  overflow: hidden;
}
.grabbable {
  cursor: grab;
}
.reset {
  position: absolute;
  top: 18px;
  right: var(--s2);
}
.legend {
  overflow: auto;
  font-size: 12px;
}
th,
td {
  padding: 0 var(--s1);
}
th > * {
  vertical-align: middle;
}
.name,
th:first-child {
  max-width: 190px;
  text-align: left;
}
input {
  width: 62px;
  min-height: 22px;
  padding: 0 var(--s1);
  font-weight: 400;
  appearance: textfield;
}
input::-webkit-inner-spin-button {
  display: none;
}
p {
  padding: 0 var(--s1);
  text-align: right;
}
</style>
