<script setup lang="ts">
// Drawn over the model in screen space: where the sources are and point, and the probes.
import { computed } from 'vue';
import { unitVectors } from '../../engine/fields/pattern.ts';
import { boundsOf, centreOf, enclosing } from '../../engine/geometry/bounds.ts';
import { distance, plus, scaled } from '../../engine/geometry/vectors.ts';
import type { Vec3 } from '../../engine/model/problem.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import ArrowMark from '../viewport/ArrowMark.vue';
import { pixelAt, toScreen } from '../viewport/camera.ts';

const [WAVE, FIELD] = ['#2f7df0', '#e8710a'];
const [workspace, view] = [useWorkspace(), useView()];
const arrow = (at: Vec3, way: Vec3, span: number[], colour: string) => {
  const [from, to] = span.map((pixels) => toScreen(view.camera, plus(at, way, pixels * pixelAt(view.camera, at))));
  return { from, to, colour };
};
const model = computed(() => {
  const shapes = workspace.layout?.problem.shapes ?? [];
  return shapes.length > 0 ? enclosing(shapes.map(boundsOf)) : view.domain;
});
const sources = computed(() =>
  (workspace.layout?.sources ?? []).map((source) => {
    if (source.type === 'dipole')
      return { name: source.name, arrows: [arrow(source.at, source.direction, [-14, 14], FIELD)] };
    const { out, theta, phi } = unitVectors([source.theta, source.phi].map((angle) => (angle * 180) / Math.PI));
    const at = plus(centreOf(model.value), out, 0.4 * distance(model.value.min, model.value.max));
    const field = plus(scaled(theta, Math.cos(source.polarisation)), phi, Math.sin(source.polarisation));
    return {
      name: source.name,
      arrows: [
        arrow(at, out, [14, -20], WAVE),
        arrow(plus(at, out, 14 * pixelAt(view.camera, at)), field, [0, 30], FIELD),
      ],
    };
  }),
);
</script>

<template>
  <g v-for="{ name, arrows } in sources" :key="name" role="img" :aria-label="`Source ${name}`">
    <ArrowMark v-for="(one, n) in arrows" :key="n" v-bind="one" />
  </g>
  <g
    v-for="{ name, at } in workspace.layout?.probes"
    :key="name"
    role="img"
    :aria-label="`Probe ${name}`"
    :transform="`translate(${toScreen(view.camera, at)})`"
  >
    <circle r="4" fill="none" :stroke="WAVE" stroke-width="2" />
  </g>
</template>
