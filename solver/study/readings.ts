// A run's headline figures as one flat list of named numbers, which can be tabled, plotted and extrapolated.

import { headlineFigures } from '../post/figures.ts';
import { ascendingIndices, decibels } from '../post/sweep.ts';
import type { FigureSubject } from '../results/method.ts';
import type { Run } from '../results/run.ts';

export interface FigureKind {
  label: string;
  /** Values are in SI units. A fraction is shown in per cent. */
  unit: 'Hz' | 'Ω' | 'dB' | 'dBi' | 'm²' | 'W' | 'W/kg' | 'fraction' | '';
  /** What it tells of, which hints at the cause where solvers differ on it. */
  subject: FigureSubject;
  /** What the number after its name counts. */
  counts?: string;
}

const ofPort = (label: string, unit: FigureKind['unit']): FigureKind => ({
  label,
  unit,
  subject: 'feed',
  counts: 'port',
});

const kinds = {
  resonance: ofPort('Resonance', 'Hz'),
  resistanceAtResonance: ofPort('Resistance at resonance', 'Ω'),
  bestMatch: ofPort('Best match', 'Hz'),
  bestS11: ofPort('Least reflection', 'dB'),
  bandwidth: ofPort('Bandwidth', 'Hz'),
  resistance: ofPort('Resistance', 'Ω'),
  reactance: ofPort('Reactance', 'Ω'),
  s11: ofPort('Reflection', 'dB'),
  s21: { label: 'S21', unit: 'dB', subject: 'feed' },
  gain: { label: 'Gain', unit: 'dBi', subject: 'pattern' },
  directivity: { label: 'Directivity', unit: 'dBi', subject: 'pattern' },
  frontToBack: { label: 'Front to back', unit: 'dB', subject: 'pattern' },
  efficiency: { label: 'Efficiency', unit: 'fraction', subject: 'loss' },
  rcs: { label: 'Backscatter', unit: 'm²', subject: 'field' },
  peakRcsVv: { label: 'Peak RCS, VV', unit: 'm²', subject: 'field' },
  peakRcsHh: { label: 'Peak RCS, HH', unit: 'm²', subject: 'field' },
  scatteringCrossSection: { label: 'Scattering cross-section', unit: 'm²', subject: 'field' },
  reflectance: { label: 'Reflectance', unit: 'fraction', subject: 'field' },
  transmittance: { label: 'Transmittance', unit: 'fraction', subject: 'field' },
  mode: { label: 'Eigenfrequency', unit: 'Hz', subject: 'field', counts: 'mode' },
  q: { label: 'Q', unit: '', subject: 'loss', counts: 'mode' },
  absorbedPower: { label: 'Absorbed power', unit: 'W', subject: 'loss' },
  peak1g: { label: 'Peak SAR, 1 g', unit: 'W/kg', subject: 'loss' },
  peak10g: { label: 'Peak SAR, 10 g', unit: 'W/kg', subject: 'loss' },
} satisfies Record<string, FigureKind>;

type Values = Partial<Record<keyof typeof kinds, number | null>>;

export interface Reading {
  /** A kind of figure, and for any but the first of its kind, a suffix: `gain`, `resistance:2`, `rcs:high`. */
  name: string;
  value: number;
  /** Where it was read, if at one frequency. */
  frequency?: number;
}

/** A figure from a later version is shown under its name. */
export const kindOf = (name: string): FigureKind =>
  kinds[name.split(':')[0] as keyof typeof kinds] ?? { label: name, unit: '', subject: 'field' };

/** Of ports, far fields and modes. It bounds a table's size. */
const maxOfAKind = 6;

function named(values: Values, which: number | string, frequency?: number): Reading[] {
  const suffix = which === 0 ? '' : `:${typeof which === 'number' ? which + 1 : which}`;
  return Object.entries(values).flatMap(([kind, value]) =>
    typeof value === 'number' && Number.isFinite(value)
      ? { name: kind + suffix, value, ...(frequency !== undefined && { frequency }) }
      : [],
  );
}

const each = <T>(items: readonly T[] | undefined, read: (item: T, index: number) => Reading[]) =>
  (items ?? []).slice(0, maxOfAKind).flatMap(read);

/** Those that are found between the solved frequencies. */
export const interpolatedReadings = (run: Run): Reading[] =>
  each(run.ports, (_, port) => {
    const { resonance, bestMatch, bandwidth } = headlineFigures(run, { port });
    const match = bestMatch?.atEdge ? undefined : bestMatch;
    const found = { resonance: resonance?.frequency, resistanceAtResonance: resonance?.resistance };
    return named({ ...found, bestMatch: match?.frequency, bestS11: match?.s11, bandwidth: bandwidth?.width }, port);
  });

function spotReadings(run: Run, port: number): Reading[] {
  const { impedance } = headlineFigures(run, { port });
  if (!impedance) return [];
  const { frequency, value, s11 } = impedance;
  const through = port === 0 ? run.s[run.frequencies.indexOf(frequency)]?.[1]?.[0] : undefined;
  return named({ resistance: value[0], reactance: value[1], s11, s21: through && decibels(through) }, port, frequency);
}

/** Whether it is a port's own figure at one frequency. */
export const isSpotFigure = (name: string): boolean => ['resistance', 'reactance', 's11'].includes(name.split(':')[0]);

/** Such a figure at another frequency. Undefined where the sweep does not resolve it there. */
export function spotReadingAt(run: Run, name: string, frequency: number): Reading | undefined {
  const port = Number(name.split(':')[1] ?? 1) - 1;
  const { impedance } = headlineFigures(run, { port, impedanceFrequency: frequency });
  if (impedance?.frequency !== frequency) return undefined;
  const { value, s11 } = impedance;
  return named({ resistance: value[0], reactance: value[1], s11 }, port, frequency).find((each) => each.name === name);
}

/** In the middle of the sweep, and at its ends. */
function spectrumReadings(run: Run): Reading[] {
  const order = ascendingIndices(run);
  const middle = order[Math.floor(order.length / 2)];
  const at = (i: number, which: number | string) =>
    named(
      { rcs: run.rcs?.[i], reflectance: run.reflectance?.[i], transmittance: run.transmittance?.[i] },
      which,
      run.frequencies[i],
    );
  const end = (i: number, which: string) => (i === middle ? [] : at(i, which));
  return [...end(order[0], 'low'), ...at(middle, 0), ...end(order[order.length - 1], 'high')];
}

function modeReadings({ resonances = [] }: Run, like: Run): Reading[] {
  if (resonances.length === 0) return [];
  return each(like.resonances, (wanted, i) => {
    const distance = ({ frequency }: typeof wanted) => Math.abs(frequency - wanted.frequency);
    const { frequency, q } = resonances.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return named({ mode: frequency, q }, i);
  });
}

function peakRcs({ rcsSweep = [] }: Run): Reading[] {
  const peak = (part: 'vv' | 'hh') => rcsSweep.reduce((max, look) => Math.max(max, look[part]), -Infinity);
  return named({ peakRcsVv: peak('vv'), peakRcsHh: peak('hh') }, 0);
}

/** A coarse mesh may split or lose a mode, so modes are numbered as the nearest of `like`'s. */
export const readingsOf = (run: Run, like = run): Reading[] => [
  ...interpolatedReadings(run),
  ...each(run.ports, (_, port) => spotReadings(run, port)),
  ...each(run.farField, ({ frequency, maxGain, maxDirectivity, frontToBack, efficiency }, i) =>
    named({ gain: maxGain, directivity: maxDirectivity, frontToBack, efficiency }, i, frequency),
  ),
  ...spectrumReadings(run),
  ...peakRcs(run),
  ...each(run.bistaticRcs, ({ frequency, scatteringCrossSection }, i) =>
    named({ scatteringCrossSection }, i, frequency),
  ),
  ...modeReadings(run, like),
  ...each(run.sar, ({ frequency, absorbedPower, peak1g, peak10g }, i) =>
    named({ absorbedPower, peak1g, peak10g }, i, frequency),
  ),
];
