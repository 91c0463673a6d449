import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { examplesFolder } from './host/system/installation.ts';

/** An empty folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fieldwright é ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const dipolePath = join(examplesFolder, 'dipole.json');
export const dipole = JSON.parse(readFileSync(dipolePath, 'utf8'));

/** FDTD would take hours over it. */
export const endlessDipole = { ...dipole, fdtd: { steps: 5_000_000 } };
