<script setup lang="ts">
// Two great or small circles through a pattern: one through the poles, and one around them.
import { Download } from '@lucide/vue';
import { computed, reactive, useTemplateRef } from 'vue';
import {
  axialRatio,
  captionOf,
  decibels,
  directionAt,
  levelAt,
  type Pattern,
  POLARISATIONS,
  summarizePattern,
} from '../../engine/fields/pattern.ts';
import { useFiles } from '../files/actions.ts';
import { COLOURS, type Curve } from '../plots/curve.ts';
import FigureView from '../plots/FigureView.vue';
import type { Figure } from '../plots/overlays.ts';
import { vHeld } from '../shell/held.ts';
import { useFields } from '../state/fields.ts';
import { useOverlay } from './overlay.ts';

const { pattern } = defineProps<{ pattern: Pattern }>();
const [{ style }, overlay, files] = [useFields(), useOverlay(), useFiles()];
const views = useTemplateRef('views');
const peak = summarizePattern(pattern);
const cuts = reactive([
  { fixed: 'φ', most: 360, angle: peak.phi % 180, markers: [] as number[] },
  {
    fixed: 'θ',
    most: 180,
    angle: peak.theta > 30 ? peak.theta : 60,
    markers: [] as number[],
  },
]);
const caption = computed(() => captionOf(pattern, style.measure));
const caveats = computed(() =>
  pattern.diagnostics.some(({ severity }) => severity === 'error') ? ['Cannot be trusted'] : [],
);
const snapped = (angle: number, most: number) =>
  Math.max(0, Math.min(most, pattern.step * Math.round(angle / pattern.step))) || 0;

const figures = computed(() =>
  cuts.map(({ fixed, angle }): Figure => {
    const keys = Array.from({ length: 360 / pattern.step + 1 }, (_, n) => n * pattern.step - 180);
    const at = (key: number) =>
      fixed === 'φ'
        ? directionAt(pattern, Math.abs(key), key < 0 ? angle + 180 : angle)
        : directionAt(pattern, angle, key);
    const circular = style.polarisation === 'right' || style.polarisation === 'left';
    const curves = (circular ? (['right', 'left', 'total'] as const) : (['theta', 'phi', 'total'] as const))
      .toReversed()
      .map((part, n): Curve => {
        const level = (key: number) => levelAt(pattern, at(key), style.measure, part);
        const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
          keys.map((key) => (overlay.scale?.shade(level(key)) ?? 0) * wave((key * Math.PI) / 180)),
        );
        const ratio = (key: number) =>
          circular && part === 'total' ? `, AR ${axialRatio(pattern, at(key)).toFixed(1)} dB` : '';
        return {
          label: POLARISATIONS[part],
          colour: COLOURS[n],
          dash: n ? [3, 3] : [],
          keys,
          ...(fixed === 'φ' ? { x: sin, y: cos } : { x: cos, y: sin }),
          read: (_x, _y, key) => `${decibels(level(key)).toFixed(2)} ${caption.value.unit}${ratio(key)}`,
        };
      });
    return {
      curves,
      xLabel: '',
      yLabel: `${caption.value.label} at ${fixed} = ${angle}°`,
      round: { grid: 'polar', radius: 1, rings: overlay.scale?.ticks, turn: fixed === 'φ' },
    };
  }),
);
</script>

<template>
  <div class="cuts">
    <section v-for="(cut, n) in cuts" :key="n" :aria-label="`Cut at one ${cut.fixed}`">
      <header class="row">
        <label class="row">
          {{ pattern.only ? '' : `${caption.label} in` }} {{ caption.unit }} at {{ cut.fixed }} =
          <input
            v-held="cut.angle"
            type="number"
            min="0"
            :max="cut.most"
            :step="pattern.step"
            @change="cut.angle = snapped(($event.target as HTMLInputElement).valueAsNumber, cut.most)"
          />°
        </label>
        <strong class="spacer error clipped">{{ caveats[0] }}</strong>
        <button
          class="quiet"
          aria-label="Export the cut"
          title="Export as PNG"
          @click="
            files.exportFile('png', () => views?.[n]?.picture([`${figures[n].yLabel}, in ${caption.unit}`, ...caveats]))
          "
        >
          <Download />
        </button>
      </header>
      <FigureView ref="views" v-model:markers="cut.markers" :figure="figures[n]" unit="°" />
    </section>
  </div>
</template>

<style scoped>
.cuts {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  height: 100%;
}
section {
  container-type: inline-size;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  padding: var(--s1) var(--s2);
}
label {
  gap: var(--s1);
  white-space: nowrap;
}
input {
  width: 64px;
}
</style>
