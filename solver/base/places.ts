// A diagnostic's places, in words.
import type { Place } from './diagnostic.ts';
import { formatNumber } from './format.ts';
import { type LengthUnit, metresPer } from './units.ts';

/** `(1, 2, 0)` for a point, and `(1, 2, 0) to (3, 2, 0)` for a box. */
function describePlace({ min, max }: Place, unit: LengthUnit): string {
  // What rounding leaves of a zero.
  const noise = 1e-9 * Math.max(...[...min, ...max].map(Math.abs));
  const number = (metres: number) => formatNumber(Math.abs(metres) > noise ? metres / metresPer[unit] : 0, 5);
  return [...new Set([min, max].map((corner) => `(${corner.map(number).join(', ')})`))].join(' to ');
}

/** A sentence with the first `most` of them, or nothing where there are none. */
export function describePlaces(places: readonly Place[] | undefined, unit: LengthUnit, most = 4): string {
  if (!places?.length) return '';
  const listed = places.slice(0, most).map((place) => `${describePlace(place, unit)} ${unit}`);
  return `At ${listed.join('; ')}${places.length > most ? `; and ${places.length - most} more` : ''}.`;
}
