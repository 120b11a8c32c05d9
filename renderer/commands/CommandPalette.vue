<script setup lang="ts">
import { computed, nextTick } from 'vue';
import { type Command, COMMANDS } from '../../app/contract-commands.ts';
import ChoiceDialog from '../shell/ChoiceDialog.vue';
import { useCommands } from './commands.ts';
import { shownKey } from './keys.ts';

const commands = useCommands();
const choices = computed(() =>
  (Object.keys(COMMANDS) as Command[])
    .filter((name) => name !== 'palette' && commands.allowed(name))
    .map((name) => ({
      id: name,
      label: COMMANDS[name].label,
      group: COMMANDS[name].menu,
      detail: shownKey(COMMANDS[name].keys[0]),
    })),
);

async function choose(name?: string): Promise<void> {
  commands.dialog = undefined;
  await nextTick();
  // The dialog hands the focus back as it goes.
  if (name) setTimeout(() => commands.run(name as Command));
}
</script>

<template>
  <ChoiceDialog title="Find a command" :choices @choose="choose" />
</template>
