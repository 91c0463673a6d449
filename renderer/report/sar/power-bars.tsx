import type { SarResult } from '../../../solver/results/sar-results.ts';
import { Frame, type Size, shortened, textWidth } from '../charts/frame.tsx';
import { percentText } from '../charts/notation.ts';
import { materialColour } from '../charts/palette.ts';
import { runTitle, type Trace } from '../charts/traces.ts';
import { wattText } from '../results/sar-wording.ts';
import { type BudgetTerm, powerBudget } from './power-budget.ts';

const [headroom, minRow, maxRow, valueWidth] = [28, 13, 26, 56];

/** The smallest absorbers are joined, so that there are no more bars than fit. */
function fitted(terms: BudgetTerm[], max: number): BudgetTerm[] {
  if (terms.length <= max) return terms;
  const joined = terms.filter(({ isAbsorbed }) => isAbsorbed).slice(max - terms.length - 1);
  const watts = joined.reduce((sum, term) => sum + term.watts, 0);
  return terms.flatMap((term) =>
    term === joined[0] ? [{ name: `${joined.length} others`, watts }] : joined.includes(term) ? [] : [term],
  );
}

export function PowerBars({ trace, result, width, height }: Size & { trace: Trace; result: SarResult }) {
  const { terms, kind, whole } = powerBudget(result);
  const bars = fitted(terms, Math.max(5, Math.floor((height - headroom - 6) / minRow)));
  const row = Math.min(maxRow, (height - headroom - 6) / bars.length);
  const left = Math.min(0.4 * width, 18 + Math.max(...bars.map(({ name }) => textWidth(name))));
  const longest = Math.max(...bars.map(({ watts }) => Math.abs(watts)));
  const table = () => [['Goes to', 'Power (W)'], ...terms.map(({ name, watts }) => [name, watts])];
  return (
    <Frame
      {...{ width, height }}
      name="Where the power goes"
      title={runTitle(trace, `Where the ${wattText(whole)} of ${kind} power goes`)}
      legend={[]}
      offer={{ table }}
    >
      {bars.map(({ name, watts, isAbsorbed }, i) => {
        const length = Math.max(0, ((width - left - valueWidth) * Math.abs(watts)) / longest);
        const fill = isAbsorbed ? materialColour(name) : name === 'Radiated' ? trace.pen.colour : 'var(--text-muted)';
        return (
          <g key={name} transform={`translate(${left} ${headroom + (i + 0.5) * row})`} opacity={trace.pen.opacity}>
            <text x={-6} y={4} textAnchor="end" fill="var(--text)">
              {shortened(name, left - 8)}
            </text>
            <rect y={-0.35 * row} width={length} height={0.7 * row} fill={fill} stroke="var(--border)" />
            <text x={length + 5} y={4}>
              {percentText(watts / whole, Math.abs(watts) < 0.01 * whole ? 2 : 1)}
            </text>
          </g>
        );
      })}
    </Frame>
  );
}
