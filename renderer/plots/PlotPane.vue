<script setup lang="ts">
import { Table } from '@lucide/vue';
import { computed, ref } from 'vue';
import { unitsOf } from '../../engine/model/resolve.ts';
import { useWorkspace } from '../state/workspace.ts';
import LineChart from './LineChart.vue';
import { QUANTITIES, type Quantity, tracesOf } from './traces.ts';

const MOST_ROWS = 2001;
const MOST_PORTS_AT_ONCE = 4;
const workspace = useWorkspace();
const quantity = ref<Quantity>('decibels');
const source = ref<number | 'all'>(0);
const tabulated = ref(false);

const network = computed(() => workspace.preview ?? workspace.document?.result?.network);
const unit = computed(() => (workspace.document ? unitsOf(workspace.document.project).frequency : 'GHz'));
const traces = computed(() => (network.value ? tracesOf(network.value, quantity.value, unit.value, source.value) : []));
const caveat = computed(() => {
  const [result, { outdated }] = [workspace.document?.result, workspace];
  if (workspace.preview) return { kind: 'note', text: 'Still solving: these values are provisional' };
  if (outdated) return { kind: 'warning', text: 'Out of date: the project has changed' };
  return result && !result.trusted ? { kind: 'error', text: 'Cannot be trusted: see the problems below' } : undefined;
});
</script>

<template>
  <section class="plot" aria-label="S-parameters">
    <header class="row">
      <h2 class="caption">S-parameters</h2>
      <strong class="spacer clipped" :class="caveat?.kind" role="status">{{ caveat?.text }}</strong>
      <template v-if="network">
        <select v-if="network.ports.length > 1" v-model="source" aria-label="Excited port">
          <option v-for="({ name, mode, terminal }, row) in network.ports" :key="row" :value="row">
            From {{ /^\d+$/.test(name) ? 'port' : '' }} {{ name
            }}{{ terminal ? `, conductor ${terminal}` : mode && mode > 1 ? `, mode ${mode}` : '' }}
          </option>
          <option v-if="network.ports.length <= MOST_PORTS_AT_ONCE" value="all">From all ports</option>
        </select>
        <select v-model="quantity" aria-label="Quantity">
          <option v-for="({ label }, key) in QUANTITIES" :key :value="key">{{ label }}</option>
        </select>
        <button
          class="quiet"
          aria-label="Table"
          title="Show the values"
          :aria-pressed="tabulated"
          @click="tabulated = !tabulated"
        >
          <Table />
        </button>
      </template>
    </header>
    <p v-if="!network" class="empty muted">
      {{
        workspace.problem?.ports.length === 0
          ? 'This project has no ports. Select Resonances in the tree.'
          : 'Press Solve to see the S-parameters.'
      }}
    </p>
    <div v-else-if="tabulated" class="values" tabindex="0">
      <table>
        <thead>
          <tr>
            <th>Frequency ({{ unit }})</th>
            <th v-for="{ label } in traces" :key="label">{{ label }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ x }, n) in traces[0].points.slice(0, MOST_ROWS)" :key="n">
            <td>{{ x }}</td>
            <td v-for="{ label, points } in traces" :key="label">
              {{ Number.isNaN(points[n].y) ? '' : points[n].y.toFixed(4) }}
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="network.frequencies.length > MOST_ROWS" class="muted">The first {{ MOST_ROWS }} rows. Export for all.</p>
    </div>
    <LineChart
      v-else
      :traces
      :x-label="`Frequency (${unit})`"
      :y-label="QUANTITIES[quantity].label"
      :dashed="Boolean(caveat)"
    />
  </section>
</template>

<style scoped>
.plot {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--s1);
  height: 100%;
  padding: var(--s2) var(--s3) var(--s1);
}
header {
  min-height: 28px;
}
select {
  max-width: 210px;
}
.empty {
  place-self: center;
}
.values {
  overflow: auto;
}
</style>
