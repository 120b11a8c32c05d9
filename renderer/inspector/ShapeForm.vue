<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { boundsOf } from '../../engine/geometry/bounds.ts';
import { unpacked } from '../../engine/geometry/polyhedron.ts';
import { minus } from '../../engine/geometry/vectors.ts';
import type { Project } from '../../engine/model/schema.ts';
import { METRES_PER, rounded } from '../../engine/model/units.ts';
import { findShape } from '../edits/shapes.ts';
import { formatCount } from '../shell/format.ts';
import { useWorkspace } from '../state/workspace.ts';
import FactList from './FactList.vue';
import type { Facts } from './facts.ts';
import FieldList from './FieldList.vue';
import { materialField, shapeFields, TRANSFORMS } from './fields.ts';

const MEANINGS = {
  group: 'Its shapes move and repeat together.',
  union: 'All that is in any of its parts.',
  subtract: 'Its first part, without the others.',
  intersect: 'What all its parts share.',
};
const { name } = defineProps<{ name: string }>();
const workspace = useWorkspace();
const target = (project: Project) => findShape(project, name)?.shape;
const entry = computed(() => workspace.project && findShape(workspace.project, name));
const fields = computed(() => {
  const { shape, ancestors = [] } = entry.value ?? {};
  if (!shape || !workspace.project) return [];
  const own = [shape, ...ancestors].every((one, n) => (one.type === 'group') === n > 0);
  return [...(own ? [materialField(workspace.project)] : []), ...('shapes' in shape ? [] : shapeFields(shape))];
});
const facts = computed((): Facts | undefined => {
  const { layout } = workspace;
  const placed = layout?.placed.get(name)?.geometries[0];
  if (!layout || entry.value?.shape.type !== 'polyhedron' || placed?.type !== 'polyhedron') return undefined;
  const [{ bodies, triangles }, { min, max }] = [unpacked(placed.mesh), boundsOf(placed)];
  const unit = layout.problem.units.length;
  const size = minus(max, min).map((metres) => rounded(metres / METRES_PER[unit], 4));
  return [
    ['Size', `${size.join(' × ')} ${unit}`],
    ['Triangles', formatCount(triangles)],
    ['Bodies', formatCount(bodies.length)],
  ];
});

function dropTransform(n: number): void {
  void workspace.change('Remove a transform', (project) => {
    const shape = target(project);
    if (shape?.transforms?.splice(n, 1) && shape.transforms.length === 0) shape.transforms = undefined;
  });
}
</script>

<template>
  <template v-if="entry">
    <FieldList :fields :target />
    <template v-if="facts">
      <FactList :facts />
      <p class="muted">Scale is the length that 1 in the solid’s own coordinates stands for.</p>
    </template>
    <p v-if="'shapes' in entry.shape" class="muted">
      {{ MEANINGS[entry.shape.type] }} Select one in the tree to edit it.
    </p>
    <section v-for="({ type }, n) in entry.shape.transforms" :key="n" class="stack" :aria-label="TRANSFORMS[type][0]">
      <header class="row">
        <h3 class="caption spacer">{{ TRANSFORMS[type][0] }}</h3>
        <button class="quiet small" aria-label="Remove" title="Remove" @click="dropTransform(n)"><X /></button>
      </header>
      <FieldList :fields="TRANSFORMS[type][1]" :target="(project) => target(project)?.transforms?.[n]" />
    </section>
  </template>
</template>

<style scoped>
section {
  gap: var(--s1);
  padding-top: var(--s1);
  border-top: 1px solid var(--line);
}
</style>
