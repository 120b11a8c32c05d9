<script setup lang="ts">
// A form for one object of the project. `target` finds that object, in the project and in each copy that is edited.
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { AXIS_NAMES } from '../../engine/model/problem.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import { matchCase } from '../../engine/model/suggest.ts';
import { splitValues } from '../../engine/model/typed-values.ts';
import { Values } from '../../engine/model/values.ts';
import { halved, sum } from '../edits/expressions.ts';
import { setValue, valueOf, withDefinition } from '../edits/keys.ts';
import { refuse } from '../edits/selection.ts';
import { vHeld } from '../shell/held.ts';
import { useWorkspace } from '../state/workspace.ts';
import type { Field, NumberKind } from './fields.ts';
import ValueField from './ValueField.vue';

const MOST_ROWS = 100;
const { target } = defineProps<{ fields: Field[]; target: (project: Project) => unknown }>();
const workspace = useWorkspace();
const object = computed(() => workspace.project && target(workspace.project));
const unit = computed(() => workspace.units.length);
const read = <T = Value,>(key: string) => valueOf(object.value, key) as T | undefined;
const input = (event: Event) => event.target as HTMLInputElement;

const set = ({ key, label }: Field, value: (project: Project) => unknown, part = '') =>
  workspace.change(`Set ${label.toLowerCase()}`, (project) => setValue(target(project), key + part, value(project)));

function numberOf(project: Project, { label, usual }: Field, kind: NumberKind, value?: Value): Value | undefined {
  if (value === undefined) return usual === undefined ? refuse(`${label} needs a value.`) : undefined;
  const scope = workspace.layout?.scope;
  return kind === 'whole' && scope
    ? new Values(scope, { kind: 'file' }).plain(label, value, 'positive')
    : withDefinition(project, value);
}

const setNumber = (field: Field, kind: NumberKind, value?: Value, part = '') =>
  set(field, (project) => numberOf(project, field, kind, value), part);

function setList(field: Field & { kind: 'list' }, text?: Value): void {
  void set(field, (project) => {
    const values = (text === undefined ? [undefined] : splitValues(String(text))).map((value) =>
      numberOf(project, field, field.of, value),
    );
    return values.length === 1 && (field.single || text === undefined) ? values[0] : values;
  });
}

const rowsOf = ({ key }: Field) => read<Value[][]>(key) ?? [];
const inserted = (rows: Value[][], n: number) =>
  rows.toSpliced(
    n + 1,
    0,
    rows[n].map((value, m) => (rows[n + 1] ? halved(sum(value, rows[n + 1][m])) : sum(value, m ? 0 : 1))),
  );

/** A file may spell a material in another letter case. */
function chosen({ key, usual, choices }: Field & { kind: 'choice' }): string {
  const given = read<string>(key) ?? usual ?? '';
  return (
    matchCase(
      given,
      choices.map(([value]) => value ?? ''),
    ) ?? given
  );
}
</script>

<template>
  <div class="form">
    <template v-for="field in fields" :key="field.key">
      <label v-if="field.kind === 'flag'" class="row whole">
        <input
          type="checkbox"
          :checked="read<boolean>(field.key)"
          @change="set(field, () => input($event).checked || undefined)"
        />
        {{ field.label }}
      </label>
      <div v-else-if="field.kind === 'point'" class="whole">
        <p class="muted">
          {{ field.label }} <small>x, y, z in {{ unit }}</small>
        </p>
        <div class="cells">
          <ValueField
            v-for="(name, axis) in AXIS_NAMES"
            :key="name"
            :label="`${field.label} ${name}`"
            :value="read(`${field.key}.${axis}`)"
            kind="length"
            bare
            @set="setNumber(field, 'length', $event, `.${axis}`)"
          />
        </div>
      </div>
      <div v-else-if="field.kind === 'table'" class="whole stack">
        <p class="muted">
          {{ field.label }} <small>{{ field.columns.join(', ') }} in {{ unit }}</small>
        </p>
        <div v-for="(row, n) in rowsOf(field).slice(0, MOST_ROWS)" :key="n" class="row points">
          <div class="cells spacer">
            <ValueField
              v-for="(name, m) in field.columns"
              :key="m"
              :label="`Point ${n + 1} ${name}`"
              :value="row[m]"
              kind="length"
              bare
              @set="setNumber(field, 'length', $event, `.${n}.${m}`)"
            />
          </div>
          <button
            class="quiet small"
            :aria-label="`Add a point after ${n + 1}`"
            @click="set(field, () => inserted(rowsOf(field), n))"
          >
            <Plus />
          </button>
          <button
            class="quiet small"
            :aria-label="`Remove point ${n + 1}`"
            :disabled="rowsOf(field).length <= field.least"
            @click="set(field, () => rowsOf(field).toSpliced(n, 1))"
          >
            <X />
          </button>
        </div>
        <p v-if="rowsOf(field).length > MOST_ROWS" class="muted">
          The first {{ MOST_ROWS }} of {{ rowsOf(field).length }} points.
        </p>
      </div>
      <template v-else>
        <span class="muted label">{{ field.label }}</span>
        <select
          v-if="field.kind === 'choice'"
          :aria-label="field.label"
          :value="chosen(field)"
          @change="set(field, () => input($event).value || undefined)"
        >
          <option v-for="[value, text] in field.choices" :key="text" :value="value ?? ''">{{ text }}</option>
        </select>
        <input
          v-else-if="field.kind === 'text'"
          v-held="read(field.key)"
          :aria-label="field.label"
          :placeholder="field.usual"
          maxlength="200"
          @change="set(field, () => input($event).value || undefined)"
        />
        <ValueField
          v-else-if="field.kind === 'list'"
          :label="field.label"
          :value="[read(field.key) ?? []].flat().join(', ') || undefined"
          :kind="field.of"
          :placeholder="field.usual"
          :many="Array.isArray(read(field.key))"
          @set="setList(field, $event)"
        />
        <ValueField
          v-else
          :label="field.label"
          :value="read(field.key)"
          :kind="field.kind as NumberKind"
          :unit="'unit' in field ? field.unit : undefined"
          :placeholder="field.usual"
          @set="setNumber(field, field.kind as NumberKind, $event)"
        />
      </template>
    </template>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: 108px minmax(0, 1fr);
  gap: var(--s1) var(--s2);
  align-items: start;
}
.label {
  padding-top: 5px;
  white-space: nowrap;
}
.whole {
  grid-column: 1 / -1;
  gap: var(--s1);
}
label.whole {
  gap: var(--s2);
  min-height: 24px;
}
small {
  float: right;
  font-size: 11px;
  line-height: 19px;
}
.cells {
  clear: both;
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--s1);
}
.points {
  gap: 0;
  align-items: start;
}
.points button {
  margin-top: 3px;
}
</style>
