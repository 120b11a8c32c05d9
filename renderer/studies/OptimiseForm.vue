<script setup lang="ts">
import { Check, Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Value } from '../../engine/model/schema-values.ts';
import { rounded } from '../../engine/model/units.ts';
import { refuse } from '../edits/selection.ts';
import FactList from '../inspector/FactList.vue';
import type { Facts } from '../inspector/facts.ts';
import FieldList from '../inspector/FieldList.vue';
import type { Field } from '../inspector/fields.ts';
import ValueField from '../inspector/ValueField.vue';
import { useWorkspace } from '../state/workspace.ts';
import RunRow from './RunRow.vue';
import { useStudies } from './studies.ts';
import VariedList from './VariedList.vue';

const ENDS = ['min', 'max'] as const;
const GOAL: Field[] = [
  { kind: 'text', key: 'trace', label: 'Trace' },
  { kind: 'frequency', key: 'from', label: 'From', usual: 'the sweep’s start' },
  { kind: 'frequency', key: 'to', label: 'To', usual: 'the sweep’s stop' },
  { kind: 'plain', key: 'max', label: 'At most', usual: 'any', unit: 'dB' },
  { kind: 'plain', key: 'min', label: 'At least', usual: 'any', unit: 'dB' },
  { kind: 'plain', key: 'weight', label: 'Weight', usual: '1' },
];
const LIMIT: Field = { kind: 'whole', key: 'optimise.maxSolves', label: 'Most solves', usual: 'as needed' };
const [workspace, studies] = [useWorkspace(), useStudies()];

function usual(value: number) {
  const reach = 0.1 * Math.abs(value) || 1;
  return { min: rounded(value - reach, 4), max: rounded(value + reach, 4) };
}
const setBound = (name: string, end: string, value?: Value) =>
  workspace.change('Set a bound', ({ optimise }) =>
    Object.assign(optimise?.vary[name] ?? {}, { [end]: value ?? refuse('A bound needs a value.') }),
  );
const addGoal = () =>
  workspace.change('Add a goal', (project) =>
    (project.optimise ??= { vary: {}, goals: [] }).goals.push({ trace: 'S11', max: -20 }),
  );
const dropGoal = (n: number) => workspace.change('Remove a goal', ({ optimise }) => optimise?.goals.splice(n, 1));

const facts = computed((): Facts => {
  const { parameters = {}, excesses = [], solves } = studies.optimum ?? {};
  return [
    ['Solves', String(solves)],
    ...excesses.map((excess, n): Facts[number] => [
      studies.goals[n]?.trace ?? '',
      excess > 0 ? `misses by ${excess.toFixed(2)} dB` : `met by ${(-excess).toFixed(2)} dB`,
    ]),
    ...Object.entries(parameters).map(([name, value]): Facts[number] => [name, String(value)]),
  ];
});
const applied = computed(() =>
  Object.entries(studies.optimum?.parameters ?? {}).every(
    ([name, value]) => workspace.project?.parameters?.[name] === value,
  ),
);
</script>

<template>
  <RunRow command="optimise" text="Optimise" />
  <section v-if="studies.optimum" class="stack" aria-label="Best so far">
    <h3 class="caption">{{ studies.optimum.met ? 'The goals are met' : 'Best so far' }}</h3>
    <FactList :facts />
    <button :disabled="applied" @click="studies.apply('Apply the best values', studies.optimum.parameters)">
      <Check />Apply best
    </button>
  </section>
  <h3 class="caption">Vary from, to</h3>
  <VariedList v-slot="{ name }" of="optimise" :usual>
    <ValueField
      v-for="end in ENDS"
      :key="end"
      :label="`${name} ${end}`"
      :value="workspace.project?.optimise?.vary[name][end]"
      kind="any"
      @set="setBound(name, end, $event)"
    />
  </VariedList>
  <section
    v-for="(_, n) in workspace.project?.optimise?.goals"
    :key="n"
    class="stack goal"
    :aria-label="`Goal ${n + 1}`"
  >
    <header class="row">
      <h3 class="caption spacer">Goal {{ n + 1 }}</h3>
      <button class="quiet small" aria-label="Remove" @click="dropGoal(n)"><X /></button>
    </header>
    <FieldList :fields="GOAL" :target="(project) => project.optimise?.goals[n]" />
  </section>
  <p>
    <button @click="addGoal"><Plus />Add a goal</button>
  </p>
  <FieldList v-if="workspace.project?.optimise" :fields="[LIMIT]" :target="(project) => project" />
</template>

<style scoped>
.goal {
  gap: var(--s1);
}
</style>
