// Telling a project's runs apart.
import { expandConfigurations } from '../../solver/model/configurations.ts';
import { designHash } from '../../solver/model/hash.ts';
import type { RunRecord } from '../../solver/model/run.ts';
import type { Design } from '../../solver/model/schema.ts';
import { refuse } from '../refuse.ts';

export const findRun = (records: RunRecord[], word: string): RunRecord =>
  records.findLast(({ name }) => name === word) ??
  records[Number(word) - 1] ??
  refuse(`There is no run '${word}'. Give a run's name, or a number from 1 to ${records.length}.`);

/** Gives a test for runs that solved none of the design's configurations. A measurement is never stale. */
export function staleness(design: Design): (record: RunRecord) => boolean {
  const current = new Set(expandConfigurations(design).map(designHash));
  return (record) => record.run.solver !== 'touchstone' && !current.has(designHash(record.design));
}
