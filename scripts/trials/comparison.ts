// Which of a trial's results disagree.
import { kindOf } from '../../solver/study/readings.ts';

/** One way of finding a design's figures: a solver on one placement of it, or a closed form. */
export interface Result {
  label: string;
  /** At the drawing's own size. */
  figures: Record<string, number | undefined>;
  /** Of a closed form: how far each figure may be off. It has only some of the figures. */
  doubts?: Record<string, number>;
  warning?: string;
}

export interface Disagreement {
  figure: string;
  between: [Result, Result];
  /** As a multiple of what is allowed. Infinite where only one of them has the figure. */
  excess: number;
}

const limits = { frequency: 0.02, relative: 0.05, decibels: 0.5 };

/** The most by which a figure may differ from `a`'s, in its own unit. */
function allowance(figure: string, a: Result, b: Result): number {
  const { unit } = kindOf(figure);
  const size = ({ figures }: Result) =>
    ['resistance', 'reactance'].includes(figure)
      ? Math.hypot(figures.resistance ?? 0, figures.reactance ?? 0)
      : Math.abs(figures[figure] ?? 0);
  const smaller = Math.min(size(a), size(b));
  if (unit === 'dB' || unit === 'dBi') return limits.decibels;
  if (unit === 'm²' || unit === 'fraction') return smaller * (10 ** (limits.decibels / 10) - 1);
  return smaller * (unit === 'Hz' ? limits.frequency : limits.relative);
}

export function disagreements(figures: readonly string[], a: Result, b: Result): Disagreement[] {
  return figures.flatMap((figure) => {
    const [x, y] = [a, b].map((result) => result.figures[figure]);
    if (x === y || [a, b].some(({ doubts }) => doubts && !(figure in doubts))) return [];
    const doubt = (a.doubts?.[figure] ?? 0) + (b.doubts?.[figure] ?? 0);
    const excess = x === undefined || y === undefined ? Infinity : (Math.abs(x - y) - doubt) / allowance(figure, a, b);
    return excess > 1 ? { figure, between: [a, b], excess } : [];
  });
}

/** Neither result came with a warning. */
export const isSilent = ({ between }: Disagreement): boolean => between.every(({ warning }) => !warning);
