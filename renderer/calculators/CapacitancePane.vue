<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import {
  captionOf,
  formatEstimate,
  formatScatter,
  tableOf,
  WALK_ENTRIES,
} from '../../engine/calculators/capacitance/estimates.ts';
import { warning } from '../../engine/diagnostics.ts';
import { COLOURS, type Curve } from '../plots/curve.ts';
import FigureView from '../plots/FigureView.vue';
import type { Figure } from '../plots/overlays.ts';
import { formatCount } from '../shell/format.ts';
import { useWorkspace } from '../state/workspace.ts';
import EntryFields from './EntryFields.vue';
import FormAndAnswer from './FormAndAnswer.vue';
import { useForms } from './forms.ts';
import { useWalks } from './walks.ts';

const [workspace, forms, walks] = [useWorkspace(), useForms(), useWalks()];
const running = computed(() => walks.state === 'running');
const answer = computed(() => walks.history.at(-1));
const table = computed(() => answer.value && tableOf(answer.value));
const diagnostics = computed(() => [
  ...walks.failures,
  ...(walks.state === 'stopped'
    ? [warning('stopped', 'The walks were stopped before they reached the tolerance.')]
    : []),
  ...(answer.value?.diagnostics ?? []),
]);
const [chosen, markers] = [ref([0, 0]), ref<number[]>([])];
watch(running, (now) => now && ([chosen.value, markers.value] = [[0, 0], []]));
// An answer must not stand beside another question.
watch(() => `${forms.walks.job} ${forms.walks.at}`, walks.drop);

/** The chosen entry against the number of walks, between its error bars. */
const figure = computed((): Figure | undefined => {
  if (!answer.value || !table.value) return undefined;
  const [{ unit, scale, columns }, [row, column]] = [table.value, chosen.value];
  const estimates = walks.history.map((earlier) => tableOf(earlier).rows[row][column]);
  const keys = walks.history.map((earlier) => earlier.walks / 1000);
  const curve = (label: string, side: number): Curve => ({
    label,
    keys,
    x: keys,
    colour: COLOURS[side ? COLOURS.length - 1 : 0],
    dash: side ? [4, 3] : [],
    y: estimates.map(({ value, error }) => (value + side * error) / scale),
    read: (_, y) => `${y.toPrecision(4)} ${unit}`,
  });
  const label = `${answer.value.conductors[row]}${row === column ? '' : `, ${columns[column]}`}`;
  return {
    curves: [curve(label, 0), curve('plus its error', 1), curve('minus its error', -1)],
    xLabel: 'Walks (thousands)',
    yLabel: `Estimate (${unit})`,
  };
});
</script>

<template>
  <FormAndAnswer :diagnostics @submit="running || walks.start(forms.walks)">
    <template #form>
      <h3 class="caption">The open model</h3>
      <label for="walks-job">Find</label>
      <select id="walks-job" v-model="forms.walks.job">
        <option value="capacitance">Capacitances</option>
        <option value="potential">Potential at a point</option>
      </select>
      <template v-if="forms.walks.job === 'potential'">
        <label for="walks-at">x, y, z in mm</label>
        <input id="walks-at" v-model="forms.walks.at" spellcheck="false" autocomplete="off" />
      </template>
      <h3 class="caption">Random walks</h3>
      <EntryFields v-model="forms.walks" :entries="WALK_ENTRIES" :keys="['tolerance', 'walks', 'seed']" />
      <div class="whole row">
        <button class="primary" :disabled="running || !workspace.problem"><Play />Start</button>
        <button type="button" :disabled="!running" @click="walks.stop"><Square />Stop</button>
        <progress v-if="running" :value="walks.job?.fraction ?? 0" aria-label="Walks" />
      </div>
      <p v-if="answer" class="whole muted">
        {{ formatCount(answer.walks) }} walks, error {{ formatScatter(answer.scatter) }}
      </p>
    </template>
    <template v-if="answer && table && figure">
      <h3>{{ captionOf(answer) }}</h3>
      <div class="matrix">
        <table aria-label="Estimates">
          <thead>
            <tr>
              <td />
              <th v-for="(name, n) in table.columns" :key="n" class="clipped" :title="name">{{ name }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(estimates, row) in table.rows" :key="row">
              <th scope="row" class="clipped" :title="answer.conductors[row]">{{ answer.conductors[row] }}</th>
              <td v-for="(estimate, column) in estimates" :key="column">
                <button
                  class="quiet"
                  title="Plot this entry"
                  :aria-pressed="chosen[0] === row && chosen[1] === column"
                  @click="chosen = [row, column]"
                >
                  {{ formatEstimate(estimate, table.scale) }}
                </button>
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <p class="muted">± is one standard error. The ground is {{ answer.ground }}.</p>
      <FigureView v-model:markers="markers" :figure unit="thousand walks" />
    </template>
    <p v-else-if="diagnostics.length === 0" class="empty muted">
      <template v-if="running">Finding the conductors…</template>
      <template v-else-if="workspace.problem">
        Start finds the static capacitances among the model’s conductors, with its dielectrics and walls. The error bars
        shrink as the walks go on.
      </template>
      <template v-else>Open a project without errors. The walks run among its conductors.</template>
    </p>
  </FormAndAnswer>
</template>

<style scoped>
progress {
  flex: 1;
  min-width: 0;
  accent-color: var(--accent);
}
section h3 {
  font-size: inherit;
}
.matrix {
  flex: none;
  max-height: 40%;
  overflow: auto;
}
table {
  width: auto;
}
th {
  max-width: 180px;
}
th[scope='row'] {
  position: static;
  padding-left: 0;
  text-align: left;
}
td {
  padding: 1px;
}
.empty {
  max-width: 380px;
  margin: auto;
  text-align: center;
}
</style>
