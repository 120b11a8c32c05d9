<script setup lang="ts">
import { computed } from 'vue';
import type { Vec2 } from '../../engine/model/problem.ts';

const { from, to } = defineProps<{ from: Vec2; to: Vec2; colour: string }>();
const length = computed(() => Math.hypot(to[0] - from[0], to[1] - from[1]));
const degrees = computed(() => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI);
</script>

<template>
  <path
    v-if="length > 9"
    :transform="`translate(${from}) rotate(${degrees})`"
    :d="`M0 -1H${length - 9}v-3.5l9 4.5l-9 4.5v-3.5H0z`"
    :fill="colour"
  />
</template>
