<script setup lang="ts">
import { computed } from 'vue';
import { FACE_NAMES } from '../../engine/model/problem.ts';
import type { Point } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import { inUnits } from '../edits/coordinates.ts';
import { useWorkspace } from '../state/workspace.ts';
import FactList from './FactList.vue';
import { boxFacts } from './facts.ts';
import FieldList from './FieldList.vue';
import { domainFields } from './fields.ts';

const SURROUNDINGS: Record<string, (face: string) => string> = {
  'Over ground': (face) => (face === 'zMin' ? 'pec' : 'open'),
  'Metal box': () => 'pec',
  'Free space': () => 'open',
};
const { face = undefined } = defineProps<{ face?: string }>();
const workspace = useWorkspace();
const domain = computed(() => workspace.project?.domain);
const wallsOf = (wall: (face: string) => string) => Object.fromEntries(FACE_NAMES.map((name) => [name, wall(name)]));
const isSet = (wall: (face: string) => string) =>
  FACE_NAMES.every((name) => (domain.value?.boundaries?.[name] ?? 'pec') === wall(name));
const surround = (wall: (face: string) => string) =>
  workspace.change('Set the walls', (project) => (project.domain.boundaries = wallsOf(wall)));

/** A box that stops following stays where it is, unless that would replace expressions. */
function follow(project: Project, on: boolean): void {
  const { layout } = workspace;
  project.domain.follow = on || undefined;
  if (on || !layout) return;
  for (const end of ['min', 'max'] as const)
    project.domain[end] = project.domain[end].map((value, axis) =>
      typeof value === 'string' ? value : inUnits(layout.problem.domain[end][axis], layout),
    ) as Point;
}
</script>

<template>
  <div v-if="!face" class="row presets">
    <button
      v-for="(wall, label) in SURROUNDINGS"
      :key="label"
      class="quiet"
      :aria-pressed="isSet(wall)"
      @click="surround(wall)"
    >
      {{ label }}
    </button>
  </div>
  <label class="row">
    <input
      type="checkbox"
      :checked="domain?.follow"
      @change="workspace.change('Follow the model', (project) => follow(project, !domain?.follow))"
    />
    Follow the model
  </label>
  <FactList v-if="domain?.follow && workspace.layout" :facts="boxFacts(workspace.layout.problem)" />
  <FieldList v-if="workspace.project" :fields="domainFields(workspace.project, face)" :target="(project) => project" />
</template>

<style scoped>
.presets {
  gap: 0;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
.presets button {
  flex: 1;
  justify-content: center;
  padding: 0;
}
</style>
