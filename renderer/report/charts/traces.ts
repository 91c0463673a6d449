// The runs that are shown together, and how each is told from the others.

import { labelOf, solverIds } from '../../../solver/methods/descriptions.ts';
import { expandConfigurations, shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { portKind } from '../../../solver/model/kinds/ports.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import type { Scene } from '../../../solver/model/scene/scene.ts';
import { isFarOutside, middleOf } from '../../../solver/model/scene/sweep.ts';
import { activeName, isActive } from '../../../solver/post/active.ts';
import type { Run, RunRecord } from '../../../solver/results/run.ts';
import { solverColour } from './solver-colours.ts';

export interface Pen {
  colour: string;
  opacity: number;
  /** Drawn wider and with beads, so that it still shows where another trace runs on top of it. */
  isBeneath?: boolean;
  /** Tells the quantities in one plot apart, by dashes and markers. Default 0: solid and round. */
  style?: number;
}

export interface Trace {
  record: RunRecord;
  /** "FDTD" */
  name: string;
  /** The name, and whether the run is stale, or active beside passive ones. */
  label: string;
  isStale: boolean;
  /** The user has picked it for a comparison. */
  isChosen?: boolean;
  /** Differences are from this one, in place of the first: a measurement that was picked before any other run. */
  isReference?: boolean;
  pen: Pen;
}

/** What to show of runs that have several ports or far fields. */
export interface Choice {
  /** An index into the ports of the leading trace. */
  port: number;
  /** Of the patterns and the currents. */
  frequency?: number;
}

/** By its name, or where that has changed, by what was solved. */
function runsOf(configuration: Design, runs: RunRecord[]): RunRecord[] {
  const name = shownConfiguration(configuration);
  return runs.filter(
    ({ design }) => shownConfiguration(design) === name || designHash(design) === designHash(configuration),
  );
}

const staleOpacity = 0.45;

export const traceOf = (record: RunRecord, name: string, isStale: boolean): Trace => ({
  record,
  name,
  label: isStale ? `${name} (stale)` : name,
  isStale,
  pen: { colour: solverColour(record.run.solver), opacity: isStale ? staleOpacity : 1 },
});

/** Whether all the runs with ports give active figures, which a title can then say once. */
export function areActive(traces: Trace[]): boolean {
  const fed = traces.filter(({ record }) => record.run.ports.length > 0);
  return fed.length > 0 && fed.every(({ record }) => isActive(record));
}

/** Each is drawn so that it shows under the later ones. Beside passive runs, an active one says that it is. */
export const shownTogether = (traces: Trace[]): Trace[] =>
  traces.map((trace, i) => ({
    ...trace,
    label: isActive(trace.record) && !areActive(traces) ? `${trace.label}, active` : trace.label,
    pen: { ...trace.pen, isBeneath: i < traces.length - 1 },
  }));

/** The latest run of each solver, the current before the stale. Its own configuration's runs are taken if it has any. */
export function latestTraces(design: Design, runs: RunRecord[]): Trace[] {
  const own = runsOf(design, runs).filter((record) => !isImported(record));
  const records = solverIds.flatMap(
    (id) => (own.length > 0 ? own : runs).findLast(({ run }) => run.solver === id) ?? [],
  );
  const traces = records.map((record) =>
    traceOf(record, labelOf(record.run.solver), designHash(record.design) !== designHash(design)),
  );
  return shownTogether(traces.sort((a, b) => Number(a.isStale) - Number(b.isStale)));
}

/** The title of a picture of one run. A narrow picture cuts off its end, so staleness comes first. */
export const runTitle = ({ name, isStale }: Trace, subject: string, detail?: string): string =>
  `${isStale ? 'Stale: ' : ''}${[subject, name, detail].filter(Boolean).join(', ')}`;

export const isImported = ({ run }: RunRecord): boolean => run.solver === 'touchstone';

export interface SolvedConfiguration {
  name: string;
  design: Design;
  /** Empty for one that has not been run. */
  traces: Trace[];
}

/** Empty unless the design has several. */
export function configurationsOf(design: Design, runs: RunRecord[]): SolvedConfiguration[] {
  const designs = expandConfigurations(design);
  if (designs.length < 2) return [];
  return designs.map((each) => ({
    name: shownConfiguration(each) ?? '',
    design: each,
    traces: latestTraces(each, runsOf(each, runs)),
  }));
}

const scenes = new WeakMap<RunRecord, Scene>();

/** The model as it was solved. */
export function sceneOfRun(record: RunRecord): Scene {
  const scene = scenes.get(record) ?? resolveDesign(record.design).scene;
  scenes.set(record, scene);
  return scene;
}

/** A waveguide port has no impedance in ohms: its own is a ratio to its mode's. */
export function isNormalised(traces: Trace[], { port }: Choice): boolean {
  const chosen = sceneOfRun(leadingTrace(traces).record).ports.at(port);
  return chosen !== undefined && portKind(chosen).isNormalised;
}

/**
 * The trace whose ports, frequencies and cutting planes the others follow. It is of the first one's design, so that
 * runs which join a comparison change none of these. There must be one.
 */
export function leadingTrace(traces: Trace[]): Trace {
  const solved = traces.filter(({ record }) => !isImported(record));
  return (
    solved.findLast(({ record }) => designHash(record.design) === designHash(solved[0].record.design)) ?? traces[0]
  );
}

/** The chosen port in a trace that may come from another design: by name, or −1. An only port may be renamed. */
export function portIn(trace: Trace, traces: Trace[], { port }: Choice): number {
  const [own, leading] = [trace.record.run.ports, leadingTrace(traces).record.run.ports];
  // A file's ports are known by their numbers.
  if (isImported(trace.record)) return port < own.length ? port : -1;
  return own.length === 1 && leading.length === 1 ? 0 : own.findIndex(({ name }) => name === leading[port]?.name);
}

/** What `read` finds in any run, each once, with the leading trace's first. */
export const gathered = <T>(traces: Trace[], read: (run: Run) => T[] | undefined): T[] => [
  ...new Set([leadingTrace(traces), ...traces].flatMap(({ record }) => read(record.run) ?? [])),
];

/** The leading trace's first, and of each run, those in its sweep before those far outside it. */
export const outputFrequencies = (traces: Trace[], read: (run: Run) => { frequency: number }[] | undefined): number[] =>
  gathered(traces, (run) => {
    const isOutside = (frequency: number) => Number(isFarOutside(frequency, run.frequencies));
    return read(run)
      ?.map(({ frequency }) => frequency)
      .sort((a, b) => isOutside(a) - isOutside(b));
  });

function fieldsOf({ farField, planarPatterns = [], bistaticRcs = [], surfaceCurrents = [], currents, sar = [] }: Run) {
  return [...farField, ...planarPatterns, ...bistaticRcs, ...sar, ...surfaceCurrents, ...currents];
}

/** Where any trace has a pattern, SAR or currents. A leading trace that has none keeps to the middle of its sweep. */
export function fieldFrequencies(traces: Trace[]): number[] {
  const { run } = leadingTrace(traces).record;
  const found = outputFrequencies(traces, fieldsOf);
  const isOfOthers = traces[0].isChosen && found.length > 0 && fieldsOf(run).length === 0;
  return isOfOthers ? [...new Set([middleOf(run.frequencies), ...found])] : found;
}

/** `S21` for row 1 and column 0. */
export const sName = (row: number, column: number): string =>
  `S${row + 1}${Math.max(row, column) >= 9 ? ',' : ''}${column + 1}`;

/** With several ports driven at once, a port's reflection is not its own S-parameter. */
export const reflectionName = (traces: Trace[], { port }: Choice): string =>
  `${areActive(traces) ? 'Active ' : ''}${sName(port, port)}`;

/** "Active impedance" for "Impedance", where the figures are active. */
export const portFigureName = (traces: Trace[], name: string): string => (areActive(traces) ? activeName(name) : name);
