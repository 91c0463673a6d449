// Where in a wall its sheet lies: on the face that other parts meet or face, as the current is there.

import { boundsMeet, boundsOfPoints, diagonalOf, grown } from '../../../geometry/bounds.ts';
import { edgeKey } from '../../../geometry/edge-keys.ts';
import { type Corners, nearestOnPolyline, TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { distance, lerp, minus, times, type Vec3 } from '../../../geometry/vector.ts';
import { systematicSample } from '../../../linalg/systematic-sample.ts';
import { isVacuum } from '../../../model/materials/classify.ts';
import type { Scene, Solid } from '../../../model/scene/scene.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { wiresOf } from '../../../model/structure/assembly.ts';
import { facetsOf } from '../surface-mesh/facets.ts';
import { midSurfacePoints, type Wall, type WallTriangle } from './walls.ts';

type SheetTriangle = Omit<WallTriangle, 'centre'>;

export interface WallSheet {
  points: Vec3[];
  triangles: SheetTriangle[];
  /** From the sheet, the metal as it was drawn lies within this distance. */
  reach: number;
}

const probeCount = 64;
/** In sizes of a round solid: the most by which its facets lie inside it. */
const facetDepth = 1e-3;

/** In radii of the wall. Remeshing would draw longer facets of a tube through its inside. */
const maxFacetLength = 2;

/** Halves every side that is too long, in both of its triangles, and adds the new points. */
function bisected(points: Vec3[], triangles: readonly SheetTriangle[], maxLength: number): SheetTriangle[] {
  const middles = new Map<number, number>();
  function piecesOf(triangle: SheetTriangle): SheetTriangle[] {
    const lengths = sidesOf(triangle.corners).map(([a, b]) => distance(points[a], points[b]));
    const longest = lengths.indexOf(Math.max(...lengths));
    if (lengths[longest] <= maxLength) return [triangle];
    const [a, b, c] = [0, 1, 2].map((i) => triangle.corners[(longest + i) % 3]);
    const middle = middles.get(edgeKey(a, b)) ?? points.push(lerp(points[a], points[b], 0.5)) - 1;
    middles.set(edgeKey(a, b), middle);
    const halves: Corners[] = [
      [a, middle, c],
      [middle, b, c],
    ];
    return halves.flatMap((corners) => piecesOf({ ...triangle, corners, area: triangle.area / 2 }));
  }
  return triangles.flatMap(piecesOf);
}

/** Undefined if parts touch both faces, since one of them would come loose. */
export function sheetOf(wall: Wall, others: readonly Solid[], scene: Scene): WallSheet | undefined {
  const { points, faces, thickness, width, radius } = wall;
  const bounds = boundsOfPoints(points);
  const sag = facetDepth * diagonalOf(bounds);
  const range = Math.min(width, radius, diagonalOf(bounds));
  const outer = new TriangleSet(points, faces[0]);
  const spread = systematicSample(faces[0], ({ area }) => area, probeCount).map(({ centre }) => centre);

  /** The face that is the nearer to a neighbour. It has none if it passes through the wall, or meets its rim. */
  function approachOf(distanceTo: (point: Vec3) => number, corners: readonly Vec3[]) {
    const probes = [...spread, ...systematicSample(corners, () => 1, Math.min(corners.length, probeCount))].map(
      (near) => {
        const { point, triangle } = outer.nearest(near);
        const [a, b] = [point, minus(point, times(triangle.normal, triangle.thickness))].map(distanceTo);
        const face = Math.abs(a - b) < triangle.thickness / 2 ? undefined : Number(b < a);
        return { face, gap: Math.abs(Math.min(a, b)) };
      },
    );
    return probes.reduce((a, b) => (b.gap < a.gap ? b : a));
  }
  // A wire that ends on the wall follows its sheet, on either face.
  const ofWires = wiresOf(scene)
    .filter(({ points: line }) => boundsMeet(grown(bounds, range), boundsOfPoints(line)))
    .map(({ points: line }) => approachOf((point) => distance(point, nearestOnPolyline(point, line)), line))
    .filter(({ gap }) => gap > thickness + sag);
  const approaches = others
    .filter((other) => !isVacuum(other.material) && boundsMeet(grown(bounds, range), shapeOf(other).bounds))
    .map((other) => approachOf((point) => shapeOf(other).signedDistance(point), facetsOf([other]).points))
    .concat(scene.ground ? approachOf(([, , z]) => z, [points.reduce((a, b) => (b[2] < a[2] ? b : a))]) : [])
    .concat(ofWires)
    .filter(({ gap }) => gap < range)
    .sort((a, b) => a.gap - b.gap);
  const touching = approaches.filter(({ gap }) => gap < thickness / 2 + sag);
  if ([0, 1].every((side) => touching.some(({ face }) => face === side))) return undefined;
  // A tube or a shell that stands alone has its current outside, and a strap on both faces.
  const isOutside = touching.length > 0 || width > 2 * radius;
  const nearest = (touching.length > 0 ? touching : approaches).find(({ face }) => face !== undefined);
  const face = nearest?.face ?? (isOutside ? 0 : undefined);
  const placed = face === undefined ? midSurfacePoints(wall) : [...points];
  return {
    points: placed,
    triangles: bisected(placed, faces[face ?? 0], maxFacetLength * radius),
    reach: 2 * faces[0].reduce((maximum, own) => Math.max(maximum, own.thickness), 0) + sag,
  };
}
