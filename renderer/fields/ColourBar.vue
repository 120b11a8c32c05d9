<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { formatFrequency } from '../../engine/model/units.ts';
import { useFields } from '../state/fields.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useOverlay } from './overlay.ts';
import { RAMP } from './ramp.ts';

const BASES = { driven: '1 W incident', mode: '1 W in the mode', resonance: '1 J stored' };
const GRADIENT = `linear-gradient(to top, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;
const [workspace, fields, overlay] = [useWorkspace(), useFields(), useOverlay()];
const frequency = computed(() =>
  formatFrequency((fields.surface ?? fields.pattern)?.frequency ?? 0, workspace.units.frequency, 5),
);
</script>

<template>
  <figure v-if="overlay.scale && (fields.source || fields.pattern)" class="floating" aria-label="Colour bar">
    <figcaption>
      <div class="row">
        <strong class="spacer">{{ overlay.title }}</strong>
        <button
          v-if="fields.source"
          class="quiet small"
          aria-label="Hide the field"
          title="Hide the field"
          @click="fields.hide"
        >
          <X />
        </button>
      </div>
      <p class="muted">{{ frequency }}</p>
      <p v-if="fields.surface && fields.source" class="muted">{{ BASES[fields.source.kind] }}</p>
      <strong v-if="(fields.pattern ?? fields).diagnostics.some(({ severity }) => severity === 'error')" class="error"
        >Cannot be trusted</strong
      >
    </figcaption>
    <ul :style="{ borderImage: `${GRADIENT} 1` }">
      <li v-for="(tick, n) in overlay.scale.ticks" :key="n">{{ tick }} {{ n ? '' : overlay.scale.unit }}</li>
    </ul>
  </figure>
</template>

<style scoped>
figure {
  padding: 2px var(--s1) var(--s2) var(--s2);
  margin: 0;
  font-size: 11px;
}
ul {
  padding-left: 6px;
  margin-top: var(--s1);
  font-variant-numeric: tabular-nums;
  line-height: 19px;
  border-left: 12px solid;
}
</style>
