import { labelOf } from '../../../solver/methods/descriptions.ts';
import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import type { RunRecord } from '../../../solver/results/run.ts';

/** By a run's id. */
export type RunNames = Record<string, string>;

/** For each of a project's runs, a name that no other has. Those that would be alike are numbered by their place. */
export function runNamesOf(runs: readonly RunRecord[]): RunNames {
  const plain = runs.map(
    ({ name, run, design }) => name ?? [labelOf(run.solver), shownConfiguration(design)].filter(Boolean).join(', '),
  );
  const isShared = (name: string) => plain.indexOf(name) !== plain.lastIndexOf(name);
  return Object.fromEntries(runs.map(({ id }, i) => [id, isShared(plain[i]) ? `${plain[i]} #${i + 1}` : plain[i]]));
}
