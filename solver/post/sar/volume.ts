// Local SAR for pictures, in a volume of bounded size.
import { perAxis } from '../../geometry/vector.ts';
import type { SarVolume } from '../../results/sar-results.ts';
import { countsOf, type TissueGrid } from './tissue-grid.ts';

const maxVolumeCells = 1_000_000;

/** The lines that are kept on one axis: the finest cells are joined first, until none is far below `size`. */
function keptLines(lines: readonly number[], size: number): number[] {
  const kept = [0];
  for (let i = 1; i < lines.length; i++) {
    if (i === lines.length - 1 || lines[i + 1] - lines[kept[kept.length - 1]] > size) kept.push(i);
  }
  return kept;
}

/** `labels` are as in `SarVolume.tissue`, but for any cell with some tissue. Joined cells keep their power and mass. */
export function sarVolume(
  grid: TissueGrid,
  power: Float64Array,
  labels: Uint16Array,
  maxCells = maxVolumeCells,
): SarVolume {
  let kept = grid.lines.map((lines) => [...lines.keys()]);
  let size = Math.min(...grid.lines.flatMap((lines) => lines.slice(1).map((line, i) => line - lines[i])));
  while (kept.reduce((cells, { length }) => cells * (length - 1), 1) > maxCells) {
    size *= 1.1;
    kept = grid.lines.map((lines) => keptLines(lines, size));
  }
  const lines = perAxis((axis) => kept[axis].map((i) => grid.lines[axis][i]));
  const [nx, ny, nz] = countsOf({ lines });
  const [width, height] = countsOf(grid);
  const volume = { lines, sar: new Float32Array(nx * ny * nz), tissue: new Uint16Array(nx * ny * nz) };
  const [xs, ys, zs] = kept;
  function join(at: number, a: number, b: number, c: number): void {
    let watts = 0;
    let mass = 0;
    let filled = 0;
    let fullest = xs[a] + width * (ys[b] + height * zs[c]);
    for (let k = zs[c]; k < zs[c + 1]; k++) {
      for (let j = ys[b]; j < ys[b + 1]; j++) {
        for (let i = xs[a], cell = i + width * (j + height * k); i < xs[a + 1]; i++, cell++) {
          watts += power[cell];
          mass += grid.mass[cell];
          filled += grid.filled[cell];
          if (grid.filled[cell] > grid.filled[fullest]) fullest = cell;
        }
      }
    }
    const whole = (lines[0][a + 1] - lines[0][a]) * (lines[1][b + 1] - lines[1][b]) * (lines[2][c + 1] - lines[2][c]);
    if (2 * filled < whole) return;
    volume.sar[at] = watts / mass;
    volume.tissue[at] = labels[fullest];
  }
  for (let c = 0, at = 0; c < nz; c++) for (let b = 0; b < ny; b++) for (let a = 0; a < nx; a++) join(at++, a, b, c);
  return volume;
}
