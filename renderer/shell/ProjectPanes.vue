<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui';
import InspectorPane from '../inspector/InspectorPane.vue';
import JobList from '../jobs/JobList.vue';
import ProblemList from '../jobs/ProblemList.vue';
import PlotPane from '../plots/PlotPane.vue';
import { useView } from '../state/view.ts';
import ModelTree from '../tree/ModelTree.vue';
import ModelView from '../viewport/ModelView.vue';
import ViewBar from '../viewport/ViewBar.vue';

const view = useView();
</script>

<template>
  <SplitterGroup direction="vertical" class="panes" as="main">
    <SplitterPanel :min-size="40">
      <SplitterGroup direction="horizontal">
        <SplitterPanel :default-size="16" :min-size="10"><ModelTree /></SplitterPanel>
        <SplitterResizeHandle class="handle" aria-label="Resize the tree" />
        <SplitterPanel :min-size="30" class="centre">
          <ViewBar />
          <SplitterGroup direction="vertical">
            <SplitterPanel v-if="view.panes !== 'results'" :order="1" :min-size="10"><ModelView /></SplitterPanel>
            <SplitterResizeHandle v-if="view.panes === 'both'" class="handle" aria-label="Resize the plot" />
            <SplitterPanel v-if="view.panes !== 'model'" :order="2" :min-size="10"><PlotPane /></SplitterPanel>
          </SplitterGroup>
        </SplitterPanel>
        <SplitterResizeHandle class="handle" aria-label="Resize the inspector" />
        <SplitterPanel :default-size="23" :min-size="14"><InspectorPane /></SplitterPanel>
      </SplitterGroup>
    </SplitterPanel>
    <SplitterResizeHandle class="handle" aria-label="Resize the problems" />
    <SplitterPanel :default-size="12" :min-size="8" class="bottom">
      <ProblemList />
      <JobList />
    </SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
.panes {
  flex: 1;
  min-height: 0;
  background: var(--panel);
}
.handle {
  flex: 0 0 1px;
  background: var(--line);
}
.centre {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}
.bottom {
  display: grid;
  grid-template: minmax(0, 1fr) / 2fr 1fr;
}
.bottom > * {
  gap: var(--s1);
  padding: var(--s2) var(--s3);
  overflow: auto;
}
.bottom > * + * {
  border-left: 1px solid var(--line);
}
</style>
