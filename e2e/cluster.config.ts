import { defineConfig } from '@playwright/test';
import { testFiles } from '../scripts/project-files.ts';
import tests from './playwright.config.ts';

export default defineConfig({ ...tests, testMatch: testFiles('e2e/**/*.slurm.ts') });
