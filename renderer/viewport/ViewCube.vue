<script setup lang="ts">
import { computed } from 'vue';
import { alongAxis, dot } from '../../engine/geometry/vectors.ts';
import { AXES, AXIS_NAMES, type Axis, type Vec3 } from '../../engine/model/problem.ts';
import { useView } from '../state/view.ts';
import { basisOf, cornersOf } from './camera.ts';
import { AXIS_COLOURS, faceCorners } from './guides.ts';

const NAMES = ['Left', 'Right', 'Front', 'Back', 'Bottom', 'Top'];
const CUBE = { min: [-1, -1, -1] as Vec3, max: [1, 1, 1] as Vec3 };
const HALF = 19;
const view = useView();
const basis = computed(() => basisOf(view.camera));
const flat = (point: Vec3) => [HALF * dot(point, basis.value.right), -HALF * dot(point, basis.value.up)];
const faces = computed(() =>
  NAMES.map((name, face) => ({ name, face, normal: alongAxis((face >> 1) as Axis, face % 2 ? 1 : -1) }))
    .filter(({ normal }) => dot(normal, basis.value.back) > 0.02)
    .map((one) => ({
      ...one,
      points: faceCorners(CUBE, one.face).map(flat).join(' '),
      middle: flat(one.normal),
      wide: dot(one.normal, basis.value.back) > 0.35,
    })),
);
const corners = computed(() => cornersOf(CUBE).filter((corner) => dot(corner, basis.value.back) > -0.6));
const axes = computed(() =>
  AXES.map((axis) => [0, 2.5, 2.9].map((length) => flat(CUBE.min.with(axis, length - 1) as Vec3))),
);
</script>

<template>
  <svg class="cube" viewBox="-52 -52 104 104" role="group" aria-label="View cube">
    <g v-for="([from, to, label], axis) in axes" :key="axis" :fill="AXIS_COLOURS[axis]" aria-hidden="true">
      <line :x1="from[0]" :y1="from[1]" :x2="to[0]" :y2="to[1]" :stroke="AXIS_COLOURS[axis]" stroke-width="2" />
      <text :x="label[0]" :y="label[1]">{{ AXIS_NAMES[axis] }}</text>
    </g>
    <g
      v-for="{ name, normal, points, middle, wide } in faces"
      :key="name"
      class="face"
      role="button"
      :aria-label="`${name} view`"
      @click="view.look(normal)"
    >
      <polygon :points />
      <text v-if="wide" :x="middle[0]" :y="middle[1]">{{ name }}</text>
    </g>
    <circle
      v-for="corner in corners"
      :key="String(corner)"
      :cx="flat(corner)[0]"
      :cy="flat(corner)[1]"
      r="5"
      @click="view.look(corner)"
    />
  </svg>
</template>

<style scoped>
.cube {
  width: 104px;
  font-size: 11px;
  text-anchor: middle;
  dominant-baseline: central;
  pointer-events: none;
  user-select: none;
}
.face,
circle {
  pointer-events: all;
  cursor: pointer;
}
polygon {
  fill: var(--panel);
  fill-opacity: 0.85;
  stroke: var(--muted);
  stroke-width: 0.7;
}
.face text {
  font-size: 9px;
  fill: var(--text);
}
circle {
  fill: none;
}
.face:hover polygon,
circle:hover {
  fill: var(--chosen);
}
</style>
