// Figures in words, alike on the command line, in the window and in reports.
import { formatFrequency, formatNumber, formatPrefixed } from '../base/format.ts';
import { kindOf, type Reading } from './readings.ts';

export function figureLabel({ name, frequency }: Pick<Reading, 'name' | 'frequency'>): string {
  const { label, counts } = kindOf(name);
  const number = name.split(':')[1] ?? (counts === 'mode' ? '1' : undefined);
  return `${label}${counts && number ? `, ${counts} ${number}` : ''}${frequency ? ` at ${formatFrequency(frequency)}` : ''}`;
}

/** The unit in which values of about this size read best. */
export function shownUnit(name: string, size: number): { factor: number; symbol: string } {
  const { unit } = kindOf(name);
  if (unit === 'fraction') return { factor: 0.01, symbol: '%' };
  if (unit !== 'Hz' && unit !== 'W') return { factor: 1, symbol: unit };
  const [number, symbol] = formatPrefixed(size, unit).split(' ');
  return { factor: 1000 ** Math.round(Math.log10(size / Number(number) || 1) / 3), symbol };
}

const withMinus = (text: string) => (/[1-9]/.test(text) ? text.replace(/^-/, '−') : text.replace(/^-/, ''));

export function figureText(name: string, value: number): string {
  const { factor, symbol } = shownUnit(name, value);
  const digits = symbol.startsWith('dB')
    ? value.toFixed(2)
    : (value / factor).toPrecision(symbol.endsWith('Hz') ? 5 : 4);
  return `${withMinus(digits.includes('e+') ? formatNumber(value / factor) : digits)} ${symbol}`.trim();
}

/** The error to two digits, rounded up, and the decimals that this takes. */
function rounded(error: number): { error: number; decimals: number } {
  const place = Math.floor(Math.log10(error || 1)) - 1;
  return { error: Math.ceil(error / 10 ** place - 1e-9) * 10 ** place, decimals: Math.min(20, Math.max(0, -place)) };
}

/** `± 0.43 MHz`, in the unit that suits `value`. */
export function errorText(name: string, value: number, bound: number): string {
  const { factor, symbol } = shownUnit(name, value);
  const { error, decimals } = rounded(bound / factor);
  return `± ${error.toFixed(decimals)} ${symbol.replace('dBi', 'dB')}`.trim();
}

/** `299.81 ± 0.43 MHz` */
export function estimateText(name: string, value: number, bound?: number): string {
  if (bound === undefined) return `${figureText(name, value)} ± ?`;
  const { factor, symbol } = shownUnit(name, value);
  const { error, decimals } = rounded(bound / factor);
  return `${withMinus((value / factor).toFixed(decimals))} ± ${error.toFixed(decimals)} ${symbol}`.trim();
}
