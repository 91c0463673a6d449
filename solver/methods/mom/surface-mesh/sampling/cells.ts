// What fills each cell of a grid, and the faces between cells that differ.
import { type Axis, acrossAxes, axes } from '../../../../geometry/vector.ts';
import type { Grid } from './grid.ts';

/** A piece of so few cells is no part of a conductor to speak of. */
const maxCrumb = 4;

/** To a cell's 26 neighbours, and to itself. */
const stepsAround = ({ strides }: Grid) =>
  strides.reduce((sums, stride) => sums.flatMap((sum) => [sum - stride, sum, sum + stride]), [0]);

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

  /** Where cells that pass `isIn` meet in an edge alone, one beside them is filled, or else one of them is emptied. Their surface is then a manifold. */
  mendDiagonals(isIn: (filling: number) => boolean, by: 'filling' | 'emptying'): void {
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
        if (!has(cell + u + v) || has(cell + u) || has(cell + v) || !has(cell)) continue;
        if (by === 'emptying') {
          fillings[cell] = fillings[cell + u];
          waiting.push(...grid.strides.flatMap((stride) => [cell - stride, cell + stride]).filter(has));
          continue;
        }
        fillings[cell + u] = fillings[cell];
        const conductor = conductors.get(cell);
        if (conductor !== undefined) conductors.set(cell + u, conductor);
        waiting.push(cell + u);
      }
    }
  }

  /** How many pieces the conductors' surfaces are in. */
  private countPieces(isMetal: (filling: number) => boolean): number {
    const { conductors, fillings, grid } = this;
    const left = new Set([...conductors.keys()].filter((cell) => isMetal(fillings[cell])));
    const steps = stepsAround(grid);
    let count = 0;
    for (const seed of left) {
      const piece = [seed];
      left.delete(seed);
      for (const cell of piece)
        for (const step of steps)
          if (conductors.get(cell + step) === conductors.get(seed) && left.delete(cell + step)) piece.push(cell + step);
      if (piece.length > maxCrumb) count++;
    }
    return count;
  }

  /**
   * Where the cells of two conductors touch, those of the larger get what `filling` gives for them. If that would cut
   * one in two, nothing changes, and it gives the cells that touch.
   */
  partConductors(isMetal: (filling: number) => boolean, filling: (cell: number) => number): number[] {
    const { conductors, fillings, grid } = this;
    const steps = stepsAround(grid);
    const touching = [...conductors]
      .filter(([cell, own]) => steps.some((step) => (conductors.get(cell + step) ?? own) > own))
      .map(([cell]) => cell);
    if (touching.length === 0) return [];
    const [before, pieces] = [fillings.slice(), this.countPieces(isMetal)];
    for (const cell of touching) fillings[cell] = filling(cell);
    this.mendDiagonals(isMetal, 'emptying');
    if (this.countPieces(isMetal) <= pieces) return [];
    fillings.set(before);
    return touching;
  }

  /** How many of some faces' edges have no other face. Each is 3 × a cell + an axis. */
  countFreeEdges(faces: Iterable<number>): number {
    const counts = new Map<number, number>();
    for (const face of faces) {
      const [node, [u, v]] = [Math.floor(face / 3), acrossAxes((face % 3) as Axis)];
      const { strides } = this.grid;
      for (const edge of [3 * node + u, 3 * node + v, 3 * (node + strides[v]) + u, 3 * (node + strides[u]) + v])
        counts.set(edge, (counts.get(edge) ?? 0) + 1);
    }
    return [...counts.values()].filter((count) => count === 1).length;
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
