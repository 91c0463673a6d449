// The toy of docs/new-method.md, built into a copy of the application, is treated like any other method.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { pages } from '../scripts/manual/pages.ts';
import { copyWithChanges } from '../scripts/manual/patches.fixture.ts';
import { commandOf, root } from '../scripts/run-script.ts';
import { serve } from './app.fixture.ts';

const { blocks } = pages.find(({ path }) => path === 'docs/new-method.md');
const diffs = blocks.filter(({ language }) => language === 'diff').map(({ text }) => text);
const dipole = JSON.parse(blocks.find(({ language }) => language === 'json').text);
const colour = '#a0209a';

let copy = '';
const node = (...args) => spawnSync(process.execPath, args, { cwd: copy, encoding: 'utf8' });
const fieldwright = (...args) => node('dist/electron/cli/launcher.js', ...args);
const json = (...args) => JSON.parse(fieldwright(...args, '--json').stdout);
function saved(name, design) {
  writeFileSync(join(copy, name), JSON.stringify(design));
  return name;
}

test.describe.configure({ mode: 'serial' });

test.beforeAll(() => {
  test.setTimeout(300_000);
  copy = realpathSync(mkdtempSync(join(tmpdir(), 'fieldwright-')));
  copyWithChanges(copy, diffs);
  // The link would have the build write over the project's own.
  rmSync(join(copy, 'dist'));
  cpSync(join(root, 'dist', 'kernels'), join(copy, 'dist', 'kernels'), { recursive: true });
  const vite = [commandOf('vite'), 'build', '--logLevel', 'error', '--config', 'scripts/vite.config.ts'];
  for (const step of [['scripts/build-program.ts'], vite]) {
    const { status, stderr } = node(...step);
    expect(status, stderr).toBe(0);
  }
  saved('dipole.json', dipole);
});

test.afterAll(() => rmSync(copy, { recursive: true, force: true }));

test('is added by one folder and one line', () => {
  const files = diffs.flatMap((diff) => diff.split(/^--- /m).slice(1));
  const elsewhere = files.filter((file) => !file.startsWith('solver/methods/toy/'));
  expect(elsewhere.flatMap((file) => file.split('\n').filter((line) => /^[+-]/.test(line)))).toHaveLength(1);
});

test('is offered and refused on the command line', () => {
  expect(fieldwright('run', '--help').stdout).toContain('toy');
  expect(json('check', 'dipole.json').recommendations[0].reason).toContain('Toy can check it');
  const ball = { type: 'sphere', name: 'ball', material: 'ptfe', center: [1, 0, 0], radius: 0.1 };
  const outputs = [{ type: 'resonances' }];
  const refused = fieldwright(
    'run',
    saved('more.json', { ...dipole, objects: [...dipole.objects, ball], outputs }),
    '--solver',
    'toy',
  );
  expect(refused.status).toBe(2);
  expect(refused.stderr).toContain("Toy cannot model the sphere 'ball'. Solve with FDTD or MoM, or remove it.");
  expect(refused.stderr).toContain("Toy cannot give the output 'resonances'. Solve with FDTD, or remove it.");
});

test('is verified beside the others, reported and stored', () => {
  const { runs, agreements } = json(
    'run',
    'dipole.json',
    '--solver',
    'toy,mom',
    '--verify',
    '-o',
    'a.html',
    '-o',
    'a.fwp',
  );
  // Balanis, Antenna Theory: a half-wave dipole with a sinusoidal current has 73.1 Ω and a directivity of 1.641.
  expect(runs[0].ports[0].impedance[0][0]).toBeCloseTo(73.1, 0);
  expect(runs[0].farField[0].maxDirectivity).toBeCloseTo(2.15, 2);
  expect(runs[0].verification.meshes.map(({ size }) => size)).toEqual([3, 4, 6]);
  expect(agreements.map(({ solvers }) => solvers)).toEqual([['mom', 'toy']]);
  const report = readFileSync(join(copy, 'a.html'), 'utf8');
  for (const text of [`--solver-toy: ${colour}`, 'var(--solver-toy)', 'Toy on each mesh'])
    expect(report).toContain(text);
  expect(json('show', 'a.fwp').runs.map(({ solver }) => solver)).toEqual(['toy', 'mom']);
});

test('is offered, run and verified in the window', async ({ page }, testInfo) => {
  const host = await serve(copy, ['dipole.json'], copy);
  try {
    await page.emulateMedia({ colorScheme: 'light' });
    await page.goto(host.address);
    await expect(page.getByRole('checkbox', { name: 'Toy' })).toBeChecked();
    await expect(page.getByRole('contentinfo').getByText('Toy')).toHaveCSS('color', 'rgb(160, 32, 154)');
    await page
      .getByRole('button', { name: /^Verify/ })
      .first()
      .click();
    await expect(page.getByText(/^FDTD and Toy (agree|differ)/)).toBeVisible({ timeout: 120_000 });
    await expect(page.getByText(/^MoM and Toy (agree|differ)/)).toBeVisible();
    await page.screenshot({ path: testInfo.outputPath('verify.png') });
    await page.getByRole('tab', { name: 'Results' }).click();
    await expect(page.getByRole('cell', { name: 'Gain, Toy', exact: true })).toHaveText(/^2\.1/);
    await page.screenshot({ path: testInfo.outputPath('results.png') });
  } finally {
    await host.stop();
  }
});
