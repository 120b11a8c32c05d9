<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import { CUTOFF_ENTRIES, type OutlineKind, OUTLINES, prismsOf } from '../../engine/calculators/cutoffs/outline.ts';
import { modePicture } from '../../engine/calculators/cutoffs/picture.ts';
import { bandOf, type Cutoffs, MODE_HEADS, modeRow } from '../../engine/calculators/cutoffs/summary.ts';
import { type Diagnostic, note } from '../../engine/diagnostics.ts';
import { useWorkspace } from '../state/workspace.ts';
import EntryFields from './EntryFields.vue';
import FormAndAnswer from './FormAndAnswer.vue';
import { useForms } from './forms.ts';

const NAMES: Record<OutlineKind, string> = {
  rectangular: 'Rectangular',
  'single-ridge': 'Single ridge',
  'double-ridge': 'Double ridge',
  circular: 'Circular',
  points: 'Typed corners',
  prism: 'Drawn in the model',
};
const TYPING_MILLISECONDS = 250;

const [workspace, forms] = [useWorkspace(), useForms()];
const outline = computed(() => forms.cutoffs.outline as OutlineKind);
const prisms = computed(() => [...new Set(prismsOf(workspace.problem).map(({ name }) => name))]);
const shape = computed({
  get: () => (prisms.value.includes(forms.cutoffs.shape) ? forms.cutoffs.shape : prisms.value[0]),
  set: (name) => (forms.cutoffs.shape = name),
});
const answer = shallowRef<Cutoffs>();
const diagnostics = shallowRef<Diagnostic[]>([]);
const [busy, wanted] = [ref(true), ref(0)];
const chosen = computed({
  get: () => Math.min(wanted.value, (answer.value?.modes.length ?? 1) - 1),
  set: (n) => (wanted.value = n),
});
const mode = computed(() => answer.value?.modes[chosen.value]);
const picture = computed(() => answer.value && mode.value && modePicture(answer.value, mode.value));

let [latest, timer] = [0, 0];
async function find(): Promise<void> {
  const own = latest;
  const [found, messages] = await workspace.api.calls
    .calculate('cutoffs', { ...forms.cutoffs, shape: shape.value })
    .then(
      (found) => [found as Cutoffs | undefined, undefined] as const,
      (fault) => [undefined, diagnosticsOf(fault)] as const,
    );
  if (own !== latest) return;
  [answer.value, busy.value] = [found, false];
  diagnostics.value = messages ?? found?.diagnostics ?? [note('cancelled', 'The calculation was cancelled.')];
}
watch(
  () => [JSON.stringify(forms.cutoffs), workspace.modelText],
  () => {
    clearTimeout(timer);
    timer = window.setTimeout(find, latest++ ? TYPING_MILLISECONDS : 0);
    busy.value = true;
  },
  { immediate: true },
);
onScopeDispose(() => clearTimeout(timer));
</script>

<template>
  <FormAndAnswer :diagnostics :aria-busy="busy">
    <template #form>
      <h3 class="caption">Hollow guide</h3>
      <label for="guide-outline">Outline</label>
      <select id="guide-outline" v-model="forms.cutoffs.outline">
        <option v-for="(name, kind) in NAMES" :key="kind" :value="kind">{{ name }}</option>
      </select>
      <EntryFields v-model="forms.cutoffs" :entries="CUTOFF_ENTRIES" :keys="OUTLINES[outline]" />
      <template v-if="outline === 'points'">
        <label for="guide-points" class="top">Corners<small class="muted">x, y in mm</small></label>
        <textarea id="guide-points" v-model="forms.cutoffs.points" rows="8" spellcheck="false" />
      </template>
      <template v-if="outline === 'prism'">
        <label for="guide-prism">Prism</label>
        <select id="guide-prism" v-model="shape" :disabled="prisms.length === 0">
          <option v-for="name in prisms" :key="name" :value="name">{{ name }}</option>
        </select>
      </template>
      <EntryFields v-model="forms.cutoffs" :entries="CUTOFF_ENTRIES" :keys="['epsR']" />
      <h3 class="caption">Finite elements</h3>
      <EntryFields v-model="forms.cutoffs" :entries="CUTOFF_ENTRIES" :keys="['modes']" />
      <label for="guide-order">Order</label>
      <select id="guide-order" v-model="forms.cutoffs.order">
        <option value="1">First</option>
        <option value="2">Second</option>
      </select>
      <p class="whole muted" role="status">
        {{ busy ? 'Solving…' : answer && `${answer.elements.length.toLocaleString('en-US')} triangles` }}
      </p>
    </template>
    <div v-if="answer && mode && picture" class="answer" :class="{ busy }">
      <figure>
        <svg :viewBox="picture.viewBox" role="img" :aria-label="`Field of ${mode.name}`">
          <path v-for="(layer, n) in picture.layers" :key="n" v-bind="layer" />
        </svg>
        <figcaption class="muted">
          {{ mode.name }}. Arrows: the transverse electric field. Colour: the axial
          {{ mode.kind === 'TE' ? 'magnetic' : 'electric' }} field.
        </figcaption>
      </figure>
      <strong>{{ bandOf(answer.modes) }}</strong>
      <div class="modes">
        <table aria-label="Lowest modes">
          <thead>
            <tr>
              <th v-for="head in MODE_HEADS" :key="head">{{ head }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(one, n) in answer.modes" :key="n" :class="{ chosen: n === chosen }" @click="chosen = n">
              <td>
                <label class="row"><input v-model="chosen" type="radio" name="mode" :value="n" />{{ one.name }}</label>
              </td>
              <td v-for="(cell, m) in modeRow(one).slice(1)" :key="m">{{ cell }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </FormAndAnswer>
</template>

<style scoped>
.top {
  display: grid;
  align-self: start;
  padding-top: 5px;
}
textarea {
  padding: var(--s1) var(--s2);
  font: inherit;
  color: inherit;
  resize: vertical;
  background: var(--panel);
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
.answer {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto fit-content(34%) / minmax(0, 1fr);
  gap: var(--s2);
  min-height: 0;
}
.busy {
  opacity: 0.5;
}
figure {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  gap: var(--s1);
  margin: 0 0 var(--s1);
  text-align: center;
}
svg {
  width: 100%;
  height: 100%;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.inside {
  fill: var(--panel);
}
.arrows {
  stroke: var(--text);
  stroke-width: 1.3;
}
.wall {
  stroke-width: 3;
}
path {
  vector-effect: non-scaling-stroke;
}
strong {
  padding-left: var(--s2);
}
.modes {
  overflow: auto;
}
th:first-child {
  text-align: left;
}
tbody tr,
td label {
  cursor: pointer;
}
tbody tr:hover {
  background: var(--hover);
}
tbody tr.chosen {
  background: var(--chosen);
}
td input {
  accent-color: var(--accent);
}
</style>
