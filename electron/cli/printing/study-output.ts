// A study for people, and as JSON.
import { bestPoint, goalValue, isMet, meetsAll } from '../../../solver/study/goals.ts';
import { isFinished, type Optimization, type Study, type StudyPoint } from '../../../solver/study/study.ts';
import {
  cellText,
  figureColumns,
  goalColumns,
  leadingColumns,
  orderedPoints,
  studyState,
  studyTitle,
  variableLabel,
} from '../../../solver/study/study-table.ts';
import { parametersAt } from '../../../solver/study/variables.ts';
import { textTable } from './text-table.ts';

const maxColumns = 8;

function sweepText(study: Study, title: string): string {
  const columns = leadingColumns(study).slice(0, maxColumns);
  const labels = columns.map(({ label }) => label.split(/ (?=at \d)/));
  const rows = [
    [...study.variables.map(variableLabel), ...labels.map(([what]) => what)],
    [...study.variables.map(() => ''), ...labels.map(([, where = '']) => where)],
    ...orderedPoints(study).map((point) => [
      ...point.values.map(String),
      ...columns.map((column) => cellText(column, point)),
    ]),
  ].filter((row) => row.some(Boolean));
  return textTable(
    title,
    rows.map(([first, ...rest]) => [`  ${first}`, ...rest]),
  );
}

function optimizationText(study: Optimization, title: string): string {
  const best = bestPoint(study);
  if (!best?.responses) return title;
  const { responses } = best;
  const both = (cellOf: (point: StudyPoint) => string) => [study.points[0], best].map(cellOf);
  return textTable(title, [
    ['', 'Start', 'Best', ''],
    ...study.variables.map((variable, i) => {
      const isAtBound = [variable.min, variable.max].includes(best.values[i]);
      return [
        `  ${variableLabel(variable)}`,
        ...both(({ values }) => String(values[i])),
        isAtBound ? 'at its bound' : '',
      ];
    }),
    ...goalColumns(study).map((column, i) => [
      `  ${column.label}`,
      ...both((point) => cellText(column, point)),
      column.limit === undefined ? '' : isMet(study.goals[i], responses[i]) ? 'met' : 'not met',
    ]),
    ...figureColumns(study).map((column) => [`  ${column.label}`, ...both((point) => cellText(column, point)), '']),
  ]);
}

export function studyText(study: Study): string {
  const title = `${study.design.name ?? 'Untitled'}: ${studyTitle(study)}`;
  return `${study.kind === 'sweep' ? sweepText(study, title) : optimizationText(study, title)}\n${studyState(study)}`;
}

export function studyJson(study: Study): object {
  const { design: _, points: __, ...head } = study;
  const goals = study.kind === 'optimization' ? study.goals : undefined;
  const pointJson = (point: StudyPoint) => ({
    values: point.values,
    parameters: parametersAt(study.variables, point.values),
    status: point.status,
    figures: Object.fromEntries(point.figures.map(({ name, value }) => [name, value])),
    goals: point.responses?.map((responses, i) => goals && goalValue(goals[i], responses)),
    met: goals && meetsAll(goals, point),
    remarks: point.remarks,
  });
  const best = study.kind === 'optimization' ? bestPoint(study) : undefined;
  return {
    ...head,
    finished: isFinished(study),
    best: best && pointJson(best),
    points: orderedPoints(study).map(pointJson),
  };
}
