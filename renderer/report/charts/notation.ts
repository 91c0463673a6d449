// Results as text. Trailing zeros stay, so that a column of figures lines up.

import { formatNumber, formatPrefixed } from '../../../solver/base/format.ts';
import type { Complex } from '../../../solver/linalg/complex.ts';

export const absent = '—';

/** With a true minus sign, and none before a value that rounds to zero. */
export function fixed(value: number, decimals: number): string {
  if (value === Infinity) return '∞';
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

export const signed = (text: string): string => (/^−|^[0.]*( |$)/.test(text) ? text : `+${text}`);

/** The decimals that give a value of this size so many significant digits. */
const decimalsFor = (size: number, digits: number) =>
  Math.max(0, Math.min(12, digits - 1 - Math.floor(Math.log10(Math.abs(size) || 1))));

export const significant = (value: number, digits = 4): string =>
  Math.abs(value) >= 1e7
    ? value.toExponential(digits - 1).replace(/^-/, '−')
    : fixed(value, decimalsFor(value, digits));

export const decibelText = (value: number, unit = 'dB'): string => `${fixed(value, 2)} ${unit}`;

export const percentText = (fraction: number, decimals = 1): string => `${fixed(100 * fraction, decimals)} %`;

/** The resistance keeps three digits however large the reactance, as it decides a small antenna's efficiency. */
export function impedanceText([r, x]: Complex, decimals = Math.max(1, decimalsFor(r, 3))): string {
  const part = (value: number, places: number) => (Math.abs(value) >= 1000 ? significant(value) : fixed(value, places));
  return `${part(r, decimals)} ${x < 0 ? '−' : '+'} j${part(Math.abs(x), Math.min(decimals, decimalsFor(x, 4)))} Ω`;
}

/** The prefixed unit that suits values up to `largest`: `{ factor: 1e6, symbol: 'MHz' }`. */
export function prefixedUnit(largest: number, symbol: string): { factor: number; symbol: string } {
  const [number, prefixed] = formatPrefixed(largest, symbol).split(' ');
  return { factor: 1000 ** Math.round(Math.log10(largest / Number(number) || 1) / 3), symbol: prefixed };
}

/** `−2.5 mV/m`, or without a unit, the plain number. */
export const prefixedText = (value: number, symbol: string): string =>
  (symbol ? formatPrefixed(value, symbol) : formatNumber(value)).replace(/^-/, '−');

export function frequencyText(hertz: number, digits = 5): string {
  const { factor, symbol } = prefixedUnit(hertz, 'Hz');
  return `${significant(hertz / factor, digits)} ${symbol}`;
}
