<script setup lang="ts">
// A number or an expression, with its unit and what it comes to.
import { computed, ref, watch } from 'vue';
import { evaluate } from '../../engine/model/expression.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import { typed } from '../../engine/model/typed-values.ts';
import { rounded } from '../../engine/model/units.ts';
import { useWorkspace } from '../state/workspace.ts';
import type { NumberKind } from './fields.ts';

const props = defineProps<{
  label: string;
  value?: Value;
  kind: NumberKind;
  unit?: string;
  placeholder?: string;
  bare?: boolean;
  many?: boolean;
}>();
const emit = defineEmits<{ set: [value?: Value] }>();
const workspace = useWorkspace();

/** A bare angle is typed in degrees, and so stands without its unit. */
const written = computed(() => {
  const { value = '', kind } = props;
  if (kind !== 'angle')
    return typeof value === 'number' && Math.abs(value) >= 1e6 ? value.toExponential().replace('+', '') : String(value);
  return typeof value === 'number' ? `${value}rad` : value.replace(/^(-?[\d.]+)deg$/, '$1');
});
const text = ref(written.value);
watch(written, (now) => (text.value = now));

const unit = computed(() => {
  const { units } = workspace;
  return props.unit ?? { length: units.length, frequency: units.frequency, angle: '°' }[props.kind as string];
});
const outcome = computed(() => {
  const { value, kind } = props;
  const scope = workspace.layout?.scope;
  if (typeof value !== 'string' || props.many || !scope || typeof typed(written.value) === 'number') return {};
  try {
    const found = evaluate(
      value,
      scope,
      kind === 'length' || kind === 'frequency' ? kind : kind === 'any' ? undefined : 'plain',
    );
    return { text: `= ${rounded(kind === 'angle' ? (found * 180) / Math.PI : found, 5)}` };
  } catch (fault) {
    return { fault: (fault as Error).message };
  }
});

/** An expression may hold units of its own, so its unit stands with what it comes to. */
const suffix = computed(() => (props.bare || outcome.value.text ? undefined : unit.value));

function commit(): void {
  if (text.value === written.value) return;
  const value = typed(text.value);
  emit('set', value === '' ? undefined : props.kind === 'angle' && typeof value === 'number' ? `${value}deg` : value);
  // If the edit was refused, the value that still holds comes back.
  queueMicrotask(() => (text.value = written.value));
}
</script>

<template>
  <span class="value" :title="outcome.fault ?? written">
    <input
      v-model="text"
      :aria-label="label"
      :aria-invalid="Boolean(outcome.fault)"
      :placeholder
      :data-changed="text !== written"
      :style="{ paddingRight: suffix ? `${suffix.length + 1.8}ch` : undefined }"
      spellcheck="false"
      autocomplete="off"
      @keydown.enter.prevent="commit"
      @keydown.escape="text = written"
      @blur="commit"
    />
    <span v-if="suffix" class="unit muted">{{ suffix }}</span>
    <small v-if="outcome.text" class="muted clipped">{{ outcome.text }} {{ bare ? '' : unit }}</small>
  </span>
</template>

<style scoped>
.value {
  position: relative;
  display: grid;
  align-content: start;
  min-width: 0;
}
input {
  width: 100%;
  min-width: 0;
  padding: 0 6px;
  text-overflow: ellipsis;
}
.unit {
  position: absolute;
  top: 5px;
  right: 6px;
  pointer-events: none;
}
small {
  padding-left: 7px;
  font-size: 11px;
  line-height: 1.3;
}
</style>
