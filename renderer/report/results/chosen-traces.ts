// Any runs, told apart by name and colour.

import { labelOf } from '../../../solver/methods/descriptions.ts';
import { expandConfigurations, shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { solverColour } from '../charts/solver-colours.ts';
import { isImported, type Trace } from '../charts/traces.ts';

/** For runs after the first of their solver, which keeps the solver's own colour. */
const spareColours = ['--load', '--port', '--accent', '--warning', '--text-muted'];

/** Every run, with a name that no other has. A run of any of the design's configurations is current. */
export function allTraces(design: Design, runs: RunRecord[]): Trace[] {
  const current = new Set(expandConfigurations(design).map(designHash));
  const plain = runs.map(
    ({ name, run, design }) => name ?? [labelOf(run.solver), shownConfiguration(design)].filter(Boolean).join(', '),
  );
  return runs.map((record, i) => {
    const name = plain.indexOf(plain[i]) === plain.lastIndexOf(plain[i]) ? plain[i] : `${plain[i]} #${i + 1}`;
    const isStale = !isImported(record) && !current.has(designHash(record.design));
    const pen = { colour: solverColour(record.run.solver), opacity: 1 };
    return { record, name, label: isStale ? `${name} (stale)` : name, isStale, pen };
  });
}

/** The runs with these ids, in that order, each in a colour of its own. */
export function chosenTraces(design: Design, runs: RunRecord[], ids: readonly string[]): Trace[] {
  const all = allTraces(design, runs);
  const chosen = ids.flatMap((id) => all.find(({ record }) => record.id === id) ?? []);
  let spare = 0;
  return chosen.map((trace, i) => {
    const isTaken = chosen.slice(0, i).some(({ pen }) => pen.colour === trace.pen.colour);
    const colour = isTaken ? `var(${spareColours[spare++ % spareColours.length]})` : trace.pen.colour;
    return { ...trace, isChosen: true, pen: { colour, opacity: 1, isBeneath: i < chosen.length - 1 } };
  });
}
