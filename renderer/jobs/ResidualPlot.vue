<script setup lang="ts">
// The residual of a running iterative solve, on a logarithmic scale from 1 down to its target.
import { computed } from 'vue';

const { values, target } = defineProps<{ values: number[]; target: number }>();
const [WIDTH, HEIGHT, GOAL] = [120, 36, 32];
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
  <p class="row muted">
    <svg :width="WIDTH" :height="HEIGHT" role="img" aria-label="Residual">
      <path :d="`M0 ${GOAL}H${WIDTH}`" stroke="currentColor" stroke-dasharray="2 3" />
      <polyline :points="path" />
    </svg>
    <span class="clipped">Residual {{ latest }}, aiming at {{ target.toExponential() }}</span>
  </p>
</template>

<style scoped>
svg {
  flex: none;
  width: 120px;
  height: 36px;
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}
</style>
