import type { SarResult } from '../../../solver/results/sar-results.ts';
import type { ColourScale } from '../charts/colour-scale.tsx';
import { linearScale } from '../plots/field-scales.ts';

/** One scale for every picture of a result. */
export interface SarScale {
  colours: ColourScale;
  isDecibels: boolean;
  /** Where SAR lies on it. NaN where it is so faint that the anatomy shows instead. */
  level(sar: number): number;
}

const decibelRange = 30;
const faintestFraction = 0.02;

export function sarScale({ peakLocal }: SarResult, isDecibels: boolean): SarScale {
  if (!isDecibels) {
    const colours = linearScale(peakLocal, peakLocal, 'W/kg', false);
    return { colours, isDecibels, level: (sar) => (sar >= faintestFraction * peakLocal ? sar : NaN) };
  }
  const high = Math.ceil(10 * Math.log10(peakLocal || 1));
  const low = high - decibelRange;
  return {
    colours: { ramp: 'magnitude', low, high, unit: 'dBW/kg' },
    isDecibels,
    level: (sar) => (sar >= 10 ** (low / 10) ? 10 * Math.log10(sar) : NaN),
  };
}
