// The mesh lines of one axis of a peer's model, as its users lay them: some fixed, and the rest graded between them.

/** A line that must be there, and the size of the cells beside it. */
export type FixedLine = readonly [at: number, cell: number];

/** Of neighbouring cells. openEMS's own smoothing allows the same. */
const growth = 1.5;
const samples = 1000;

/** The two lines of a metal edge: a third of a cell inside it, and two thirds outside. */
export const thirdsRule = (edge: number, outward: 1 | -1, cell: number): FixedLine[] => [
  [edge - (outward * cell) / 3, cell],
  [edge + (2 * outward * cell) / 3, cell],
];

/** From the first fixed line to the last, with as few cells as the growth and `largest` allow. */
export function gradedLines(fixed: readonly FixedLine[], largest: (at: number) => number): number[] {
  const cellAt = (x: number) =>
    Math.min(largest(x), ...fixed.map(([at, cell]) => cell + Math.log(growth) * Math.abs(x - at)));
  const stops = fixed.map(([at]) => at).sort((a, b) => a - b);
  const lines = [stops[0]];
  for (const [i, to] of stops.slice(1).entries()) {
    const step = (to - stops[i]) / samples;
    let cells = 0;
    const cellsUpTo = Array.from({ length: samples }, (_, n) => (cells += step / cellAt(stops[i] + (n + 0.5) * step)));
    // A gap a tenth too long is left whole: halving it would halve the time step.
    const count = Math.ceil(cells - 0.1);
    for (let n = 1; n < count; n++) {
      const wanted = (n * cells) / count;
      const past = cellsUpTo.findIndex((sum) => sum >= wanted);
      const x = stops[i] + step * (past + 1);
      lines.push(x - (cellsUpTo[past] - wanted) * cellAt(x));
    }
    lines.push(to);
  }
  return lines;
}
