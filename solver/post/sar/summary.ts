// The figures of a SAR result that follow from the power and the mass in each cell.
import type { SarResult, TissueSar } from '../../results/sar-results.ts';
import { CubeAverager } from './cube-averaging.ts';
import { type TissueGrid, visitTissueCells } from './tissue-grid.ts';
import { sarVolume } from './volume.ts';

/** Each label is 0, or 1 + a place in `listed`. */
export function summarizeSar(
  grid: TissueGrid,
  power: Float64Array,
  labels: Uint16Array,
  listed: readonly Omit<TissueSar, 'sar'>[],
): Omit<SarResult, 'frequency' | 'normalization' | 'balance'> {
  const present = listed.filter(({ mass }) => mass > 0).sort((a, b) => b.absorbedPower - a.absorbedPower);
  const renumbered = [0, ...listed.map((tissue) => 1 + present.indexOf(tissue))];
  const total = (key: 'mass' | 'absorbedPower') => listed.reduce((sum, tissue) => sum + tissue[key], 0);
  let peakLocal = 0;
  visitTissueCells(grid, (cell) => {
    peakLocal = Math.max(peakLocal, power[cell] / grid.mass[cell]);
  });
  const averager = new CubeAverager(grid, power);
  const [light, heavy] = [1e-3, 10e-3].map((mass) => {
    const peak = averager.peak(mass);
    if (!peak) return undefined;
    const { sar, ...cube } = peak;
    return { sar, cube };
  });
  return {
    method: 'IEC/IEEE 62704-1 cubes',
    absorbedPower: total('absorbedPower'),
    mass: total('mass'),
    wholeBody: total('absorbedPower') / total('mass'),
    peakLocal,
    ...(light && { peak1g: light.sar, cube1g: light.cube }),
    ...(heavy && { peak10g: heavy.sar, cube10g: heavy.cube }),
    tissues: present.map((tissue) => ({ ...tissue, sar: tissue.absorbedPower / tissue.mass })),
    volume: sarVolume(
      grid,
      power,
      labels.map((label) => renumbered[label]),
    ),
  };
}
