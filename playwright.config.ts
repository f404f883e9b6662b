import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/support/browser.ts';

export default defineConfig({
  testDir: 'e2e',
  testIgnore: 'desktop/**',
  globalSetup: './e2e/support/build-window.ts',
  // Each test runs a service with workers of its own, which use every core already.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 45_000,
    screenshot: 'only-on-failure',
    launchOptions: findChromium(),
  },
});
