<script setup lang="ts">
import { ChevronDown, Moon, Repeat, Sun } from '@lucide/vue';
import { computed } from 'vue';
import type { Accuracy, SolverMethod } from '../../engine/model/problem.ts';
import { ACCURACIES } from '../../engine/model/schema.ts';
import CommandButton from '../commands/CommandButton.vue';
import { menuOf } from '../commands/menus.ts';
import { usePopup } from '../commands/popup.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import { SOLVER_NAMES } from './format.ts';

const USUAL_CHANGE = 0.01;
const DROP_DOWNS = {
  Draw: [...menuOf('Draw', 'trace', 'addParameter'), null, 'import' as const, 'exportStl' as const],
  Modify: menuOf('Modify', 'group', 'move'),
  Ports: [...menuOf('Ports', 'planeWave', 'walls'), 'chain' as const],
};

const [workspace, popup, theme] = [useWorkspace(), usePopup(), useTheme()];
const chosen = (event: Event) => (event.target as HTMLSelectElement).value;
const setAccuracy = (event: Event) =>
  workspace.change('Set the accuracy', (project) => ((project.mesh ??= {}).accuracy = chosen(event) as Accuracy));
const converge = computed(() => workspace.project?.mesh?.converge);
const toggleRefining = () =>
  workspace.change(
    'Switch refinement',
    (project) => ((project.mesh ??= {}).converge = converge.value === undefined ? USUAL_CHANGE : undefined),
  );
const setMethod = (event: Event) =>
  workspace.change('Set the solver', (project) => ((project.solver ??= {}).method = chosen(event) as SolverMethod));
</script>

<template>
  <header class="toolbar row">
    <CommandButton command="close" name="Start page" />
    <CommandButton command="open" />
    <CommandButton command="save" />
    <CommandButton command="saveAs" />
    <template v-if="workspace.project">
      <CommandButton command="undo" :detail="workspace.document?.undo?.toLowerCase()" />
      <CommandButton command="redo" :detail="workspace.document?.redo?.toLowerCase()" />
      <hr />
      <button
        v-for="(entries, title) in DROP_DOWNS"
        :key="title"
        class="quiet opens"
        aria-haspopup="menu"
        @click="popup.below($event, entries)"
      >
        {{ title }}<ChevronDown class="muted" />
      </button>
      <hr />
      <CommandButton command="mesh" text="Mesh" />
      <select aria-label="Accuracy" :value="workspace.project.mesh?.accuracy ?? 'normal'" @change="setAccuracy">
        <option v-for="level in ACCURACIES" :key="level" :value="level">
          {{ level[0].toUpperCase() + level.slice(1) }}
        </option>
      </select>
      <button
        class="quiet"
        :title="`Refine the mesh until S changes by less than ${converge ?? USUAL_CHANGE}`"
        :aria-pressed="converge !== undefined"
        @click="toggleRefining"
      >
        <Repeat />Refine
      </button>
      <hr />
      <select aria-label="Solver" :value="workspace.project.solver?.method ?? 'auto'" @change="setMethod">
        <option v-for="(name, method) in SOLVER_NAMES" :key="method" :value="method">{{ name }}</option>
      </select>
      <CommandButton command="solve" text="Solve" />
      <hr />
      <button
        class="quiet opens"
        aria-haspopup="menu"
        aria-label="Results menu"
        @click="popup.below($event, menuOf('Results', 'crossCheck', 'showFields'))"
      >
        Results<ChevronDown class="muted" />
      </button>
      <CommandButton command="export" text="Export" />
    </template>
    <span class="spacer" />
    <CommandButton command="calculators" />
    <CommandButton command="palette" />
    <button class="quiet" :aria-label="theme.dark ? 'Light theme' : 'Dark theme'" @click="theme.toggle">
      <component :is="theme.dark ? Sun : Moon" />
    </button>
  </header>
</template>

<style scoped>
.toolbar {
  gap: 2px;
  padding: 6px var(--s2);
  background: var(--panel);
  border-bottom: 1px solid var(--line);
}
select {
  margin: 0 2px;
}
</style>
