<script setup lang="ts">
import { ArrowUp, X } from '@lucide/vue';
import type { ProjectLink } from '../../engine/model/schema.ts';
import { useFiles } from '../files/actions.ts';
import { useWorkspace } from '../state/workspace.ts';
import FieldList from './FieldList.vue';
import { linkFields } from './fields.ts';

const TITLES = { model: 'This model', file: 'File', line: 'Line' };
const [workspace, files] = [useWorkspace(), useFiles()];
const edit = (label: string, change: (chain: ProjectLink[]) => unknown) =>
  workspace.change(label, (project) => {
    change((project.chain ??= []));
    if (project.chain.length === 0) project.chain = undefined;
  });
const add = (link: ProjectLink) => edit('Add a block', (chain) => chain.push(link));

/** A file in or below the project's folder is named from there, so that the two can move together. */
const addFile = (extension: string) =>
  workspace.attempt(async (calls) => {
    const path = await files.choose(calls, { purpose: 'open', title: 'Add a block to the chain', extension });
    const folder = workspace.document?.path?.replace(/[^/\\]*$/, '');
    if (path)
      await add({
        type: 'file',
        file: folder && path.startsWith(folder) ? path.slice(folder.length).replaceAll('\\', '/') : path,
      });
  });
</script>

<template>
  <p class="muted">Solve joins these blocks in a row, from each one’s last port to the next one’s first.</p>
  <section v-for="(link, n) in workspace.project?.chain" :key="n" class="stack" :aria-label="`Block ${n + 1}`">
    <header class="row">
      <h3 class="caption spacer">{{ n + 1 }}. {{ TITLES[link.type] }}</h3>
      <button
        class="quiet small"
        aria-label="Move up"
        :disabled="n === 0"
        @click="edit('Reorder', (chain) => chain.splice(n - 1, 0, ...chain.splice(n, 1)))"
      >
        <ArrowUp />
      </button>
      <button class="quiet small" aria-label="Remove" @click="edit('Remove a block', (chain) => chain.splice(n, 1))">
        <X />
      </button>
    </header>
    <FieldList
      :fields="linkFields(link, Object.keys(workspace.project?.parameters ?? {}))"
      :target="(project) => project.chain?.[n]"
    />
  </section>
  <h3 class="caption">Add</h3>
  <div class="row offers">
    <button @click="add({ type: 'model' })">This model</button>
    <button @click="add({ type: 'line', length: 10 })">A line</button>
    <button @click="addFile('sline')">A project…</button>
    <button @click="addFile('sNp')">Touchstone…</button>
  </div>
</template>

<style scoped>
section {
  gap: var(--s1);
  padding-top: var(--s1);
  border-top: 1px solid var(--line);
}
.offers {
  flex-wrap: wrap;
  gap: var(--s1);
}
</style>
