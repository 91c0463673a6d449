// Faces and edges of different shells that were meant to meet, and miss by microns, are moved into one plane. Else
// they would leave slivers, and gaps that cost many triangles and carry no field.
import { type Bounds, boundsMeet, boundsOfPoints, diagonalOf, grown, overlapOf } from '../../../geometry/bounds.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { cross, distance, dot, minus, norm, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import { areaOfFacet, type Facet, type Faceting, freeSidesOf, movedFaceting, primitivesOf } from './facets.ts';
import type { Omission } from './mesh-diagnostics.ts';
import { shiftSatisfying } from './volume-correction.ts';

/** The facets of one shell in one plane, or the free edges of a sheet in one line. */
interface Flat {
  solid: Solid;
  shell: number;
  /** Outward, but for the face of a sheet. */
  normal: Vec3;
  kind: 'face' | 'sheet' | 'edge';
  vertices: number[];
  bounds: Bounds;
  area: number;
  /** The flat in whose plane it ends up. */
  target?: Flat;
}

export interface SnapRules {
  /** The full size of a triangle. */
  size: number;
  /** The widest gap that is closed, and the highest step that is levelled. */
  tolerance: number;
  maxStep: number;
  isMetal(solid: Solid): boolean;
  /** Ports and loads follow the faces that they end on, and nothing follows them. */
  followers: ReadonlySet<Solid>;
}

/** The largest flats are compared, each with each. */
const maxFlats = 1500;
/** A flat moves by at most this fraction of the distance to any other that runs alongside. */
const maxOfClearance = 0.05;
/** The sines of the angles up to which flats are parallel, and from which a vertex can keep to both. */
const [maxTilt, minBend] = [0.01, 0.02];

function flatsOf(solids: readonly Solid[], { points, facets }: Faceting, rounding: number): Flat[] {
  const owners = new Map(
    solids.flatMap((solid) => primitivesOf(solid).map((primitive) => [primitive, solid] as const)),
  );
  const groups = new Map<string, Omit<Flat, 'bounds'>>();
  function add(flat: Omit<Flat, 'bounds'>): void {
    const { shell, kind, normal, vertices } = flat;
    const height = dot(minus(points[vertices[0]], points[shell]), normal);
    const key = `${shell} ${kind} ${normal.map((part) => Math.round(1e4 * part))} ${Math.round(height / rounding / 4)}`;
    const known = groups.get(key);
    if (!known) groups.set(key, flat);
    else {
      known.vertices.push(...vertices);
      known.area += flat.area;
    }
  }
  const beside = Map.groupBy(
    facets.filter(({ isSheet }) => isSheet).flatMap((facet) => facet.corners.map((vertex) => ({ facet, vertex }))),
    ({ vertex }) => vertex,
  );
  for (const facet of facets) {
    const { primitive, shell, normal, corners, isSheet } = facet;
    const solid = owners.get(primitive) ?? primitive;
    add({
      solid,
      shell,
      normal,
      kind: isSheet ? 'sheet' : 'face',
      vertices: [...corners],
      area: areaOfFacet(points, facet),
    });
  }
  for (const [a, b] of freeSidesOf(facets)) {
    const facet = beside.get(a)?.find((own) => own.facet.corners.includes(b))?.facet;
    if (!facet) continue;
    const across = normalized(cross(minus(points[b], points[a]), facet.normal));
    const isInward = facet.corners.reduce((sum, vertex) => sum + dot(minus(points[vertex], points[a]), across), 0) > 0;
    const [solid, area] = [owners.get(facet.primitive) ?? facet.primitive, rounding * distance(points[a], points[b])];
    add({ solid, shell: facet.shell, normal: times(across, isInward ? -1 : 1), kind: 'edge', vertices: [a, b], area });
  }
  return [...groups.values()].map((flat) => {
    const vertices = [...new Set(flat.vertices)];
    return { ...flat, vertices, bounds: boundsOfPoints(vertices.map((vertex) => points[vertex])) };
  });
}

const isFolded = ({ corners, normal }: Facet, points: readonly Vec3[]) =>
  dot(normalOfTriangle(corners.map((vertex) => points[vertex])), normal) < 0;

export function snapped(
  solids: readonly Solid[],
  faceting: Faceting,
  { size, tolerance, maxStep, isMetal, followers }: SnapRules,
): { faceting: Faceting; omissions: Omission[] } {
  const { points, facets } = faceting;
  if (facets.every(({ shell }) => shell === facets[0].shell)) return { faceting, omissions: [] };
  const rounding = 1e-7 * diagonalOf(boundsOfPoints(points));
  const all = flatsOf(solids, faceting, rounding).sort((a, b) => b.area - a.area);
  const leaders = all.filter(({ solid }) => !followers.has(solid)).slice(0, maxFlats);
  const heightOver = (flat: Flat, vertex: number) => dot(minus(points[vertex], points[flat.vertices[0]]), flat.normal);
  const offsetOf = (flat: Flat, from: Flat) =>
    flat.vertices.reduce((maximum, vertex) => Math.max(maximum, Math.abs(heightOver(from, vertex))), 0);

  /** Edges that do make a bend in one outline, as along the panels of a curved sheet, and not a step. */
  const sharePoint = (a: Flat, b: Flat) =>
    a.vertices.some((own) => b.vertices.some((other) => distance(points[own], points[other]) <= rounding));

  /** Two conductors are joined only across a gap whose capacitance is as good as a short. */
  function mayClose(flat: Flat, other: Flat, offset: number): boolean {
    if (offset > tolerance) return false;
    const [near, far] = flat.kind === 'sheet' ? [other, flat] : [flat, other];
    const isGap = near.kind === 'sheet' || heightOver(near, far.vertices[0]) > 0;
    if (!isGap || !isMetal(flat.solid) || !isMetal(other.solid) || followers.has(flat.solid)) return true;
    const { min, max } = overlapOf(grown(flat.bounds, offset), other.bounds);
    const [, width, length] = minus(max, min).toSorted((a, b) => a - b);
    return Math.min(flat.area, other.area, width * length) >= (size ** 2 * offset) / tolerance;
  }

  const omissions = new Map<Flat, Omission>();
  const reach = Math.max(tolerance, maxStep) / maxOfClearance;
  for (const [i, flat] of [...leaders, ...all.filter(({ solid }) => followers.has(solid))].entries()) {
    const box = grown(flat.bounds, reach);
    const alongside = leaders
      .map((other, rank) => ({ other, rank }))
      .filter(
        ({ other }) =>
          other !== flat && boundsMeet(box, other.bounds) && norm(cross(flat.normal, other.normal)) < maxTilt,
      )
      .map((near) => ({ ...near, offset: offsetOf(flat, near.other) }))
      .sort((a, b) => Math.max(a.offset, rounding) - Math.max(b.offset, rounding));
    const nearest = alongside.find(({ other, rank }) => rank < i && other.shell !== flat.shell);
    if (!nearest) continue;
    const { other, offset } = nearest;
    if (offset <= rounding) {
      flat.target = other.target;
      continue;
    }
    if (flat.kind === 'edge' && other.kind === 'edge' && sharePoint(flat, other)) continue;
    const isStep =
      !followers.has(flat.solid) &&
      flat.kind !== 'sheet' &&
      other.kind !== 'sheet' &&
      dot(flat.normal, other.normal) > 0;
    const isNarrow = alongside.some(({ other: third, offset: gap }) => {
      if (third === other || gap * maxOfClearance > offset) return false;
      if (third.shell === flat.shell || third.shell === other.shell)
        return dot(third.normal, (third.shell === flat.shell ? flat : other).normal) < 0;
      return offset > tolerance && gap > rounding && Math.abs(gap - offset) > rounding;
    });
    if (isNarrow || !(isStep ? offset <= Math.max(tolerance, maxStep) : mayClose(flat, other, offset))) continue;
    flat.target = other.target ?? other;
    omissions.set(flat, { kind: 'offset', item: flat.solid, place: flat.bounds, size: offset, spacing: 0 });
  }
  if (omissions.size === 0) return { faceting, omissions: [] };

  function movedPoints(): Vec3[] {
    const moving = new Set(all.flatMap(({ target, vertices }) => (target ? vertices : [])));
    const flatsAt = Map.groupBy(
      [...all.filter(({ target }) => target), ...all.filter(({ target }) => !target)].flatMap((flat) =>
        flat.vertices.filter((vertex) => moving.has(vertex)).map((vertex) => ({ vertex, flat })),
      ),
      ({ vertex }) => vertex,
    );
    return points.map((point, vertex) => {
      const constraints = (flatsAt.get(vertex) ?? []).map(({ flat: { target, normal } }) =>
        target ? { along: target.normal, by: -heightOver(target, vertex) } : { along: normal, by: 0 },
      );
      return plus(point, shiftSatisfying(constraints, minBend));
    });
  }

  // A flat's corners slide along its neighbours. On a rounded outline they can overrun those, and fold the surface.
  // The smallest flat that moves a folded facet then stays as drawn. An imported solid's slivers turn over at any move.
  const watched = facets.filter(({ isSheet, primitive }) => isSheet || primitive.type !== 'mesh');
  for (;;) {
    const moved = movedPoints();
    const movers = all.filter(({ target }) => target);
    const folding = watched
      .filter((facet) => isFolded(facet, moved))
      .flatMap(({ corners }) => movers.findLast(({ vertices }) => corners.some((own) => vertices.includes(own))) ?? []);
    if (folding.length === 0) return { faceting: movedFaceting(faceting, moved), omissions: [...omissions.values()] };
    for (const flat of folding) {
      flat.target = undefined;
      omissions.delete(flat);
    }
  }
}
