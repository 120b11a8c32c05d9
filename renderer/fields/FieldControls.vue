<script setup lang="ts">
// How the field on a plane or on metal is drawn.
import { Download, Pause, Play } from '@lucide/vue';
import { computed } from 'vue';
import { QUANTITIES } from '../../engine/fields/surface.ts';
import { useFiles } from '../files/actions.ts';
import { vHeld } from '../shell/held.ts';
import { useFields } from '../state/fields.ts';
import { useWorkspace } from '../state/workspace.ts';

const [workspace, fields, files] = [useWorkspace(), useFields(), useFiles()];
const { style } = fields;
const quantity = computed(() => QUANTITIES[fields.request.quantity]);
const numberOf = ({ target }: Event) => (target as HTMLInputElement).valueAsNumber;
function setRange({ target }: Event): void {
  const range = Number((target as HTMLSelectElement).value);
  Object.assign(style, { decibels: range > 0, range: range || style.range });
}
const setPhase = (phase?: number) => Object.assign(style, { phase, playing: false });

const exportField = () =>
  workspace.attempt(async (calls) => {
    const path = await files.chooseExport(calls, 'vtr');
    if (path && fields.source && (await calls.exportField(path, fields.source))) workspace.status = `Exported ${path}`;
  });
</script>

<template>
  <div class="settings">
    <span class="muted">Show</span>
    <select v-model="fields.request.quantity" aria-label="Show">
      <option v-for="({ label }, key) in QUANTITIES" :key :value="key">{{ label }}</option>
    </select>
    <span class="muted">Scale</span>
    <select :value="style.decibels ? style.range : 0" aria-label="Scale" @change="setRange">
      <option :value="0">Linear</option>
      <option v-for="range in [20, 40, 60, 80]" :key="range" :value="range">{{ range }} dB</option>
    </select>
    <span class="muted">Top ({{ quantity.unit }})</span>
    <input
      v-held="style.top"
      type="number"
      step="any"
      aria-label="Top of the scale"
      placeholder="the peak"
      @change="style.top = numberOf($event) > 0 ? numberOf($event) : undefined"
    />
    <template v-if="quantity.phasor">
      <label class="row muted">
        <input
          type="checkbox"
          :checked="style.phase !== undefined"
          @change="setPhase(style.phase === undefined ? 0 : undefined)"
        />
        At phase {{ style.phase === undefined ? '' : `${style.phase}°` }}
      </label>
      <span class="row">
        <input
          class="spacer"
          type="range"
          max="360"
          step="5"
          aria-label="Phase"
          :value="style.phase ?? 0"
          @input="setPhase(numberOf($event))"
        />
        <button :aria-label="style.playing ? 'Pause' : 'Animate'" @click="style.playing = !style.playing">
          <component :is="style.playing ? Pause : Play" />
        </button>
      </span>
    </template>
  </div>
  <label v-if="fields.request.quantity !== 'loss'" class="row"
    ><input v-model="style.arrows" type="checkbox" /> Arrows</label
  >
  <p>
    <button :disabled="!fields.source" @click="exportField"><Download />Export for ParaView</button>
  </p>
</template>
