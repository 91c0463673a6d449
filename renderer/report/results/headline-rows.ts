import type { FigureDifferences, HeadlineFigures } from '../../../solver/post/figures.ts';
import {
  decibelText,
  fixed,
  frequencyText,
  impedanceText,
  percentText,
  prefixedUnit,
  signed,
  significant,
} from '../charts/notation.ts';

interface Row {
  label: string;
  /** Left out of the compact table. */
  isDetail?: boolean;
  /** Left out where no run has a far field. */
  isRadiated?: boolean;
  /** Left out for a waveguide port. */
  isInOhms?: boolean;
  value(figures: HeadlineFigures): string | undefined;
  difference?(differences: FigureDifferences): string | undefined;
}

const change = (value: number | undefined, show: (value: number) => string) =>
  value === undefined ? undefined : signed(show(value));
const relative = (fraction: number) => percentText(fraction, 2);

function bandText(from: number, to: number): string {
  const { factor, symbol } = prefixedUnit(to, 'Hz');
  return `${significant(from / factor)}–${significant(to / factor)} ${symbol}`;
}

/** `reflection` is such as "S11". */
export const portRows = (reflection: string): Row[] => [
  {
    label: 'Resonance',
    isInOhms: true,
    value: ({ resonance }) => resonance && frequencyText(resonance.frequency),
    difference: (d) => change(d.resonance, relative),
  },
  {
    label: 'R at resonance',
    isInOhms: true,
    isDetail: true,
    value: ({ resonance }) => resonance && `${significant(resonance.resistance)} Ω`,
    difference: (d) => change(d.resistanceAtResonance, (ohms) => `${fixed(ohms, 2)} Ω`),
  },
  {
    label: 'Best match',
    value: ({ bestMatch }) => bestMatch && `${frequencyText(bestMatch.frequency)}${bestMatch.atEdge ? '*' : ''}`,
    difference: (d) => change(d.bestMatch, relative),
  },
  {
    label: `Best ${reflection}`,
    value: ({ bestMatch }) => bestMatch && decibelText(bestMatch.s11),
    difference: (d) => change(d.bestS11, decibelText),
  },
  {
    label: 'Bandwidth',
    value: ({ bandwidth }) => bandwidth && frequencyText(bandwidth.width, 3),
    difference: (d) => change(d.bandwidth, percentText),
  },
  {
    label: '−10 dB band',
    isDetail: true,
    value: ({ bandwidth }) => bandwidth && bandText(bandwidth.from, bandwidth.to),
  },
  {
    label: 'Impedance',
    isInOhms: true,
    value: ({ impedance }) => impedance && impedanceText(impedance.value),
    difference: (d) => d.impedance && signed(impedanceText(d.impedance, 1)),
  },
  {
    label: reflection,
    isDetail: true,
    value: ({ impedance }) => impedance && decibelText(impedance.s11),
    difference: (d) => change(d.s11, decibelText),
  },
];

export const radiationRows: Row[] = [
  {
    label: 'Gain',
    isRadiated: true,
    value: ({ radiation }) => radiation && decibelText(radiation.gain, 'dBi'),
    difference: (d) => change(d.gain, decibelText),
  },
  {
    label: 'Directivity',
    isDetail: true,
    value: ({ radiation }) => radiation && decibelText(radiation.directivity, 'dBi'),
    difference: (d) => change(d.directivity, decibelText),
  },
  {
    label: 'Maximum toward',
    isDetail: true,
    value: ({ radiation }) => radiation && `θ ${fixed(radiation.theta, 1)}°, φ ${fixed(radiation.phi, 1)}°`,
  },
  {
    label: 'Efficiency',
    isRadiated: true,
    value: ({ radiation }) => radiation && percentText(radiation.efficiency),
    difference: (d) => change(d.efficiency, (fraction) => `${fixed(100 * fraction, 1)} pt`),
  },
];
