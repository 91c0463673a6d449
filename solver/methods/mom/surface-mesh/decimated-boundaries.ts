// The finished triangles for shapes with much detail. What is far below a triangle, and far from any port, is left out.
import { type Bounds, boundsHold, centreOf, diagonalOf } from '../../../geometry/bounds.ts';
import { trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { nearestOnPolyline } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, dot, minus, normalized, type Vec3 } from '../../../geometry/vector.ts';
import type { Scene, Solid } from '../../../model/scene/scene.ts';
import { boundsOfObject, wiresOf } from '../../../model/structure/assembly.ts';
import { type Boundaries, type BoundaryTriangle, bodiesOf, type Face } from './boundaries.ts';
import { decimate } from './decimation/decimate.ts';
import type { FaceRules } from './decimation/editable-mesh.ts';
import type { Sizing } from './density.ts';
import type { Omission } from './mesh-diagnostics.ts';
import type { SiteStrip } from './site-strips.ts';
import type { SizeField } from './size-field.ts';
import { insideMetal } from './types.ts';
import type { WireEnd } from './wire-ends.ts';

/** Near a port or a wire, the surface may move by this fraction of the distance from it, and this of its width. */
const nearFeeds = { ofDistance: 0.05, ofWidth: 0.02 };
/** In tolerances: a loose part under this size is left out, unless such parts fill this fraction of the largest one's box. */
const specks = { maxSize: 2.5, maxFraction: 1e-3 };
/** In sizes of a body: the most by which its surface moves, however small it is against a triangle. */
const maxOfBody = 1 / 20;

const pointBox = (point: Vec3): Bounds => ({ min: point, max: point });

/** Where a field is driven or read. A plane of the field counts by its place on one axis. */
function placesOfInterest(scene: Scene, strips: readonly SiteStrip[]): (bounds: Bounds) => boolean {
  const points = [
    ...strips.flatMap(({ halves }) => halves.map((half) => half.points[0])),
    ...wiresOf(scene).map((wire) => centreOf(boundsOfObject(wire))),
    ...scene.outputs.flatMap((output) => (output.type === 'probe' ? [output.position] : [])),
  ];
  const planes = scene.outputs.filter((output) => output.type === 'fieldPlane');
  return (bounds) =>
    points.some((point) => boundsHold(bounds, pointBox(point))) ||
    planes.some(({ normal, at }) => bounds.min[normal] < at && at < bounds.max[normal]);
}

/** A hollow in solid metal, with its faces turned inward. */
function isCavity(points: readonly Vec3[], triangles: readonly BoundaryTriangle[], origin: Vec3): boolean {
  const volumeOf = ({ corners }: BoundaryTriangle) =>
    dot(normalOfTriangle(corners.map((vertex) => points[vertex])), minus(points[corners[0]], origin));
  return (
    triangles.every(({ face }) => face.back === insideMetal) &&
    triangles.reduce((sum, own) => sum + volumeOf(own), 0) <= 0
  );
}

export interface DecimationTask {
  scene: Scene;
  sizing: Sizing;
  strips: readonly SiteStrip[];
  ends: readonly WireEnd[];
  field: SizeField;
  maxTriangles: number;
}

function toleranceNear({ scene, strips }: DecimationTask): (point: Vec3, limit: number) => number {
  const feeds = [
    ...strips.map(({ halves, length, width }) => ({
      line: halves.flatMap(({ points }) => [...points, points[0]]),
      width: Math.min(length, width),
    })),
    ...wiresOf(scene).map(({ points, radius }) => ({ line: points, width: 10 * radius })),
  ];
  return (point, limit) =>
    feeds.reduce(
      (minimum, { line, width }) =>
        Math.min(
          minimum,
          nearFeeds.ofWidth * width + nearFeeds.ofDistance * distance(point, nearestOnPolyline(point, line)),
        ),
      limit,
    );
}

/** Undefined where there would be too many triangles. */
export function decimatedBoundaries(
  boundaries: Boundaries,
  task: DecimationTask,
): { boundaries: Boundaries; omissions: Omission[] } | undefined {
  const { scene, sizing, strips, ends, field, maxTriangles } = task;
  const { points, hasGround } = boundaries;
  const [holdsInterest, toleranceAt] = [placesOfInterest(scene, strips), toleranceNear(task)];
  const bodies = bodiesOf(boundaries);
  const largest = bodies.reduce((maximum, { bounds }) => Math.max(maximum, diagonalOf(bounds)), 0);
  const halves = new Set<Solid>(strips.flatMap((strip) => [...strip.halves, ...strip.leads.flat()]));
  const kinds: Face[] = [];
  function kindOf(face: Face): number {
    const isAlike = ({ item, front, back, metal }: Face) =>
      front === face.front &&
      back === face.back &&
      metal === face.metal &&
      (item === face.item || !(halves.has(item) || halves.has(face.item)));
    return kinds.some(isAlike) ? kinds.findIndex(isAlike) : kinds.push(face) - 1;
  }
  const judged = bodies.map(({ triangles, bounds }) => {
    const keepsHoles = holdsInterest(bounds);
    const diagonal = diagonalOf(bounds);
    const isFed = triangles.some(({ face }) => halves.has(face.item));
    const rules = new Map<Face, FaceRules>();
    for (const face of new Set(triangles.map((triangle) => triangle.face))) {
      // A small part beside a large one scatters too little to need triangles of its own measure.
      const size = sizing.fullSize(face, isFed ? diagonal : largest);
      const tolerance = Math.min(sizing.tolerance(face.item, size), maxOfBody * diagonal);
      const { front, back, metal } = face;
      rules.set(face, {
        kind: kindOf(face),
        front,
        back,
        isMetal: metal !== undefined,
        size,
        minSize: sizing.minSize(face.item),
        tolerance,
        keepsHoles,
      });
    }
    const [[{ item }, { size }]] = rules;
    const isSpeck =
      !keepsHoles && diagonal < specks.maxSize * toleranceAt(centreOf(bounds), sizing.tolerance(item, size));
    const origin: Vec3 = [bounds.min[0], bounds.min[1], hasGround ? 0 : bounds.min[2]];
    return { triangles, bounds, item, rules, isSpeck, isCavity: !keepsHoles && isCavity(points, triangles, origin) };
  });
  const ofSpecks = judged.reduce((sum, { isSpeck, bounds }) => sum + (isSpeck ? diagonalOf(bounds) ** 3 : 0), 0);
  const isLeftOut = (body: (typeof judged)[number]) =>
    diagonalOf(body.bounds) < largest &&
    (body.isCavity || (body.isSpeck && ofSpecks < specks.maxFraction * largest ** 3));
  const kept = judged
    .filter((body) => !isLeftOut(body))
    .flatMap(({ triangles, rules }) =>
      triangles.map((source) => ({
        corners: source.corners,
        normal: source.normal,
        face: rules.get(source.face) as FaceRules,
        source,
      })),
    );
  const { freeEdge, sharpEdge } = sizing.density;
  const made = decimate(points, kept, {
    ...{ hasGround, freeEdge, sharpEdge, maxTriangles, toleranceAt },
    sizeAt: (point, limit) => field.at(point, limit),
    pins: ends,
  });
  if (!made) return undefined;
  const triangles = made.triangles.map(({ corners, source }) => ({
    ...kept[source].source,
    corners,
    normal: normalized(normalOfTriangle(corners.map((vertex) => made.points[vertex]))),
  }));
  const at = (kind: Omission['kind'], { point, source }: { point: Vec3; source: number }, size: number): Omission => ({
    kind,
    item: kept[source].source.face.item,
    place: pointBox(point),
    size,
    spacing: kept[source].face.size,
  });
  const omissions = [
    ...judged.filter(isLeftOut).map(({ item, bounds, isCavity }): Omission => {
      return { kind: isCavity ? 'cavity' : 'part', item, place: bounds, size: diagonalOf(bounds), spacing: 0 };
    }),
    ...made.closedHoles.map((hole) => at('hole', hole, 2 * kept[hole.source].face.tolerance)),
    ...made.shifts
      .filter((shift) => shift.distance > kept[shift.source].face.tolerance / 3)
      .map((shift) => at('detail', shift, shift.distance)),
  ];
  return {
    boundaries: { ...boundaries, points: made.points, triangles, edges: trianglesByEdge(triangles) },
    omissions,
  };
}
