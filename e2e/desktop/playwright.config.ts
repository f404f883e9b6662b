import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../test-results/desktop',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
