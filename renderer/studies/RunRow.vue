<script setup lang="ts">
import { Play } from '@lucide/vue';
import { useCommands } from '../commands/commands.ts';
import { useStudies } from './studies.ts';

defineProps<{ command: 'runStudy' | 'optimise'; text: string }>();
const [studies, commands] = [useStudies(), useCommands()];
</script>

<template>
  <div class="row">
    <button class="primary" :disabled="!commands.allowed(command)" @click="commands.run(command)">
      <Play />{{ text }}
    </button>
    <select v-model="studies.place" class="spacer" aria-label="Where">
      <option value="local">here</option>
      <option value="slurm">on Slurm</option>
    </select>
  </div>
</template>
