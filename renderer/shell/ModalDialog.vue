<script setup lang="ts">
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';

defineProps<{ title: string; action: string; wide?: boolean; blocked?: boolean }>();
const emit = defineEmits<{ cancel: []; confirm: [] }>();
</script>

<template>
  <DialogRoot open @update:open="emit('cancel')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog" :class="{ wide }" :aria-describedby="undefined">
        <form class="stack" @submit.prevent="emit('confirm')">
          <DialogTitle>{{ title }}</DialogTitle>
          <slot />
          <div class="row">
            <slot name="alternative" />
            <span class="spacer" />
            <button type="button" @click="emit('cancel')">Cancel</button>
            <button class="primary" :disabled="blocked">{{ action }}</button>
          </div>
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  background: rgb(10 14 20 / 45%);
}
.dialog {
  position: fixed;
  top: 14vh;
  left: calc(50% - 260px);
  width: 520px;
  max-height: 84vh;
  overflow: auto;
  padding: var(--s5);
  background: var(--panel);
  border: 1px solid var(--line);
  border-radius: var(--s3);
  box-shadow: 0 12px 40px rgb(0 0 0 / 25%);
}
.dialog.wide {
  top: 6vh;
  left: calc(50% - 420px);
  width: 840px;
}
.dialog > form {
  gap: var(--s3);
}
.dialog h2 {
  font-size: 16px;
}
</style>
