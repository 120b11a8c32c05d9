import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,validation}/**/*.test.js'],
    tags: [{ name: 'slow' }],
    globalSetup: ['test/support/compile-cache.js'],
    setupFiles: ['test/support/setup.js'],
    // Vite's module runner makes every imported name a getter, which slows the solvers several times.
    experimental: { viteModuleRunner: false },
    // Vitest's own choice is one worker on two cores, but much of each test runs on one thread.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    clearMocks: false,
    testTimeout: 240_000,
    hookTimeout: 120_000,
  },
});
