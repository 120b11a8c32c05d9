<script setup lang="ts">
import type { Facts } from './facts.ts';

defineProps<{ facts: Facts }>();
</script>

<template>
  <dl v-if="facts.length">
    <template v-for="[label, value] in facts" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 108px 1fr;
  gap: var(--s1) var(--s2);
  margin-bottom: var(--s2);
}
</style>
