// A SAR figure means nothing without its normalisation, mass and method, so each is worded once, here.
import { formatFrequency } from '../../../solver/base/format.ts';
import { type SarResult, sarLimits } from '../../../solver/results/sar-results.ts';
import { fixed, prefixedText, significant } from '../charts/notation.ts';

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

/** The averaged peaks that there is enough tissue for. */
export const peaksOf = (result: SarResult) =>
  [
    { mass: '1 g', sar: result.peak1g, cube: result.cube1g, limit: sarLimits.peak1g },
    { mass: '10 g', sar: result.peak10g, cube: result.cube10g, limit: sarLimits.peak10g },
  ].flatMap(({ sar, cube, ...rest }) => (sar !== undefined && cube ? [{ sar, cube, ...rest }] : []));

export type Peak = ReturnType<typeof peaksOf>[number];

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
