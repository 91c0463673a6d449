import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import { formatFrequency, formatNumber, formatPrefixed } from '../../base/format.ts';
import { axes } from '../../geometry/vector.ts';
import type { SarCube, SarResult } from '../../results/sar-results.ts';
import type { TissueGrid } from './tissue-grid.ts';

/** Of the accepted power. */
const maxUnaccounted = 0.02;
/** With fewer, a cube is little more than the value of one cell. */
const minCellsAcrossCube = 1.5;

function widestCellAt({ center }: SarCube, { lines }: TissueGrid): number {
  const widths = axes.map((axis) => {
    const below = Math.max(
      0,
      lines[axis].slice(0, -1).findLastIndex((line) => line <= center[axis]),
    );
    return lines[axis][below + 1] - lines[axis][below];
  });
  return Math.max(...widths);
}

/** What makes a result less sure than it looks. */
export function sarWarnings(result: SarResult, grid: TissueGrid, path: string): Diagnostic[] {
  const { balance, cube1g, cube10g, mass } = result;
  const at = formatFrequency(result.frequency);
  const messages: string[] = [];
  if (balance && Math.abs(balance.unaccounted) > maxUnaccounted * balance.accepted) {
    const found = formatNumber(100 * (1 - balance.unaccounted / balance.accepted), 3);
    messages.push(
      `At ${at} what is radiated and absorbed comes to ${found} % of the accepted power, so SAR is as uncertain. ` +
        "Match the antenna better, or solve with a finer 'accuracy'.",
    );
  }
  if (!cube10g) {
    messages.push(
      `There is no peak over ${cube1g ? '10 g' : '1 g or 10 g'} at ${at}: no cube holds so much of the ` +
        `${formatPrefixed(1000 * mass, 'g', 3)} of tissue. Use the whole-body SAR.`,
    );
  }
  const cell = cube1g ? widestCellAt(cube1g, grid) : 0;
  if (cube1g && cube1g.side < minCellsAcrossCube * cell) {
    messages.push(
      `The 1 g peak at ${at} lies in cells of ${formatPrefixed(cell, 'm', 2)}, too coarse for its cube of ` +
        `${formatPrefixed(cube1g.side, 'm', 2)}, so it may be low. Add a mesh refinement there.`,
    );
  }
  return messages.map((message) => warningAt(path, message));
}
