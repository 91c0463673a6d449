// Where one frequency lies in a sweep.

/** One of its frequencies, so that nothing more need be solved for it. */
export const middleOf = (sweep: readonly number[]): number => sweep.toSorted((a, b) => a - b)[sweep.length >> 1];

/** Beyond either end of a sweep by this factor, an antenna is no longer the one that the sweep shows. */
const farFactor = 1.2;

export const isFarOutside = (frequency: number, sweep: readonly number[]): boolean =>
  sweep.every((each) => frequency > farFactor * each) || sweep.every((each) => frequency < each / farFactor);
