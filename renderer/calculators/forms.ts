// What is typed into the calculators. It outlives the dialog.
import { defineStore } from 'pinia';
import { ref } from 'vue';
import { WALK_ENTRIES } from '../../engine/calculators/capacitance/estimates.ts';
import { CUTOFF_ENTRIES } from '../../engine/calculators/cutoffs/outline.ts';
import { HEATING_ENTRIES } from '../../engine/calculators/heating/heating.ts';
import type { Entry } from '../../engine/calculators/entries.ts';

const form = (entries: Record<string, Entry>, more: Record<string, string>) =>
  ref({ ...Object.fromEntries(Object.entries(entries).map(([key, { initial }]) => [key, String(initial)])), ...more });

export const useForms = defineStore('calculator forms', () => ({
  cutoffs: form(CUTOFF_ENTRIES, { outline: 'rectangular', points: '0, 0\n24, 0\n18, 10\n6, 10' }),
  walks: form(WALK_ENTRIES, {
    job: 'capacitance',
    walks: WALK_ENTRIES.walks.initial.toExponential().replace('+', ''),
    at: '0, 0, 0',
  }),
  heating: form(HEATING_ENTRIES, { start: 'sink', end: 'sink' }),
}));
