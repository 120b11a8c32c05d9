<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../commands/CommandButton.vue';
import { plotsOf } from '../edits/plots.ts';
import PatternCuts from '../fields/PatternCuts.vue';
import { useScattering } from '../scattering/scattering.ts';
import ScatteringPane from '../scattering/ScatteringPane.vue';
import { useFields } from '../state/fields.ts';
import { useResults } from '../state/results.ts';
import { useWorkspace } from '../state/workspace.ts';
import PlotCard from './PlotCard.vue';

const [workspace, results, fields] = [useWorkspace(), useResults(), useFields()];
const scattering = useScattering();
const plots = computed(() => (workspace.project ? plotsOf(workspace.project) : []));
const reason = computed(() => {
  if (workspace.document?.result) return 'The result cannot be adjusted as its ports ask; see the problems below.';
  if (workspace.layout?.sources.length) return 'Press Solve to see the response to the sources.';
  return workspace.problem?.ports.length === 0
    ? 'This project has no ports. Select Resonances in the tree.'
    : 'Press Solve to see the S-parameters, or drop a Touchstone file here.';
});
</script>

<template>
  <PatternCuts v-if="scattering.pattern" :pattern="scattering.pattern" />
  <PatternCuts v-else-if="fields.pattern && workspace.selection?.kind === 'farfield'" :pattern="fields.pattern" />
  <ScatteringPane
    v-else-if="
      scattering.result && (workspace.selection?.kind === 'scattering' || !workspace.layout?.problem.ports.length)
    "
    :result="scattering.result"
  />
  <section
    v-else
    class="plots"
    :class="{ several: plots.length > 1 && results.sources.length }"
    aria-label="S-parameters"
  >
    <p v-if="results.sources.length === 0" class="empty muted">{{ reason }}</p>
    <CommandButton v-else-if="plots.length === 0" class="empty" command="addPlot" text="Add a plot" />
    <template v-else>
      <PlotCard v-for="(plot, n) in plots" :key="n" :plot :n />
    </template>
  </section>
</template>

<style scoped>
.plots {
  display: grid;
  grid-auto-rows: minmax(200px, 1fr);
  grid-template-columns: minmax(0, 1fr);
  gap: 1px;
  height: 100%;
  overflow: hidden auto;
}
.several {
  grid-auto-rows: minmax(250px, 1fr);
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
.several > :last-child:nth-child(odd) {
  grid-column: span 2;
}
.empty {
  place-self: center;
}
</style>
