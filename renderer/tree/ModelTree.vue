<script setup lang="ts">
import {
  Activity,
  AudioWaveform,
  Box,
  ChartLine,
  ChevronDown,
  ChevronRight,
  CircuitBoard,
  Grid3x3,
  Layers,
  Plug,
  Scan,
  Variable,
} from '@lucide/vue';
import { TreeItem, TreeRoot } from 'reka-ui';
import { type Component, computed, ref } from 'vue';
import type { Subject } from '../../engine/diagnostics.ts';
import { type Selection, useWorkspace } from '../state/workspace.ts';

interface Branch {
  key: string;
  label: string;
  icon?: Component;
  selects?: Selection;
  children?: Branch[];
}

const workspace = useWorkspace();
const expanded = ref(['Parameters', 'Materials', 'Shapes', 'Ports', 'Elements']);
const keyOf = (selection?: Selection) => `${selection?.kind} ${selection?.name}`;
const leaf = (label: string, selects: Selection, icon?: Component): Branch => ({
  key: keyOf(selects),
  label,
  selects,
  icon,
});

const branches = computed((): Branch[] => {
  const { project, result } = workspace.document ?? {};
  const group = (label: string, kind: Subject['kind'], icon: Component, names: string[]) =>
    names.length ? [{ key: label, label, children: names.map((name) => leaf(name, { kind, name }, icon)) }] : [];
  return [
    ...group('Parameters', 'parameter', Variable, Object.keys(project?.parameters ?? {})),
    ...group('Materials', 'material', Layers, Object.keys(project?.materials ?? {})),
    ...group('Shapes', 'shape', Box, project?.shapes?.map(({ name }) => name) ?? []),
    ...group('Ports', 'port', Plug, project?.ports?.map(({ name }, n) => name ?? String(n + 1)) ?? []),
    ...group('Elements', 'element', CircuitBoard, project?.elements?.map(({ name }) => name) ?? []),
    leaf('Domain', { kind: 'domain' }, Scan),
    leaf('Sweep', { kind: 'sweep' }, Activity),
    leaf('Mesh', { kind: 'mesh' }, Grid3x3),
    leaf('Resonances', { kind: 'resonances' }, AudioWaveform),
    ...(result ? [leaf('Result', { kind: 'result' }, ChartLine)] : []),
  ];
});
const selected = computed({
  get: (): Branch => ({ key: keyOf(workspace.selection), label: '' }),
  set: (branch?: Branch) => (workspace.selection = branch?.selects),
});
</script>

<template>
  <TreeRoot
    v-slot="{ flattenItems }"
    v-model="selected"
    v-model:expanded="expanded"
    :items="branches"
    :get-key="({ key }) => key"
    class="tree"
    aria-label="Project"
  >
    <TreeItem
      v-for="item in flattenItems"
      :key="item._id"
      v-slot="{ isExpanded }"
      v-bind="item.bind"
      class="row"
      :class="{ nested: item.level > 1 }"
    >
      <component :is="item.value.icon ?? (isExpanded ? ChevronDown : ChevronRight)" class="muted" />
      <span class="clipped">{{ item.value.label }}</span>
    </TreeItem>
  </TreeRoot>
</template>

<style scoped>
.tree {
  height: 100%;
  padding: var(--s2);
  overflow: auto;
}
li {
  height: 24px;
  padding: 0 var(--s2);
  font-weight: 600;
  cursor: pointer;
  border-radius: var(--radius);
}
li:hover {
  background: var(--hover);
}
li[data-selected] {
  background: var(--chosen);
}
.nested {
  padding-left: var(--s5);
  font-weight: 400;
}
</style>
