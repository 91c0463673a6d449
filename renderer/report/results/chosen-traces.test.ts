import { expect, it } from 'vitest';
import { expandConfigurations } from '../../../solver/model/design/configurations.ts';
import { latestTraces } from '../charts/traces.ts';
import { chosenTraces } from './chosen-traces.ts';

const configurations = [{ name: 'Low' }, { name: 'High', changes: { frequencies: [2e9] } }];
const design = { format: 1, frequencies: [1e9], configurations };
const [low, high] = expandConfigurations(design);
const runs = [
  { id: 'a', design: { ...low, frequencies: [3e9] }, run: { solver: 'mom' } },
  { id: 'b', design: low, run: { solver: 'mom' } },
  { id: 'c', design: high, run: { solver: 'mom' } },
  { id: 'd', name: 'bench', design: { format: 1 }, run: { solver: 'touchstone' } },
];

it('tells runs apart, and calls neither another configuration nor a measurement stale', () => {
  const traces = chosenTraces(design, runs, ['b', 'a', 'gone', 'c', 'd']);
  expect(traces.map(({ label }) => label)).toEqual(['MoM, Low #2', 'MoM, Low #1 (stale)', 'MoM, High', 'bench']);
  expect(new Set(traces.map(({ pen }) => pen.colour)).size).toBe(4);
  expect(traces[0].pen.colour).toBe('var(--solver-mom)');
});

it("never takes a measurement for a solver's latest run", () => {
  expect(latestTraces(design, runs).map(({ record }) => record.id)).toEqual(['b']);
});
