// A SAR figure means nothing without its normalisation, mass and method, so each is worded once, here.
import { formatFrequency } from '../../../solver/base/format.ts';
import { isOverLimit, type Peak, peaksOf, type SarResult } from '../../../solver/results/sar-results.ts';
import { fixed, prefixedText, significant } from '../charts/notation.ts';
import type { Trace } from '../charts/traces.ts';

export const sarText = (value: number): string =>
  value >= 1e-4 ? `${significant(value, 3)} W/kg` : prefixedText(Number(value.toPrecision(3)), 'W/kg');

export const wattText = (watts: number): string => prefixedText(Number(watts.toPrecision(3)), 'W');

export const massText = (kilograms: number): string => prefixedText(Number((1000 * kilograms).toPrecision(3)), 'g');

/** "900 MHz, 250 mW accepted" */
export function basisOf({ frequency, normalization }: SarResult): string {
  const drive =
    normalization.to === 'planeWave'
      ? `plane wave of ${prefixedText(normalization.amplitude, 'V/m')} peak`
      : `${prefixedText(normalization.power, 'W')} ${normalization.to}`;
  return `${formatFrequency(frequency)}, ${drive}`;
}

export const marginText = ({ sar, limit }: Peak): string =>
  `${fixed(Math.abs(10 * Math.log10(limit / sar)), 1)} dB ${sar > limit ? 'over' : 'under'}`;

/** The drive at which a peak would just reach its limit. SAR goes with the power, and the square of the field. */
export const driveAtLimit = ({ normalization }: SarResult, { sar, limit }: Peak): string =>
  normalization.to === 'planeWave'
    ? prefixedText(Number((normalization.amplitude * Math.sqrt(limit / sar)).toPrecision(3)), 'V/m')
    : wattText((normalization.power * limit) / sar);

/** For the table of headline figures: the result at a frequency, or else the first. */
export function sarHeadlines(results: SarResult[] = [], frequency?: number) {
  const result = results.find((each) => each.frequency === frequency) ?? results.at(0);
  const peaks = result ? peaksOf(result) : [];
  return {
    figures: peaks.map(({ mass, sar }): [string, string] => [`Peak SAR, ${mass}`, sarText(sar)]),
    notes: result && peaks.length > 0 ? [`SAR at ${basisOf(result)}, by ${result.method}.`] : [],
  };
}

/** A sentence for each result that is over a limit. A stale run's counts only until a current one gives SAR. */
export function exceededLimits(traces: Trace[]): string[] {
  const current = traces.filter(({ isStale, record }) => !isStale && record.run.sar?.length);
  return (current.length > 0 ? current : traces).flatMap(({ label, record }) =>
    (record.run.sar ?? []).flatMap((result) => {
      const excesses = peaksOf(result)
        .filter(isOverLimit)
        .map((peak) => `${sarText(peak.sar)} in ${peak.mass} is ${marginText(peak)} ${peak.limit} W/kg`);
      return excesses.length > 0
        ? `SAR limit exceeded in ${label}: ${excesses.join(', and ')}, at ${basisOf(result)}.`
        : [];
    }),
  );
}
