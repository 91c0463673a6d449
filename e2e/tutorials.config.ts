import { defineConfig } from '@playwright/test';
import tests from './playwright.config.ts';

export default defineConfig({
  ...tests,
  testMatch: '*.tutorial.ts',
  timeout: 1_800_000,
  use: { ...tests.use, viewport: { width: 1280, height: 800 } },
});
