// SAR averaged over cubes of a given mass, after IEC/IEEE 62704-1.
//
// 1. A cube is grown about the centre of each tissue cell until it holds the mass, taking fractions of the cells that
//    it cuts. It is valid if at most a tenth of it is background, and each of its faces touches or cuts tissue.
// 2. A cell that is wholly inside some valid cube is "used", and takes the highest value of those cubes.
// 3. Each cell that is neither is put in the middle of a face of six cubes, which grow away from that face whatever
//    background they take in. Of those within 5 % of the smallest volume, the one with the highest SAR counts.
//
// The second step makes no new value, so for a peak it is enough to know which cells are used.
import type { SarCube } from '../../results/sar-results.ts';
import { accumulate, MovingBox, sumTable } from './box-sums.ts';
import { type TissueGrid, visitTissueCells } from './tissue-grid.ts';

const maxBackground = 0.1;
const sideSpread = Math.cbrt(1.05);
const massTolerance = 1e-7;
/** A face within this fraction of a cell from a line is on it. */
const lineTolerance = 1e-5;
/** In place of the face from which a cube grows. */
const centred = -1;

export interface AveragedCube extends SarCube {
  sar: number;
}

export class CubeAverager {
  private readonly grid: TissueGrid;
  private readonly tables: Record<'mass' | 'filled' | 'occupied' | 'power', Float64Array>;
  private readonly box: MovingBox;
  private readonly widest: number;
  /** The cube in hand: the point that it grows from, and the face that this is the middle of. */
  private readonly seed = new Float64Array(3);
  private face = centred;
  private side = 0;
  private readonly bounds = new Int32Array(6);

  /** `power` is the watts in each cell. */
  constructor(grid: TissueGrid, power: Float64Array) {
    const { lines, mass, filled } = grid;
    this.grid = grid;
    this.tables = {
      mass: sumTable(lines, mass),
      filled: sumTable(lines, filled),
      occupied: sumTable(lines, mass.map(Math.sign)),
      power: sumTable(lines, power),
    };
    this.box = new MovingBox(lines);
    this.widest = 2 * Math.max(...lines.map((each) => each[each.length - 1] - each[0]));
  }

  private plant(i: number, j: number, k: number, face: number): void {
    this.face = face;
    for (let axis = 0; axis < 3; axis++) {
      const lines = this.grid.lines[axis];
      const at = axis === 0 ? i : axis === 1 ? j : k;
      this.seed[axis] = axis === face >> 1 ? lines[at + (face & 1)] : (lines[at] + lines[at + 1]) / 2;
    }
  }

  private centreOn(axis: number): number {
    return this.seed[axis] + (axis === this.face >> 1 ? (0.5 - (this.face & 1)) * this.side : 0);
  }

  private massAt(side: number): number {
    this.side = side;
    for (let axis = 0; axis < 3; axis++) {
      const centre = this.centreOn(axis);
      this.box.moveFace(2 * axis, centre - side / 2);
      this.box.moveFace(2 * axis + 1, centre + side / 2);
    }
    return this.box.sum(this.tables.mass);
  }

  /** By secants on the mass's cube root, which is nearly straight in the side. A cube of side `max` must hold it. */
  private grow(mass: number, guess: number, max: number): void {
    let low = 0;
    let high = max;
    let lastSide = 0;
    let lastRoot = 0;
    for (let side = Math.min(guess, max), tries = 1; high - low > 1e-12 * high; tries++) {
      const massRatio = this.massAt(side) / mass;
      if (Math.abs(massRatio - 1) <= massTolerance) return;
      if (massRatio < 1) low = side;
      else high = side;
      const root = Math.cbrt(massRatio);
      const next = side + ((1 - root) * (side - lastSide)) / (root - lastRoot);
      lastSide = side;
      lastRoot = root;
      side = next > low && next < high && tries % 8 > 0 ? next : Math.min((low + high) / 2, 2 * side);
    }
  }

  private get background(): number {
    return Math.max(0, 1 - this.box.sum(this.tables.filled) / this.side ** 3);
  }

  /** Sets `bounds` to the lines around the cells that the cube reaches into, or that it wholly holds. */
  private findCells(isWhole: boolean): void {
    const { cells, fractions } = this.box;
    for (let face = 0; face < 6; face++) {
      const roundsUp = (face & 1) === (isWhole ? 0 : 1);
      this.bounds[face] = cells[face] + (fractions[face] > (roundsUp ? lineTolerance : 1 - lineTolerance) ? 1 : 0);
    }
  }

  private touchesTissueAllRound(): boolean {
    const { bounds } = this;
    this.findCells(false);
    for (let face = 0; face < 6; face++) {
      const lines = this.grid.lines[face >> 1];
      const inward = face & 1 ? -1 : 1;
      const line = bounds[face];
      const at = this.centreOn(face >> 1) - (inward * this.side) / 2;
      if ((lines[line] - at) / (lines[line + inward] - lines[line]) > lineTolerance) return false;
      const opposite = bounds[face ^ 1];
      bounds[face ^ 1] = line + inward;
      const count = this.box.sumOfCells(this.tables.occupied, bounds);
      bounds[face ^ 1] = opposite;
      if (count === 0) return false;
    }
    return true;
  }

  /** Marks the corners of the cells that the cube wholly holds, so that accumulating gives the cubes over each cell. */
  private markUsed(marks: Int32Array): void {
    const { bounds } = this;
    const [x, y] = this.grid.lines;
    this.findCells(true);
    if (bounds[0] >= bounds[1] || bounds[2] >= bounds[3] || bounds[4] >= bounds[5]) return;
    for (let corner = 0; corner < 4; corner++) {
      const row = x.length * (bounds[2 + (corner & 1)] + y.length * bounds[4 + (corner >> 1)]);
      const sign = corner === 0 || corner === 3 ? 1 : -1;
      marks[row + bounds[0]] += sign;
      marks[row + bounds[1]] -= sign;
    }
  }

  /** Leaves the cube that counts in hand. False if none of the six can hold the mass. */
  private growAtSurface(mass: number, i: number, j: number, k: number, guess: number): boolean {
    const found: { face: number; side: number; power: number }[] = [];
    let max = this.widest;
    for (let face = 0; face < 6; face++) {
      this.plant(i, j, k, face);
      // A small cube that holds the mass spares the search of those that point out of the body.
      const limit = guess < max && this.massAt(guess) >= mass ? guess : max;
      if (limit === max && this.massAt(max) < mass) continue;
      this.grow(mass, guess, limit);
      found.push({ face, side: this.side, power: this.box.sum(this.tables.power) });
      max = Math.min(max, sideSpread * this.side);
    }
    if (found.length === 0) return false;
    const best = found.filter(({ side }) => side <= max).reduce((a, b) => (b.power > a.power ? b : a));
    this.plant(i, j, k, best.face);
    this.massAt(best.side);
    return true;
  }

  /** Visits each cell that has a cube of its own. `cube` describes it, and holds during that visit only. */
  visitCubes(mass: number, visit: (cell: number, sar: number, cube: () => SarCube) => void): void {
    const { grid, tables, box } = this;
    if (tables.mass[tables.mass.length - 1] < mass) return;
    const [width, height] = grid.lines.map(({ length }) => length);
    const cube = (): SarCube => ({
      center: [this.centreOn(0), this.centreOn(1), this.centreOn(2)],
      side: this.side,
      kind: this.face === centred ? 'centred' : 'surface',
      background: this.background,
    });
    const marks = new Int32Array(tables.mass.length);
    const isValid = new Uint8Array(grid.mass.length);
    const solidSide = (cell: number) => Math.cbrt((mass * grid.filled[cell]) / grid.mass[cell]);
    visitTissueCells(grid, (cell, i, j, k) => {
      this.plant(i, j, k, centred);
      this.grow(mass, solidSide(cell), this.widest);
      const { background } = this;
      if (background > maxBackground || (background > massTolerance && !this.touchesTissueAllRound())) return;
      isValid[cell] = 1;
      this.markUsed(marks);
      visit(cell, box.sum(tables.power) / mass, cube);
    });
    accumulate(marks, [width, height]);
    visitTissueCells(grid, (cell, i, j, k) => {
      if (isValid[cell] || marks[i + width * (j + height * k)] > 0) return;
      if (this.growAtSurface(mass, i, j, k, 1.2 * solidSide(cell))) visit(cell, box.sum(tables.power) / mass, cube);
    });
  }

  /** Undefined where no cube holds so much. */
  peak(mass: number): AveragedCube | undefined {
    let highest: AveragedCube | undefined;
    this.visitCubes(mass, (_, sar, cube) => {
      if (!highest || sar > highest.sar) highest = { ...cube(), sar };
    });
    return highest;
  }
}
