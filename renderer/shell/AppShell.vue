<script setup lang="ts">
import { defineAsyncComponent, watch, watchEffect } from 'vue';
import type { Command } from '../../app/contract.ts';
import CommandDialogs from '../files/CommandDialogs.vue';
import { useCommands } from '../files/commands.ts';
import StartPage from '../start/StartPage.vue';
import { useWorkspace } from '../state/workspace.ts';
import ToolBar from './ToolBar.vue';

const ProjectPanes = defineAsyncComponent(() => import('./ProjectPanes.vue'));
const KEYS: Record<string, Command> = { o: 'open', s: 'save', e: 'export', enter: 'solve' };
const workspace = useWorkspace();
const commands = useCommands();

addEventListener('keydown', (event) => {
  const command = (event.ctrlKey || event.metaKey) && !event.altKey && KEYS[event.key.toLowerCase()];
  if (!command) return;
  event.preventDefault();
  // A field hands over what was typed when it loses the focus.
  if (event.target instanceof HTMLInputElement) event.target.blur();
  void commands.run(command === 'save' && event.shiftKey ? 'saveAs' : command);
});
addEventListener('beforeunload', (event) => workspace.unsaved && !workspace.lost && event.preventDefault());
watch(
  () => workspace.menuCommand,
  (command) => command && commands.run(command.name),
);
watchEffect(() => {
  const open = workspace.document;
  document.title = open ? `${open.stem}${workspace.unsaved ? ' •' : ''} – Scatterline` : 'Scatterline';
});
</script>

<template>
  <div class="shell">
    <p v-if="workspace.lost" class="lost error" role="alert">
      There is no connection to Scatterline. Start <code>scatterline serve</code> and open the whole address that it
      prints.
    </p>
    <ToolBar />
    <ProjectPanes v-if="workspace.document" :key="workspace.document.id" />
    <StartPage v-else-if="workspace.overview" />
    <CommandDialogs />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100vh;
}
.lost {
  padding: var(--s2) var(--s4);
}
</style>
