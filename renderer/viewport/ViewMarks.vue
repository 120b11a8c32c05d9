<script setup lang="ts">
// Drawn over the model in screen space: the ports' numbers and directions, and what a tool is aiming at.
import { computed } from 'vue';
import { centreOf } from '../../engine/geometry/bounds.ts';
import { alongAxis, plus } from '../../engine/geometry/vectors.ts';
import { type Axis, FACE_NAMES, type Vec3 } from '../../engine/model/problem.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useTools } from '../tools/tools.ts';
import ArrowMark from './ArrowMark.vue';
import { pixelAt, toScreen } from './camera.ts';
import { PORT_COLOUR, waveBounds } from './items.ts';

const [workspace, view, tools] = [useWorkspace(), useView(), useTools()];
const flat = (point: Vec3) => toScreen(view.camera, point);

const ports = computed(() => {
  const problem = workspace.layout?.problem;
  let row = 1;
  return (problem?.ports ?? []).map((port) => {
    const wave = port.type === 'wave';
    const face = wave ? FACE_NAMES.indexOf(port.face) : 0;
    const centre = centreOf(wave && problem ? waveBounds(port, problem) : (port as typeof port & { type: 'lumped' }));
    const way = wave ? alongAxis((face >> 1) as Axis, face % 2 ? -1 : 1) : alongAxis(port.axis, port.sign);
    const [from, to] = (wave ? [-34, 0] : [-6, 26]).map((pixels) =>
      flat(plus(centre, way, pixels * pixelAt(view.camera, centre))),
    );
    const [first, last] = [row, (row += wave ? port.modes : 1) - 1];
    return {
      name: port.name,
      from,
      to,
      badge: wave ? from : [to[0] + 13, to[1] + 2],
      text: first === last ? first : `${first}–${last}`,
    };
  });
});
const aim = computed(
  () => tools.aim && { at: flat(tools.aim.point), snap: tools.aim.snap, text: tools.aim.values.join(', ') },
);
</script>

<template>
  <g v-for="{ name, from, to, badge, text } in ports" :key="name" role="img" :aria-label="`Port ${text}`">
    <ArrowMark :from :to :colour="PORT_COLOUR" />
    <circle :cx="badge[0]" :cy="badge[1]" :r="typeof text === 'number' ? 8 : 13" :fill="PORT_COLOUR" />
    <text :x="badge[0]" :y="badge[1]" class="number">{{ text }}</text>
  </g>
  <polyline v-if="tools.tool" class="path" :points="tools.path.map(flat).join(' ')" />
  <circle v-for="([x, y], n) in tools.path.map(flat)" :key="n" :cx="x" :cy="y" r="2.5" class="dot" />
  <g v-if="aim" :transform="`translate(${aim.at})`">
    <path :d="aim.snap ? 'M-5 -5h10v10h-10z' : 'M-7 0h14M0 -7v14'" class="path" />
    <text x="12" y="-10" class="readout"
      >{{ aim.text }} {{ workspace.units.length }}{{ aim.snap ? ` · ${aim.snap}` : '' }}</text
    >
  </g>
</template>

<style scoped>
.number {
  font-size: 11px;
  font-weight: 600;
  text-anchor: middle;
  dominant-baseline: central;
  fill: white;
}
.path {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}
.dot {
  fill: var(--accent);
}
</style>
