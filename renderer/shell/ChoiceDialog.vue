<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { ListboxContent, ListboxFilter, ListboxItem, ListboxRoot } from 'reka-ui';
import { computed, ref } from 'vue';

interface Choice {
  id: string;
  label: string;
  group: string;
  detail: string;
  /** A second line. */
  remark?: string;
}

const { choices } = defineProps<{ title: string; choices: Choice[] }>();
const emit = defineEmits<{ choose: [id?: string] }>();
const wanted = ref('');
const found = computed(() => {
  const typed = wanted.value.toLowerCase().trim();
  const starts = ({ label }: Choice) => Number(label.toLowerCase().startsWith(typed));
  return choices
    .filter(({ label, group }) => typed.split(/\s+/).every((word) => `${label} ${group}`.toLowerCase().includes(word)))
    .sort((a, b) => starts(b) - starts(a));
});
</script>

<template>
  <DialogRoot open @update:open="emit('choose')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog stack" :aria-describedby="undefined">
        <DialogTitle>{{ title }}</DialogTitle>
        <ListboxRoot class="stack" highlight-on-hover @update:model-value="emit('choose', String($event))">
          <ListboxFilter
            v-model="wanted"
            auto-focus
            aria-label="Search"
            placeholder="Type to search"
            spellcheck="false"
          />
          <ListboxContent class="choices">
            <ListboxItem v-for="{ id, label, group, detail, remark } in found" :key="id" :value="id" class="option">
              <div class="row">
                <span class="group muted">{{ group }}</span>
                <span class="spacer">{{ label }}</span>
                <span class="muted">{{ detail }}</span>
              </div>
              <p v-if="remark" class="remark muted">{{ remark }}</p>
            </ListboxItem>
            <p v-if="found.length === 0" class="muted">Nothing matches.</p>
          </ListboxContent>
        </ListboxRoot>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.choices {
  height: min(400px, 56vh);
  overflow: auto;
}
.choices .group {
  flex: 0 0 96px;
}
.choices .remark {
  padding-left: 104px;
  font-size: 11px;
}
</style>
