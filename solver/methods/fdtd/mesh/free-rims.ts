// Which flat metal faces go to a mesh line. A plate's rim need not, since the cells that it cuts hold it where it is.

import { type Bounds, boundsMeet, grown } from '../../../geometry/bounds.ts';
import type { Facet } from '../../../geometry/feature-types.ts';
import { type Axis, axes } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { type Part, wiresOf } from '../../../model/structure/assembly.ts';
import { metalFacets } from '../../../model/structure/metal-facets.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import { liesOnOneLine, platesOf } from './plates.ts';

/** Of a cell. A rim so near a line goes to it, and leaves no sliver. */
const snapDistance = 0.02;

/** Something that goes to the nearest line on some axes, and takes along the metal that it ends on. */
interface Terminal extends Bounds {
  on: readonly Axis[];
}

function terminalsOf(scene: Scene): Terminal[] {
  const controls = scene.devices.flatMap((device) => (device.type === 'controlledSource' ? [device.control] : []));
  const sites = [...scene.ports, ...scene.loads, ...scene.devices, ...controls].flatMap((site) =>
    'min' in site && 'axis' in site
      ? { ...site, on: axes.filter((axis) => axis === site.axis || site.min[axis] === site.max[axis]) }
      : [],
  );
  const corners = wiresOf(scene).flatMap(({ points }) => points.map((point) => ({ min: point, max: point, on: axes })));
  return [...sites, ...corners];
}

/** For each part, its metal's faces but for the rims that are to stay between lines. */
export function withoutFreeRims(parts: readonly Part[], mesh: YeeMesh, scene: Scene, tolerance: number): Facet[][] {
  const facets = metalFacets(parts, tolerance);
  if (mesh.axes.some(({ isFlat }) => isFlat)) return facets;
  const laid = platesOf(parts, tolerance).filter((plate) => liesOnOneLine(plate, mesh.axes[plate.normal]));
  const plates = Map.groupBy(laid, ({ part }) => part);
  const terminals = terminalsOf(scene);
  function isFree({ axis, at, bounds }: Facet, part: Part): boolean {
    const meshAxis = mesh.axes[axis];
    const line = meshAxis.nearest(at);
    const offset = Math.abs(meshAxis.lines[line] - at);
    if (offset < snapDistance * meshAxis.dual(line) || line <= meshAxis.first || line >= meshAxis.last) return false;
    const isRim = plates
      .get(part)
      ?.some(
        ({ normal, low, high }) =>
          normal !== axis && bounds.min[normal] > low - tolerance && bounds.max[normal] < high + tolerance,
      );
    const vicinity = grown(bounds, offset + tolerance);
    return Boolean(isRim) && !terminals.some((site) => site.on.includes(axis) && boundsMeet(vicinity, site));
  }
  return facets.map((own, i) => own.filter((facet) => !isFree(facet, parts[i])));
}
