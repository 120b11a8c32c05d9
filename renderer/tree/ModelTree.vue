<script setup lang="ts">
import { ChevronDown, ChevronRight, Eye, EyeOff } from '@lucide/vue';
import { TreeItem, type TreeItemSelectEvent, type TreeItemToggleEvent, TreeRoot, TreeVirtualizer } from 'reka-ui';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { contextMenu } from '../commands/menus.ts';
import { usePopup } from '../commands/popup.ts';
import { keyOf } from '../edits/selection.ts';
import { reorderShape } from '../edits/shapes.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { type Branch, branchesOf } from './branches.ts';

const ROW_PIXELS = 24;
const [workspace, view, popup] = [useWorkspace(), useView(), usePopup()];
const holder = useTemplateRef('holder');
const folded = shallowRef(new Set<string>());
let dragged: string | undefined;

const branches = computed(() => {
  const { project, document } = workspace;
  return project && document
    ? branchesOf(project, project.name || document.stem, view.dielectrics, Boolean(document.result))
    : [];
});
const flatten = (list: Branch[], all = false): Branch[] =>
  list.flatMap((one) => [
    one,
    ...(one.children && (all || !folded.value.has(one.key)) ? flatten(one.children, all) : []),
  ]);
const parents = computed(() => flatten(branches.value, true).flatMap(({ key, children }) => (children ? [key] : [])));
const expanded = computed({
  get: () => parents.value.filter((key) => !folded.value.has(key)),
  set: (keys) => (folded.value = new Set(parents.value.filter((key) => !keys.includes(key)))),
});
const selected = computed(() =>
  workspace.selected.map((selects): Branch => ({ key: keyOf(selects), label: '', selects })),
);
const faulty = computed(() => new Set(workspace.faults.map(({ subject }) => keyOf(subject))));
const shapeName = ({ selects }: Branch) => (selects.kind === 'shape' ? selects.name : undefined);

function choose(event: TreeItemSelectEvent<Branch>, { key, selects }: Branch): void {
  event.preventDefault();
  const { ctrlKey, metaKey, shiftKey } = event.detail.originalEvent;
  const rows = flatten(branches.value);
  const [from, to] = [selected.value[0]?.key, key].map((wanted) => rows.findIndex((row) => row.key === wanted));
  if (!shiftKey || from < 0) return workspace.select(selects, ctrlKey || metaKey);
  const range = rows.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => row.selects);
  workspace.select(
    (from < to ? range : range.reverse()).filter(({ kind, name }) => kind === selects.kind && name !== undefined),
  );
}

/** A click on a row selects it; only its arrow and the keyboard fold it. */
const keepOpen = (event: TreeItemToggleEvent<Branch>) =>
  event.detail.originalEvent instanceof KeyboardEvent || event.preventDefault();

function offer(event: MouseEvent, { key, selects }: Branch): void {
  if (!selected.value.some((one) => one.key === key)) workspace.select(selects);
  popup.at(event, contextMenu(selects));
}

function dropOn(target?: string): void {
  const name = dragged;
  dragged = undefined;
  if (name !== undefined && target !== undefined)
    void workspace.change('Reorder', (project) => reorderShape(project, name, target));
}

watch(
  () => keyOf(workspace.selection),
  (key) => {
    const [list, at] = [
      holder.value?.firstElementChild,
      ROW_PIXELS * flatten(branches.value).findIndex((row) => row.key === key),
    ];
    if (list && at >= 0 && (at < list.scrollTop - ROW_PIXELS || at > list.scrollTop + list.clientHeight - ROW_PIXELS))
      list.scrollTop = at - list.clientHeight / 2;
  },
  { flush: 'post' },
);
</script>

<template>
  <div ref="holder" class="holder">
    <TreeRoot
      v-model:expanded="expanded"
      :model-value="selected"
      :items="branches"
      :get-key="({ key }) => key"
      multiple
      class="tree"
      aria-label="Project"
    >
      <TreeVirtualizer v-slot="{ item }" :estimate-size="ROW_PIXELS" :text-content="({ label }) => label">
        <TreeItem
          v-slot="{ isExpanded, handleToggle }"
          v-bind="item.bind"
          :key="item._id"
          class="row branch"
          :class="{
            heading: item.level === 1,
            error: faulty.has(item.value.key),
            muted: view.hidden.has(shapeName(item.value as Branch) ?? ''),
          }"
          :style="{ paddingLeft: `${12 * (item.level - 1)}px` }"
          :aria-label="item.value.label"
          :draggable="shapeName(item.value as Branch) !== undefined"
          @select="choose($event as TreeItemSelectEvent<Branch>, item.value as Branch)"
          @toggle="keepOpen($event as TreeItemToggleEvent<Branch>)"
          @contextmenu.prevent="offer($event, item.value as Branch)"
          @dragstart="dragged = shapeName(item.value as Branch)"
          @dragover="shapeName(item.value as Branch) && $event.preventDefault()"
          @drop="dropOn(shapeName(item.value as Branch))"
        >
          <component
            :is="isExpanded ? ChevronDown : ChevronRight"
            class="muted"
            :class="{ absent: !item.hasChildren }"
            @click.stop="handleToggle"
          />
          <component :is="item.value.icon" v-if="item.value.icon" class="muted" />
          <i v-else-if="item.value.colour" :style="{ background: item.value.colour }" />
          <span class="clipped spacer">{{ item.value.label }}</span>
          <span v-if="item.value.detail" class="clipped muted detail">{{ item.value.detail }}</span>
          <component
            :is="view.hidden.has(item.value.label) ? EyeOff : Eye"
            v-if="shapeName(item.value as Branch)"
            class="muted"
            :class="{ eye: !view.hidden.has(item.value.label) }"
            @click.stop="view.toggleHidden([item.value.label])"
          />
        </TreeItem>
      </TreeVirtualizer>
    </TreeRoot>
  </div>
</template>

<style>
.holder {
  height: 100%;
}
.tree {
  height: 100%;
  padding: var(--s1);
  overflow: auto;
  user-select: none;
}
.branch {
  gap: var(--s1);
  width: 100%;
  height: 24px;
  padding-right: var(--s1);
  cursor: pointer;
  border-radius: var(--radius);
}
.branch:hover {
  background: var(--hover);
}
.branch[data-selected] {
  background: var(--chosen);
}
.branch.heading {
  font-weight: 600;
}
.branch i {
  flex: none;
  width: 12px;
  height: 12px;
  margin: 2px;
  border-radius: 3px;
}
.branch .detail {
  max-width: 40%;
}
.branch .absent,
.branch:not(:hover) .eye {
  visibility: hidden;
}
</style>
