// A study's points as columns of numbers, for tables, plots and CSV.

import { formatNumber } from '../base/format.ts';
import { csvText } from '../formats/csv.ts';
import { labelOf } from '../methods/descriptions.ts';
import { figureLabel, figureText } from './figure-text.ts';
import { bestPoint, goalValue, meetsAll } from './goals.ts';
import { kindOf } from './readings.ts';
import { type Goal, isFinished, plannedPoints, type Study, type StudyPoint, type Variable } from './study.ts';

export interface Column {
  /** A figure's name, or for a goal, `goal1`. */
  name: string;
  label: string;
  /** The figure whose unit it has. */
  figure: string;
  /** A goal's limit. */
  limit?: number;
  read(point: StudyPoint): number | undefined;
}

const goalFigures: Partial<Record<Goal['quantity'], string>> = { reflection: 's11', transmission: 's21' };

export const goalColumns = (study: Study): Column[] =>
  (study.kind === 'sweep' ? [] : study.goals).map((goal, i) => ({
    name: `goal${i + 1}`,
    label: goal.text,
    figure: goalFigures[goal.quantity] ?? goal.quantity,
    limit: goal.limit,
    read: ({ responses }) => responses && goalValue(goal, responses[i]),
  }));

export function figureColumns({ points }: Study): Column[] {
  const byName = Map.groupBy(
    points.flatMap(({ figures }) => figures),
    ({ name }) => name,
  );
  return [...byName].map(([name, [{ frequency }, ...others]]) => ({
    name,
    // A study may move the frequencies too.
    label: figureLabel({
      name,
      frequency: others.every((each) => each.frequency === frequency) ? frequency : undefined,
    }),
    figure: name,
    read: ({ figures }) => figures.find((reading) => reading.name === name)?.value,
  }));
}

/** These follow from others, or matter less. */
const minorFigures = /^(resistanceAtResonance|bestMatch|bestS11|directivity|q|absorbedPower)(:|$)|:(low|high)$/;

/** For where there is no room for all figures. */
export const leadingColumns = (study: Study): Column[] =>
  figureColumns(study).filter(({ name }) => !minorFigures.test(name));

export function cellText({ figure, read }: Column, point: StudyPoint): string {
  const value = read(point);
  return value === undefined ? '–' : figureText(figure, value);
}

export const variableLabel = ({ name, unit }: Variable): string => (unit ? `${name} (${unit})` : name);

export const valueText = ({ name, unit }: Variable, value: number): string =>
  `${name} = ${formatNumber(value, 8)} ${unit}`.trim();

export const pointText = ({ variables }: Study, { values }: Pick<StudyPoint, 'values'>): string =>
  variables.map((variable, i) => valueText(variable, values[i])).join(', ');

/** A sweep's by ascending values, and an optimisation's as they came. */
export function orderedPoints({ kind, points }: Study): StudyPoint[] {
  if (kind === 'optimization') return points;
  return points.toSorted((a, b) => a.values.map((value, i) => value - b.values[i]).find(Boolean) ?? 0);
}

export const studyTitle = ({ kind, variables, solver }: Study): string =>
  `${kind === 'sweep' ? 'Sweep' : 'Optimisation'} of ${variables.map(({ name }) => name).join(', ')} by ${labelOf(solver)}`;

/** Where it stands, in a sentence. */
export function studyState(study: Study): string {
  const count = study.points.length;
  const unsolved = study.points.filter(({ status }) => status !== 'done').length;
  const losses = unsolved > 0 ? ` ${unsolved} could not be solved.` : '';
  if (study.kind === 'sweep') return `${count} of ${plannedPoints(study)} points.${losses}`;
  const runs = count === 1 ? '1 run' : `${count} runs`;
  if (!isFinished(study)) return `Unfinished, after ${runs}.${losses}`;
  const best = bestPoint(study);
  const isSpent = study.ending === 'exhausted';
  if (!best || !meetsAll(study.goals, best)) {
    const remedy = isSpent ? 'Allow more runs to go on.' : 'Widen the bounds, vary more, or ease a goal.';
    return `The goals are not met after ${runs}.${losses} ${remedy}`;
  }
  if (study.ending === 'met') return `The goals are met, after ${runs}.${losses}`;
  return `The best of ${runs}${isSpent ? '. More may improve on it' : ', where the search has settled'}.${losses}`;
}

/** Each different remark once, with the first point that has it. Of an optimisation, only the result's matter. */
export function studyRemarks(study: Study): string[] {
  const best = study.kind === 'optimization' ? bestPoint(study) : undefined;
  const all = (best ? [best] : orderedPoints(study)).flatMap((point) => point.remarks.map((text) => ({ text, point })));
  return [...Map.groupBy(all, ({ text }) => text.replace(/[\d.]+/g, '')).values()].map(
    ([{ text, point }, ...others]) => {
      const more = others.length > 0 ? ` and ${others.length} more` : '';
      return `At ${pointText(study, point)}${more}${point.status === 'done' ? '' : ', not solved'}: ${text}`;
    },
  );
}

const unitSuffixes = { Hz: '_hz', Ω: '_ohm', dB: '_db', dBi: '_dbi', 'm²': '_m2', W: '_w', 'W/kg': '_w_per_kg' };

/** RFC 4180, with a row for each point. Variables are in their own units, and figures in SI units. */
export function studyCsv(study: Study): string {
  const columns = [...goalColumns(study), ...figureColumns(study)];
  const suffixOf = ({ figure }: Column) => unitSuffixes[kindOf(figure).unit as keyof typeof unitSuffixes] ?? '';
  const rows = [
    [...study.variables.map(variableLabel), ...columns.map((each) => each.name + suffixOf(each)), 'status', 'remarks'],
    ...orderedPoints(study).map((point) => [
      ...point.values,
      ...columns.map(({ read }) => read(point)),
      point.status,
      point.remarks.join(' '),
    ]),
  ];
  return csvText(rows);
}
