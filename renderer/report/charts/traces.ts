// The runs that are shown together, and how each is told from the others.

import { labelOf, solverIds } from '../../../solver/methods/descriptions.ts';
import { expandConfigurations, shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { portKind } from '../../../solver/model/kinds/ports.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import type { Scene } from '../../../solver/model/scene/scene.ts';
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
  /** The name, and whether the run is stale. */
  label: string;
  isStale: boolean;
  /** The user has picked it for a comparison. */
  isChosen?: boolean;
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

/** The latest run of each solver, judged against the present design. Its own configuration's runs come first. */
export function latestTraces(design: Design, runs: RunRecord[]): Trace[] {
  const own = runsOf(design, runs).filter((record) => !isImported(record));
  const records = solverIds.flatMap(
    (id) => (own.length > 0 ? own : runs).findLast(({ run }) => run.solver === id) ?? [],
  );
  return records.map((record, i) => {
    const name = labelOf(record.run.solver);
    const isStale = designHash(record.design) !== designHash(design);
    const isBeneath = i < records.length - 1;
    const pen = { colour: solverColour(record.run.solver), opacity: isStale ? 0.45 : 1, isBeneath };
    return { record, name, label: isStale ? `${name} (stale)` : name, isStale, pen };
  });
}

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

/** The trace whose ports and cutting planes the others follow. There must be one. */
export const leadingTrace = (traces: Trace[]): Trace =>
  traces.findLast(({ isStale, record }) => !isStale && !isImported(record)) ??
  traces.find(({ record }) => !isImported(record)) ??
  traces[0];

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

/** Where any trace has a pattern or currents. */
export const fieldFrequencies = (traces: Trace[]): number[] =>
  gathered(traces, ({ farField, planarPatterns = [], bistaticRcs = [], surfaceCurrents = [], currents }) =>
    [...farField, ...planarPatterns, ...bistaticRcs, ...surfaceCurrents, ...currents].map(({ frequency }) => frequency),
  );

/** `S21` for row 1 and column 0. */
export const sName = (row: number, column: number): string =>
  `S${row + 1}${Math.max(row, column) >= 9 ? ',' : ''}${column + 1}`;

/** With several ports driven at once, a port's reflection is not its own S-parameter. */
export function reflectionName(traces: Trace[], { port }: Choice): string {
  const { design, run } = leadingTrace(traces).record;
  return `${design.drive === 'together' && run.ports.length > 1 ? 'Active ' : ''}${sName(port, port)}`;
}
