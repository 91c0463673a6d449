import { dipole100, dipole216, hundredMillion, twoThreads } from './dipole-cube.ts';
import { flatPhantom } from './flat-phantom.ts';
import { handsetHead, sarAveraging } from './handset-head.ts';
import { microstripPatch } from './microstrip-patch.ts';
import { necRows } from './nec-rows.ts';
import type { BenchRow, TimedRow } from './row.ts';
import { startRows } from './start.ts';
import { wholeJobRows } from './whole-job.ts';

/** In the order in which they run. */
export const rows: readonly (BenchRow | TimedRow)[] = [
  dipole100,
  dipole216,
  hundredMillion,
  twoThreads,
  handsetHead,
  sarAveraging,
  ...startRows,
  ...necRows,
  ...wholeJobRows(microstripPatch),
  ...wholeJobRows(flatPhantom),
];
