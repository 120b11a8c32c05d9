<script setup lang="ts">
import { ArrowLeftRight } from '@lucide/vue';
import { computed } from 'vue';
import { centreOf } from '../../engine/geometry/bounds.ts';
import type { Axis } from '../../engine/model/problem.ts';
import { useFields } from '../state/fields.ts';
import { useMesh } from '../state/mesh.ts';
import { useView } from '../state/view.ts';
import { useTools } from '../tools/tools.ts';
import { basisOf } from './camera.ts';
import { linesOf } from './guides.ts';
import PlaneControl from './PlaneControl.vue';

const [view, mesh, tools, fields] = [useView(), useMesh(), useTools(), useFields()];
const lines = computed(() => (mesh.shown && mesh.summary ? linesOf(mesh.summary)[mesh.plane.axis] : undefined));
const turnSection = (axis: Axis) =>
  (view.section = { axis, at: centreOf(view.domain)[axis], sign: Math.sign(basisOf(view.camera).back[axis]) || 1 });
</script>

<template>
  <PlaneControl
    v-if="tools.step && !tools.plane && tools.tool !== 'measure'"
    label="Work plane"
    v-bind="view.workPlane"
    @turn="view.workPlane.axis = $event"
    @move="view.workPlane.at = $event"
  />
  <PlaneControl
    v-if="view.section"
    label="Section"
    :axis="view.section.axis"
    :at="view.section.at"
    @turn="turnSection"
    @move="view.section.at = $event"
  >
    <button class="quiet" aria-label="Show the other side" title="Show the other side" @click="view.section.sign *= -1">
      <ArrowLeftRight />
    </button>
  </PlaneControl>
  <PlaneControl
    v-if="lines"
    label="Mesh plane"
    :axis="mesh.plane.axis"
    :at="lines[mesh.index]"
    :stops="lines"
    @turn="mesh.plane = { axis: $event }"
    @move="mesh.plane.at = $event"
  />
  <PlaneControl
    v-if="fields.surface?.plane"
    label="Field plane"
    v-bind="fields.surface.plane"
    @turn="fields.request = { quantity: fields.request.quantity, axis: $event }"
    @move="Object.assign(fields.request, { axis: fields.surface.plane.axis, at: $event })"
  />
</template>
