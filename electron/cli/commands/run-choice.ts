// Telling a project's runs apart.
import { expandConfigurations } from '../../../solver/model/design/configurations.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { refuse } from '../../host/system/refuse.ts';

export const findRun = (records: RunRecord[], word: string): RunRecord =>
  records.findLast(({ name }) => name === word) ??
  records[Number(word) - 1] ??
  refuse(`There is no run '${word}'. Give a run's name, or a number from 1 to ${records.length}.`);

/** Gives a test for runs that solved none of the design's configurations. A measurement is never stale. */
export function staleness(design: Design): (record: RunRecord) => boolean {
  const current = new Set(expandConfigurations(design).map(designHash));
  return (record) => record.run.solver !== 'touchstone' && !current.has(designHash(record.design));
}
