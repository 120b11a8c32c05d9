<script setup lang="ts">
// The frame of a calculator: what is asked on the left, and the answer with its messages on the right.
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue';
import type { Diagnostic } from '../../engine/diagnostics.ts';

defineProps<{ diagnostics: Diagnostic[] }>();
const emit = defineEmits<{ submit: [] }>();
const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
</script>

<template>
  <div class="calculator">
    <form class="settings" @submit.prevent="emit('submit')"><slot name="form" /></form>
    <section aria-label="Answer">
      <p
        v-for="{ severity, message } in diagnostics"
        :key="message"
        class="row message"
        :class="severity"
        :role="severity === 'error' ? 'alert' : undefined"
      >
        <component :is="ICONS[severity]" />{{ message }}
      </p>
      <slot />
    </section>
  </div>
</template>

<style scoped>
.calculator {
  display: grid;
  grid-template: minmax(0, 1fr) / 296px minmax(0, 1fr);
  gap: var(--s5);
  height: 100%;
}
form {
  grid-template-columns: 100px minmax(0, 1fr);
  align-content: start;
  padding-right: var(--s5);
  overflow: auto;
  border-right: 1px solid var(--line);
}
form :slotted(:is(h3, .whole)) {
  grid-column: 1 / -1;
  white-space: normal;
}
form :slotted(:is(h3, .whole):not(:first-child)) {
  margin-top: var(--s2);
}
section {
  display: flex;
  flex-direction: column;
  gap: var(--s3);
  overflow: auto;
}
/* A figure fills what is left, with its legend in a line below. */
.calculator > section > :deep(.figure) {
  flex: 1;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  min-height: 200px;
}
section :deep(.figure .plain) {
  display: inline-block;
}
.message {
  align-items: start;
  overflow-wrap: anywhere;
}
.message > svg {
  margin-top: 1px;
}
</style>
