import { polylineLength } from '../../geometry/polyline.ts';
import type { Wire } from '../scene/scene.ts';

const lengths = new WeakMap<Wire, number>();

export function wireLength(wire: Wire): number {
  const length = lengths.get(wire) ?? polylineLength(wire.points);
  lengths.set(wire, length);
  return length;
}

/** The gain in radius for each metre along a wire. */
export const taperOf = (wire: Wire): number =>
  wire.endRadius === undefined ? 0 : (wire.endRadius - wire.radius) / wireLength(wire);

/** At a distance along the wire. */
export const radiusAt = (wire: Wire, along: number): number => wire.radius + taperOf(wire) * along;
