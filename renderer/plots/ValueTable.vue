<script setup lang="ts">
const MOST_ROWS = 2001;
/** The first row holds the heads. */
defineProps<{ rows: (string | number)[][] }>();
const spelt = (value: number) =>
  !Number.isFinite(value) ? '' : value && Math.abs(value) < 0.01 ? value.toExponential(3) : value.toFixed(4);
</script>

<template>
  <div class="values" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="(head, n) in rows[0]" :key="n">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, n) in rows.slice(1, MOST_ROWS + 1)" :key="n">
          <td v-for="(value, m) in row" :key="m">{{ m ? spelt(Number(value)) : value }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="rows.length > MOST_ROWS + 1" class="muted">The first {{ MOST_ROWS }} rows. Export for all.</p>
  </div>
</template>

<style scoped>
.values {
  overflow: auto;
}
</style>
