<script setup lang="ts">
import { rounded } from '../../engine/model/units.ts';
import { formatCount, formatDuration, formatMegabytes } from '../shell/format.ts';
import { useMesh } from '../state/mesh.ts';
import { useWorkspace } from '../state/workspace.ts';
import ResidualPlot from './ResidualPlot.vue';

const [workspace, mesh] = [useWorkspace(), useMesh()];
</script>

<template>
  <section class="stack" aria-label="Jobs">
    <h2 class="caption">Jobs</h2>
    <p v-if="workspace.status" class="clipped" role="status" :title="workspace.status">{{ workspace.status }}</p>
    <div v-for="job in workspace.jobs" :key="job.id" class="row">
      <div class="spacer clipped">
        <p class="clipped">{{ job.title }}</p>
        <p class="row muted">
          <progress :value="job.fraction" :aria-label="job.title" />
          <span class="clipped"
            >{{ job.stage
            }}{{ job.secondsLeft === undefined ? '' : `, about ${formatDuration(job.secondsLeft)} left` }}</span
          >
        </p>
      </div>
      <ResidualPlot v-if="job.residuals" v-bind="job.residuals" />
      <button @click="workspace.api.calls.cancel(job.id)">Cancel</button>
    </div>
    <p v-if="workspace.jobs.length === 0" class="muted">
      Nothing is running.
      <template v-if="mesh.summary && workspace.problem?.ports.length">
        Solving {{ formatCount(mesh.summary.cells) }} cells should take about
        {{ formatDuration(rounded(mesh.summary.estimate.seconds, 1)) }} and
        {{ formatMegabytes(mesh.summary.estimate.bytes) }}.
      </template>
    </p>
  </section>
</template>

<style scoped>
progress {
  flex: 0 1 96px;
  width: 96px;
  min-width: 24px;
  accent-color: var(--accent);
}
</style>
