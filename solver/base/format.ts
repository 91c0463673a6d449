import { type Dimension, dimensions, type LengthUnit, metresPer } from './units.ts';

/** At most `digits` significant digits, with no trailing zeros. */
export const formatNumber = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

/** `54000` as `54,000`. `toLocaleString` would first load its locale, which takes as long as a small solution. */
export const formatCount = (count: number): string => String(count).replace(/(?<=^\d+)(?=(\d{3})+$)/g, ',');

/** With so many decimals, and no sign before a value that rounds to zero. */
export const formatFixed = (value: number, decimals: number): string =>
  value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');

const prefixes = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];

/** `2.4e9, 'Hz'` as `2.4 GHz`. */
export function formatPrefixed(value: number, symbol: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const wanted = rounded === 0 || !Number.isFinite(rounded) ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const thousands = Math.max(-5, Math.min(4, wanted));
  return `${formatNumber(rounded / 1000 ** thousands, digits)} ${prefixes[thousands + 5]}${symbol}`;
}

export const formatFrequency = (hertz: number, digits = 6): string => formatPrefixed(hertz, 'Hz', digits);

/** `1 point`, `2 points`. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const formatBytes = (bytes: number): string => formatPrefixed(Math.round(bytes), 'B', 3);

export const formatLength = (metres: number, unit: LengthUnit, digits = 4): string =>
  `${formatNumber(metres / metresPer[unit], digits)} ${unit}`;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${formatNumber(seconds, 2)} s`;
  return seconds < 5400 ? `${formatNumber(seconds / 60, 2)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

/** A resolved value as a person would write it, with lengths in the design's unit. */
export function formatQuantity(value: number, dimension: Dimension, unit: LengthUnit, digits = 6): string {
  const { symbol } = dimensions[dimension];
  if (dimension === 'length') return formatLength(value, unit, digits);
  if (dimension === 'number' || dimension === 'angle') return formatNumber(value, digits) + symbol;
  if (dimension === 'density' || dimension === 'speed') return `${formatNumber(value, digits)} ${symbol}`;
  return formatPrefixed(value, symbol, digits);
}

/** A time in ISO 8601 as `2026-03-14 09:26`, by the local clock. */
export const formatLocalTime = (iso: string): string =>
  new Date(iso).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });
