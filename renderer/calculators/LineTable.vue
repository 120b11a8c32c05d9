<script setup lang="ts">
import type { Row } from '../../engine/calculators/line/report.ts';

/** The first `strong` rows are what was asked for. */
const { heads = [''], strong = 0 } = defineProps<{ title: string; rows: Row[]; heads?: string[]; strong?: number }>();
</script>

<template>
  <table :aria-label="title">
    <thead>
      <tr>
        <th class="caption">{{ title }}</th>
        <th v-for="head in [...heads, '']" :key="head" class="caption">{{ head }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ label, values, unit }, n) in rows" :key="label" :class="{ strong: n < strong }">
        <td>{{ label }}</td>
        <td v-for="(value, m) in values" :key="m" class="value">{{ value }}</td>
        <td class="muted unit">{{ unit }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  position: static;
  padding: 1px 0 1px var(--s2);
}
th {
  border-bottom: 1px solid var(--line);
}
tr > :first-child {
  padding-left: 0;
  text-align: left;
}
.value {
  width: 68px;
}
.unit {
  width: 42px;
  text-align: left;
}
.strong {
  font-weight: 600;
}
.strong > .value {
  color: var(--accent);
}
</style>
