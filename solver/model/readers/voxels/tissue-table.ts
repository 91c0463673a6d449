// The text that comes with a voxel model and says what its labels are: a row for each, with its number and its name.
// Colours beside them, as in the tables of segmentation programs, are passed over.

import { type Diagnostic, refuse } from '../../../base/diagnostic.ts';
import { checkSize, limits } from '../../../base/limits.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { DecimalMarks } from '../decimal-marks.ts';
import { isNumeral, refuseLine, splitLines } from '../lines.ts';
import { readText } from '../text.ts';

export interface TissueRow {
  label: number;
  name: string;
  /** Where the table has columns for them: in S/m and kg/m³. */
  properties?: { epsR: number; sigma: number; density?: number };
}

export interface TissueTable {
  rows: TissueRow[];
  /** From lines such as `nx 122` and `dx 0.005`. The spacing is in metres. */
  size?: Vec3;
  spacing?: Vec3;
  /** Notes from reading. */
  diagnostics?: Diagnostic[];
}

const headings = {
  label: /^(label|id|index|idx|no|number|value|tissue id|label id)$/,
  name: /^(name|tissue|tissue name|label name|material|organ)$/,
  epsR: /^(eps ?r?|epsilon( ?r)?|εr?|(rel(ative)? )?permittivity)$/,
  sigma: /^(sigma|σ|(elec(tric(al)?)? )?conductivity)$/,
  density: /^(rho|ρ|(mass )?density)$/,
};
type Columns = Record<keyof typeof headings, number>;

/** The factors to SI of the units that a heading may give in brackets. */
const units: Record<string, Record<string, number>> = {
  sigma: { 's/m': 1, 'ms/m': 1e-3, 'ms/cm': 0.1, 's/cm': 100 },
  density: { 'kg/m3': 1, 'g/cm3': 1000, 'g/ml': 1000 },
};
/** No tissue is lighter, in kg/m³, but the air within it. */
const minDensity = 20;

function fieldsOf(line: string, delimiter: string): string[] {
  const pattern =
    delimiter === ' '
      ? /"(?:[^"]|"")*"|\S+/g
      : new RegExp(`(?<=^|[${delimiter}])(?: *"(?:[^"]|"")*" *|[^${delimiter}]*)`, 'g');
  return (line.match(pattern) ?? []).map((field) =>
    field
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replaceAll('""', '"')
      .trim(),
  );
}

/** The one that follows the label on most rows, or if the label does not come first, that most lines have. */
function delimiterOf(lines: readonly string[]): string {
  const bare = lines.filter((line) => !line.trimStart().startsWith('#')).map((line) => line.replace(/"[^"]*"/g, '0'));
  const isCommon = (delimiter: string) =>
    2 * bare.filter((line) => line.includes(delimiter)).length >= bare.filter((line) => /\d/.test(line)).length;
  return ['\t', ';', '|', ','].find(isCommon) ?? ' ';
}

function columnsOf(fields: readonly string[]): Columns | undefined {
  const words = fields.map((field) =>
    field
      .toLowerCase()
      .replace(/[([].*/, '')
      .replace(/[\s_.#-]+/g, ' ')
      .trim(),
  );
  const place = (key: keyof Columns) => words.findIndex((word) => headings[key].test(word));
  const columns = {
    label: place('label'),
    name: place('name'),
    epsR: place('epsR'),
    sigma: place('sigma'),
    density: place('density'),
  };
  return columns.label >= 0 && columns.name >= 0 ? columns : undefined;
}

const withPoint = (field = '') => field.replace(',', '.');

interface Header {
  fields: string[];
  columns: Columns;
}

/** A space or an apostrophe between groups of three digits can only mark thousands. */
const ungrouped = (field: string) =>
  /^\d{1,3}([ '’]\d{3})+([.,]\d+)?$/.test(field) ? field.replace(/[ '’]/g, '') : field;

function propertiesOf(
  fields: string[],
  { fields: heading, columns }: Header,
  line: number,
  marks: DecimalMarks,
): TissueRow['properties'] {
  const [epsR, sigma, density] = (['epsR', 'sigma', 'density'] as const).map((key) => {
    const field = fields[columns[key]];
    if (!field) return undefined;
    const unit = /[([](.*)[)\]]/.exec(heading[columns[key]])?.[1].toLowerCase().replace(/[\s^]/g, '').replace('³', '3');
    const factor = unit && units[key] ? Object.hasOwn(units[key], unit) && units[key][unit] : 1;
    if (!factor) refuseLine(line, `The unit of '${heading[columns[key]]}' is not known. Use S/m and kg/m³.`);
    const value = factor * marks.value(ungrouped(field), line);
    if (!(value >= 0 && value < Infinity))
      refuseLine(
        line,
        `'${field}' is no value for '${heading[columns[key]]}'. Write a plain number, or leave it empty.`,
      );
    return value;
  });
  if (epsR === undefined && sigma === undefined) return undefined;
  if (!epsR || sigma === undefined)
    refuseLine(line, 'A tissue needs both a permittivity and a conductivity. Give both, or neither.');
  if (sigma > 0 && density !== undefined && density < minDensity) {
    refuseLine(
      line,
      `A density of '${fields[columns.density]}' kg/m³ is too low. Write it without a thousands mark, or head its column 'density (g/cm3)'.`,
    );
  }
  return { epsR, sigma, ...(density && { density }) };
}

/** Throws a `Refusal` that names the line. */
export function readTissueTable(bytes: Uint8Array): TissueTable {
  checkSize('The table', bytes.length, limits.bytes.tissueTable);
  const { text, diagnostics } = readText(bytes);
  const lines = splitLines(text, limits.tissueTable);
  const marks = new DecimalMarks();
  const delimiter = delimiterOf(lines);
  const rows = new Map<number, TissueRow>();
  const layout = new Map<string, number>();
  let header: Header | undefined;
  for (const [i, line] of lines.entries()) {
    const setting = /^\W*([nd][xyz])[\s=:;,"|]+(\+?\d{0,20}[.,]?\d{1,20}(?:e[+-]?\d+)?)\W*$/i.exec(line);
    if (setting) layout.set(setting[1].toLowerCase(), marks.value(setting[2], i + 1));
    if (setting || line.trimStart().startsWith('#')) continue;
    const fields = fieldsOf(line, delimiter);
    const columns = columnsOf(fields);
    if (columns) header = { fields, columns };
    const filled = fields.filter(Boolean);
    const number = header ? ungrouped(fields[header.columns.label] ?? '') : filled[0];
    if (columns || !isNumeral(withPoint(number))) {
      if (/^\W*\d/.test(number ?? ''))
        refuseLine(i + 1, `'${number}' is no label. Write a whole number, set apart as on the other rows.`);
      continue;
    }
    if (line.split('"').length % 2 === 0) refuseLine(i + 1, 'A quote is not closed. Keep each row on one line.');
    const label = Number(withPoint(number));
    // 1,000 may be a thousand, or one.
    if (!Number.isInteger(label) || label < 0 || /^[1-9]\d{0,2}[.,]000$/.test(number))
      refuseLine(i + 1, `'${number}' is no label. Write a whole number, 0 or more.`);
    const isSplit = delimiter === ' ' && fields.length > (header?.fields.length ?? 0);
    if (header && header.columns.epsR >= 0 && fields.slice(header.fields.length).some(Boolean))
      refuseLine(
        i + 1,
        'This row has more fields than the heading. Put quotes around its name, and write decimals with a point.',
      );
    const words = filled.slice(1).filter((field) => !isNumeral(withPoint(field)));
    const name = isSplit ? words.join(' ') : header ? fields[header.columns.name] : words[0];
    if (!name) refuseLine(i + 1, `Label ${label} has no name. Give it one.`);
    if (rows.has(label)) refuseLine(i + 1, `Label ${label} is listed twice. Keep one row for it.`);
    const properties = header && propertiesOf(fields, header, i + 1, marks);
    rows.set(label, { label, name, ...(properties && { properties }) });
  }
  if (rows.size === 0) refuse("It lists no tissue. Give each a row with its label and its name, such as '1, skin'.");
  const triple = (stem: string): Vec3 | undefined => {
    const [x = 0, y = 0, z = 0] = ['x', 'y', 'z'].map((axis) => layout.get(stem + axis));
    return [x, y, z].every((value) => value > 0 && value < Infinity) ? [x, y, z] : undefined;
  };
  const [size, spacing] = [triple('n'), triple('d')];
  return {
    rows: [...rows.values()],
    ...(size && { size }),
    ...(spacing && { spacing }),
    ...(diagnostics.length > 0 && { diagnostics }),
  };
}
