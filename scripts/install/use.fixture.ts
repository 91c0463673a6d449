// What an installed Fieldwright must be able to do. Between them, these reach every thread, WebAssembly module, font
// and native library that it ships.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect as expectInPage, type Page } from '@playwright/test';
import { expect, onTestFinished } from 'vitest';
import playwright from '../../e2e/playwright.config.ts';
import { readProject } from '../../electron/host/store/project-file.ts';
import { dipole } from '../../electron/scratch.fixture.ts';
import { stepTetrahedron } from '../../solver/model/readers/mesh/step.fixture.ts';

const shown = expectInPage.configure({ timeout: 200_000 });

/** A dipole that a script builds, beside a plastic part that is a STEP solid less a ball. */
export function writeSample(folder: string): string {
  const part = { type: 'mesh', name: 'part', material: 'ptfe', file: 'part.step' };
  const ball = { type: 'sphere', name: 'ball', material: 'ptfe', center: [0, 0, 0], radius: 4 };
  const cut = { type: 'subtract', name: 'cut', material: 'ptfe', children: [part, ball] };
  writeFileSync(join(folder, 'part.step'), stepTetrahedron);
  writeFileSync(
    join(folder, 'part.json'),
    JSON.stringify({ format: 1, unit: 'mm', objects: [cut], frequencies: ['1 GHz'] }),
  );
  writeFileSync(join(folder, 'dipole.ts'), `Object.assign(design, ${JSON.stringify(dipole)});`);
  return join(folder, 'dipole.ts');
}

/** A half-wave dipole has 2.15 dBi. */
function expectDipole(runs, solvers: string[]) {
  expect(runs.map(({ solver }) => solver).sort()).toEqual(solvers);
  for (const { farField } of runs) expect(Math.abs(farField[0].maxGain - 2.15)).toBeLessThan(0.1);
}

export async function pageAt(address: string): Promise<Page> {
  const browser = await chromium.launch(playwright.use.launchOptions);
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: playwright.use.viewport });
  await page.goto(address);
  return page;
}

/** In a window that has opened the sample: solves it by both methods. */
export async function solveInWindow(page: Page) {
  await shown(page.getByRole('treeitem', { name: 'arm', exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  for (const solver of ['FDTD', 'MoM']) {
    await shown(page.getByRole('cell', { name: `Gain, ${solver}`, exact: true })).toHaveText(/^2\.[012]/);
  }
}

/** Then saves it through the window's own dialog, and reads the project back. */
export async function saveInWindow(page: Page, folder: string) {
  const path = join(folder, 'window.fwp');
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByLabel('File name').fill(path);
  await page.getByLabel('File name').press('Enter');
  await shown(page).toHaveTitle(/^window\.fwp/);
  expectDipole(
    readProject(path).runs.map(({ run }) => run),
    ['fdtd', 'mom'],
  );
}

/** The main job, and the formats that need more than the program's own code. `fieldwright` gives what it printed. */
export async function useCommand(fieldwright: (line: string) => Promise<string>, folder: string) {
  expectDipole(
    JSON.parse(await fieldwright('run dipole.ts --solver fdtd,mom --threads 2 -o dipole.fwp -o report.pdf --json'))
      .runs,
    ['fdtd', 'mom'],
  );
  expectDipole(JSON.parse(await fieldwright('show dipole.fwp --json')).runs, ['fdtd', 'mom']);
  expect(readFileSync(join(folder, 'report.pdf'), 'latin1')).toMatch(/^%PDF.*DejaVu/s);
  await fieldwright('convert part.json part.stl');
  // More than the tetrahedron's own four.
  expect(readFileSync(join(folder, 'part.stl')).readUInt32LE(80)).toBeGreaterThan(20);
}
