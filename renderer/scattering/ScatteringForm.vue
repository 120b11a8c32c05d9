<script setup lang="ts">
// The inspector of the response to the sources, and of its pattern.
import { Download } from '@lucide/vue';
import { patternFacts, POLARISATIONS } from '../../engine/fields/pattern.ts';
import { patternToCsv } from '../../engine/formats/pattern-csv.ts';
import { formatFrequency } from '../../engine/model/units.ts';
import { useFiles } from '../files/actions.ts';
import FactList from '../inspector/FactList.vue';
import { runFacts } from '../inspector/facts.ts';
import { useFields } from '../state/fields.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useScattering } from './scattering.ts';

const [workspace, scattering, fields, files] = [useWorkspace(), useScattering(), useFields(), useFiles()];
</script>

<template>
  <p v-if="!scattering.result" class="muted">Press Solve to see the response to the sources.</p>
  <template v-else-if="scattering.pattern">
    <div class="settings">
      <span class="muted">Source</span>
      <select v-model="scattering.source" aria-label="Source">
        <option v-for="({ source }, n) in scattering.result.responses" :key="n" :value="n">{{ source }}</option>
      </select>
      <span class="muted">Frequency</span>
      <select v-model="scattering.tone" aria-label="Frequency">
        <option v-for="({ frequency }, n) in scattering.response?.farFields" :key="n" :value="n">
          {{ formatFrequency(frequency, workspace.units.frequency) }}
        </option>
      </select>
      <span class="muted">Part</span>
      <select v-model="fields.style.polarisation" aria-label="Part">
        <option v-for="(label, key) in POLARISATIONS" :key :value="key">{{ label }}</option>
      </select>
    </div>
    <FactList :facts="patternFacts(scattering.pattern)" />
    <p class="muted">For other frequencies, set “Keep fields at” under Sweep.</p>
    <p>
      <button @click="files.exportFile('csv', () => scattering.pattern && patternToCsv(scattering.pattern))">
        <Download />Export as CSV
      </button>
    </p>
  </template>
  <template v-else>
    <FactList :facts="runFacts(scattering.result)" />
    <p class="muted">For plane waves of 1 V/m and dipole sources of 1 A·m, both peak.</p>
  </template>
</template>
