<script setup lang="ts">
import { Calculator, Clock, FilePlus, Import } from '@lucide/vue';
import { shallowRef } from 'vue';
import { type Template, TEMPLATES } from '../../engine/templates/index.ts';
import { useCommands } from '../commands/commands.ts';
import JobList from '../jobs/JobList.vue';
import { useWorkspace } from '../state/workspace.ts';
import TemplateDialog from './TemplateDialog.vue';

const PICTURES = import.meta.glob<string>('../../resources/examples/*.webp', { eager: true, import: 'default' });
const GROUPS = [...new Set(TEMPLATES.map(({ group }) => group))];
const [workspace, commands] = [useWorkspace(), useCommands()];
const chosen = shallowRef<Template>();
</script>

<template>
  <main class="start">
    <header class="stack">
      <h1 class="row"><img src="../../resources/icon.svg" alt="" width="32" />Scatterline</h1>
      <p class="muted">
        Draw a structure, add ports, press Solve, and export its S-parameters. Version
        {{ workspace.overview?.version }}.
      </p>
      <p class="row">
        <button class="primary" @click="workspace.attempt((calls) => calls.create())"><FilePlus />New project</button>
        <button @click="commands.run('import')"><Import />Import geometry</button>
        <button @click="commands.run('calculators')"><Calculator />Calculate a line</button>
      </p>
      <p
        v-for="{ id, stem, path, time } in workspace.overview?.recoveries"
        :key="id"
        class="row floating recovery"
        role="alert"
        :title="path"
      >
        <span class="spacer"
          ><strong>{{ stem }}</strong> has unsaved work from {{ new Date(time).toLocaleString() }}.</span
        >
        <button @click="workspace.attempt((calls) => calls.recover(id))">Recover</button>
        <button @click="workspace.attempt((calls) => calls.discardRecovery(id).then(workspace.refresh))">
          Discard
        </button>
      </p>
      <p v-for="{ message } in workspace.failures" :key="message" class="error" role="alert">{{ message }}</p>
    </header>
    <section class="stack" aria-label="Templates">
      <template v-for="group in GROUPS" :key="group">
        <h2 class="caption">New: {{ group }}</h2>
        <div class="templates">
          <button
            v-for="template in TEMPLATES.filter((one) => one.group === group)"
            :key="template.id"
            :title="template.summary"
            @click="chosen = template"
          >
            {{ template.name }}
          </button>
        </div>
      </template>
    </section>
    <section class="stack examples" aria-label="Examples">
      <h2 class="caption">Examples</h2>
      <div class="cards">
        <button
          v-for="{ id, name } in workspace.overview?.examples"
          :key="id"
          @click="workspace.attempt((calls) => calls.openExample(id))"
        >
          <img :src="PICTURES[`../../resources/examples/${id}.webp`]" alt="" />{{ name }}
        </button>
      </div>
    </section>
    <section class="stack" aria-label="Recent projects">
      <h2 class="caption">Recent projects</h2>
      <button
        v-for="path in workspace.overview?.recent"
        :key="path"
        :title="path"
        @click="workspace.attempt((calls) => calls.open(path))"
      >
        <Clock class="muted" />{{ path.split(/[/\\]/).at(-1) }}<span class="clipped muted">{{ path }}</span>
      </button>
      <p v-if="!workspace.overview?.recent.length" class="muted">Projects that you open or save appear here.</p>
    </section>
    <JobList v-if="workspace.jobs.length" />
    <TemplateDialog v-if="chosen" :template="chosen" @close="chosen = undefined" />
  </main>
</template>

<style scoped>
.start {
  display: grid;
  grid-template-columns: minmax(0, 400px) minmax(0, 720px);
  grid-template-rows: auto auto 1fr;
  gap: var(--s4) calc(2 * var(--s5));
  justify-content: center;
  padding: 4vh var(--s5) var(--s5);
  overflow: auto;
}
header {
  grid-column: 1 / -1;
}
.recovery {
  padding-left: var(--s3);
}
.examples {
  grid-row: span 2;
}
.templates {
  display: flex;
  flex-wrap: wrap;
  gap: var(--s1);
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(160px, 1fr));
  gap: var(--s2);
}
.cards button {
  flex-direction: column;
  gap: var(--s1);
  padding: 0 0 var(--s1);
  overflow: hidden;
  white-space: normal;
}
.cards img {
  width: 100%;
  aspect-ratio: 8 / 5;
}
section > button,
header button,
header button.primary:hover:enabled {
  min-height: 34px;
  padding: 0 var(--s3);
}
</style>
