<script setup lang="ts">
// The residual of a running iterative solve, on a logarithmic scale from 1 down to its target.
import { computed } from 'vue';

const { values, target } = defineProps<{ values: number[]; target: number }>();
const [WIDTH, HEIGHT, GOAL] = [72, 28, 25];
const path = computed(() =>
  values
    .map((value, n) => {
      const y = Math.min(HEIGHT, Math.max(1, 2 + ((GOAL - 2) * Math.log(value)) / Math.log(target)));
      return `${((WIDTH * n) / Math.max(1, values.length - 1)).toFixed(1)},${(y || 1).toFixed(1)}`;
    })
    .join(' '),
);
const latest = computed(() => values[values.length - 1].toExponential(1));
</script>

<template>
  <figure class="muted" :title="`The residual of the iterative solve, which aims at ${target.toExponential()}`">
    <svg role="img" aria-label="Residual">
      <path :d="`M0 ${GOAL}H${WIDTH}`" stroke="currentColor" stroke-dasharray="2 3" />
      <polyline :points="path" />
    </svg>
    <figcaption>{{ latest }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
  font-size: 11px;
  line-height: 1;
  text-align: center;
}
svg {
  display: block;
  width: 72px;
  height: 28px;
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}
</style>
