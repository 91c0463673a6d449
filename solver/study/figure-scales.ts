// The scale on which each kind of figure converges, and the sizes of error that matter on it.

import type { ModelError } from '../results/method.ts';
import type { VerifiedFigure } from '../results/verification.ts';
import { kindOf, type Reading } from './readings.ts';

/** All are on the scale of `linearValue`. */
export interface Tolerances {
  /** What refining cannot show, as quadrature, absorbing layers and the end of a run leave about this much. */
  resolution: number;
  /** Too little to matter to a design, and about what the coarsest run's early end leaves. */
  negligible: number;
  /** What a broken assumption is taken to cost: the sizes that the solvers' own warnings give, where they give one. */
  brokenAssumption: number;
}

const inDecibels: Tolerances = { resolution: 0.02, negligible: 0.05, brokenAssumption: 0.5 };
const ofFraction: Tolerances = { resolution: 5e-4, negligible: 3e-3, brokenAssumption: 0.05 };
/** These are relative. Those of a power are `inDecibels`. */
export const ofFrequency: Tolerances = { resolution: 1e-4, negligible: 2e-3, brokenAssumption: 0.02 };
const ofPower: Tolerances = { resolution: 5e-3, negligible: 0.012, brokenAssumption: 0.12 };
const ofOthers: Tolerances = { resolution: 1e-3, negligible: 0.01, brokenAssumption: 0.1 };

/** A bar that reaches zero amplitude has no end in decibels, so it is cut off this far down. */
const deepestBar = 20;
/** A bar that reaches further down than this is so lopsided that its top is given too. */
const lopsidedBar = 6;

const kindName = (name: string) => name.split(':')[0];
const isReflection = (name: string) => ['s11', 'bestS11'].includes(kindName(name));
const isWave = (name: string) => isReflection(name) || kindName(name) === 's21';

/** An S-parameter converges as an amplitude. In decibels, the least change near a null looks like divergence. */
export const linearValue = ({ name, value }: Reading): number => (isWave(name) ? 10 ** (value / 20) : value);

/** From an estimate on the scale of `linearValue`, held to what the figure can be. `solved` is the finest mesh's. */
export function possibleValue(solved: Reading, value: number): number {
  const { name } = solved;
  const { unit } = kindOf(name);
  const own = linearValue(solved);
  // An amplitude that is extrapolated through zero comes out on the other side.
  if (isWave(name)) return Math.min(Math.max(1, own), Math.max(Math.abs(value), own / 10));
  if (unit === 'dB' || unit === 'dBi' || kindName(name) === 'reactance') return value;
  return Math.max(Math.min(0, own), unit === 'fraction' ? Math.min(Math.max(1, own), value) : value);
}

/** The inverse of `linearValue`, for a value and its error. */
export function inOwnUnit(
  name: string,
  value: number,
  error: number,
): Pick<VerifiedFigure, 'value' | 'upperBound'> & { error: number } {
  if (!isWave(name)) return { value, error };
  const [low, level, high] = [Math.max(0, value - error), value, value + error].map((each) => 20 * Math.log10(each));
  const reach = Math.max(high - level, Math.min(deepestBar, level - low));
  return { value: level, error: reach, ...(reach > lopsidedBar && { upperBound: high }) };
}

/** `all` are the readings of the same run. */
export function tolerancesOf(reading: Reading, all: readonly Reading[], model?: ModelError): Tolerances {
  const { name } = reading;
  const { unit } = kindOf(name);
  const value = linearValue(reading);
  const times = ({ resolution, negligible, brokenAssumption }: Tolerances, size: number, least = 0): Tolerances => ({
    resolution: Math.max(resolution, least) * size,
    negligible: negligible * size,
    brokenAssumption: brokenAssumption * size,
  });
  // |δΓ| = |1 − Γ²| |δZ / Z| / 2, which is about half the impedance's relative error at any match.
  if (isReflection(name)) return times(ofOthers, 0.5, model?.impedance);
  if (isWave(name)) return times(ofPower, value / 2, 2 * (model?.impedance ?? 0));
  if (unit === 'dB' || unit === 'dBi') return inDecibels;
  if (unit === 'fraction') return ofFraction;
  if (unit === 'm²' || unit === 'W' || unit === 'W/kg') return times(ofPower, Math.abs(value), model?.power);
  if (unit === 'Hz' && kindName(name) !== 'bandwidth') return times(ofFrequency, value, model?.frequency);
  // A reactance near zero is known no better than the impedance that it is part of.
  const partner = kindName(name) === 'reactance' ? name.replace('reactance', 'resistance') : undefined;
  return times(ofOthers, Math.hypot(value, all.find((other) => other.name === partner)?.value ?? 0), model?.impedance);
}
