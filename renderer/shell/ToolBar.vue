<script setup lang="ts">
import { Download, FolderOpen, Grid3x3, House, Moon, Play, Repeat, Save, SaveAll, Sun } from '@lucide/vue';
import { computed } from 'vue';
import type { Accuracy, SolverMethod } from '../../engine/model/problem.ts';
import { ACCURACIES } from '../../engine/model/schema.ts';
import { useCommands } from '../files/commands.ts';
import { useMesh } from '../state/mesh.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import { SOLVER_NAMES } from './format.ts';

const USUAL_CHANGE = 0.01;
const FILE_BUTTONS = [
  { command: 'open', label: 'Open', icon: FolderOpen, keys: 'Ctrl+O' },
  { command: 'save', label: 'Save', icon: Save, keys: 'Ctrl+S' },
  { command: 'saveAs', label: 'Save As', icon: SaveAll, keys: 'Ctrl+Shift+S' },
] as const;

const [workspace, commands, mesh, theme] = [useWorkspace(), useCommands(), useMesh(), useTheme()];
const chosen = (event: Event) => (event.target as HTMLSelectElement).value;
const setAccuracy = (event: Event) =>
  workspace.change((project) => (project.mesh = { ...project.mesh, accuracy: chosen(event) as Accuracy }));
const converge = computed(() => workspace.document?.project.mesh?.converge);
const toggleRefining = () =>
  workspace.change(
    (project) =>
      (project.mesh = { ...project.mesh, converge: converge.value === undefined ? USUAL_CHANGE : undefined }),
  );
const setMethod = (event: Event) =>
  workspace.change((project) => (project.solver = { ...project.solver, method: chosen(event) as SolverMethod }));
</script>

<template>
  <header class="toolbar row">
    <button
      class="quiet"
      aria-label="Start page"
      title="Start page"
      :disabled="!commands.allowed('close')"
      @click="commands.run('close')"
    >
      <House />
    </button>
    <button
      v-for="{ command, label, icon, keys } in FILE_BUTTONS"
      :key="command"
      class="quiet"
      :title="keys"
      :disabled="!commands.allowed(command)"
      @click="commands.run(command)"
    >
      <component :is="icon" />{{ label }}
    </button>
    <template v-if="workspace.document">
      <hr />
      <button class="quiet" title="Show the grid" :aria-pressed="mesh.shown" @click="mesh.shown = !mesh.shown">
        <Grid3x3 />Mesh
      </button>
      <select
        aria-label="Accuracy"
        :value="workspace.document.project.mesh?.accuracy ?? 'normal'"
        @change="setAccuracy"
      >
        <option v-for="level in ACCURACIES" :key="level" :value="level">
          {{ level[0].toUpperCase() + level.slice(1) }} accuracy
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
      <select aria-label="Solver" :value="workspace.document.project.solver?.method ?? 'auto'" @change="setMethod">
        <option v-for="(name, method) in SOLVER_NAMES" :key="method" :value="method">{{ name }}</option>
      </select>
      <button class="primary" title="Ctrl+Enter" :disabled="!commands.allowed('solve')" @click="commands.run('solve')">
        <Play />Solve
      </button>
      <hr />
      <button
        class="quiet"
        title="Export Touchstone (Ctrl+E)"
        :disabled="!commands.allowed('export')"
        @click="commands.run('export')"
      >
        <Download />Export
      </button>
    </template>
    <span class="spacer status clipped muted" role="status" :title="workspace.status">{{ workspace.status }}</span>
    <button class="quiet" :aria-label="theme.dark ? 'Light theme' : 'Dark theme'" @click="theme.toggle">
      <component :is="theme.dark ? Sun : Moon" />
    </button>
  </header>
</template>

<style scoped>
.toolbar {
  gap: var(--s1);
  padding: var(--s2);
  background: var(--panel);
  border-bottom: 1px solid var(--line);
}
hr {
  height: 20px;
  margin: 0 var(--s2);
  border: 0;
  border-left: 1px solid var(--line);
}
.status {
  text-align: right;
}
</style>
