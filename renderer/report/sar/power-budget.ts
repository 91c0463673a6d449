import type { SarResult } from '../../../solver/results/sar-results.ts';

export interface BudgetTerm {
  name: string;
  watts: number;
  /** Set for what a material or a load absorbs. */
  isAbsorbed?: boolean;
}

/** Where the power goes, and the whole of which each is a part. Without a balance, that is what the tissues absorb. */
export function powerBudget({ balance, tissues, absorbedPower }: SarResult) {
  const absorbed = balance
    ? Object.entries(balance.absorbed).map(([name, watts]) => ({ name, watts }))
    : tissues.map(({ name, absorbedPower: watts }) => ({ name, watts }));
  const terms: BudgetTerm[] = [
    ...(balance?.reflected === undefined ? [] : [{ name: 'Reflected', watts: balance.reflected }]),
    ...(balance ? [{ name: 'Radiated', watts: balance.radiated }] : []),
    ...absorbed.sort((a, b) => b.watts - a.watts).map((term) => ({ ...term, isAbsorbed: true })),
    ...(balance ? [{ name: 'Unaccounted', watts: balance.unaccounted }] : []),
  ];
  const kind = !balance ? 'absorbed' : balance.forward === undefined ? 'accepted' : 'forward';
  return { terms, kind, whole: balance?.forward ?? balance?.accepted ?? absorbedPower };
}
