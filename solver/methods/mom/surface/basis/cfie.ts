// Which rows take the combined-field integral equation (CFIE), the electric-field one (EFIE) plus a multiple of the
// magnetic-field one (MFIE). Alone, either has spurious solutions at the interior resonances of a solid conductor.
// Their sum has none (Mautz and Harrington, AEÜ 32, 1978).

import type { Bounds } from '../../../../geometry/bounds.ts';
import { boundsOfPoints, unionOf } from '../../../../geometry/bounds.ts';
import { minus } from '../../../../geometry/vector.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { SurfaceBasis } from './basis.ts';
import { areNear } from './near-pairs.ts';

/** A fraction of the lowest resonance of the box around a body. A convex body's own is higher than the box's. */
const resonanceMargin = 0.9;

/** For each triangle on a solid conductor, the box around all the faces that are joined to it. */
function bodiesOf(
  { indices, positions, parts, partOf }: SurfaceMesh,
  { triangles }: SurfaceBasis,
): Map<number, Bounds> {
  const solid = [...triangles.keys()].filter((t) => parts[partOf[t]].back === insideMetal);
  const around = Array.from({ length: positions.length / 3 }, (): number[] => []);
  for (const t of solid) for (let i = 0; i < 3; i++) around[indices[3 * t + i]].push(t);
  const bodies = new Map<number, Bounds>();
  for (const seed of solid) {
    if (bodies.has(seed)) continue;
    const joined = new Set([seed]);
    let bounds = boundsOfPoints(triangles[seed].corners);
    for (const t of joined) {
      bounds = unionOf([bounds, boundsOfPoints(triangles[t].corners)]);
      for (let i = 0; i < 3; i++) for (const other of around[indices[3 * t + i]]) joined.add(other);
    }
    for (const t of joined) bodies.set(t, bounds);
  }
  return bodies;
}

/**
 * For each unknown, whether its row is the CFIE's. That is so on bodies that are large enough to resonate at the
 * wavenumber `highestK` of their region, or on all if `everywhere`, but not beside a wire or in a region with magnetic
 * currents, whose fields the kernel does not test that way.
 */
export function cfieRows(
  mesh: SurfaceMesh,
  basis: SurfaceBasis,
  highestK: readonly number[],
  everywhere: boolean,
): boolean[] {
  const { elements, triangles, facets, isMagnetic } = basis;
  const bodies = bodiesOf(mesh, basis);
  const wires = elements.slice(triangles.length);
  const penetrable = new Set(mesh.parts.flatMap(({ metal, front, back }) => (metal ? [] : [front, back])));
  const isCfie = isMagnetic.map(() => true);
  for (const { element, region, pieces } of facets) {
    const body = bodies.get(element);
    const [, middle, longest] = body ? minus(body.max, body.min).toSorted((a, b) => a - b) : [];
    const resonates = highestK[region] > resonanceMargin * Math.PI * Math.hypot(1 / middle, 1 / longest);
    const isWanted = body && (everywhere || resonates) && !penetrable.has(region);
    if (isWanted && !wires.some((wire) => areNear(wire, elements[element]))) continue;
    for (const { unknown } of pieces) isCfie[unknown] = false;
  }
  return isCfie;
}
