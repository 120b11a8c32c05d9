import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,validation}/**/*.test.js'],
    setupFiles: ['test/support/setup.js'],
    // Vite's module runner makes every imported name a getter, which slows the solvers several times.
    experimental: { viteModuleRunner: false },
    clearMocks: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
