<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue';
import type { Vec2 } from '../../engine/model/problem.ts';
import { formatLength } from '../../engine/model/units.ts';
import ColourBar from '../fields/ColourBar.vue';
import { useOverlay } from '../fields/overlay.ts';
import SourceMarks from '../scattering/SourceMarks.vue';
import { useTheme } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import ToolHint from '../tools/ToolHint.vue';
import { useTools } from '../tools/tools.ts';
import DragHandles from './DragHandles.vue';
import { useGestures } from './gestures.ts';
import { paletteOf } from './guides.ts';
import { useLayers } from './layers.ts';
import { Stage } from './stage.ts';
import ViewControls from './ViewControls.vue';
import ViewCube from './ViewCube.vue';
import ViewMarks from './ViewMarks.vue';

const [workspace, view, tools, theme] = [useWorkspace(), useView(), useTools(), useTheme()];
const overlay = useOverlay();
const canvas = useTemplateRef('canvas');
const stage = shallowRef<Stage>();
const unavailable = ref(false);
const layers = useLayers();
const observer = new ResizeObserver(([{ contentRect: box }]) => box.height > 0 && view.resize([box.width, box.height]));

function pixelOf({ clientX, clientY }: MouseEvent): Vec2 {
  const { left, top } = (canvas.value as HTMLCanvasElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}
const { wheel, ...gestures } = useGestures(pixelOf);

onMounted(() => {
  observer.observe(canvas.value as HTMLCanvasElement);
  void workspace.attempt(view.load);
  try {
    stage.value = new Stage(canvas.value as HTMLCanvasElement);
  } catch {
    unavailable.value = true;
  }
});
watchEffect(() => stage.value?.show(layers.value, paletteOf(theme.dark).background));
watchEffect(() =>
  stage.value?.look({
    camera: view.camera,
    origin: view.origin,
    bounds: view.extent,
    section: view.section && { ...view.section },
  }),
);
onBeforeUnmount(() => {
  observer.disconnect();
  stage.value?.dispose();
});
</script>

<template>
  <section class="view" aria-label="Model" :aria-busy="!view.tessellator">
    <canvas
      ref="canvas"
      tabindex="0"
      :class="{ aiming: tools.tool }"
      :data-camera="JSON.stringify(view.camera)"
      aria-label="3D view. Drag or use the arrow keys to turn it, right-drag to move it, scroll to zoom."
      v-on="gestures"
      @wheel="wheel"
      @mousemove="overlay.pointer = $event.buttons ? undefined : pixelOf($event)"
      @mouseleave="overlay.pointer = undefined"
    />
    <svg class="marks" @wheel="wheel">
      <ViewMarks />
      <SourceMarks />
      <DragHandles v-if="!tools.tool" :pixel-of />
      <text
        v-if="overlay.readout && overlay.pointer"
        :x="overlay.pointer[0] + 12"
        :y="overlay.pointer[1] - 10"
        class="readout"
        aria-label="Value under the pointer"
      >
        {{ overlay.readout }}
      </text>
    </svg>
    <ColourBar class="bar" />
    <p v-if="unavailable" class="notice warning">
      The 3D view needs WebGL, which is not available here. Solving still works.
    </p>
    <p v-else-if="workspace.faults.length" class="notice error">
      The model has an error, so this may not show all of it.
    </p>
    <p
      v-else-if="!tools.tool && !workspace.project?.shapes?.length && !workspace.project?.ports?.length"
      class="notice muted"
    >
      Choose a shape under Draw, and click in the grid.
    </p>
    <ViewCube class="corner" />
    <div class="controls"><ViewControls /></div>
    <ToolHint class="top" />
    <p class="scale muted">Grid {{ formatLength(view.step, workspace.units.length) }}</p>
  </section>
</template>

<style scoped>
.view {
  position: relative;
  height: 100%;
  overflow: hidden;
  background: var(--page);
}
.view > * {
  position: absolute;
}
canvas,
.marks {
  width: 100%;
  height: 100%;
  touch-action: none;
}
.aiming {
  cursor: crosshair;
}
.marks,
.notice,
.scale {
  pointer-events: none;
  user-select: none;
}
.marks :deep(.readout) {
  font-size: 12px;
  fill: var(--text);
  stroke: var(--page);
  stroke-width: 4;
  paint-order: stroke;
}
.notice {
  top: var(--s3);
  left: var(--s3);
}
.top {
  inset: var(--s2) var(--s2) auto;
}
.view > .bar {
  top: var(--s2);
  left: var(--s2);
}
.corner {
  right: 0;
  bottom: var(--s3);
}
.scale {
  right: 0;
  bottom: 2px;
  width: 104px;
  font-size: 11px;
  text-align: center;
}
.controls {
  bottom: var(--s2);
  left: var(--s2);
  display: grid;
  gap: var(--s1);
  justify-items: start;
}
</style>
