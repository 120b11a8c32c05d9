<script setup lang="ts">
import { computed, ref, useTemplateRef, watchPostEffect } from 'vue';
import { across } from '../../engine/geometry/bounds.ts';
import { AXES, AXIS_NAMES, type Axis, type LengthUnit } from '../../engine/model/problem.ts';
import { formatLength } from '../../engine/model/units.ts';
import type { Field } from '../../engine/network/result.ts';
import { RAMP } from './ramp.ts';
import { flatAxis, strongestSlice } from './slice.ts';

const SIDE = 260;
const ARROW_SPACING = 20;

const { field, unit } = defineProps<{ field: Field; unit: LengthUnit }>();
const canvas = useTemplateRef('canvas');
const chosen = ref<Axis>(2);
const normal = computed(() => flatAxis(field) ?? chosen.value);
const slice = computed(() => strongestSlice(field, normal.value));

function colour(size: number): number[] {
  const place = Math.min(Math.sqrt(size), 0.999) * (RAMP.length - 1);
  const [low, high] = RAMP.slice(Math.floor(place));
  return [...low.map((value, n) => value + (high[n] - value) * (place % 1)), 255];
}

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  const { at, ...extent } = slice.value;
  const [width, height] = [extent.width, extent.height].map((side) =>
    Math.max(24, Math.round((SIDE * side) / Math.max(extent.width, extent.height))),
  );
  Object.assign(context.canvas, { width, height });
  const image = context.createImageData(width, height);
  for (let n = 0; n < width * height; n++)
    image.data.set(colour(at(((n % width) + 0.5) / width, 1 - (Math.floor(n / width) + 0.5) / height).size), 4 * n);
  context.putImageData(image, 0, 0);
  context.strokeStyle = 'white';
  const spots = (side: number) =>
    Array.from({ length: Math.round(side / ARROW_SPACING) }, (_, n) => (n + 0.5) / Math.round(side / ARROW_SPACING));
  for (const [x, y] of spots(width).flatMap((u) => spots(height).map((v) => [u, v]))) {
    const { u, v } = at(x, y);
    const half = 7 * Math.hypot(u, v) ** 0.3;
    if (half < 2) continue;
    context.setTransform(new DOMMatrix().translate(x * width, (1 - y) * height).rotateFromVector(u, -v));
    context.stroke(new Path2D(`M${-half} 0H${half}m-3-2.5l3 2.5l-3 2.5`));
  }
});
</script>

<template>
  <figure class="stack">
    <canvas ref="canvas" role="img" aria-label="Electric field" />
    <figcaption class="row muted">
      <span class="spacer">
        Electric field, {{ AXIS_NAMES[across(normal)[0]] }} right and {{ AXIS_NAMES[across(normal)[1]] }} up, at
        {{ AXIS_NAMES[normal] }} = {{ formatLength(slice.position, unit, 3) }}. Yellow is strongest.
      </span>
      <select v-if="flatAxis(field) === undefined" v-model="chosen" aria-label="Plane">
        <option v-for="axis in AXES" :key="axis" :value="axis">
          {{
            across(axis)
              .map((a) => AXIS_NAMES[a])
              .join('')
          }}
        </option>
      </select>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
}
canvas {
  justify-self: center;
  max-width: 100%;
  border-radius: var(--s1);
}
</style>
