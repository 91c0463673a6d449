/** Tissue on a graded grid. Cell (i, j, k) is at i + nx·(j + ny·k), and what it holds is spread evenly through it. */
export interface TissueGrid {
  /** The cells' faces along each axis, ascending. */
  lines: readonly [x: number[], y: number[], z: number[]];
  /** kg in each cell. */
  mass: Float64Array;
  /** m³ of tissue in each cell. */
  filled: Float64Array;
}

export const countsOf = ({ lines: [x, y, z] }: Pick<TissueGrid, 'lines'>) =>
  [x.length - 1, y.length - 1, z.length - 1] as const;

/** Visits the cells that are at least half tissue: those that a model of whole voxels would have. */
export function visitTissueCells(
  grid: TissueGrid,
  visit: (cell: number, i: number, j: number, k: number) => void,
): void {
  const [x, y, z] = grid.lines;
  for (let k = 0, cell = 0; k < z.length - 1; k++) {
    for (let j = 0; j < y.length - 1; j++) {
      const area = (y[j + 1] - y[j]) * (z[k + 1] - z[k]);
      for (let i = 0; i < x.length - 1; i++, cell++) {
        if (2 * grid.filled[cell] >= area * (x[i + 1] - x[i])) visit(cell, i, j, k);
      }
    }
  }
}
