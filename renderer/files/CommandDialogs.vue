<script setup lang="ts">
import { reactive } from 'vue';
import type { TouchstoneStyle } from '../../engine/network/touchstone-style.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useCommands } from './commands.ts';
import FileDialog from './FileDialog.vue';

const commands = useCommands();
const style = reactive<TouchstoneStyle>({ format: 'RI', version: undefined });
</script>

<template>
  <FileDialog
    v-if="commands.fileQuestion"
    :request="commands.fileQuestion.request"
    @answer="commands.fileQuestion.answer"
  />
  <ModalDialog
    v-if="commands.styleQuestion"
    title="Touchstone format"
    action="Continue"
    @cancel="commands.styleQuestion.answer()"
    @confirm="commands.styleQuestion.answer({ ...style })"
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
      Version
      <select v-model="style.version">
        <option :value="undefined">Automatic: 1 unless the ports' references differ</option>
        <option :value="1">1</option>
        <option :value="2">2</option>
      </select>
    </label>
  </ModalDialog>
  <ModalDialog
    v-if="commands.unsavedQuestion"
    :title="`Save ${commands.unsavedQuestion.request}?`"
    action="Save"
    @cancel="commands.unsavedQuestion.answer()"
    @confirm="commands.unsavedQuestion.answer('save')"
  >
    <p>The project has changes or results that are not saved.</p>
    <template #alternative>
      <button type="button" @click="commands.unsavedQuestion.answer('discard')">Discard</button>
    </template>
  </ModalDialog>
</template>
