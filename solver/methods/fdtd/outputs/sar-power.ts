// From the heat at the field's samples to the heat in each cell.
import { countsOf } from '../../../post/sar/tissue-grid.ts';
import { isOnLine, type YeeMesh } from '../grid/yee-mesh.ts';
import type { Heat } from './losses.ts';
import type { TissueCells } from './sar-cells.ts';

/** Lets a sliver of tissue that the cells' lines missed keep its power. */
const minLossiness = 1e-20;

/**
 * The watts in each cell. A sample's space overlaps the cells around it, and its power is shared among those in
 * proportion to the lossy tissue that they hold: none is lost, and none goes to the air beside a surface.
 */
export function cellPowers(mesh: YeeMesh, cells: TissueCells, heat: Heat): Float64Array {
  const { lines, corner, lossiness } = cells;
  const counts = countsOf(cells);
  const [dx, dy, dz] = lines.map((each) => Float64Array.from(each.slice(1), (line, i) => line - each[i]));
  const nodes = mesh.axes.map((axis) => axis.nodes);
  const onLine = [0, 1, 2, 3, 4, 5].map((component) => ([0, 1, 2] as const).map((a) => Number(isOnLine(component, a))));
  const power = new Float64Array(lossiness.length);
  const [from, to, around] = [3, 3, 4].map((length) => new Int32Array(length));
  const weights = new Float64Array(4);
  heat.visitTissue((slot, watts) => {
    const node = Math.floor(slot / 6);
    for (let a = 0; a < 3; a++) {
      const i = (Math.floor(node / mesh.strides[a]) % nodes[a]) - corner[a];
      from[a] = Math.max(0, i - onLine[slot % 6][a]);
      to[a] = Math.min(counts[a] - 1, i);
    }
    let count = 0;
    let total = 0;
    for (let k = from[2]; k <= to[2]; k++) {
      for (let j = from[1]; j <= to[1]; j++) {
        for (let i = from[0]; i <= to[0]; i++, count++) {
          around[count] = i + counts[0] * (j + counts[1] * k);
          weights[count] = (lossiness[around[count]] + minLossiness) * dx[i] * dy[j] * dz[k];
          total += weights[count];
        }
      }
    }
    for (let n = 0; n < count; n++) power[around[n]] += (watts * weights[n]) / total;
  });
  return power;
}
