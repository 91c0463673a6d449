// Laws that every right result obeys, whatever the method.

import { type Diagnostic, warningAt } from '../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../base/format.ts';
import { abs, type Complex, polar, subtract } from '../linalg/complex.ts';
import { addMultiple, innerProduct, normOf, packed } from '../linalg/complex-vector.ts';
import type { FarField, Run } from '../results/run.ts';

type Network = Pick<Run, 'frequencies' | 's'>;

/** The worst value over the sweep. */
export interface Check {
  value: number;
  frequency: number;
  limit: number;
}

/** How far from 1 the efficiency of a model without loss may be. */
const losslessBudget = 0.02;
/** Lets a loss too small to show pass, with the rounding of the port's power. */
const highestEfficiency = 1.001;
const remedy = "Solve again with a finer 'accuracy', and compare with the other solver.";

/** By power iteration on SᴴS, which approaches it from below. */
function largestSingularValue(s: Complex[][]): number {
  if (s.length === 1) return abs(s[0][0]);
  const rows = s.map(packed);
  let vector = packed(s.map((_, i) => polar(1 / Math.sqrt(s.length), i * i + i)));
  let squared = 0;
  for (let i = 0; i < 100; i++) {
    const image = new Float64Array(vector.length);
    for (const [j, row] of rows.entries()) addMultiple(image, row, vector[2 * j], vector[2 * j + 1]);
    const next = packed(rows.map((row) => innerProduct(row, image)));
    const previous = squared;
    squared = normOf(next);
    if (squared - previous <= 1e-9 * squared) break;
    vector = next.map((value) => value / squared);
  }
  return Math.sqrt(squared);
}

function worst({ frequencies, s }: Network, limit: number, measure: (s: Complex[][]) => number): Check {
  return s
    .map((matrix, i) => ({ value: measure(matrix), frequency: frequencies[i], limit }))
    .reduce((a, b) => (b.value > a.value ? b : a));
}

/** The most that any combination of incident waves is amplified. Undefined without ports. */
export const checkPassivity = (network: Network): Check | undefined =>
  network.s[0]?.length > 0 ? worst(network, 1.001, largestSingularValue) : undefined;

const asymmetry = (s: Complex[][]) =>
  Math.max(...s.map((row, i) => Math.max(...row.map((value, j) => abs(subtract(value, s[j][i]))))));

/** The largest |Sij − Sji|. Undefined with fewer than two ports. */
export const checkReciprocity = (network: Network): Check | undefined =>
  network.s[0]?.length > 1 ? worst(network, 0.01, asymmetry) : undefined;

export function networkWarnings(network: Network, isReciprocal = true): Diagnostic[] {
  const failed = (check: Check | undefined, describe: (value: string, frequency: string) => string) =>
    check && check.value > check.limit
      ? [warningAt('ports', `${describe(formatNumber(check.value), formatFrequency(check.frequency))} ${remedy}`)]
      : [];
  return [
    ...failed(
      checkPassivity(network),
      (value, at) => `The result is not passive: at ${at} a wave comes back ${value} times as large as it went in.`,
    ),
    ...failed(
      isReciprocal ? checkReciprocity(network) : undefined,
      (value, at) => `The result is not reciprocal: at ${at} Sij and Sji differ by ${value}, and should be equal.`,
    ),
  ];
}

export function powerBudgetWarnings({ frequency, efficiency, losses }: FarField, lossless: boolean, path: string) {
  const total = Object.values(losses ?? {}).reduce((sum, fraction) => sum + fraction, efficiency);
  if (losses?.ground === 0 && total > 1 + losslessBudget) {
    const cause = `the ground model returns more power than it is given, and the budget comes to ${formatNumber(100 * total)} %`;
    const advice = 'Its approximations overstate the gain here. Compare with a plain ground by the sommerfeld method.';
    return [warningAt(path, `At ${formatFrequency(frequency)} ${cause}. ${advice}`, ['ground'])];
  }
  if (losses && !lossless && Math.abs(total - 1) > losslessBudget) {
    const cause = `radiation and losses come to ${formatNumber(100 * total)} % of the accepted power`;
    return [
      warningAt(path, `The power budget does not balance: at ${formatFrequency(frequency)}, ${cause}. ${remedy}`),
    ];
  }
  if (lossless ? Math.abs(efficiency - 1) <= losslessBudget : efficiency <= highestEfficiency) return [];
  const decibels = formatNumber(Math.abs(10 * Math.log10(efficiency)), 2);
  const message =
    `The power budget does not balance: at ${formatFrequency(frequency)}, ${formatNumber(100 * efficiency)} % of the ` +
    `accepted power is radiated${lossless ? ', though nothing in the model absorbs any' : ''}. ` +
    `The gain may be out by ${decibels} dB${lossless ? '' : ' or more'}. ${remedy}`;
  return [warningAt(path, message)];
}
