<script setup lang="ts">
import { Crosshair, Download, SlidersHorizontal, Table, X } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { writeCsv } from '../../engine/formats/csv.ts';
import { LIMITS } from '../../engine/model/limits.ts';
import { unitsOf } from '../../engine/model/resolve.ts';
import type { Plot } from '../../engine/model/schema-plots.ts';
import { HERTZ_PER, rounded } from '../../engine/model/units.ts';
import { type MenuEntry, usePopup } from '../commands/popup.ts';
import { remove } from '../edits/members.ts';
import { refuse } from '../edits/selection.ts';
import { useFiles } from '../files/actions.ts';
import { useResults } from '../state/results.ts';
import { steady } from '../state/steady.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useStudies } from '../studies/studies.ts';
import type { Curve } from './curve.ts';
import { figureOf, tableOf } from './figure.ts';
import FigureView from './FigureView.vue';
import { isInTime, KINDS } from './kinds.ts';
import { band, breach, extreme } from './search.ts';
import ValueTable from './ValueTable.vue';

const MOST_SEARCHED = 6;
const { plot, n } = defineProps<{ plot: Plot; n: number }>();
const [workspace, results, popup, files] = [useWorkspace(), useResults(), usePopup(), useFiles()];
const studies = useStudies();
const view = useTemplateRef('view');
const tabulated = ref(false);
const selects = computed(() => ({ kind: 'plot' as const, name: String(n + 1) }));
const frequencyUnit = computed(() => (workspace.project ? unitsOf(workspace.project).frequency : 'GHz'));
const unit = computed(() => (isInTime(plot.type) ? 'ns' : frequencyUnit.value));
const settings = steady((): Plot => ({ ...plot, markers: undefined }));
const figure = computed(() => figureOf(settings.value, results.sources, frequencyUnit.value));
/** The optimiser's goals are drawn as limits, but each holds for one trace only, so they give no verdict. */
const drawn = computed(() => {
  if (workspace.selection?.kind !== 'optimise' || plot.type !== 'decibels') return figure.value;
  const goals = studies.goals.map(({ band, limit, sign }) => {
    const [from, to] = band.map((hertz) => hertz / HERTZ_PER[frequencyUnit.value]);
    return { from, to, [sign > 0 ? 'max' : 'min']: limit };
  });
  return { ...figure.value, limits: [...(figure.value.limits ?? []), ...goals] };
});
const saved = steady(() => plot.markers ?? []);
const markers = computed({
  get: () => saved.value,
  set: (keys) => results.editPlot(n, 'Set markers', (edited) => (edited.markers = keys.slice(-LIMITS.markers))),
});
const verdict = computed(() => {
  const { own, limits, round } = figure.value;
  if (!limits?.length || round || own.length === 0 || results.caveat) return undefined;
  const found = own.map((curve) => breach(curve, limits));
  const failed = found.findIndex((key) => typeof key === 'number');
  if (failed >= 0)
    return { kind: 'error', text: `${own[failed].label} fails at ${rounded(Number(found[failed]), 4)} ${unit.value}` };
  return found.includes(null)
    ? { kind: 'warning', text: 'A limit lies beyond the data' }
    : { kind: 'muted', text: 'Limits met' };
});
const status = computed(() => results.caveat ?? verdict.value);

function setType({ target }: Event): void {
  const type = (target as HTMLSelectElement).value as Plot['type'];
  // Limits and markers are in the units of the axes.
  const kept = isInTime(type) === isInTime(plot.type) ? plot.markers : undefined;
  void results.editPlot(n, 'Change a plot', (edited) =>
    Object.assign(edited, { type, markers: kept, limits: undefined }),
  );
}

function searches(): MenuEntry[] {
  const mark = (label: string, find: () => number[]) => ({
    label,
    run: () => workspace.attempt(() => (markers.value = [...markers.value, ...find().map((key) => rounded(key, 9))])),
  });
  const at = (curve: Curve, sign: number) => extreme(curve, sign, view.value?.range());
  const dip = (curve: Curve) =>
    curve.y[at(curve, -1)] < -10 ? at(curve, -1) : refuse(`${curve.label} is nowhere below −10 dB in view.`);
  return figure.value.curves
    .filter(({ faint }) => !faint)
    .slice(0, MOST_SEARCHED)
    .flatMap((curve, m) => [
      ...(m ? [null] : []),
      mark(`${curve.label}: minimum`, () => [curve.keys[at(curve, -1)]]),
      mark(`${curve.label}: maximum`, () => [curve.keys[at(curve, 1)]]),
      ...(plot.type === 'decibels'
        ? [
            mark(`${curve.label}: 3 dB bandwidth`, () => band(curve, at(curve, 1), curve.y[at(curve, 1)] - 3)),
            mark(`${curve.label}: band below −10 dB`, () => band(curve, dip(curve), -10)),
          ]
        : []),
    ]);
}

function exports(): MenuEntry[] {
  const caveats = results.caveat ? [results.caveat.text] : [];
  return [
    ...(view.value
      ? [{ label: 'Picture (PNG)…', run: () => files.exportFile('png', () => view.value?.picture(caveats)) }]
      : []),
    { label: 'Values (CSV)…', run: () => files.exportFile('csv', () => writeCsv(tableOf(figure.value), caveats)) },
  ];
}
</script>

<template>
  <section
    class="plot"
    :class="{ chosen: workspace.selection?.kind === 'plot' && workspace.selection.name === selects.name }"
    :aria-label="`Plot ${n + 1}`"
  >
    <header class="row">
      <select :value="plot.type" aria-label="Quantity" @change="setType">
        <option v-for="({ label }, type) in KINDS" :key="type" :value="type">{{ label }}</option>
      </select>
      <span class="spacer" />
      <button class="quiet" aria-label="Traces and limits" title="Traces and limits" @click="workspace.select(selects)">
        <SlidersHorizontal />
      </button>
      <template v-if="figure.curves.length">
        <button
          class="quiet"
          aria-label="Add markers"
          title="Add markers; or double-click the plot"
          aria-haspopup="menu"
          @click="popup.below($event, searches())"
        >
          <Crosshair />
        </button>
        <button
          class="quiet"
          aria-label="Table"
          title="Show the values"
          :aria-pressed="tabulated"
          @click="tabulated = !tabulated"
        >
          <Table />
        </button>
        <button
          class="quiet"
          aria-label="Export the plot"
          title="Export the plot"
          aria-haspopup="menu"
          @click="popup.below($event, exports())"
        >
          <Download />
        </button>
      </template>
      <button
        class="quiet"
        aria-label="Remove the plot"
        title="Remove the plot"
        @click="workspace.change('Remove a plot', (project) => remove(project, [selects]))"
      >
        <X />
      </button>
    </header>
    <div class="faults">
      <strong :class="status?.kind" role="status">{{ status?.text }}</strong>
      <p v-for="fault in figure.faults" :key="fault" class="warning">{{ fault }}</p>
    </div>
    <template v-if="figure.curves.length">
      <ValueTable v-if="tabulated" :rows="tableOf(figure)" />
      <FigureView v-else ref="view" v-model:markers="markers" :figure="drawn" :unit />
    </template>
  </section>
</template>

<style scoped>
.plot {
  container-type: inline-size;
  display: grid;
  grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
  padding: var(--s1) var(--s2);
  outline: 1px solid var(--line);
}
.chosen {
  box-shadow: inset 0 2px var(--accent);
}
header {
  gap: 0;
}
header button {
  padding: 0 6px;
}
select {
  min-width: 0;
}
.faults p {
  padding: var(--s1) 0;
}
</style>
