// The unsaved runs of which the host has a copy, so that none crosses the socket twice.
import { create } from 'zustand';
import type { RunRecord } from '../../solver/results/run.ts';

/** By id. A run is undefined where the host's copy may differ from the window's. */
export const useHeldRuns = create<{ held: ReadonlyMap<string, RunRecord | undefined> }>(() => ({ held: new Map() }));

export const noteHeldRun = (record: RunRecord): void =>
  useHeldRuns.setState(({ held }) => ({ held: new Map(held).set(record.id, record) }));
