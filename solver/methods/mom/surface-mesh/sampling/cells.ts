// What fills each cell of a grid, and the faces between cells that differ.
import { type Axis, acrossAxes, axes } from '../../../../geometry/vector.ts';
import type { Grid } from './grid.ts';

export class Cells {
  readonly grid: Grid;
  /** 0 is empty. */
  readonly fillings: Uint16Array;
  /** For the cells that a conductor's surface passes through, its number. A larger conductor has a lower one. */
  readonly conductors = new Map<number, number>();

  constructor(grid: Grid) {
    this.grid = grid;
    this.fillings = new Uint16Array(grid.count);
  }

  /** Where cells that pass `isIn` meet in an edge alone, one beside them is filled too, so that their surface is a manifold. */
  bridgeDiagonals(isIn: (filling: number) => boolean): void {
    const { fillings, conductors, grid } = this;
    const has = (cell: number) => fillings[cell] > 0 && isIn(fillings[cell]);
    const waiting: number[] = [];
    for (let cell = 0; cell < fillings.length; cell++)
      if (has(cell) && !grid.strides.every((stride) => has(cell - stride) && has(cell + stride))) waiting.push(cell);
    const diagonals = axes.flatMap((axis) => {
      const [u, v] = acrossAxes(axis).map((other) => grid.strides[other]);
      return [-u, u].flatMap((first) => [-v, v].map((second) => [first, second]));
    });
    for (const cell of waiting) {
      for (const [u, v] of diagonals) {
        if (!has(cell + u + v) || has(cell + u) || has(cell + v)) continue;
        fillings[cell + u] = fillings[cell];
        const conductor = conductors.get(cell);
        if (conductor !== undefined) conductors.set(cell + u, conductor);
        waiting.push(cell + u);
      }
    }
  }

  /** Where the cells of two conductors touch, those of the larger get what `filling` gives for them. */
  partConductors(filling: (cell: number) => number): void {
    const { conductors, fillings, grid } = this;
    const steps = grid.strides.reduce((sums, stride) => sums.flatMap((sum) => [sum - stride, sum, sum + stride]), [0]);
    for (const [cell, own] of conductors)
      if (steps.some((step) => (conductors.get(cell + step) ?? own) > own)) fillings[cell] = filling(cell);
  }

  /** Visits the lower face of each cell whose neighbour there differs. */
  forEachFace(visit: (cell: number, axis: Axis) => void): void {
    const { fillings, grid } = this;
    for (const axis of axes) {
      const stride = grid.strides[axis];
      for (let cell = stride; cell < fillings.length; cell++)
        if (fillings[cell] !== fillings[cell - stride] && grid.indexOn(axis, cell) > 0) visit(cell, axis);
    }
  }
}
