// From the samples of a row to its lines of text, and to its verdicts in the closing table.
import type { BenchRow, Limit, Sample } from './row.ts';

export interface Verdict {
  row: string;
  what: string;
  figure: string;
  target: string;
  isMet: boolean;
}

export interface Report {
  lines: string[];
  verdicts: Verdict[];
}

/** One program's rounds. */
export interface Side {
  name: string;
  samples: Sample[];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Three digits, and no exponent. */
export const rounded = (value: number): string => (Math.abs(value) < 999.5 ? value.toPrecision(3) : value.toFixed(0));

const medianOf = ({ samples }: Side) => median(samples.map(({ value }) => value));
const outcome = (isMet: boolean) => (isMet ? 'met' : 'missed');
const labelled = (label: string, text: string) => `  ${label.padEnd(18)} ${text}`;

export const verdictLine = ({ what, figure, target, isMet }: Verdict): string =>
  `  ${what}: ${figure} (${target}: ${outcome(isMet)})`;

export const judgeLimit = (row: string, { what, value, unit, max }: Limit): Verdict => ({
  row,
  what,
  figure: `${rounded(value)} ${unit}`.trim(),
  target: `at most ${max} ${unit}`.trim(),
  isMet: value <= max,
});

export function sideLines(side: Side, unit: string): string[] {
  const rounds = side.samples.map(({ value }) => rounded(value)).join(', ');
  const { found } = side.samples[0];
  return [
    labelled(side.name, `${rounded(medianOf(side))} ${unit} (${rounds})`),
    ...(found ? [labelled('', found)] : []),
  ];
}

function judgeLimits(row: string, { name, samples }: Side): Verdict[] {
  return (samples[0].limits ?? []).map((limit, i) => {
    const value = median(samples.map(({ limits }) => limits?.[i].value ?? Number.NaN));
    return judgeLimit(row, { ...limit, what: `${name}'s ${limit.what}`, value });
  });
}

/** Of the peers, the first is the one that the target is about. */
export function reportRow(row: BenchRow, ours: Side, peers: readonly Side[]): Report {
  const lead = (peer: Side) => (medianOf(ours) / medianOf(peer)) ** (row.lessIsBetter ? -1 : 1);
  const verdicts = [
    ...peers.slice(0, 1).map((peer) => ({
      row: row.name,
      what: `Speed against ${peer.name}`,
      figure: `${rounded(lead(peer))}×`,
      target: `at least ${row.target}×`,
      isMet: lead(peer) >= row.target,
    })),
    ...[ours, ...peers].flatMap((side) => judgeLimits(row.name, side)),
  ];
  const lines = [
    ...[ours, ...peers].flatMap((side) => sideLines(side, row.unit)),
    ...verdicts.map(verdictLine),
    ...peers.slice(1).map((peer) => `  Speed against ${peer.name}: ${rounded(lead(peer))}×`),
  ];
  return { lines, verdicts };
}

export function closingTable(verdicts: readonly Verdict[]): string[] {
  const cells = verdicts.map(({ row, what, figure, target, isMet }) => [row, what, figure, target, outcome(isMet)]);
  const widths = cells[0]?.map((_, column) => Math.max(...cells.map((line) => line[column].length)));
  const met = verdicts.filter(({ isMet }) => isMet).length;
  return [
    ...cells.map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    ),
    `${met} met, ${verdicts.length - met} missed`,
  ];
}
