// Which pattern the 3D view shows. One is drawn on the model only while that is the one that it belongs to.
import { create } from 'zustand';
import { centreOf, diagonalOf } from '../../solver/geometry/bounds.ts';
import type { FarField } from '../../solver/results/run.ts';
import { boundsOfObjects } from '../editing/shapes.ts';
import { latestTraces, sceneOfRun, type Trace } from '../report/charts/traces.ts';
import { useProject } from '../state/project.ts';
import type { Balloon } from './pattern-layer.ts';

interface Choices {
  isOn: boolean;
  /** A trace's name. */
  solver?: string;
  frequency?: number;
}

interface PatternView extends Choices {
  /** The current runs that have a pattern. */
  traces: Trace[];
  shown?: { trace: Trace; field: FarField; balloon: Balloon };
}

export const usePatternView = create<PatternView>(() => ({ isOn: false, traces: [] }));

/** Of the model's diagonal. */
const reach = 0.75;

function shownOf(traces: Trace[], { solver, frequency }: Choices): PatternView['shown'] {
  const trace = traces.find(({ name }) => name === solver) ?? traces.at(-1);
  const bounds = trace && boundsOfObjects(sceneOfRun(trace.record).objects);
  if (!trace || !bounds) return undefined;
  const { farField } = trace.record.run;
  const field = farField.find((each) => each.frequency === frequency) ?? farField[0];
  // One scale for all solvers, so that changing between them shows how they differ.
  const alike = traces.flatMap(({ record }) =>
    record.run.farField.filter((each) => each.frequency === field.frequency),
  );
  const top = Math.ceil(Math.max(...alike.map(({ maxGain }) => maxGain)));
  const balloon = { pattern: field.pattern, top, centre: centreOf(bounds), radius: reach * diagonalOf(bounds) };
  return { trace, field, balloon };
}

export function changePatternView(change: Partial<Choices> = {}): void {
  const choices = { ...usePatternView.getState(), ...change };
  const { design, runs } = useProject.getState();
  const traces = choices.isOn
    ? latestTraces(design, runs).filter(({ isStale, record }) => !isStale && record.run.farField.length > 0)
    : [];
  usePatternView.setState({ ...choices, traces, shown: shownOf(traces, choices) });
}

useProject.subscribe(({ design, runs, generation }, before) => {
  if (!usePatternView.getState().isOn) return;
  if (generation !== before.generation) changePatternView({ isOn: false });
  else if (design !== before.design || runs !== before.runs) changePatternView();
});
