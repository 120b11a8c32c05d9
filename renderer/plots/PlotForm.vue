<script setup lang="ts">
import { MATRICES, type Trace, traceName } from '../../engine/network/trace-names.ts';
import { Plus, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { LIMITS } from '../../engine/model/limits.ts';
import type { Plot } from '../../engine/model/schema-plots.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import { HERTZ_PER, rounded } from '../../engine/model/units.ts';
import { Values } from '../../engine/model/values.ts';
import { plotsOf } from '../edits/plots.ts';
import { refuse } from '../edits/selection.ts';
import ValueField from '../inspector/ValueField.vue';
import { vHeld } from '../shell/held.ts';
import { useResults } from '../state/results.ts';
import { useWorkspace } from '../state/workspace.ts';
import { isInTime, KINDS } from './kinds.ts';
import { pairsOf, parseTrace, tracesOf } from './traces.ts';

const MOST_IN_GRID = 6;
const LIMIT_KEYS = { from: 'From', to: 'To', min: 'At least', max: 'At most' };
const { n } = defineProps<{ n: number }>();
const [workspace, results] = [useWorkspace(), useResults()];
const matrix = ref<Trace['matrix']>('S');
const plot = computed((): Plot => (workspace.project && plotsOf(workspace.project)[n]) ?? { type: 'decibels' });
const kind = computed(() => KINDS[plot.value.type]);
const rows = computed(() => results.sources[0]?.network.ports.length ?? 0);
const pairs = computed(() => pairsOf(plot.value, rows.value));
const size = computed(() => Math.min(MOST_IN_GRID, matrix.value.length > 1 ? pairs.value.length : rows.value));
const matrices = computed(() =>
  MATRICES.filter(
    (one) =>
      (one.length === 1 || rows.value > 1) &&
      (!kind.value.of || (kind.value.of === 'line' ? /^S$/ : /^S(dd|cc)?$/).test(one)),
  ),
);
const names = computed(() => {
  try {
    return tracesOf(plot.value, rows.value).map(traceName);
  } catch {
    return plot.value.traces ?? [];
  }
});
const unit = computed(() => workspace.units.frequency);

const textOf = ({ target }: Event) => (target as HTMLInputElement).value;
const nameAt = (cell: number) =>
  traceName({ matrix: matrix.value, row: Math.floor(cell / size.value), column: cell % size.value });
const setTraces = (traces: string[]) =>
  results.editPlot(n, 'Choose traces', (edited) => (edited.traces = traces.map(parseTrace).map(traceName)));
const toggle = (name: string) =>
  setTraces(names.value.includes(name) ? names.value.filter((one) => one !== name) : [...names.value, name]);
const setPairs = (text: string) =>
  results.editPlot(n, 'Set pairs', (edited) => {
    const numbers = text.match(/\d+/g)?.map(Number) ?? [];
    if (numbers.length % 2) refuse('Each pair needs two rows, as in 1-3, 2-4.');
    edited.pairs = numbers.length
      ? numbers.flatMap((row, at) => (at % 2 ? [] : [[row, numbers[at + 1]] as [number, number]]))
      : undefined;
  });

function addLimit(): void {
  const { start = 0, stop = 1 } = workspace.layout?.problem.sweep ?? {};
  const [from, to] = isInTime(plot.value.type)
    ? [0, 1]
    : [start, stop].map((hertz) => rounded(hertz / HERTZ_PER[unit.value]));
  void results.editPlot(n, 'Add a limit', (edited) =>
    (edited.limits ??= []).push({ from, to, max: kind.value.unit === 'dB' ? -10 : undefined }),
  );
}

const setLimit = (m: number, key: string, value?: Value) =>
  results.editPlot(n, 'Set a limit', ({ limits = [] }) => {
    const [along, scope] = [key === 'from' || key === 'to', workspace.layout?.scope];
    if (along && value === undefined) refuse('A limit needs both its ends.');
    const values = value !== undefined && scope && new Values(scope, { kind: 'file' });
    const number = !values
      ? undefined
      : along && !isInTime(plot.value.type)
        ? values.frequency(key, value, 'any') / HERTZ_PER[unit.value]
        : values.plain(key, value, 'any');
    Object.assign(limits[m], { [key]: number && rounded(number, 12) });
  });
</script>

<template>
  <div class="row">
    <h3 class="caption spacer">Traces</h3>
    <select v-model="matrix" aria-label="Matrix">
      <option v-for="one in matrices" :key="one">{{ one }}</option>
    </select>
  </div>
  <div class="cells" :style="{ gridTemplateColumns: `repeat(${size}, minmax(0, 1fr))` }">
    <button
      v-for="(_, cell) in size * size"
      :key="cell"
      class="quiet"
      :aria-pressed="names.includes(nameAt(cell))"
      :disabled="Boolean(kind.of) && cell % (size + 1) !== 0"
      @click="toggle(nameAt(cell))"
    >
      {{ nameAt(cell) }}
    </button>
  </div>
  <input
    v-held="names.join(' ')"
    aria-label="Traces"
    spellcheck="false"
    @change="
      setTraces(
        textOf($event)
          .split(/[\s;]+|,(?!\d)/)
          .filter(Boolean),
      )
    "
  />
  <label v-if="matrix.length > 1" class="row muted">
    Pairs
    <input v-held="pairs.map((pair) => pair.join('-')).join(', ')" class="spacer" @change="setPairs(textOf($event))" />
  </label>
  <template v-if="!kind.grid">
    <h3 class="caption">Limits</h3>
    <div v-if="plot.limits?.length" class="limits">
      <small v-for="label in LIMIT_KEYS" :key="label" class="muted">{{ label }}</small>
      <span />
      <template v-for="(limit, m) in plot.limits" :key="m">
        <ValueField
          v-for="(label, key) in LIMIT_KEYS"
          :key
          :label="`Limit ${m + 1} ${label.toLowerCase()}`"
          :value="limit[key]"
          kind="any"
          bare
          @set="setLimit(m, key, $event)"
        />
        <button
          class="quiet small"
          :aria-label="`Remove limit ${m + 1}`"
          @click="results.editPlot(n, 'Remove a limit', ({ limits }) => limits?.splice(m, 1))"
        >
          <X />
        </button>
      </template>
    </div>
    <p>
      <button :disabled="(plot.limits?.length ?? 0) >= LIMITS.markers" @click="addLimit"><Plus />Add a limit</button>
    </p>
    <p v-if="plot.limits?.length" class="muted">In the units of the plot’s axes. They hold for all its traces.</p>
  </template>
  <p class="muted">Scroll to zoom, on an axis for that one alone, and drag to pan. A double-click adds a marker.</p>
</template>

<style scoped>
.cells,
.limits {
  display: grid;
  gap: var(--s1);
}
.cells button {
  justify-content: center;
  padding: 0;
  border-color: var(--line);
}
.limits {
  grid-template-columns: repeat(4, minmax(0, 1fr)) auto;
}
label input {
  min-width: 0;
}
</style>
