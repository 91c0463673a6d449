// `npm run package`: the application for this system, in out/. `npm run make` adds its installers, in out/installers.
import { build, isStale, stepNames } from '../build-steps.ts';
import { commandOf, runScript } from '../run-script.ts';
import { installerOptions } from './installers.ts';

await build(stepNames.filter(isStale));
process.exitCode = await runScript([commandOf('@electron-forge/cli', 'electron-forge'), 'package'], 'stdout');
if (process.exitCode === 0 && process.argv.includes('--installers')) {
  await (await import('electron-builder')).build(installerOptions());
}
