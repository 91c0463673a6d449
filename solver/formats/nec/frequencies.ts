// The FR card (NEC-2 Manual, Part III, section III.3), and the frequencies of the runs that share a configuration.
import { c0 } from '../../base/constants.ts';
import { infoAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import type { Design, Quantity } from '../../model/design/schema.ts';
import { linePath, refuseLine, tidy } from '../../model/readers/lines.ts';
import { type Card, integerField, realField } from './cards.ts';
import { type Deck, noteChange, type Sweep } from './deck.ts';
import type { Budget } from './structure.ts';
import * as t from './term.ts';

/** What NEC uses without an FR card. */
export const defaultSweep = (line: number): Sweep => ({
  line,
  first: t.termOf(299.8),
  step: t.termOf(0),
  count: t.termOf(1),
  multiplies: false,
});

const stepOf = ({ first, step, multiplies }: Sweep, index: t.Operand): t.Term =>
  multiplies ? t.product(first, t.power(step, index)) : t.sum(first, t.product(step, index));

export function readFrequencies(card: Card, deck: Deck): void {
  const { line } = card;
  const stepping = integerField(card, 0, 'the kind of step');
  const steps = integerField(card, 1, 'the number of frequencies') || 1;
  if (stepping !== 0 && stepping !== 1)
    refuseLine(line, `FR has step kind ${stepping}. Use 0 to add or 1 to multiply.`);
  if (steps < 0 || steps > limits.design.frequencies)
    refuseLine(line, `FR asks for ${steps} frequencies. Ask for 1 to ${limits.design.frequencies}.`);
  const given = realField(card, 1, 'the number of frequencies');
  const count = t.isLive(given) && steps > 1 ? t.call('round', Math.round, given) : t.termOf(steps);
  const step = steps > 1 ? realField(card, 5, 'the step') : t.termOf(stepping);
  const sweep = { line, first: realField(card, 4, 'the frequency'), step, count, multiplies: stepping === 1 };
  const extremes = [0, Math.min(1, steps - 1), steps - 1].map((index) => tidy(stepOf(sweep, index).value));
  const wrong = extremes.find((megahertz) => !(megahertz > 0 && megahertz < 1e15));
  if (wrong !== undefined) {
    const remedy = 'Give four integers, then a start in MHz and a step that keep it above zero.';
    refuseLine(line, `FR comes to ${wrong} MHz. ${remedy}`);
  }
  if (deck.sweep && deck.changes.has('FR')) {
    deck.diagnostics.push(
      infoAt(linePath(deck.sweep.line), `The FR on line ${line} replaces this one before any run.`),
    );
  }
  noteChange(card, deck);
  deck.sweep = sweep;
}

export function shortestWavelength(sweep: Sweep): number {
  return c0 / (1e6 * Math.max(sweep.first.value, stepOf(sweep, sweep.count.value - 1).value));
}

const hertz = (megahertz: t.Term): Quantity =>
  t.isLive(megahertz) ? `${t.tightText(megahertz)} MHz` : tidy(megahertz.value * 1e6);

/** `centre` is where the fields are wanted: at a frequency that has a card of its own, or else in the middle. */
export function mergeSweeps(
  sweeps: readonly Sweep[],
  budget: Budget,
): { frequencies: Design['frequencies']; centre: Quantity } {
  const all = new Map<number, t.Term>();
  for (const sweep of new Set(sweeps)) {
    budget.spend(sweep.line, sweep.count.value);
    for (let i = 0; i < sweep.count.value; i++) {
      const term = stepOf(sweep, i);
      if (!all.has(tidy(term.value))) all.set(tidy(term.value), term);
    }
    if (all.size > limits.design.frequencies)
      refuseLine(sweep.line, `The runs come to over ${limits.design.frequencies} frequencies. Ask for fewer.`);
  }
  const sorted = [...all.values()].sort((a, b) => a.value - b.value);
  const spot = sweeps.find(({ count }) => count.value === 1)?.first;
  const range = sweeps.find(({ multiplies, count }) => !multiplies && count.value === all.size && all.size > 2);
  if (!range) return { frequencies: sorted.map(hertz), centre: hertz(spot ?? sorted[Math.floor(sorted.length / 2)]) };
  const ends = [range.first, stepOf(range, t.sum(range.count, -1))].sort((a, b) => a.value - b.value);
  const middle = stepOf(range, t.call('floor', Math.floor, t.quotient(range.count, 2)));
  return {
    frequencies: { from: hertz(ends[0]), to: hertz(ends[1]), count: t.quantityOf(range.count) },
    centre: hertz(spot ?? middle),
  };
}
