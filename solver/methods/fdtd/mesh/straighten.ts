// Makes straight the sides and flat the faces that are so but for jitter, so that they get lines as clean ones do.
// Each goes to its outermost point, and so what touched still touches.

import { type Diagnostic, simplificationAt } from '../../../base/diagnostic.ts';
import { formatLength } from '../../../base/format.ts';
import { type Bounds, boundsOfPoints, diagonalOf } from '../../../geometry/bounds.ts';
import { flattenedFaces } from '../../../geometry/flatten-faces.ts';
import { distanceTo, lineSegment } from '../../../geometry/line-segment.ts';
import { areaVector, sidesOf } from '../../../geometry/outline.ts';
import { cornersOfPolyline, type Roughness, straightenedOutline } from '../../../geometry/straighten-outline.ts';
import { distance, norm } from '../../../geometry/vector.ts';
import type { Scene, SceneObject, Solid, Wire } from '../../../model/scene/scene.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { isSolid } from '../../../model/structure/assembly.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import { groupedByObject } from './record.ts';
import { placedItems } from './region.ts';

/** Jitter is less than each of these fractions. They were chosen by trial, to move no impedance by over about 1 %. */
const maxJitter = {
  ofCell: 1 / 100,
  ofWidth: 1 / 50,
  ofMesh: 1 / 500,
  ofRadius: 1 / 50,
  ofPort: 1 / 20,
  ofMinCell: 1 / 2,
};

/** `side` is −1 for what is cut out of something else. What is changed is added to `found`. */
function straightened(
  solid: Solid,
  limit: number,
  side: 1 | -1,
  anchors: readonly Bounds[],
  found: Roughness[],
): Solid {
  const before = found.length;
  const keep = (changed: Solid) => (found.length > before ? changed : solid);
  if ('children' in solid) {
    const sideOf = (i: number) => (solid.type === 'subtract' && i > 0 ? (-side as 1 | -1) : side);
    const children = solid.children.map((child, i) => straightened(child, limit, sideOf(i), anchors, found));
    return keep({ ...solid, children });
  }
  if (solid.type === 'mesh') {
    const tolerance = Math.min(limit, maxJitter.ofMesh * diagonalOf(shapeOf(solid).bounds));
    return keep({ ...solid, positions: flattenedFaces(solid, tolerance, side, anchors, found) });
  }
  if (solid.type !== 'polygon' && solid.type !== 'extrude') return solid;
  const perimeter = sidesOf(solid.points).reduce((sum, [a, b]) => sum + distance(a, b), 0);
  const tolerance = Math.min(limit, (maxJitter.ofWidth * 2 * norm(areaVector(solid.points))) / perimeter);
  return keep({ ...solid, points: straightenedOutline(solid.points, tolerance, side, found) });
}

/** Without the points that lie within the tolerance of a straight piece. */
function straightenedWire(wire: Wire, limit: number, found: Roughness[]): Wire {
  const { points, radius } = wire;
  const tolerance = Math.min(limit, maxJitter.ofRadius * radius);
  const kept = cornersOfPolyline(points, tolerance);
  const before = found.length;
  for (const [i, to] of kept.slice(1).entries()) {
    const own = points.slice(kept[i], to + 1);
    const piece = lineSegment(own[0], points[to]);
    const depth = own.reduce((most, point) => Math.max(most, distanceTo(piece, point)), 0);
    if (depth > 1e-9 * piece.length) found.push({ place: boundsOfPoints(own), depth });
  }
  return found.length > before ? { ...wire, points: kept.map((i) => points[i]) } : wire;
}

/** `cell` is that of empty space. A uniform mesh follows no side, and a declared symmetry must hold as it is drawn. */
export function withStraightSides(scene: Scene, cell: number): { scene: Scene; diagnostics: Diagnostic[] } {
  if (scene.mesh.cell || scene.symmetry.some(Boolean)) return { scene, diagnostics: [] };
  const { density } = accuracySettings[scene.mesh.accuracy];
  const sites = [...scene.ports, ...scene.loads, ...scene.devices].filter((site) => 'axis' in site);
  const gaps = sites.map(({ min, max, axis }) => max[axis] - min[axis] || Infinity);
  const anchors = placedItems(scene);
  const uneven: (Roughness & { object: SceneObject })[] = [];
  const objects = scene.objects.map((object) => {
    const minCell = object.mesh?.minCell ?? scene.mesh.minCell ?? Infinity;
    const limit = Math.min(
      maxJitter.ofCell * cell * density,
      maxJitter.ofMinCell * minCell,
      ...gaps.map((gap) => maxJitter.ofPort * gap),
    );
    const found: Roughness[] = [];
    const others = object.type === 'mesh' ? anchors.filter(({ name }) => name !== object.name) : [];
    const own = limit / Math.max(1, density);
    const even = isSolid(object) ? straightened(object, own, 1, others, found) : straightenedWire(object, own, found);
    for (const each of found) uneven.push({ ...each, object });
    return even;
  });
  const diagnostics = groupedByObject(uneven, ({ object }) => object).map(({ items, path, subject, related }) => {
    const size = formatLength(
      items.reduce((most, { depth }) => Math.max(most, depth), 0),
      scene.unit,
      2,
    );
    const what = items.length > 1 ? `${items.length} sides or faces that are` : 'a side or face that is';
    const message = `${subject} ${what} uneven by up to ${size}, which the mesh takes as even.`;
    return {
      ...simplificationAt(
        path,
        message,
        items.map(({ place }) => place),
      ),
      ...(related && { related }),
    };
  });
  if (diagnostics.length === 0) return { scene, diagnostics };
  const successors = new Map(scene.objects.map((object, i) => [object, objects[i]]));
  const moved = <Site extends object>(site: Site): Site =>
    'wire' in site ? { ...site, wire: successors.get(site.wire as Wire) ?? site.wire } : site;
  return { scene: { ...scene, objects, ports: scene.ports.map(moved), loads: scene.loads.map(moved) }, diagnostics };
}
