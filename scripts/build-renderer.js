// Builds the page into the flat folder dist/renderer/.
import vue from '@vitejs/plugin-vue';
import { build as vite } from 'vite';

export const build = () =>
  vite({
    configFile: false,
    logLevel: 'warn',
    root: 'renderer',
    base: './',
    plugins: [vue()],
    build: {
      outDir: '../dist/renderer',
      assetsDir: '',
      emptyOutDir: true,
      chunkSizeWarningLimit: 4000,
      // manifold-3d imports this only when it runs on Node.
      rolldownOptions: { external: ['node:module'] },
    },
  });
