// `npm test`: everything that must hold before a change lands, quickest first.
import { ensureBrowser } from './browser.ts';
import { build, isStale, stepNames } from './build-steps.ts';
import { tellUntracked } from './project-files.ts';
import { commandOf, runScript } from './run-script.ts';

const checks = {
  Lint: ['scripts/lint.ts'],
  Types: ['scripts/compile.ts', 'tsconfig.json'],
  'Unit tests': [commandOf('vitest'), 'run', '--config', 'scripts/vitest.config.ts'],
  'End-to-end tests': [commandOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e/playwright.config.ts'],
};

tellUntracked();
await ensureBrowser();
await build(stepNames.filter(isStale));
for (const [title, args] of Object.entries(checks)) {
  console.log(`\n── ${title} ──`);
  const status = await runScript(args, 'stdout');
  if (status !== 0) process.exit(status);
}
