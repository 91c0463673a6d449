import { formatFrequency, formatNumber, formatPrefixed } from '../../../solver/base/format.ts';
import { isOverLimit, peaksOf, type SarCube, type SarResult, sarLimits } from '../../../solver/results/sar-results.ts';

const watts = (power: number) => formatPrefixed(power, 'W', 3);
const perKilogram = (sar: number) => formatPrefixed(sar, 'W/kg', 3);
const grams = (mass: number) => formatPrefixed(1000 * mass, 'g', 3);

function peak(sar: number | undefined, cube: SarCube | undefined, limit: number): string | undefined {
  if (!sar || !cube) return undefined;
  const margin = `${Math.abs(10 * Math.log10(sar / limit)).toFixed(1)} dB ${sar > limit ? 'over' : 'under'} ${limit} W/kg`;
  return `${perKilogram(sar)}, ${margin}, at ${cube.center.map((x) => Math.round(1000 * x)).join(', ')} mm`;
}

const driveOf = ({ normalization: basis }: SarResult) =>
  basis.to === 'planeWave'
    ? `a wave of ${formatPrefixed(basis.amplitude, 'V/m')}`
    : `${watts(basis.power)} ${basis.to}`;

/** A line for each peak that is over its limit. */
export const exceededLimits = (results: SarResult[], runName: string): string[] =>
  results.flatMap((result) =>
    peaksOf(result)
      .filter(isOverLimit)
      .map(
        ({ sar, mass, limit }) =>
          `SAR limit exceeded in ${runName}: ${perKilogram(sar)} in ${mass} is over ${limit} W/kg, at ${formatFrequency(result.frequency, 5)} for ${driveOf(result)}.`,
      ),
  );

/** Cells by their row's label. `mark` ends each label, to tell one result from the next. */
export function sarRows(result: SarResult, mark: string): Record<string, string | undefined> {
  const { balance, tissues } = result;
  const others = Object.entries(balance?.absorbed ?? {}).filter(([sink]) => tissues.every(({ name }) => name !== sink));
  const rows = [
    [`SAR at ${formatFrequency(result.frequency, 5)}`, `for ${driveOf(result)}, by ${result.method}`],
    ['  peak over 1 g', peak(result.peak1g, result.cube1g, sarLimits.peak1g)],
    ['  peak over 10 g', peak(result.peak10g, result.cube10g, sarLimits.peak10g)],
    ['  whole body', `${perKilogram(result.wholeBody)}: ${watts(result.absorbedPower)} in ${grams(result.mass)}`],
    ...(tissues.length > 1 ? tissues : []).map(({ name, sar, absorbedPower, mass }) => [
      `  in ${name}`,
      `${perKilogram(sar)}: ${watts(absorbedPower)} in ${grams(mass)}`,
    ]),
    ...others.map(([sink, power]) => [`  in ${sink}`, `${watts(power)}, not tissue`]),
    ['  reflected', balance?.reflected === undefined ? undefined : watts(balance.reflected)],
    ['  radiated', balance && watts(balance.radiated)],
    [
      '  unaccounted',
      balance && `${formatNumber((100 * balance.unaccounted) / balance.accepted, 2)} % of what is accepted`,
    ],
  ];
  return Object.fromEntries(rows.map(([label, cell]) => [label + mark, cell]));
}
