<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import type { Command } from '../../app/contract-commands.ts';
import CommandButton from '../commands/CommandButton.vue';
import { menuOf } from '../commands/menus.ts';
import { usePopup } from '../commands/popup.ts';
import { useView } from '../state/view.ts';

const GROUPS: Command[][] = [
  ['box', 'sheet', 'cylinder', 'polygon', 'trace'],
  ['union', 'subtract'],
  ['wavePort', 'lumpedPort', 'walls'],
  ['measure', 'section', 'fit'],
];
const PANES = { model: 'Model', both: 'Both', results: 'Results' } as const;
const [view, popup] = [useView(), usePopup()];
</script>

<template>
  <div class="bar row">
    <template v-if="view.panes !== 'results'">
      <template v-for="(group, n) in GROUPS" :key="n">
        <hr v-if="n" />
        <CommandButton v-for="command in group" :key="command" :command />
      </template>
      <button
        class="quiet opens"
        aria-haspopup="menu"
        @click="popup.below($event, menuOf('View', 'view3d', 'perspective', 'section', 'hide', 'theme'))"
      >
        View<ChevronDown class="muted" />
      </button>
    </template>
    <template v-else>
      <CommandButton command="addPlot" text="Add a plot" />
      <CommandButton command="keepRun" text="Keep this run" />
      <CommandButton command="compare" text="Compare with a file" />
    </template>
    <span class="spacer" />
    <button
      v-for="(label, panes) in PANES"
      :key="panes"
      class="quiet"
      :aria-pressed="view.panes === panes"
      @click="view.panes = panes"
    >
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
.bar {
  gap: 0;
  padding: 2px var(--s1);
  overflow: auto hidden;
  scrollbar-width: none;
  border-bottom: 1px solid var(--line);
}
</style>
