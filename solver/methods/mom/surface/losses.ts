// Where the accepted power goes, but for radiation.
import { isLossy } from '../../../model/materials/classify.ts';
import { addCircuitLosses } from '../outputs/power-budget.ts';
import type { State } from '../outputs/response.ts';
import { wavenumber } from '../wires/wire-basis.ts';
import { mediumOf } from './basis/media.ts';
import { putMetal } from './basis/metal.ts';
import type { SurfaceModel } from './basis/model.ts';
import { BlockFiller } from './matrix/block-filler.ts';
import { buildClusters, leavesOf, supportsOf } from './matrix/cluster-tree.ts';
import { type CouplingTable, indexPieces, setMedia } from './matrix/coupling-table.ts';

const tileSize = 256;

/**
 * A region's currents give no field outside it, so all that they would radiate into its material, were that everywhere,
 * is lost within it: ½ Re xᴴ Z x over that region's part of the matrix. The flux through its faces would be cheaper to
 * sum, but in a resonant body its small real part is lost in the error of the rest.
 */
function dielectricLoss(
  { mesh, basis }: SurfaceModel,
  table: CouplingTable,
  frequency: number,
  x: Float64Array,
  report: () => void,
): number {
  const lossy = mesh.regions.map(({ material }) => isLossy(material));
  const { firstOwned, owned } = indexPieces(basis, ({ region }) => lossy[region]);
  const unknowns = [...basis.isMagnetic.keys()].filter((n) => firstOwned[n + 1] > firstOwned[n]);
  if (unknowns.length === 0) return 0;
  const groups = leavesOf(buildClusters(unknowns, supportsOf(basis), tileSize)).map((leaf) => leaf.unknowns);
  const filler = new BlockFiller({ ...table, firstOwned, owned }, 0);
  const signs = basis.isMagnetic.map((magnetic) => (magnetic ? -1 : 1));
  setMedia(
    table,
    mesh.regions.map(({ material }) => mediumOf(material, frequency)),
    0,
  );
  let watts = 0;
  for (const [i, rows] of groups.entries()) {
    for (const columns of groups.slice(i)) {
      report();
      const block = filler.block(rows, columns);
      const weight = columns === rows ? 1 / 4 : 1 / 2;
      for (let r = 0, at = 0; r < rows.length; r++) {
        for (let c = 0; c < columns.length; c++, at += 2) {
          const m = rows[r];
          const n = columns[c];
          const re = x[2 * m] * x[2 * n] + x[2 * m + 1] * x[2 * n + 1];
          const im = x[2 * m] * x[2 * n + 1] - x[2 * m + 1] * x[2 * n];
          watts += weight * ((signs[m] + signs[n]) * block[at] * re - (signs[m] - signs[n]) * block[at + 1] * im);
        }
      }
    }
  }
  return watts;
}

/** Watts, by sink. */
export function surfaceLosses(
  model: SurfaceModel,
  table: CouplingTable,
  frequency: number,
  state: State,
  report: () => void,
): Record<string, number> {
  const { mesh, basis, series, loads, feed } = model;
  const x = state.solution();
  const k = wavenumber(frequency);
  const watts = model.proximity.addLoss(series.losses(k, x), k, x);
  putMetal(model, frequency, (m, n, [resistance], factor) => {
    const product = x[2 * m] * x[2 * n] + x[2 * m + 1] * x[2 * n + 1];
    watts.conductor = (watts.conductor ?? 0) + ((basis.isMagnetic[m] ? -factor : factor) * resistance * product) / 2;
  });
  if (mesh.regions.some(({ material }) => isLossy(material)))
    watts.dielectric = dielectricLoss(model, table, frequency, x, report);
  return addCircuitLosses(watts, { feed, loads }, frequency, state, x);
}
