<script setup lang="ts">
import { computed } from 'vue';
import { type Command, COMMANDS } from '../../app/contract-commands.ts';
import { useCommands } from './commands.ts';
import { ICONS } from './icons.ts';
import { shownKey } from './keys.ts';

/** `text` is shown beside the icon; `name` only labels it. */
const {
  command,
  text = '',
  name = '',
  detail = '',
} = defineProps<{ command: Command; text?: string; name?: string; detail?: string }>();
const commands = useCommands();
const label = computed(() => name || COMMANDS[command].label.replace('…', ''));
const title = computed(() =>
  [label.value, detail, ...COMMANDS[command].keys.slice(0, 1).map((key) => `(${shownKey(key)})`)]
    .filter(Boolean)
    .join(' '),
);
</script>

<template>
  <button
    :class="command === 'solve' ? 'primary' : 'quiet'"
    :aria-label="text || label"
    :title
    :aria-pressed="commands.pressed(command)"
    :disabled="!commands.allowed(command)"
    @click="commands.run(command)"
  >
    <component :is="ICONS[command]" />{{ text }}
  </button>
</template>
