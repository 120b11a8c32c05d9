<script setup lang="ts">
import { defineAsyncComponent, watch, watchEffect } from 'vue';
import CommandPalette from '../commands/CommandPalette.vue';
import { useCommands } from '../commands/commands.ts';
import { commandOf, isTyping } from '../commands/keys.ts';
import PopupMenu from '../commands/PopupMenu.vue';
import { useFiles } from '../files/actions.ts';
import CommandDialogs from '../files/CommandDialogs.vue';
import ImportDialog from '../files/ImportDialog.vue';
import MaterialDialog from '../materials/MaterialDialog.vue';
import StartPage from '../start/StartPage.vue';
import { useWorkspace } from '../state/workspace.ts';
import { useTools } from '../tools/tools.ts';
import ToolBar from './ToolBar.vue';

const ProjectPanes = defineAsyncComponent(() => import('./ProjectPanes.vue'));
const CalculatorPanel = defineAsyncComponent(() => import('../calculators/CalculatorPanel.vue'));
const [workspace, commands, files, tools] = [useWorkspace(), useCommands(), useFiles(), useTools()];

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Escape' && tools.tool && !document.querySelector('[role=dialog], [role=menu]'))
    return tools.start();
  const command = commandOf(event);
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  // A field hands over what was typed when it loses the focus.
  if (isTyping(event.target)) event.target.blur();
  void commands.run(command);
}

function onDrop(event: DragEvent): void {
  event.preventDefault();
  const dropped = Array.from(event.dataTransfer?.files ?? []);
  void workspace.attempt((calls) => files.dropAll(calls, dropped));
}

addEventListener('keydown', onKey, { capture: true });
addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
addEventListener('drop', onDrop);
// A native menu's Cut, Copy and Paste arrive as these.
for (const name of ['cut', 'copy', 'paste'] as const)
  document.addEventListener(name, ({ target }) => isTyping(target) || String(getSelection()) || commands.run(name));
addEventListener('beforeunload', (event) => workspace.unsaved && !workspace.lost && event.preventDefault());
watch(
  () => workspace.menuCommand,
  (command) => command && commands.run(command.name, command.path),
);
watchEffect(() => {
  const open = workspace.document;
  document.title = open ? `${open.stem}${workspace.unsaved ? ' •' : ''} – Scatterline` : 'Scatterline';
});
</script>

<template>
  <div class="shell">
    <p v-if="workspace.lost" class="banner error" role="alert">
      There is no connection to Scatterline. Start <code>scatterline serve</code> and open the whole address that it
      prints.
    </p>
    <ToolBar />
    <p v-if="workspace.document?.changedOnDisk" class="banner row" role="alert">
      <strong class="warning">Another program has changed this project’s file.</strong>
      <button @click="workspace.attempt((calls) => calls.reconcile(true))">Reload it</button>
      <button @click="workspace.attempt((calls) => calls.reconcile(false))">Keep my version</button>
    </p>
    <ProjectPanes v-if="workspace.document" :key="workspace.document.id" />
    <StartPage v-else-if="workspace.overview" />
    <ImportDialog v-if="files.importing" :files="files.importing" />
    <CommandDialogs />
    <CommandPalette v-if="commands.dialog === 'palette'" />
    <MaterialDialog v-if="commands.dialog === 'material'" />
    <CalculatorPanel v-if="commands.dialog === 'calculators'" @close="commands.dialog = undefined" />
    <PopupMenu />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100vh;
}
.banner {
  padding: var(--s2) var(--s4);
  border-bottom: 1px solid var(--line);
}
</style>
