<script setup lang="ts">
import { Box, Clock, FilePlus } from '@lucide/vue';
import JobList from '../jobs/JobList.vue';
import { useWorkspace } from '../state/workspace.ts';

const workspace = useWorkspace();
</script>

<template>
  <main class="start">
    <header class="stack">
      <h1 class="row"><img src="../../resources/icon.svg" alt="" width="32" />Scatterline</h1>
      <p class="muted">
        Draw a structure, add ports, press Solve, and export its S-parameters. Version
        {{ workspace.overview?.version }}.
      </p>
      <p>
        <button class="primary" @click="workspace.attempt((calls) => calls.create())"><FilePlus />New project</button>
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
    <section class="stack" aria-label="Examples">
      <h2 class="caption">Examples</h2>
      <button
        v-for="{ id, name } in workspace.overview?.examples"
        :key="id"
        @click="workspace.attempt((calls) => calls.openExample(id))"
      >
        <Box class="muted" /><span class="clipped">{{ name }}</span>
      </button>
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
  </main>
</template>

<style scoped>
.start {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 380px));
  gap: var(--s5);
  justify-content: center;
  padding: 10vh var(--s5) var(--s5);
  overflow: auto;
}
header {
  grid-column: 1 / -1;
}
.recovery {
  padding-left: var(--s3);
}
section > button,
button.primary,
button.primary:hover:enabled {
  min-height: 40px;
  padding: 0 var(--s3);
}
</style>
