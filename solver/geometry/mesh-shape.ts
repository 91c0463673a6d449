// Triangle meshes as shapes: closed shells by their winding number, and open ones as sheets.
import type { Bounds } from './bounds.ts';
import { centreOf, diagonalOf, grown } from './bounds.ts';
import { type Chord, common, throughSlab, united } from './chords.ts';
import type { Shape } from './shape-type.ts';
import { TriangleTree } from './triangle-tree.ts';
import {
  boundsOfPositions,
  cornersOfTriangle,
  normalOfTriangle,
  type Surface,
  type TriangleMesh,
} from './triangles.ts';
import { acrossAxes, axes, cross, dot, minus, norm, normalized, times, type Vec3 } from './vector.ts';

function squaredDistance(mesh: TriangleMesh, triangle: number, point: Vec3): number {
  const corners = cornersOfTriangle(mesh, triangle);
  const normal = normalOfTriangle(corners);
  let smallest = Infinity;
  for (let i = 0; i < 3; i++) {
    const side = minus(corners[(i + 1) % 3], corners[i]);
    const offset = minus(point, corners[i]);
    if (dot(cross(side, offset), normal) > 0) continue;
    const gap = minus(offset, times(side, Math.max(0, Math.min(1, dot(offset, side) / dot(side, side) || 0))));
    smallest = Math.min(smallest, dot(gap, gap));
  }
  return smallest < Infinity ? smallest : dot(minus(point, corners[0]), normal) ** 2 / dot(normal, normal);
}

/** Whether a triangle's bounds and its plane both meet a box. */
function mayCut({ positions, indices }: TriangleMesh, triangle: number, { min, max }: Bounds): boolean {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  let height = 0;
  let reach = 0;
  for (let axis = 0; axis < 3; axis++) {
    if (Math.min(positions[a + axis], positions[b + axis], positions[c + axis]) > max[axis]) return false;
    if (Math.max(positions[a + axis], positions[b + axis], positions[c + axis]) < min[axis]) return false;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const normal =
      (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
      (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
    height += normal * (min[axis] + max[axis] - 2 * positions[a + axis]);
    reach += Math.abs(normal) * (max[axis] - min[axis]);
  }
  return Math.abs(height) <= reach;
}

/**
 * On which side of an edge the origin lies. Where it is on the edge, it counts as moved by (ε, ε²). The two triangles
 * on an edge get exactly opposite signs, so no line slips between them or meets both.
 */
const sideOfEdge = (area: number, dx: number, dy: number) => Math.sign(area || -dy || dx);

/** Where the shells wind around the line. `noise` is a length that rounding may reach. */
function closedChords(mesh: TriangleMesh, tree: TriangleTree, origin: Vec3, direction: Vec3, noise: number): Chord[] {
  const { positions, indices } = mesh;
  // Shears that take the line to the third axis (Woop, Benthin and Wald, Watertight Ray/Triangle Intersection, 2013).
  const w = axes.reduce((largest, axis) => (Math.abs(direction[axis]) > Math.abs(direction[largest]) ? axis : largest));
  const [u, v] = direction[w] > 0 ? acrossAxes(w) : acrossAxes(w).reverse();
  const start = [origin[u], origin[v], origin[w]];
  const [shearU, shearV] = [direction[u] / direction[w], direction[v] / direction[w]];
  const hits: { t: number; turn: number }[] = [];
  tree.along(origin, direction, noise, (triangle) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const az = positions[a + w] - start[2];
    const bz = positions[b + w] - start[2];
    const cz = positions[c + w] - start[2];
    const ax = positions[a + u] - start[0] - shearU * az;
    const ay = positions[a + v] - start[1] - shearV * az;
    const bx = positions[b + u] - start[0] - shearU * bz;
    const by = positions[b + v] - start[1] - shearV * bz;
    const cx = positions[c + u] - start[0] - shearU * cz;
    const cy = positions[c + v] - start[1] - shearV * cz;
    const p = bx * cy - by * cx;
    const q = cx * ay - cy * ax;
    const r = ax * by - ay * bx;
    const turn = sideOfEdge(p, cx - bx, cy - by);
    if (turn === 0 || sideOfEdge(q, ax - cx, ay - cy) !== turn || sideOfEdge(r, bx - ax, by - ay) !== turn) return;
    hits.push({ t: (az + ((q * (bz - az) + r * (cz - az)) / (p + q + r) || 0)) / direction[w], turn });
  });
  hits.sort((a, b) => a.t - b.t);
  const chords: Chord[] = [];
  for (let i = 1, winding = 0; i < hits.length; i++) {
    winding -= hits[i - 1].turn;
    if (winding > 0 && hits[i].t > hits[i - 1].t) chords.push([hits[i - 1].t, hits[i].t]);
  }
  return united(chords, noise);
}

/** Each triangle is a plate that reaches `skin` to either side, and `noise` past its edges. */
function openChords(
  mesh: TriangleMesh,
  tree: TriangleTree,
  origin: Vec3,
  direction: Vec3,
  skin: number,
  noise: number,
) {
  const chords: Chord[] = [];
  tree.along(origin, direction, skin + noise, (triangle) => {
    const corners = cornersOfTriangle(mesh, triangle);
    const normal = normalOfTriangle(corners);
    if (norm(normal) === 0) return;
    const slab = (toward: Vec3, from: Vec3, low: number, high: number) =>
      throughSlab(low * norm(toward), high * norm(toward), dot(minus(origin, from), toward), dot(direction, toward));
    const within = (i: number) =>
      slab(cross(normal, minus(corners[(i + 1) % 3], corners[i])), corners[i], -noise, Infinity);
    chords.push(...common(slab(normal, corners[0], -skin, skin), within(0), within(1), within(2)));
  });
  // Plates that meet at an angle leave a notch on the outer side.
  return united(chords, 2 * skin);
}

const trees = new WeakMap<Float64Array, { closed?: TriangleTree; open?: TriangleTree }>();

/** Built when first asked, as drawing needs only the bounds. */
function treesOf(mesh: Surface) {
  let found = trees.get(mesh.positions);
  if (!found) {
    const over = (first: number, end: number) => (end > first ? new TriangleTree(mesh, first, end) : undefined);
    found = { closed: over(0, mesh.closedCount), open: over(mesh.closedCount, mesh.indices.length / 3) };
    trees.set(mesh.positions, found);
  }
  return found;
}

export function meshShape(mesh: Surface, skin: number): Shape {
  const tight = boundsOfPositions(mesh.positions);
  const noise = 1e-11 * diagonalOf(tight);
  const nearestIn = (tree: TriangleTree | undefined, point: Vec3) =>
    tree?.nearest(point, (triangle) => squaredDistance(mesh, triangle, point)) ?? { triangle: 0, distance: Infinity };
  function holds(point: Vec3): boolean {
    const { closed } = treesOf(mesh);
    return !!closed && closedChords(mesh, closed, point, [1, 0, 0], noise).some(([from, to]) => from <= 0 && to >= 0);
  }
  return {
    bounds: 3 * mesh.closedCount < mesh.indices.length ? grown(tight, skin) : tight,
    extrudedAlong: [],
    chords(origin, direction) {
      const { closed, open } = treesOf(mesh);
      const solid = closed ? closedChords(mesh, closed, origin, direction, noise) : [];
      return open ? united([...solid, ...openChords(mesh, open, origin, direction, skin, noise)], noise) : solid;
    },
    signedDistance(point) {
      const { closed, open } = treesOf(mesh);
      const toSolid = nearestIn(closed, point).distance;
      return Math.min(holds(point) ? -toSolid : toSolid, nearestIn(open, point).distance - skin);
    },
    sideOf(box) {
      const { closed, open } = treesOf(mesh);
      const cuts = (tree: TriangleTree | undefined, within: Bounds) =>
        tree?.someWithin(within, (triangle) => mayCut(mesh, triangle, within));
      if (cuts(closed, box) || (open && cuts(open, grown(box, skin)))) return 'cut';
      return holds(centreOf(box)) ? 'inside' : 'outside';
    },
    normalNear(point) {
      const { closed, open } = treesOf(mesh);
      const [a, b] = [nearestIn(closed, point), nearestIn(open, point)];
      const normal = normalOfTriangle(cornersOfTriangle(mesh, (a.distance < b.distance ? a : b).triangle));
      return norm(normal) > 0 ? normalized(normal) : normal;
    },
  };
}
