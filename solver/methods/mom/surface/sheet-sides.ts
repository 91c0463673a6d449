// How unequally the two sides of a sheet carry its current. Within one region the unknown is their sum J₁ + J₂ alone.
// Their difference is 2 n × H, with H the principal value on the sheet, and it has a loss of its own: as much again as
// the sum's where the current is all on one side, as on a tube or over a close ground.

import { cross, lerp, plus, type Vec3 } from '../../../geometry/vector.ts';
import { polar } from '../../../linalg/complex.ts';
import { systematicSample } from '../../../linalg/systematic-sample.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import type { State } from '../outputs/response.ts';
import type { MeshPart } from '../surface-mesh/types.ts';
import { superpose } from '../wires/wire-basis.ts';
import { facetCurrent } from './basis/basis.ts';
import { sheetParts } from './basis/metal.ts';
import type { SurfaceModel } from './basis/model.ts';
import { regionFields } from './near-field.ts';

/** Triangles at which H is taken. Each costs a pass over all the currents. */
const samples = { inAll: 256, minPerPart: 8, maxPerPart: 96 };
/** A sheet that lies along H carries next to no net current, and so its impedance cannot stand for that loss. */
const maxImbalance = 10;

/** Three points so placed give the mean of H on the facet of a curved sheet, where it goes as ln sin πx across. */
const towardCorner = 0.6;

export const hasSidesInOne = ({ metal, front, back }: MeshPart): boolean =>
  metal !== undefined && front === back && !isPerfectConductor(metal);

const squared = (values: readonly number[]) => values.reduce((sum, value) => sum + value * value, 0);

/**
 * `imbalance` is ∫ |J₁ − J₂|² dS over ∫ |J₁ + J₂|² dS for each of the mesh's parts, with all ports driven. `addedLoss` is
 * what that costs, as a fraction of the accepted power.
 */
export function measureSheetSides(model: SurfaceModel, frequency: number, driven: readonly State[]) {
  const { mesh, basis } = model;
  // In quadrature, two ports drive the even and the odd mode alike.
  const solution = superpose(
    driven.map((state) => state.solution()),
    driven.map((_, port) => polar(1, (port * Math.PI) / 2)),
  );
  const fieldIn = regionFields(model, frequency, solution);
  const byPart = Map.groupBy(
    basis.facets.filter(
      ({ element }) => element < mesh.partOf.length && hasSidesInOne(mesh.parts[mesh.partOf[element]]),
    ),
    ({ element }) => mesh.partOf[element],
  );
  const count = Math.max(samples.minPerPart, Math.min(samples.maxPerPart, Math.floor(samples.inAll / byPart.size)));
  let watts = 0;
  const imbalance = mesh.parts.map(({ metal, front }, part) => {
    const own = (byPart.get(part) ?? []).map((facet) => {
      const triangle = basis.triangles[facet.element];
      const weight = Math.hypot(...facetCurrent(basis, facet, solution, false).subarray(0, 6));
      return { triangle, weight, even: weight ** 2 / triangle.area };
    });
    let odd = 0;
    const step = own.reduce((sum, { weight }) => sum + weight, 0) / count;
    for (const [{ triangle, weight }, { length }] of Map.groupBy(
      systematicSample(own, ({ weight }) => weight, count),
      (item) => item,
    )) {
      const { centre, corners, normal, area } = triangle;
      const fields = corners.map((corner) => fieldIn(front, lerp(centre, corner, towardCorner)).h);
      const meanOf = (i: number) => fields.map((h): Vec3 => [h[0][i] / 3, h[1][i] / 3, h[2][i] / 3]).reduce(plus);
      odd += (4 * squared([0, 1].flatMap((i) => cross(normal, meanOf(i)))) * area * length * step) / weight;
    }
    if (!metal || odd === 0) return 0;
    watts += (sheetParts(metal, frequency).odd[0] * odd) / 2;
    return Math.min(maxImbalance, odd / own.reduce((sum, { even }) => sum + even, 0));
  });
  const accepted = driven.reduce(
    (sum, { portVoltages: v, portCurrents: i }, port) => sum + (v[port][0] * i[port][0] + v[port][1] * i[port][1]) / 2,
    0,
  );
  return { imbalance, addedLoss: watts / Math.abs(accepted) };
}
