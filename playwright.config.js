import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  // The desktop application allows one instance.
  workers: process.env.SCATTERLINE_ELECTRON ? 1 : 2,
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 45_000 },
});
