// Lumped ports and loads on a dielectric's face. The field in such a gap is part of the face's magnetic current. Were
// that left out, the gap would also drive the fields that each region's currents give outside it, and the current of
// that second problem would be added to the true one.

import { eta0 } from '../../../../base/constants.ts';
import type { SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Weights } from '../../wires/wire-basis.ts';
import { type Entry, fieldOverlaps, type SiteUnknowns, type SurfaceBasis } from './basis.ts';

/** In ohms. It keeps a part of the matrix regular that has a site's current but not its voltage. */
const leastResistance = 1e-12;

/**
 * With w the `weights` of a uniform field, the gap's voltage v drives each current f by w + ½⟨f, n × m⟩, where m is the
 * site's magnetic function. The row of v, which is the transpose of that, gives the gap's current i, and the row of i
 * sets v to the source's voltage less the load's.
 */
export function siteEntries(
  mesh: SurfaceMesh,
  basis: SurfaceBasis,
  { voltage, current }: SiteUnknowns,
  weights: Weights,
): Entry[] {
  const isPerfect = (t: number) => mesh.parts[mesh.partOf[t]].metal && !basis.isResistive[mesh.partOf[t]];
  const facets = basis.facets.filter(({ element }) => element < basis.triangles.length && isPerfect(element));
  const couplings: Entry[] = [
    [current, voltage, eta0],
    ...weights.filter(([n]) => !basis.isMagnetic[n]).map(([n, weight]): Entry => [n, voltage, -eta0 * weight]),
    ...fieldOverlaps(mesh, { ...basis, facets }, (_, magnetic) => magnetic === voltage, -eta0 / 2),
  ];
  return [...couplings, ...couplings.map(([m, n, value]): Entry => [n, m, value]), [current, current, leastResistance]];
}
