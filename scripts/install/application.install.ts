// The real application from `npm run package`, where out/ has one. Its fuses keep Playwright out of the main process,
// so the window is reached through Chromium's own debugging port.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../electron/scratch.fixture.ts';
import { installerOptions } from '../packaging/installers.ts';
import { solveInWindow, writeSample } from './use.fixture.ts';

const programs = { darwin: 'Contents/MacOS/Fieldwright', win32: 'Fieldwright.exe', linux: 'fieldwright' };
const program = join(installerOptions().prepackaged, programs[process.platform]);

test.runIf(existsSync(program) || process.env.FIELDWRIGHT_TEST_PACKAGE)(
  'the packaged application opens a project that is named to it, and solves it',
  async () => {
    const folder = scratchFolder();
    const env = { ...process.env, FIELDWRIGHT_CONFIG: join(folder, '.settings') };
    const project = join(folder, 'dipole.fwp');
    const launcher = join(import.meta.dirname, '..', '..', 'electron', 'cli', 'launcher.ts');
    await once(spawn(process.execPath, [launcher, 'convert', writeSample(folder), project], { env }), 'close');

    const switches = ['--remote-debugging-port=0', `--user-data-dir=${join(folder, '.profile')}`];
    const application = spawn(program, [...switches, project], { cwd: folder, env });
    const ended = once(application, 'exit');
    onTestFinished(() => application.kill('SIGKILL') && ended);
    let log = '';
    application.stderr.on('data', (text) => {
      log += text;
    });
    await vi.waitFor(() => expect(log).toMatch(/ws:\/\/127\.0\.0\.1\S+\s/), 60_000);
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(log)[0])).contexts();
    await solveInWindow(context.pages()[0] ?? (await context.waitForEvent('page')));
  },
);
