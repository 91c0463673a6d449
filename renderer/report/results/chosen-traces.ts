// Any runs, told apart by name and colour.

import { expandConfigurations, shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { isImported, shownTogether, type Trace, traceOf } from '../charts/traces.ts';
import { runNamesOf } from './run-names.ts';

/** For runs after the first of their solver, which keeps the solver's own colour. */
const spareColours = ['--load', '--port', '--accent', '--warning', '--text-muted'];

/** A run of any of the design's configurations is current. `names` are needed where the project has further runs. */
export function allTraces(design: Design, runs: RunRecord[], names = runNamesOf(runs)): Trace[] {
  const current = new Set(expandConfigurations(design).map(designHash));
  return runs.map((record) =>
    traceOf(record, names[record.id], !isImported(record) && !current.has(designHash(record.design))),
  );
}

/**
 * The runs with these ids, each in a colour of its own. Those of the design as it is shown come first, then its earlier
 * ones from the latest back, then those of its other configurations, then measurements.
 */
export function chosenTraces(
  design: Design,
  runs: RunRecord[],
  ids: readonly string[],
  names = runNamesOf(runs),
): Trace[] {
  const all = allTraces(design, runs, names);
  function rankOf({ record, isStale }: Trace): number {
    if (isImported(record)) return 4;
    if (designHash(record.design) === designHash(design)) return 0;
    if (!isStale) return 2;
    return shownConfiguration(record.design) === shownConfiguration(design) ? 1 : 3;
  }
  const timeOf = ({ record, isStale }: Trace) => (isStale && Date.parse(record.finishedAt)) || 0;
  const chosen = ids
    .flatMap((id) => all.find(({ record }) => record.id === id) ?? [])
    .sort((a, b) => rankOf(a) - rankOf(b) || timeOf(b) - timeOf(a));
  let spare = 0;
  return shownTogether(chosen).map((trace, i) => {
    const isTaken = chosen.slice(0, i).some(({ pen }) => pen.colour === trace.pen.colour);
    const colour = isTaken ? `var(${spareColours[spare++ % spareColours.length]})` : trace.pen.colour;
    const isReference = isImported(trace.record) && trace.record.id === ids[0];
    return { ...trace, isChosen: true, isReference, pen: { ...trace.pen, colour } };
  });
}
