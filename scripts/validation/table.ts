// The tables of docs/validation.md, which are all that follows its marker.
import { labelOf } from '../../solver/methods/descriptions.ts';
import { type Case, type Check, cases, checksOf } from './cases.ts';
import { measureOf } from './measures.ts';

const marker = '<!-- `npm run docs:validation` writes all that follows. -->';
const heading = ['Case', 'Reference', 'Figure', 'Solver', 'Error', 'Tolerance'];

/** The text of each error cell, by `keyOf`. */
export type ErrorCells = Map<string, string>;

const keyFrom = (...cells: string[]) => cells.join(' | ');
export const keyOf = ({ name }: Case, { figure, solver }: Check): string =>
  keyFrom(name, measureOf(figure).label, labelOf(solver));

function inUnit({ figure }: Check, value: number, show: (value: number) => string): string {
  const { unit } = measureOf(figure);
  return `${show(unit === '%' ? 100 * value : value)} ${unit}`.trim();
}

export const toleranceText = (check: Check): string =>
  inUnit(check, check.tolerance, (value) => String(Number(value.toPrecision(6))));

/** In a figure's unit. Less would claim more than the references' own digits allow. */
const leastError = 0.0001;

/** Two digits. */
export function errorText(check: Check, error: number): string {
  const text = inUnit(check, error, (value) => (value < leastError ? `under ${leastError}` : value.toPrecision(2)));
  return error <= check.tolerance ? text : `**${text}, too large**`;
}

/** How many times a tolerance is the error in its cell, or the reference's precision if that is larger. */
export function toleranceRatio({ figure, tolerance, reference }: Check, cell: string): number {
  const error = Number(/[\d.]+/.exec(cell)?.[0]) / (measureOf(figure).unit === '%' ? 100 : 1);
  return tolerance / Math.max(error, reference.precision ?? 0);
}

function rowsOf(held: Case, errors: ErrorCells): string[][] {
  return checksOf(held).map((check, i) => [
    i === 0 ? `${held.title} (\`${held.name}\`)` : '',
    i === 0 ? held.source : '',
    measureOf(check.figure).label,
    labelOf(check.solver),
    errors.get(keyOf(held, check)) ?? 'not run',
    toleranceText(check),
  ]);
}

/** Padded as the formatter pads it. */
function tableOf(rows: string[][]): string {
  const widths = heading.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i].length)));
  const line = (cells: string[]) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

export function errorsIn(page: string): ErrorCells {
  const errors: ErrorCells = new Map();
  let name = '';
  for (const line of page.slice(page.indexOf(marker)).split('\n')) {
    const [, title = '', , figure, solver, error] = line.split('|').map((cell) => cell.trim());
    name = /`(.+)`/.exec(title)?.[1] ?? name;
    if (error) errors.set(keyFrom(name, figure, solver), error);
  }
  return errors;
}

export function withErrors(page: string, errors: ErrorCells): string {
  const sections = [...Map.groupBy(cases, ({ topic }) => topic)].map(
    ([topic, group]) => `## ${topic}\n\n${tableOf(group.flatMap((held) => rowsOf(held, errors)))}`,
  );
  return `${[page.split(marker)[0] + marker, ...sections].join('\n\n')}\n`;
}
