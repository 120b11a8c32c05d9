<script setup lang="ts">
import { computed } from 'vue';
import type { Study } from '../../engine/model/schema-studies.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import { readVaried } from '../../engine/model/typed-values.ts';
import { rounded } from '../../engine/model/units.ts';
import { refuse } from '../edits/selection.ts';
import FieldList from '../inspector/FieldList.vue';
import type { Field } from '../inspector/fields.ts';
import ValueField from '../inspector/ValueField.vue';
import { useWorkspace } from '../state/workspace.ts';
import RunRow from './RunRow.vue';
import { useStudies } from './studies.ts';
import VariedList from './VariedList.vue';

const COMBINE: Field = {
  kind: 'choice',
  key: 'study.combine',
  label: 'Points',
  choices: [
    [undefined, 'every combination'],
    ['list', 'side by side'],
  ],
};
const [workspace, studies] = [useWorkspace(), useStudies()];
const usual = (value: number) => ({ start: rounded(0.9 * value, 4), stop: rounded(1.1 * value, 4) || 1, points: 5 });
const textOf = ({ values, start, stop, points }: Study['vary'][string] = {}) =>
  values?.join(', ') ?? `${start} : ${stop} : ${points}`;
const set = (name: string, text: Value = '') =>
  workspace.change(`Set the values of ${name}`, ({ study }) =>
    Object.assign(study?.vary ?? {}, {
      [name]: readVaried(String(text)) ?? refuse('Write the values as 1, 2, 5, or as start : stop : points.'),
    }),
  );

const solved = computed(() => studies.points.filter((point) => point.solved).length);
const sliders = computed(() => {
  const { lists = [], strides = [] } = studies.study ?? {};
  return lists.map(({ name, values }, n) => ({
    name,
    values,
    stride: strides[n],
    at: Math.floor(studies.current / strides[n]) % values.length,
  }));
});
function slide(n: number, { target }: Event): void {
  const { at, stride } = sliders.value[n];
  [studies.along, studies.wanted] = [n, studies.current + ((target as HTMLInputElement).valueAsNumber - at) * stride];
}
</script>

<template>
  <p class="muted">Give values as <code>1, 2, 5</code> or as <code>start : stop : points</code>.</p>
  <VariedList v-slot="{ name }" of="study" :usual>
    <ValueField
      class="values"
      :label="`Values of ${name}`"
      :value="textOf(workspace.project?.study?.vary[name])"
      kind="any"
      many
      @set="set(name, $event)"
    />
  </VariedList>
  <FieldList
    v-if="Object.keys(workspace.project?.study?.vary ?? {}).length > 1"
    :fields="[COMBINE]"
    :target="(project) => project"
  />
  <template v-if="studies.study">
    <RunRow command="runStudy" text="Run the sweep" />
    <p class="muted" role="status">{{ solved }} of {{ studies.study.points.length }} points are solved.</p>
    <template v-if="solved">
      <label v-for="({ name, values, at }, n) in sliders" :key="name" class="slider">
        <span class="clipped">{{ name }} = {{ values[at] }}</span>
        <input
          type="range"
          :aria-label="`Show ${name}`"
          :max="values.length - 1"
          :value="at"
          @input="slide(n, $event)"
          @focus="studies.along = n"
        />
      </label>
      <p v-if="!studies.points[studies.current]?.solved" class="warning">This point has no result.</p>
      <button @click="studies.apply('Use a point of the sweep', studies.study.points[studies.current])">
        Use these values
      </button>
    </template>
  </template>
</template>

<style scoped>
.values {
  grid-column: span 2;
}
.slider {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--s2);
  align-items: center;
}
</style>
