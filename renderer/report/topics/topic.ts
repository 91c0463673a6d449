// A topic is a tab of the results pane, and a section of the report.

import type { ReactNode } from 'react';
import { formatFrequency } from '../../../solver/base/format.ts';
import type { Run } from '../../../solver/results/run.ts';
import type { Choose, Plots, Sheet } from '../charts/sheet.ts';
import { type Choice, fieldFrequencies, leadingTrace, type Trace } from '../charts/traces.ts';
import type { ReportSection } from './report-sections.ts';

/** The topic's sheet with some choices made, each by its label and its option's text. The rest take their first option. */
export type SheetWith = (settings?: Record<string, string>) => Sheet;

/** What the report prints of a topic, where the window offers a choice. */
export interface Chapter {
  /** The part of the report that holds it, by which the user takes it or leaves it out. */
  section: ReportSection;
  /** The label of the choice whose options each get a heading of their own. */
  subject?: string;
  /** Of those options, spread evenly. It bounds the report's size. Default 8. */
  maxSubjects?: number;
  /** The sheet shows one run at a time, so each run gets a heading of its own. */
  isPerRun?: boolean;
  title(subject: string | undefined, index: number, count: number): string;
  /** Gathers the sheets of several choices under one heading. */
  compose?(sheetWith: SheetWith, traces: Trace[]): Sheet;
  note?(traces: Trace[]): string;
}

export interface Topic {
  /** Of its tab. */
  name: string;
  isIn(traces: Trace[]): boolean;
  sheet(traces: Trace[], choose: Choose): Sheet;
  report: Chapter;
  /** Its place in the Overview tab. By default its first plot leads. A fallback shows where no other topic has a plot. */
  overview?: { leadingPlots: number } | 'fallback' | 'none';
  /** Its tables in the Details tab. */
  details?(traces: Trace[], choice: Choice): ReactNode;
}

/** A chapter's title where its subject is a frequency. */
export const titleAt =
  (name: string): Chapter['title'] =>
  (frequency) =>
    frequency ? `${name} at ${frequency}` : name;

/** In order, and whatever their keys. */
export const joinedPlots = (sets: Plots[]): Plots =>
  Object.fromEntries(sets.flatMap((plots, i) => Object.entries(plots).map(([key, plot]) => [`${i} ${key}`, plot])));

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

/** For a sheet that shows one run at a time. The current run is first among traces, and so the default. */
export const chooseRun = <T>(found: [Trace, T][], choose: Choose): [Trace, T] =>
  chooseBy(choose, 'Run', found, ([trace]) => trace.label);

export const frequenciesOf = (items: { frequency: number }[] = []): number[] => items.map(({ frequency }) => frequency);

export const at = <T extends { frequency: number }>(items: T[] | undefined, frequency?: number): T | undefined =>
  items?.find((item) => item.frequency === frequency);
