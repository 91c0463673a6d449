// The rows of a summary for the results beyond ports and far fields.

import { formatFixed, formatFrequency, formatNumber, formatPrefixed } from '../../../solver/base/format.ts';
import { axisNames } from '../../../solver/geometry/vector.ts';
import { abs } from '../../../solver/linalg/complex.ts';
import type { ComplexVector, FieldResults } from '../../../solver/results/field-results.ts';
import type { Run } from '../../../solver/results/run.ts';
import { sarRows } from './sar-summary.ts';

/** Cells by their row's label. */
export type Cells = Record<string, string | undefined>;

/** Of each kind of result. */
export const maxListed = 8;

export const hertz = (frequency: number): string => formatFrequency(frequency, 5);

const decibels = (ratio: number, unit: string) =>
  ratio > 0 ? `${formatFixed(10 * Math.log10(ratio), 2)} ${unit}` : 'none';
const area = (value: number, isPlanar = false) =>
  isPlanar ? `${formatNumber(value)} m` : `${formatNumber(value)} m²${value > 0 ? `, ${decibels(value, 'dBsm')}` : ''}`;
const percent = (fraction: number) => `${formatFixed(100 * fraction, 2)} %`;
const magnitude = (vector: ComplexVector) => Math.hypot(...vector.flat());
const largestAt = (values: readonly number[]) =>
  values.reduce((best, value, i) => (value > values[best] ? i : best), 0);

/** Of vectors with six numbers each. */
function peakOf(vectors: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < vectors.length; i += 6) peak = Math.max(peak, Math.hypot(...vectors.subarray(i, i + 6)) || 0);
  return peak;
}

/** A few frequencies each get a row. A sweep gets its ends, middle and extremes. */
function spectrum(
  label: string,
  { frequencies }: Run,
  values: number[] | undefined,
  show: (value: number) => string,
): Cells {
  if (!values) return {};
  const isShort = values.length <= maxListed;
  const listed = isShort ? [...values.keys()] : [0, Math.floor(values.length / 2), values.length - 1];
  const extreme = (i: number) => (isShort ? undefined : `${show(values[i])} at ${hertz(frequencies[i])}`);
  return {
    ...Object.fromEntries(listed.map((i) => [`${label} at ${hertz(frequencies[i])}`, show(values[i])])),
    '  highest': extreme(largestAt(values)),
    '  lowest': extreme(largestAt(values.map((value) => -value))),
  };
}

function listed<Item>(items: readonly Item[] | undefined, rows: (item: Item, index: number) => Cells): Cells {
  const shown = (items ?? []).slice(0, maxListed).map(rows);
  const more = (items?.length ?? 0) - shown.length;
  return Object.assign({}, ...shown, more > 0 && { '  and': `${more} more` });
}

function sweepRows({ rcsSweep }: FieldResults): Cells {
  if (!rcsSweep?.length) return {};
  const highest = (key: 'vv' | 'hh') => {
    const point = rcsSweep[largestAt(rcsSweep.map((each) => each[key]))];
    return `${decibels(point[key], 'dBsm')} at ${formatNumber(point.theta)}°, ${formatNumber(point.phi)}°, ${hertz(point.frequency)}`;
  };
  return { 'RCS sweep': `${rcsSweep.length} points`, '  highest VV': highest('vv'), '  highest HH': highest('hh') };
}

function probeRows({ probes, frequencies }: Run): Cells {
  const middle = Math.floor(frequencies.length / 2);
  return listed(probes, ({ name, e, h }) => ({
    [`${name} at ${hertz(frequencies[middle])}`]:
      e[middle] && `${formatPrefixed(magnitude(e[middle]), 'V/m')}, ${formatPrefixed(magnitude(h[middle]), 'A/m')}`,
  }));
}

const planarRows = ({ planarPatterns }: FieldResults) =>
  listed(planarPatterns, ({ frequency, flatAxis, quantity, step, tm, te }) => {
    const total = tm.map((value, i) => value + te[i]);
    const best = largestAt(total);
    const [label, value] =
      quantity === 'gain' ? ['2D gain', decibels(total[best], 'dB')] : ['Echo width', area(total[best], true)];
    return {
      [`${label} at ${hertz(frequency)}`]: `${value}, ${formatNumber(best * step)}° about ${axisNames[flatAxis]}`,
    };
  });

const kinds: ((run: Run, isPlanar: boolean) => Cells)[] = [
  (run, isPlanar) => spectrum(isPlanar ? 'Echo width' : 'RCS', run, run.rcs, (value) => area(value, isPlanar)),
  sweepRows,
  ({ bistaticRcs }) =>
    listed(bistaticRcs, ({ frequency, max, theta, phi, scatteringCrossSection }) => ({
      [`Bistatic RCS at ${hertz(frequency)}`]: `${decibels(max, 'dBsm')} toward ${formatFixed(theta, 0)}°, ${formatFixed(phi, 0)}°`,
      [`Scattering area at ${hertz(frequency)}`]: `${formatNumber(scatteringCrossSection)} m²`,
    })),
  ({ received, frequencies }) =>
    listed(received, ({ name, voltage }) => {
      const best = largestAt(voltage.map(abs));
      return { [`${name} receives`]: `${formatPrefixed(abs(voltage[best]), 'V')} at ${hertz(frequencies[best])}` };
    }),
  (run) => spectrum('Reflectance', run, run.reflectance, percent),
  (run) => spectrum('Transmittance', run, run.transmittance, percent),
  ({ resonances }) => ({
    Resonances: resonances?.length === 0 ? 'none in the band' : undefined,
    ...listed(resonances, ({ frequency, q }, i) => ({
      [`Resonance ${i + 1}`]: `${formatFrequency(frequency)}, ${q === null ? 'no decay' : `Q ${formatNumber(q)}`}`,
    })),
  }),
  ({ sar }) => listed(sar, (result, i) => sarRows(result, sar?.length === 1 ? '' : ` (${i + 1})`)),
  ({ characteristicModes }) =>
    listed(characteristicModes, ({ frequency, modes }) =>
      listed(modes, ({ eigenvalue, significance }, i) => ({
        [`Mode ${i + 1} at ${hertz(frequency)}`]: `eigenvalue ${formatNumber(eigenvalue)}, significance ${formatNumber(significance, 3)}`,
      })),
    ),
  probeRows,
  planarRows,
  ({ fieldPlanes }) =>
    listed(fieldPlanes, ({ name, frequency, e, h }) => ({
      [`${name} at ${hertz(frequency)}`]: `up to ${formatPrefixed(peakOf(e), 'V/m')}, ${formatPrefixed(peakOf(h), 'A/m')}`,
    })),
  ({ surfaceCurrents }) =>
    listed(surfaceCurrents, ({ frequency, current }) => ({
      [`Surface current at ${hertz(frequency)}`]: `up to ${formatPrefixed(peakOf(current), 'A/m')}`,
    })),
  ({ movies }) =>
    listed(movies, ({ name, component, frames, u, v }) => ({
      [name]: `${frames.length / (u.length * v.length)} frames of ${component}`,
    })),
];

/** A group of rows for each kind of result, with the cells of each run. */
export const fieldCells = (columns: readonly { run: Run; isPlanar: boolean }[]): Cells[][] =>
  kinds.map((rows) => columns.map(({ run, isPlanar }) => rows(run, isPlanar)));
