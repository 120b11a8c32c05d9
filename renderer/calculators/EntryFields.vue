<script setup lang="ts" generic="Key extends string">
// A label, a field and a unit for each entry, as rows of the enclosing form's grid.
import { useId } from 'vue';
import { type Entry, readEntry } from '../../engine/calculators/entries.ts';

const { entries } = defineProps<{ entries: Record<Key, Entry>; keys: NoInfer<Key>[] }>();
const typed = defineModel<Record<string, string>>({ required: true });
const id = useId();

function refused(key: Key): boolean {
  try {
    readEntry(entries[key], typed.value[key]);
    return false;
  } catch {
    return true;
  }
}
const set = (key: Key, { target }: Event) =>
  (typed.value = { ...typed.value, [key]: (target as HTMLInputElement).value });
const hint = ({ label, help }: Entry) => help && `${label}: ${help}`;
/** What ends in a letter carries its own unit. */
const unitOf = (key: Key) => (/[a-z]\s*$/i.test(typed.value[key]) ? undefined : entries[key].unit);
</script>

<template>
  <template v-for="key in keys" :key>
    <label :for="`${id}-${key}`" :title="hint(entries[key])">{{ entries[key].label }}</label>
    <span class="entry" :title="hint(entries[key])">
      <input
        :id="`${id}-${key}`"
        :value="typed[key]"
        :aria-invalid="refused(key)"
        :style="{ paddingRight: `${(unitOf(key)?.length ?? 0) + 1.5}ch` }"
        spellcheck="false"
        autocomplete="off"
        @input="set(key, $event)"
      />
      <span class="muted">{{ unitOf(key) }}</span>
    </span>
  </template>
</template>

<style scoped>
.entry {
  position: relative;
}
input {
  width: 100%;
}
.muted {
  position: absolute;
  top: 5px;
  right: var(--s2);
  pointer-events: none;
}
</style>
