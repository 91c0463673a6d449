// A study solves one design at many values of its parameters, and keeps a few figures of each point.

import type { Design } from '../model/design/schema.ts';
import type { Direction } from '../post/pattern.ts';
import type { SolverId } from '../results/run.ts';
import type { Reading } from './readings.ts';

export interface Variable {
  /** Of a parameter. */
  name: string;
  /** Of all its values in the study: `mm`, `pF`. Empty for bare numbers. */
  unit: string;
}

export interface SweptVariable extends Variable {
  values: number[];
}

export interface BoundedVariable extends Variable {
  min: number;
  max: number;
  start: number;
}

export interface Goal {
  /** As it was written. */
  text: string;
  quantity: 'reflection' | 'vswr' | 'transmission' | 'gain' | 'frontToBack' | 'efficiency' | 'peak1g' | 'peak10g';
  /** 1 where more is better, and −1 where less is. */
  sense: 1 | -1;
  /** Left out, the quantity is made as good as it can be. */
  limit?: number;
  /** The worst value at these frequencies counts. */
  frequencies: number[];
  /** The S-parameter's row and column, from 0. */
  ports?: [row: number, column: number];
  /** Default: toward the maximum. */
  toward?: Direction;
}

/** A goal's quantity at one frequency: a real number, or the two parts of an S-parameter. */
export type Response = number[];

export interface StudyPoint {
  /** One for each variable. They tell a study's points apart. */
  values: number[];
  /** A refused point has a design that cannot be solved. A failed one is tried again when the study is resumed. */
  status: 'done' | 'refused' | 'failed';
  figures: Reading[];
  /** The first port's reflection, as pairs of hertz and dB. */
  reflection?: [frequency: number, decibels: number][];
  /** `[goal][frequency]` */
  responses?: Response[][];
  /** The run's warnings, or why there is no run. */
  remarks: string[];
  seconds: number;
}

interface StudyBase {
  /** The same for the same study of the same design by the same version, which is how a study is resumed. */
  id: string;
  /** ISO 8601 */
  startedAt: string;
  version: string;
  design: Design;
  solver: SolverId;
  /** In the order in which they finished. */
  points: StudyPoint[];
}

export interface Sweep extends StudyBase {
  kind: 'sweep';
  variables: SweptVariable[];
}

export type Ending = 'met' | 'converged' | 'exhausted';

export interface Optimization extends StudyBase {
  kind: 'optimization';
  variables: BoundedVariable[];
  goals: Goal[];
  maxRuns: number;
  /** Why it ended. Left out while it is unfinished. */
  ending?: Ending;
}

export type Study = Sweep | Optimization;

export const keyOf = (values: readonly number[]): string => values.join(' ');

/** Each point once. Where both lists have one, the second's is taken. */
export const mergePoints = (first: readonly StudyPoint[], second: readonly StudyPoint[]): StudyPoint[] => [
  ...new Map([...first, ...second].map((point) => [keyOf(point.values), point])).values(),
];

/** Each study once, with the points that either list has of it. Otherwise the second's copy is taken. */
export function mergeStudies(first: readonly Study[] = [], second: readonly Study[] = []): Study[] {
  const byId = new Map(first.map((study) => [study.id, study]));
  for (const study of second) {
    byId.set(study.id, { ...study, points: mergePoints(byId.get(study.id)?.points ?? [], study.points) });
  }
  return [...byId.values()];
}

/** Every combination, with the last variable running fastest. */
export const gridOf = ({ variables }: Pick<Sweep, 'variables'>): number[][] =>
  variables.reduce<number[][]>(
    (rows, { values }) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );

/** For an optimisation, the most that it may have. */
export const plannedPoints = (study: Study): number =>
  study.kind === 'sweep' ? study.variables.reduce((count, { values }) => count * values.length, 1) : study.maxRuns;

export const isFinished = (study: Study): boolean =>
  study.kind === 'sweep'
    ? study.points.filter(({ status }) => status !== 'failed').length === plannedPoints(study)
    : study.ending !== undefined;
