// A topic is a tab of the results pane, and a section of the report.
import { formatFrequency } from '../../../solver/base/format.ts';
import type { Run } from '../../../solver/results/run.ts';
import type { Choose, Sheet } from '../charts/sheet.ts';
import { type Choice, fieldFrequencies, leadingTrace, type Trace } from '../charts/traces.ts';

export interface Topic {
  name: string;
  isIn(traces: Trace[]): boolean;
  sheet(traces: Trace[], choose: Choose): Sheet;
}

export const inAnyRun =
  (holds: (run: Run) => unknown) =>
  (traces: Trace[]): boolean =>
    traces.some(({ record }) => holds(record.run));

export const hasPorts = (traces: Trace[]): boolean => leadingTrace(traces).record.run.ports.length > 0;

export const chooseBy = <T>(choose: Choose, label: string, items: readonly T[], textOf: (item: T) => string): T =>
  items[choose(label, items.map(textOf))];

export const chooseFrom = <T extends string>(choose: Choose, label: string, options: readonly T[]): T =>
  chooseBy(choose, label, options, String);

export const choosePort = (traces: Trace[], choose: Choose): number =>
  choose(
    'Port',
    leadingTrace(traces).record.run.ports.map(({ name }) => name),
  );

export const chooseFrequency = (frequencies: number[], choose: Choose): number =>
  chooseBy(choose, 'Frequency', frequencies, (frequency) => formatFrequency(frequency, 8));

export const chooseBoth = (traces: Trace[], choose: Choose): Choice => ({
  port: choosePort(traces, choose),
  frequency: chooseFrequency(fieldFrequencies(traces), choose),
});

/** What `find` gives for each trace that has it. */
export const foundIn = <T>(traces: Trace[], find: (run: Run) => T | undefined): [Trace, T][] =>
  traces.flatMap((trace): [Trace, T][] => {
    const found = find(trace.record.run);
    return found === undefined ? [] : [[trace, found]];
  });

export const frequenciesOf = (items: { frequency: number }[] = []): number[] => items.map(({ frequency }) => frequency);

export const at = <T extends { frequency: number }>(items: T[] | undefined, frequency?: number): T | undefined =>
  items?.find((item) => item.frequency === frequency);
