import { defineStore } from 'pinia';
import { ref, watchEffect } from 'vue';

export const useTheme = defineStore('theme', () => {
  const stored = localStorage.getItem('theme');
  const dark = ref(stored ? stored === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches);
  watchEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'));

  function toggle(): void {
    dark.value = !dark.value;
    localStorage.setItem('theme', dark.value ? 'dark' : 'light');
  }

  return { dark, toggle };
});
