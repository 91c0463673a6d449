import { randomUUID } from 'node:crypto';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { Run, RunRecord } from '../../../solver/results/run.ts';
import { version } from '../system/installation.ts';

/** For a run that has just finished. */
export const recordRun = (design: Design, run: Run): RunRecord => ({
  id: randomUUID(),
  finishedAt: new Date().toISOString(),
  version,
  design,
  run,
});

/** Each run once, oldest first. Where both lists have a run, the second's copy is taken. */
export function mergeRuns(first: RunRecord[], second: RunRecord[]): RunRecord[] {
  const byId = new Map([...first, ...second].map((record) => [record.id, record]));
  return [...byId.values()].sort((a, b) => Date.parse(a.finishedAt) - Date.parse(b.finishedAt));
}
