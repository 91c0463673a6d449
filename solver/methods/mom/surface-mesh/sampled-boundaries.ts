// The boundaries from the faces of a grid, for shapes that cannot be cut by each other exactly. The faces close around
// every region by their making. Their corners are then drawn onto the nearest point of the true surfaces.
import { endsOfEdge, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { type Corners, TriangleSet } from '../../../geometry/nearest.ts';
import {
  type Axis,
  acrossAxes,
  distance,
  dot,
  lerp,
  minus,
  norm,
  normalized,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import type { Boundaries, BoundaryTriangle, Face } from './boundaries.ts';
import { type Facet, freeSidesOf } from './facets.ts';
import type { Omission } from './mesh-diagnostics.ts';
import { insideMetal } from './types.ts';
import type { Sampling, VoxelModel } from './voxel-model.ts';

/** In cells. A corner that has no surface within this stays where it is. */
const maxFit = 2.5;
/** The fractions of the way that are left: to a sheet that is taken as a solid, and to an edge, on which many corners would meet. */
const offsets = { sheet: 0.1, edge: 0.02 };

interface GridFace {
  corners: number[];
  normal: Vec3;
  face: Face;
  /** The true surface that it stands for. */
  target: TriangleSet<Facet>;
}

function memoized<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}

function gridFaces(model: VoxelModel, { media }: Sampling): { points: Vec3[]; faces: GridFace[] } {
  const { cells, solids, sheets, metalFacets } = model;
  const { grid, fillings, conductors } = cells;
  const points: Vec3[] = [];
  const vertexAt = memoized((node: number) => points.push(grid.pointOf(node)) - 1);
  const setOf = (facets: Facet[]) =>
    new TriangleSet(model.faceting.points, facets.length > 0 ? facets : model.faceting.facets);
  const ofMetal = memoized((conductor: number | undefined) =>
    setOf(
      conductor === undefined ? [...metalFacets] : model.conductors[conductor].filter((own) => metalFacets.has(own)),
    ),
  );
  const [ofSolid, ofSheet] = [false, true].map((isSheet) =>
    memoized((solid: Solid) => setOf((model.facetsBySolid.get(solid) ?? []).filter((own) => own.isSheet === isSheet))),
  );
  const faces: GridFace[] = [];
  function add(cell: number, axis: Axis): void {
    const sheet = sheets.get(3 * cell + axis);
    const facesUp = sheet?.facesUp ?? true;
    const sides = facesUp ? [cell, cell - grid.strides[axis]] : [cell - grid.strides[axis], cell];
    const [front, back] = sides.map((side): Solid | undefined => solids[fillings[side] - 1]);
    const found = media.faceOf({ front, back, sheet: sheet?.solid, shell: 0 }, solids);
    if (!found) return;
    const { face, isTurned } = found;
    const [outer, inner] = isTurned ? sides.toReversed() : sides;
    const [u, v] = acrossAxes(axis).map((other) => grid.strides[other]);
    const corners = [0, u, u + v, v].map((step) => vertexAt(cell + step));
    const isUp = facesUp !== isTurned;
    const target =
      face.back === insideMetal
        ? ofMetal(conductors.get(inner) ?? conductors.get(outer))
        : (sheet ? ofSheet : ofSolid)(face.item);
    faces.push({
      corners: isUp ? corners : corners.reverse(),
      normal: times(unitVectors[axis], isUp ? 1 : -1),
      face,
      target,
    });
  }
  cells.forEachFace((cell, axis) => {
    if (!sheets.has(3 * cell + axis)) add(cell, axis);
  });
  for (const key of sheets.keys()) add(Math.floor(key / 3), (key % 3) as Axis);
  return { points, faces };
}

/** For the vertices on the free edges of sheets, the true edges, and the faces of the tools that cut them. */
function outlineTargets(model: VoxelModel, faces: readonly GridFace[], isGrounded: (vertex: number) => boolean) {
  const outlineOf = memoized((solid: Solid) => {
    const facets = model.facetsBySolid.get(solid) ?? [];
    const sides = freeSidesOf(facets).map(([a, b]): { corners: Corners } => ({ corners: [a, b, b] }));
    const all = [...sides, ...('children' in solid ? facets.filter(({ isSheet }) => !isSheet) : [])];
    return all.length > 0 ? new TriangleSet(model.faceting.points, all) : undefined;
  });
  const targets = new Map<number, TriangleSet<{ corners: Corners }> | undefined>();
  if (model.sheets.size === 0) return targets;
  const metal = faces
    .filter(({ face }) => face.metal)
    .flatMap((own) => halvesOf(own.corners, 0).map((corners) => ({ corners, own })));
  for (const [key, [only, more]] of trianglesByEdge(metal)) {
    const ends = endsOfEdge(key);
    if (more === undefined && !ends.every(isGrounded))
      for (const vertex of ends) targets.set(vertex, outlineOf(metal[only].own.face.item));
  }
  return targets;
}

/** Parted from corner `first`, which is 0 or 1. */
const halvesOf = (quad: readonly number[], first: number): Corners[] =>
  [1, 2].map((i) => [quad[first], quad[(first + i) % 4], quad[(first + i + 1) % 4]]);

/** Where a corner on solid metal goes. */
function wrapped(node: Vec3, target: TriangleSet<Facet>, cell: number, hasGround: boolean): Vec3 {
  const { point, triangle, distance: gap } = target.nearest(node);
  if (gap > maxFit * cell) return node;
  const isOnEdge = Math.abs(dot(minus(node, point), triangle.normal)) < 0.999 * gap;
  const [x, y, z] = lerp(point, node, triangle.isSheet ? offsets.sheet : isOnEdge ? offsets.edge : 0);
  return [x, y, hasGround ? Math.max(z, node[2] / 10) : z];
}

/** Unless `isFitted`, the faces stay on the grid. */
export function sampledBoundaries(
  model: VoxelModel,
  sampling: Sampling,
  isFitted: boolean,
): { boundaries: Boundaries; omissions: Omission[] } {
  const { hasGround, media } = sampling;
  const { cell, layering } = model;
  const { points: nodes, faces } = gridFaces(model, sampling);
  const around = nodes.map((): GridFace[] => []);
  for (const face of faces) for (const vertex of face.corners) around[vertex].push(face);
  const isGrounded = (vertex: number) => hasGround && nodes[vertex][2] === 0;
  const outlines = outlineTargets(model, faces, isGrounded);
  const points = nodes.map((node, vertex) => {
    if (!isFitted) return node;
    const rank = ({ face }: GridFace) => Number(face.metal !== undefined) + Number(face.back === insideMetal);
    const outline = outlines.get(vertex);
    const own = new Set(around[vertex].toSorted((a, b) => rank(a) - rank(b)).map(({ target }) => target));
    const targets = [...(outline ? [outline] : []), ...own];
    const isSolidMetal = around[vertex].every(({ face }) => face.back === insideMetal);
    if (isSolidMetal && own.size === 1 && !isGrounded(vertex))
      return wrapped(node, around[vertex][0].target, cell, hasGround);
    // Projecting onto each in turn leads to where they meet.
    let point = node;
    for (let round = targets.length > 1 || isGrounded(vertex) ? 3 : 1; round > 0; round--) {
      for (const target of targets) {
        const next = target.nearest(point).point;
        if (distance(next, node) > maxFit * cell) continue;
        point = hasGround ? [next[0], next[1], isGrounded(vertex) ? 0 : Math.max(next[2], node[2] / 10)] : next;
      }
    }
    return point;
  });
  const triangles = faces.flatMap(({ corners, normal: own, face, target }): BoundaryTriangle[] => {
    let sum = times(own, 4);
    for (const vertex of corners)
      for (const next of around[vertex]) if (next.target === target) sum = plus(sum, next.normal);
    const normal = isFitted && norm(sum) > 0 ? normalized(sum) : own;
    const [a, b, c, d] = corners.map((vertex) => points[vertex]);
    const { primitive, isSheet, shell } = target.triangles[0];
    return halvesOf(corners, Number(distance(b, d) < distance(a, c))).map((half) => ({
      corners: half,
      normal,
      primitive,
      isSheet,
      shell,
      face,
    }));
  });
  const { tolerance, solids, strips } = sampling;
  const omissions = [
    ...solids
      .filter(({ path }) => strips.every(({ site }) => site.path !== path))
      .map(
        (item): Omission => ({
          kind: isFitted ? 'grid' : 'staircase',
          item,
          place: boundsOfObject(item),
          size: 2 * cell,
          spacing: 0,
        }),
      ),
    ...model.shorts.map((short): Omission => {
      const [point, item] = [model.cells.grid.pointOf(short), solids[model.cells.fillings[short] - 1]];
      return { kind: 'short', item, place: { min: point, max: point }, size: 2 * cell, spacing: sampling.size };
    }),
  ];
  return {
    boundaries: { points, triangles, edges: trianglesByEdge(triangles), media, layering, hasGround, tolerance },
    omissions,
  };
}
