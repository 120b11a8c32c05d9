<script setup lang="ts">
import { Check } from '@lucide/vue';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { computed, nextTick } from 'vue';
import { COMMANDS } from '../../app/contract-commands.ts';
import { useCommands } from './commands.ts';
import { ICONS } from './icons.ts';
import { shownKey } from './keys.ts';
import { usePopup } from './popup.ts';

const [popup, commands] = [usePopup(), useCommands()];
const rows = computed(() =>
  popup.menu?.entries.map((entry) =>
    typeof entry === 'string'
      ? {
          ...COMMANDS[entry],
          icon: commands.pressed(entry) ? Check : ICONS[entry],
          disabled: !commands.allowed(entry),
          run: () => commands.run(entry),
        }
      : entry && { ...entry, keys: [], icon: entry.checked ? Check : undefined, disabled: false },
  ),
);

/** The menu goes first, so that the command may take the focus. */
async function choose(run: () => void): Promise<void> {
  popup.menu = undefined;
  await nextTick();
  run();
}
</script>

<template>
  <DropdownMenuRoot v-if="popup.menu" open :modal="false" @update:open="popup.menu = undefined">
    <DropdownMenuTrigger
      as="span"
      class="menu-anchor"
      :style="{ left: `${popup.menu.x}px`, top: `${popup.menu.y}px` }"
    />
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu floating"
        align="start"
        :side-offset="2"
        :collision-padding="8"
        prioritize-position
      >
        <template v-for="(row, n) in rows" :key="n">
          <DropdownMenuItem v-if="row" class="row option" :disabled="row.disabled" @select="choose(row.run)">
            <component :is="row.icon ?? 'i'" class="muted" />
            <span class="spacer">{{ row.label }}</span>
            <kbd aria-hidden="true">{{ shownKey(row.keys[0]) }}</kbd>
          </DropdownMenuItem>
          <DropdownMenuSeparator v-else as="hr" />
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu-anchor {
  position: fixed;
}
.menu {
  min-width: 220px;
  max-height: 96vh;
  overflow: auto;
  outline: none;
}
.menu i {
  width: 16px;
}
.menu hr {
  margin: var(--s1) 0;
  border: 0;
  border-top: 1px solid var(--line);
}
</style>
