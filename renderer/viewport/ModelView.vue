<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { AXIS_NAMES } from '../../engine/model/problem.ts';
import { useMesh } from '../state/mesh.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import { gridPaths, itemsOf } from './items.ts';
import { Stage, VIEWS } from './stage.ts';

const AXIS_COLOURS = ['#e5484d', '#2f9e6b', '#3f83f8'];
const [workspace, mesh, theme] = [useWorkspace(), useMesh(), useTheme()];
const canvas = useTemplateRef('canvas');
const stage = shallowRef<Stage>();
const axes = shallowRef<[number, number][]>([]);
const unavailable = ref(false);

onMounted(() => {
  try {
    stage.value = new Stage(canvas.value as HTMLCanvasElement, {
      pick: (subject) => (workspace.selection = subject),
      turn: (directions) => (axes.value = directions),
    });
  } catch {
    unavailable.value = true;
  }
});
watchEffect((onCleanup) => {
  const { problem } = workspace;
  if (!problem) return;
  stage.value?.show(itemsOf(problem), problem.domain, mesh.summary ? gridPaths(mesh.summary) : [], theme.dark);
  onCleanup(watchEffect(() => stage.value?.highlight(workspace.selection)));
});
onBeforeUnmount(() => stage.value?.dispose());
</script>

<template>
  <section class="view" aria-label="Model">
    <canvas
      ref="canvas"
      aria-label="3D view. Drag or use the arrow keys to turn it, right-drag to move it, scroll to zoom."
    />
    <p v-if="unavailable" class="notice warning">
      The 3D view needs WebGL, which is not available here. Solving still works.
    </p>
    <p v-else-if="!workspace.problem" class="notice error">The model has an error; see the problems below.</p>
    <div class="views row">
      <button v-for="(_, name) in VIEWS" :key="name" class="quiet" @click="stage?.look(name)">{{ name }}</button>
    </div>
    <svg viewBox="-36 -36 72 72" aria-hidden="true">
      <g v-for="([x, y], axis) in axes" :key="axis" :fill="AXIS_COLOURS[axis]">
        <line :x2="20 * x" :y2="20 * y" :stroke="AXIS_COLOURS[axis]" stroke-width="2" stroke-linecap="round" />
        <text :x="28 * x" :y="28 * y + 4" text-anchor="middle">{{ AXIS_NAMES[axis] }}</text>
      </g>
    </svg>
  </section>
</template>

<style scoped>
.view {
  position: relative;
  height: 100%;
  background: var(--page);
}
.view > * {
  position: absolute;
}
canvas {
  width: 100%;
  height: 100%;
  touch-action: none;
}
.notice {
  top: var(--s3);
  left: var(--s3);
}
.views {
  top: var(--s2);
  right: var(--s2);
  gap: 0;
}
svg {
  bottom: var(--s1);
  left: var(--s1);
  width: 72px;
  pointer-events: none;
}
</style>
