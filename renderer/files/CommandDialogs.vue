<script setup lang="ts">
import { reactive, ref } from 'vue';
import { TOUCHSTONE_UNITS, type TouchstoneStyle } from '../../engine/network/touchstone-style.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useFiles } from './actions.ts';
import FileDialog from './FileDialog.vue';

const files = useFiles();
const style = reactive<TouchstoneStyle>({ format: 'RI', version: undefined, unit: undefined });
const reference = ref('');
</script>

<template>
  <FileDialog v-if="files.fileQuestion" :request="files.fileQuestion.request" @answer="files.fileQuestion.answer" />
  <ModalDialog
    v-if="files.styleQuestion"
    title="Touchstone format"
    action="Continue"
    @cancel="files.styleQuestion.answer()"
    @confirm="files.styleQuestion.answer({ ...style, reference: reference.match(/[\d.]+/g)?.map(Number) })"
  >
    <label class="stack">
      Numbers
      <select v-model="style.format">
        <option value="RI">Real and imaginary (RI)</option>
        <option value="MA">Magnitude and angle (MA)</option>
        <option value="DB">Decibels and angle (DB)</option>
      </select>
    </label>
    <label class="stack">
      Frequencies in
      <select v-model="style.unit">
        <option :value="undefined">The project’s unit</option>
        <option v-for="unit in TOUCHSTONE_UNITS" :key="unit">{{ unit }}</option>
      </select>
    </label>
    <label class="stack">
      Reference in Ω
      <input
        v-model="reference"
        placeholder="As plotted; or 50, or one for each port: 50 75"
        pattern=" *(\d+(\.\d+)?( +|, +|$))*"
        title="Ohms, with spaces between the ports"
      />
    </label>
    <label class="stack">
      Version
      <select v-model="style.version">
        <option :value="undefined">Automatic: 1 unless the ports' references differ</option>
        <option :value="1">1</option>
        <option :value="2">2</option>
      </select>
    </label>
  </ModalDialog>
  <ModalDialog
    v-if="files.unsavedQuestion"
    :title="`Save ${files.unsavedQuestion.request}?`"
    action="Save"
    @cancel="files.unsavedQuestion.answer()"
    @confirm="files.unsavedQuestion.answer('save')"
  >
    <p>The project has changes or results that are not saved.</p>
    <template #alternative>
      <button type="button" @click="files.unsavedQuestion.answer('discard')">Discard</button>
    </template>
  </ModalDialog>
</template>
