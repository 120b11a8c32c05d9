<script setup lang="ts">
import { X } from '@lucide/vue';
import { DialogClose, DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import CapacitancePane from './CapacitancePane.vue';
import CutoffPane from './CutoffPane.vue';
import HeatingPane from './HeatingPane.vue';
import LinePane from './LinePane.vue';
import { useLineCalculator } from './line-state.ts';

const emit = defineEmits<{ close: [] }>();
const state = useLineCalculator();
const OTHERS = { Cutoffs: CutoffPane, Capacitance: CapacitancePane, Heating: HeatingPane };
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog calculators" :aria-describedby="undefined">
        <TabsRoot v-model="state.tab" class="sheets">
          <header class="row">
            <DialogTitle>Calculators</DialogTitle>
            <TabsList class="row" aria-label="Calculator">
              <TabsTrigger v-for="name in ['Line', ...Object.keys(OTHERS)]" :key="name" :value="name" class="quiet">
                {{ name }}
              </TabsTrigger>
            </TabsList>
            <span class="spacer" />
            <DialogClose class="quiet" aria-label="Close" title="Close (Esc)"><X /></DialogClose>
          </header>
          <TabsContent value="Line" tabindex="-1"><LinePane @inserted="emit('close')" /></TabsContent>
          <TabsContent v-for="(pane, name) in OTHERS" :key="name" :value="name" tabindex="-1">
            <component :is="pane" />
          </TabsContent>
        </TabsRoot>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog.calculators {
  inset: 0;
  width: min(1080px, 96vw);
  height: min(660px, 94vh);
  max-height: none;
  padding: 0;
  margin: auto;
}
.calculators > .sheets {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
.calculators > .sheets > header {
  gap: var(--s5);
  padding: var(--s2) var(--s3) var(--s2) var(--s5);
  border-bottom: 1px solid var(--line);
}
.calculators > .sheets > header [aria-selected='true'] {
  background: var(--chosen);
}
.calculators > .sheets > [role='tabpanel'] {
  padding: var(--s4) var(--s5);
  overflow: auto;
  outline: none;
}
</style>
