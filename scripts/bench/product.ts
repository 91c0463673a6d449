// Runs the built command line in a process of its own, as a user does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Design } from '../../solver/model/design/schema.ts';
import type { Run } from '../../solver/results/run.ts';
import { timeProgram } from './peer.ts';

export const launcher = fileURLToPath(new URL('../../dist/electron/cli/launcher.js', import.meta.url));

export interface Job {
  run: Run;
  /** From the start of the process to its end. */
  seconds: number;
  /** The peak resident memory of the process, with all its threads. */
  bytes: number;
}

/** Node does not tell a parent what its child used, so the child does. The main thread ends last, and so writes last. */
const memoryProbe = `process.on('exit', () => require('node:fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));`;

export function runFdtd(design: Design, threads: number): Job {
  const command = ['run', 'design.json', '--solver', 'fdtd', '--threads', String(threads), '--json'];
  const { printed, seconds, result } = timeProgram(
    process.execPath,
    ['--require', './memory-probe.cjs', launcher, ...command],
    { 'design.json': JSON.stringify(design), 'memory-probe.cjs': memoryProbe },
    (folder) => readFileSync(join(folder, 'peak'), 'utf8'),
  );
  return { run: JSON.parse(printed).runs[0], seconds, bytes: 1024 * Number(result) };
}

export const rateUnit = 'million cell updates/s';

export const steppingRate = ({ run: { stats } }: Job): number =>
  ((stats.cells ?? 0) * (stats.steps ?? 0)) / stats.solveSeconds / 1e6;

export function describeJob({ run: { stats }, seconds, bytes }: Job): string {
  const times = `set-up ${stats.setupSeconds.toFixed(2)} s, stepping ${stats.solveSeconds.toFixed(2)} s, in all ${seconds.toFixed(2)} s`;
  return `${stats.cells} cells, ${stats.steps} steps; ${times}; ${(bytes / 1e6).toFixed(0)} MB`;
}
