import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Command } from '../../app/contract-commands.ts';

/** A command, a choice of its own, or `null` for a line. */
export type MenuEntry = Command | { label: string; checked?: boolean; run(): void } | null;

/** The one menu that is open, at a point of the window. */
export const usePopup = defineStore('popup', () => {
  const menu = shallowRef<{ x: number; y: number; entries: MenuEntry[] }>();
  const at = ({ clientX: x, clientY: y }: MouseEvent, entries: MenuEntry[]) => (menu.value = { x, y, entries });

  function below({ currentTarget }: Event, entries: MenuEntry[]): void {
    const { left: x, bottom: y } = (currentTarget as HTMLElement).getBoundingClientRect();
    menu.value = { x, y, entries };
  }

  return { menu, at, below };
});
