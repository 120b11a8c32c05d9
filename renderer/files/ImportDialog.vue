<script setup lang="ts">
// The preview of an import, which follows each choice of unit, layer and material.
import { Plus, X } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { ImportFile } from '../../app/contract.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { ImportChoices, Imported, PartChoice } from '../../engine/model/import-choices.ts';
import type { LengthUnit } from '../../engine/model/problem.ts';
import { unitsOf } from '../../engine/model/resolve.ts';
import { METRES_PER, rounded } from '../../engine/model/units.ts';
import { LIBRARY } from '../materials/library.ts';
import { COLOURS } from '../plots/curve.ts';
import { vHeld } from '../shell/held.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useFiles } from './actions.ts';

const { files } = defineProps<{ files: ImportFile[] }>();
const [workspace, actions, view, results] = [useWorkspace(), useFiles(), useView(), useResults()];
const choices = shallowRef<ImportChoices>({});
const preview = shallowRef<Imported>();
const faults = shallowRef<Diagnostic[]>([]);
const busy = ref(true);
const shortName = ({ name }: ImportFile) => name.replace(/^.*[/\\]/, '');
const unit = computed(() => preview.value && unitsOf(preview.value.project).length);
const materials = computed(() => [
  ...new Set([
    'pec',
    'vacuum',
    ...Object.keys(preview.value?.project.materials ?? {}),
    ...LIBRARY.map(({ name }) => name),
  ]),
]);
const viewBox = computed(() => {
  const { min = [0, 0], max = [1, 1] } = preview.value?.bounds ?? {};
  const margin = 0.03 * Math.max(max[0] - min[0], max[1] - min[1]);
  return [min[0] - margin, -max[1] - margin, max[0] - min[0] + 2 * margin, max[1] - min[1] + 2 * margin].join(' ');
});

const field = (event: Event) => event.target as HTMLInputElement;
const numberOf = (event: Event) => (field(event).value === '' ? undefined : field(event).valueAsNumber);
function choose(name: string, change: PartChoice): void {
  const { parts } = choices.value;
  choices.value = { ...choices.value, parts: { ...parts, [name]: { ...parts?.[name], ...change } } };
}
const close = () => (actions.importing = undefined);
const without = (n: number) => (
  (choices.value = { unit: choices.value.unit }),
  (actions.importing = files.length > 1 ? files.toSpliced(n, 1) : undefined)
);

watch(
  [() => files, choices],
  async (_, __, onCleanup) => {
    let stale = false;
    onCleanup(() => (stale = true));
    busy.value = true;
    const answer = await workspace.api.calls.previewImport(files, choices.value).catch(diagnosticsOf);
    if (stale) return;
    if (answer && !Array.isArray(answer)) preview.value = answer;
    [faults.value, busy.value] = [Array.isArray(answer) ? answer : [], !answer];
  },
  { immediate: true },
);

async function confirm(): Promise<void> {
  const [imported, stem] = [
    preview.value,
    shortName(files[0])
      .replace(/\.\w*$/, '')
      .slice(0, 200),
  ];
  if (!imported || busy.value || faults.value.length > 0) return;
  close();
  if (workspace.document) await workspace.change('Import', (project) => Object.assign(project, imported.project));
  else await workspace.attempt((calls) => calls.create(imported.project, stem || undefined));
  results.remarks = imported.diagnostics;
  view.fit();
}
</script>

<template>
  <ModalDialog
    title="Import geometry"
    action="Import"
    wide
    :blocked="busy || faults.length > 0"
    @cancel="close"
    @confirm="confirm"
  >
    <div class="row files">
      <span v-for="(file, n) in files" :key="file.name" class="row floating" :title="file.name">
        {{ shortName(file) }}
        <button type="button" class="quiet small" :aria-label="`Leave out ${shortName(file)}`" @click="without(n)">
          <X />
        </button>
      </span>
      <button type="button" @click="workspace.attempt(actions.chooseImport)"><Plus />Add a file</button>
    </div>
    <div v-if="preview" class="columns" :aria-busy="busy">
      <div class="stack">
        <svg :viewBox role="img" aria-label="The parts from above">
          <template v-for="({ name, outline, skip }, n) in preview.parts" :key="name">
            <path v-if="outline && !skip" :d="outline" :fill="COLOURS[n % COLOURS.length]" transform="scale(1 -1)" />
          </template>
        </svg>
        <label class="row">
          Numbers are in
          <select :value="preview.unit" @change="choices = { ...choices, unit: field($event).value as LengthUnit }">
            <option v-for="(_, name) in METRES_PER" :key="name">{{ name }}</option>
          </select>
        </label>
        <p role="status">
          {{ preview.size.map((length) => rounded(length, 4)).join(' × ') }} {{ unit }}
          <span v-if="!preview.unitStated" class="warning"><br />No unit is stated, so check the size.</span>
        </p>
      </div>
      <div class="parts">
        <table>
          <thead>
            <tr>
              <th class="name">Part</th>
              <th class="name">Material</th>
              <th>z ({{ unit }})</th>
              <th>Thickness</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(part, n) in preview.parts" :key="part.name">
              <td class="name">
                <label class="row" :title="`${part.name}: ${part.detail}`">
                  <input
                    type="checkbox"
                    :checked="!part.skip"
                    :style="{ accentColor: COLOURS[n % COLOURS.length] }"
                    @change="choose(part.name, { skip: !part.skip })"
                  />
                  <span class="clipped"
                    >{{ part.name }}<br /><small class="muted">{{ part.detail }}</small></span
                  >
                </label>
              </td>
              <td class="name">
                <select
                  :aria-label="`Material of ${part.name}`"
                  :value="part.material"
                  :disabled="part.skip"
                  @change="choose(part.name, { material: field($event).value })"
                >
                  <option v-for="name in materials" :key="name" :value="name">{{ name }}</option>
                </select>
              </td>
              <td v-for="key in ['z', 'thickness'] as const" :key>
                <input
                  v-if="part[key] !== undefined"
                  v-held="choices.parts?.[part.name]?.[key] ?? part[key]"
                  type="number"
                  step="any"
                  :aria-label="`${key} of ${part.name}`"
                  :disabled="part.skip"
                  @change="choose(part.name, { [key]: numberOf($event) })"
                />
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
    <p v-else-if="busy" class="muted">Reading…</p>
    <p
      v-for="{ severity, message } in faults.length ? faults : preview?.diagnostics"
      :key="message"
      :class="severity"
      role="alert"
    >
      {{ message }}
    </p>
  </ModalDialog>
</template>

<style scoped>
.files {
  flex-wrap: wrap;
}
.files > span {
  padding-left: var(--s2);
  box-shadow: none;
}
.columns {
  display: grid;
  grid-template-columns: 230px minmax(0, 1fr);
  gap: var(--s4);
}
.columns > * > svg {
  width: 230px;
  height: 190px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
path {
  opacity: 0.6;
}
.parts {
  max-height: 300px;
  overflow: auto;
}
.name {
  max-width: 210px;
  text-align: left;
}
td select {
  width: 150px;
}
td input[type='number'] {
  width: 76px;
}
</style>
