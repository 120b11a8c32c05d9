<script setup lang="ts">
// The inspector of the fields and of the far field.
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import { MEASURES, patternFacts, POLARISATIONS } from '../../engine/fields/pattern.ts';
import { patternToCsv } from '../../engine/formats/pattern-csv.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import { formatFrequency, HERTZ_PER, rounded } from '../../engine/model/units.ts';
import { Values } from '../../engine/model/values.ts';
import { entry } from '../../engine/network/network.ts';
import { useFiles } from '../files/actions.ts';
import FactList from '../inspector/FactList.vue';
import ValueField from '../inspector/ValueField.vue';
import { useFields } from '../state/fields.ts';
import { useWorkspace } from '../state/workspace.ts';
import FieldControls from './FieldControls.vue';

defineProps<{ far: boolean }>();
const [workspace, fields, files] = [useWorkspace(), useFields(), useFiles()];
const unit = computed(() => workspace.units.frequency);
const network = computed(() => (workspace.outdated ? undefined : workspace.document?.result?.network));
const row = computed(() => fields.source?.row ?? 0);
const bestMatch = computed(() => {
  const own = network.value;
  const sizes =
    own?.frequencies.map((hertz, n) => (hertz ? Math.hypot(...entry(own, n, row.value, row.value)) : Infinity)) ?? [];
  return own?.frequencies[sizes.reduce((best, size, n) => (size < sizes[best] ? n : best), 0)];
});
const offered = computed(() => [...new Set([...fields.stored, bestMatch.value ?? []].flat())].sort((a, b) => a - b));

const type = (value?: Value) =>
  workspace.attempt(async () => {
    const scope = workspace.layout?.scope;
    if (value !== undefined && scope)
      await fields.showAt(new Values(scope, { kind: 'sweep' }).frequency('the frequency', value, 'positive'));
  });
</script>

<template>
  <p v-if="!network" class="muted">The project has changed. Solve it to see its fields.</p>
  <template v-else>
    <div class="settings">
      <span class="muted">Frequency</span>
      <ValueField
        label="Frequency"
        kind="frequency"
        :value="fields.frequency && rounded(fields.frequency / HERTZ_PER[unit], 9)"
        @set="type"
      />
      <template v-if="network.ports.length > 1">
        <span class="muted">Excited</span>
        <select
          :value="row"
          aria-label="Excited port"
          @change="fields.show({ kind: 'driven', far, row: Number(($event.target as HTMLSelectElement).value) })"
        >
          <option v-for="({ name, mode, terminal }, n) in network.ports" :key="n" :value="n">
            Port {{ name }}{{ terminal ? `, conductor ${terminal}` : mode && mode > 1 ? `, mode ${mode}` : '' }}
          </option>
        </select>
      </template>
    </div>
    <div class="row offered">
      <button
        v-for="hertz in offered"
        :key="hertz"
        class="quiet"
        :aria-pressed="hertz === fields.source?.which"
        :disabled="fields.solving"
        @click="(fields.show({ kind: 'driven', far }), fields.showAt(hertz))"
      >
        {{ formatFrequency(hertz, unit, 4) }}{{ hertz === bestMatch ? ', best match' : '' }}
      </button>
    </div>
    <p v-if="fields.solving" class="muted">Solving for this frequency…</p>
    <FieldControls v-if="!far" />
    <template v-else-if="fields.pattern">
      <div class="settings">
        <span class="muted">Show</span>
        <select v-model="fields.style.measure" aria-label="Show">
          <option v-for="(label, key) in MEASURES" :key :value="key">{{ label }}</option>
        </select>
        <span class="muted">Part</span>
        <select v-model="fields.style.polarisation" aria-label="Part">
          <option v-for="(label, key) in POLARISATIONS" :key :value="key">{{ label }}</option>
        </select>
      </div>
      <FactList :facts="patternFacts(fields.pattern)" />
      <p>
        <button @click="files.exportFile('csv', () => fields.pattern && patternToCsv(fields.pattern))">
          <Download />Export as CSV
        </button>
      </p>
    </template>
  </template>
</template>

<style scoped>
.offered {
  flex-wrap: wrap;
  gap: var(--s1);
}
.offered button {
  min-height: 22px;
  padding: 0 6px;
  font-size: 12px;
  border-color: var(--line);
}
</style>
