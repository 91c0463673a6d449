// Which wire elements have another running beside them.
import { distanceTo, nearbyPairs, pointOn } from '../../../../geometry/line-segment.ts';
import { dot, minus } from '../../../../geometry/vector.ts';
import type { Tube } from '../../integrals/near-integrals.ts';
import { imageOf } from '../wire-coupling.ts';
import type { Element } from '../wire-mesh.ts';

/** Further apart than so many radii, a coil's turns add under 0.5 % to its loss. */
const nearRadii = 30;
const parallelCosine = Math.SQRT1_2;

/** A wire grid stands for a surface, and its radius is chosen for that. */
const isInGrid = ({ span, radius }: Element) =>
  span.length < 2 * nearRadii * radius && span.nodes.every(({ spans }) => spans.length > 2);

/** From the middle of `own` to `other`, if that runs beside it. */
function spacingOf(own: Tube, other: Tube): number {
  if (Math.abs(dot(own.tangent, other.tangent)) < parallelCosine) return Infinity;
  const middle = pointOn(own, own.length / 2);
  const [spacing, foot] = [distanceTo(other, middle), dot(minus(middle, other.from), other.tangent)];
  // On the outside of a bend, no element is square to it.
  return Math.max(-foot, foot - other.length) < spacing / 4 ? spacing : Infinity;
}

/** Where wires run inside one another, as at an acute junction, they are one conductor, and do not count. */
export function crowdedElements(elements: readonly Element[], hasImages: boolean): number[] {
  const low = hasImages ? elements.filter(({ from, to, radius }) => Math.min(from[2], to[2]) < nearRadii * radius) : [];
  const tubes: Tube[] = [...elements, ...low.map(imageOf)];
  const clearances = tubes.map(() => Infinity);
  for (const [i, j] of nearbyPairs(tubes, ({ radius }) => (nearRadii * radius) / 2)) {
    const radii = tubes[i].radius + tubes[j].radius;
    clearances[i] = Math.min(clearances[i], spacingOf(tubes[i], tubes[j]) / radii);
    clearances[j] = Math.min(clearances[j], spacingOf(tubes[j], tubes[i]) / radii);
  }
  return [...elements.keys()].filter(
    (p) => clearances[p] > 1 && clearances[p] < nearRadii / 2 && !isInGrid(elements[p]),
  );
}
