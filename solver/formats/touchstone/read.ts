// Touchstone 1 and 2, as instruments and simulators save it.

import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { type Complex, polar } from '../../linalg/complex.ts';
import { filledLines, linePath, refuseLine } from '../../model/readers/lines.ts';
import { decodeText } from '../../model/readers/text.ts';
import { ascendingIndices } from '../../post/sweep.ts';
import type { NoisePoint } from '../../results/run.ts';
import { type Matrix, type Network, renormalised, toScattering } from './network.ts';
import { type Options, type Row, readStatements, type Statements } from './syntax.ts';

const noiseValues = 5;

/** The N of `.sNp`, or of `.yNp` and the like. */
const portsInName = (name: string): number | undefined => Number(/\.[syzhg](\d+)p$/i.exec(name)?.[1]) || undefined;

/** A script ends in `.ts` too, but cannot begin as Touchstone does. */
export function isTouchstone(name: string, bytes: Uint8Array): boolean {
  if (!/\.ts$/i.test(name)) return portsInName(name) !== undefined;
  for (const [, line] of filledLines(decodeText(bytes), { lineLength: Infinity }))
    if (!/^\s*!/.test(line)) return /^\s*(\[version\]|#(?!!))/i.test(line);
  return false;
}

function countIn({ keywords }: Statements, keyword: string): number | undefined {
  const given = keywords.get(keyword);
  if (given && !/^0*[1-9]\d*$/.test(given.text))
    refuseLine(given.line, `Give the ${keyword} as a whole number above 0.`);
  return given && Number(given.text);
}

function choiceIn({ keywords }: Statements, keyword: string, choices: string[]): string | undefined {
  const given = keywords.get(keyword);
  if (given && !choices.includes(given.text.toLowerCase())) {
    refuseLine(given.line, `The ${keyword} must be ${choices.join(' or ')}.`);
  }
  return given?.text.toLowerCase();
}

/** Joins the lines of each frequency. Version 1 never splits a pair, which shows up a file with the wrong extension. */
function gather(rows: Row[], size: number, ports: number, isVersion2: boolean): { records: Row[]; noise: Row[] } {
  const records: Row[] = [];
  const miscount = ({ line, values }: Row): never =>
    refuseLine(
      line,
      `A frequency of a ${ports}-port takes ${size} numbers, and this has ${values.length}. Check that the file is whole, and that its extension gives the number of ports.`,
    );
  for (const [i, row] of rows.entries()) {
    const last = records.at(-1);
    if (last && last.values.length < size) {
      if ((!isVersion2 && row.values.length % 2 === 1) || last.values.length + row.values.length > size) miscount(last);
      for (const value of row.values) last.values.push(value);
    } else if (last && !isVersion2 && ports === 2 && beginsNoise(row, rows[i + 1], last)) {
      return { records, noise: rows.slice(i) };
    } else if (row.values.length > size) miscount(row);
    else records.push({ line: row.line, values: [...row.values] });
  }
  const last = records.at(-1);
  if (last && last.values.length < size) miscount(last);
  return { records, noise: [] };
}

/** Noise begins where the frequency stops rising. Five numbers and then four are a two-port on two lines. */
const beginsNoise = (row: Row, next: Row | undefined, last: Row) =>
  row.values.length === noiseValues && (next ? next.values.length === noiseValues : row.values[0] <= last.values[0]);

function pairOf(format: Options['format'], first: number, second: number): Complex {
  if (format === 'RI') return [first, second];
  return polar(format === 'DB' ? 10 ** (first / 20) : first, (second * Math.PI) / 180);
}

/** Which of a frequency's pairs is at a row and column. */
function pairIndexer(statements: Statements, ports: number): (i: number, j: number) => number {
  const shape = choiceIn(statements, 'matrix format', ['full', 'lower', 'upper']) ?? 'full';
  const order = choiceIn(statements, 'two-port data order', ['12_21', '21_12']);
  return (i, j) => {
    const [low, high] = [Math.min(i, j), Math.max(i, j)];
    if (shape === 'lower') return (high * (high + 1)) / 2 + low;
    if (shape === 'upper') return low * ports - (low * (low + 1)) / 2 + high;
    return ports === 2 && order !== '12_21' ? j * ports + i : i * ports + j;
  };
}

function referencesOf({ rows, keywords }: Statements, options: Options, ports: number): number[] {
  const line = keywords.get('reference')?.line;
  const given = line ? rows.reference.flatMap(({ values }) => values) : options.references;
  if (!line && given.length === 1) return Array(ports).fill(given[0]);
  if (given.length === ports && given.every((ohms) => ohms > 0)) return given;
  return refuseLine(line ?? 1, `Give a reference above 0 Ω for each of the ${ports} ports, and then [Network Data].`);
}

function frequencyOf({ line, values }: Row, { hertz }: Options): number {
  const frequency = Number((values[0] * hertz).toPrecision(15));
  return frequency >= 0 && frequency < Infinity ? frequency : refuseLine(line, 'A frequency must be 0 or above.');
}

function noiseOf(row: Row, options: Options, reference: number, isVersion2: boolean): NoisePoint {
  if (row.values.length !== noiseValues || !row.values.every(Number.isFinite)) {
    refuseLine(row.line, 'A line of noise data takes five numbers: frequency, NFmin, |Γopt|, its angle, and Rn.');
  }
  const [, minNoiseFigure, magnitude, angle, resistance] = row.values;
  // [Reference] has no bearing on noise data, which are against the option line's.
  const [[optimumReflection]] = renormalised([[pairOf('MA', magnitude, angle)]], [options.references[0]], [reference]);
  const noiseResistance = resistance * (isVersion2 ? 1 : options.references[0]);
  return { frequency: frequencyOf(row, options), minNoiseFigure, optimumReflection, noiseResistance };
}

/** Field solvers note each port's true reference in comments where they have not renormalised. */
function checkModalReferences({ comments }: Statements, references: number[]): Diagnostic[] {
  const odd = comments.find(({ text }) => {
    const first = /^Port Impedance\s*([-+\d.,e]*\d)/i.exec(text)?.[1].replace(/,(?=\d+$)/, '.');
    return first !== undefined && Math.abs(Number.parseFloat(first) / references[0] - 1) > 1e-3;
  });
  const message = `The S-parameters are against the port impedances in the comments, but impedances here are derived as if against ${references[0]} Ω. Export the file renormalised to get them right.`;
  return odd ? [warningAt(linePath(odd.line), message)] : [];
}

/** Version 1 takes its number of ports from `fileName`. Throws a `Refusal`. */
export function readTouchstone(text: string, fileName: string): { network: Network; diagnostics: Diagnostic[] } {
  const statements = readStatements(text);
  const { options, keywords, rows, comments, diagnostics } = statements;
  const version = choiceIn(statements, 'version', ['2.0', '2.1', '2', '1.0', '1.1']);
  const isVersion2 = version?.startsWith('2') ?? false;
  const [stray] = [...keywords].filter(([name]) => name !== 'version' && name !== 'end');
  if (stray && !isVersion2) refuseLine(stray[1].line, 'Keywords need version 2. Begin the file with [Version] 2.0.');
  const ports = countIn(statements, 'number of ports') ?? portsInName(fileName);
  if (!ports || ports > limits.touchstone.ports) {
    return refuseLine(
      1,
      `Give the number of ports, up to ${limits.touchstone.ports}: in the extension, as in .s2p, or as [Number of Ports].`,
    );
  }
  if (!options) return refuseLine(1, "There is no option line, such as '# MHz S MA R 50'. Is this a Touchstone file?");
  const { parameter, format } = options;
  if ('HG'.includes(parameter) && ports !== 2) refuseLine(1, `Only a two-port has ${parameter}-parameters.`);
  const references = referencesOf(statements, options, ports);
  const indexOf = pairIndexer(statements, ports);
  const { records, noise } = gather(rows['network data'], 3 + 2 * indexOf(ports - 1, ports - 1), ports, isVersion2);
  if (records.length === 0) refuseLine(1, 'The file holds no data. Save it again from its source.');
  const noiseRows = [...noise, ...rows['noise data']];
  for (const [keyword, { length }] of [
    ['number of frequencies', records],
    ['number of noise frequencies', noiseRows],
  ] as const) {
    const count = countIn(statements, keyword) ?? length;
    if (count === length) continue;
    refuseLine(keywords.get(keyword)?.line ?? 1, `The ${keyword} is ${length}, not ${count}. Is the file whole?`);
  }
  if (isVersion2 && ports === 2 && !keywords.has('two-port data order')) {
    diagnostics.push(warningAt(linePath(1), 'There is no [Two-Port Data Order], so S21 is taken to come before S12.'));
  }

  function finite<T>({ line }: Row, convert: () => T, numbers: (made: T) => number[]): T {
    let made: T | undefined;
    try {
      made = convert();
    } catch (error) {
      if ((error as Error).name === 'Refusal') throw error;
    }
    if (made && numbers(made).every((value) => Math.abs(value) < 1e100)) return made;
    return refuseLine(line, 'These values give no finite S-parameters. Check them against the option line.');
  }
  function scatteringIn({ values }: Row): Matrix {
    const matrix = references.map((_, i) =>
      references.map((_, j) => pairOf(format, values[1 + 2 * indexOf(i, j)], values[2 + 2 * indexOf(i, j)])),
    );
    // Version 1 gives Y, Z, H and G as ratios to the reference.
    return toScattering(matrix, parameter, isVersion2 ? references : references.map(() => 1));
  }
  const frequencies = records.map((record) => frequencyOf(record, options));
  const order = ascendingIndices({ frequencies });
  if (order.length < records.length) {
    const kept = new Set(order);
    const { line } = records[records.findIndex((_, i) => !kept.has(i))];
    const message = `A frequency comes again here. Only the first of each is kept: ${order.length} of ${records.length}.`;
    diagnostics.push(warningAt(linePath(line), message));
  }
  const names = references.map((_, p) => `P${p + 1}`);
  for (const { text } of comments) {
    const [, port, name] = /^Port\[(\d+)\]\s*=\s*(.+)$/.exec(text) ?? [];
    if (names[Number(port) - 1] && !names.includes(name)) names[Number(port) - 1] = name;
  }
  const network: Network = {
    frequencies: order.map((i) => frequencies[i]),
    names,
    references,
    s: order.map((i) =>
      finite(
        records[i],
        () => scatteringIn(records[i]),
        (s) => s.flat(2),
      ),
    ),
    noise: noiseRows.map((row) =>
      finite(
        row,
        () => noiseOf(row, options, references[0], isVersion2),
        (point) => [...point.optimumReflection, point.noiseResistance],
      ),
    ),
  };
  return { network, diagnostics: [...diagnostics, ...checkModalReferences(statements, references)] };
}
