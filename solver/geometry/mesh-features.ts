// Finds the flat faces and the curved parts of a triangle mesh.
import { diagonalOf } from './bounds.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { type Curve, cornerCosine, type Facet, type Features, facetAt } from './feature-types.ts';
import { nextSide, sideRings, triangleOfSide } from './mesh-edges.ts';
import {
  boundsOfPositions,
  boundsOfTriangles,
  cornersOfTriangle,
  normalOfTriangle,
  type Surface,
  vertexOf,
} from './triangles.ts';
import { type Axis, acrossAxes, axes, distance, norm } from './vector.ts';

/** Coordinates in a file are rounded to about this fraction of the mesh's size. */
export const meshPrecision = 1e-6;
/** Fractions of the whole area. A face with no sharp border counts if it is large, and none that is tiny does. */
const largeFace = 0.02;
const tinyFace = 1e-5;
/** An import that is all steps, such as one made from voxels, keeps its largest faces only. */
const maxFacets = 300;
/** Fillets and chamfers below this fraction of the mesh's size do not set the cell. */
const minRadius = 0.02;

interface Patch {
  triangles: number[];
  area: number;
  /** The length of its border that is sharp, less the length that is not. */
  sharpness: number;
}

/** For each triangle its unit normal, its area, and the axis that it is square to, or −1. */
function measure(mesh: Surface, noise: number) {
  const count = mesh.indices.length / 3;
  const [normals, areas, facing] = [
    new Float32Array(3 * count),
    new Float64Array(count),
    new Int8Array(count).fill(-1),
  ];
  for (let triangle = 0; triangle < count; triangle++) {
    const [a, b, c] = cornersOfTriangle(mesh, triangle);
    const normal = normalOfTriangle([a, b, c]);
    areas[triangle] = norm(normal) / 2;
    for (const axis of axes) {
      normals[3 * triangle + axis] = normal[axis] / (2 * areas[triangle]) || 0;
      const isLevel = Math.abs(a[axis] - b[axis]) <= noise && Math.abs(a[axis] - c[axis]) <= noise;
      if (isLevel && Math.abs(normals[3 * triangle + axis]) > 0.99) facing[triangle] = axis;
    }
  }
  return { normals, areas, facing };
}

/** The edges of a flat sheet that run along an axis. */
function borderFacets(mesh: Surface, rings: Int32Array, { triangles }: Patch, normal: Axis, noise: number): Facet[] {
  const sides = triangles
    .flatMap((triangle) => [0, 1, 2].map((k) => 3 * triangle + k))
    .filter((side) => rings[side] === side);
  const runs = new Map<string, Facet>();
  for (const side of sides) {
    const [a, b, apex] = [side, nextSide(side), nextSide(nextSide(side))].map((k) => vertexOf(mesh, mesh.indices[k]));
    const axis = acrossAxes(normal).find((across) => Math.abs(a[across] - b[across]) <= noise);
    if (axis === undefined) continue;
    const outward = apex[axis] < a[axis] ? 1 : -1;
    const key = `${axis} ${Math.round(a[axis] / noise)} ${outward}`;
    const known = runs.get(key)?.bounds;
    const bounds = boundsOfPositions(Float64Array.from([a, b, known?.min ?? a, known?.max ?? a].flat()));
    runs.set(key, facetAt(axis, a[axis], outward, bounds));
  }
  return [...runs.values()];
}

export function meshFeatures(mesh: Surface): Features {
  const size = diagonalOf(boundsOfPositions(mesh.positions));
  const noise = meshPrecision * size;
  const { normals, areas, facing } = measure(mesh, noise);
  const rings = sideRings(mesh);
  const joined = new DisjointSets(areas.length);
  const sharpness = new Float64Array(areas.length);
  for (let side = 0; side < rings.length; side++) {
    const [triangle, neighbour] = [triangleOfSide(side), triangleOfSide(rings[side])];
    const axis = facing[triangle];
    if (neighbour !== triangle && facing[neighbour] === axis) joined.join(triangle, neighbour);
    else if (axis >= 0) {
      const isSharp =
        neighbour === triangle || normals[3 * triangle + axis] * normals[3 * neighbour + axis] < cornerCosine;
      const length = distance(vertexOf(mesh, mesh.indices[side]), vertexOf(mesh, mesh.indices[nextSide(side)]));
      sharpness[triangle] += isSharp ? length : -length;
    }
  }
  const patches = new Map<number, Patch>();
  for (let triangle = 0; triangle < areas.length; triangle++) {
    const patch = patches.get(joined.find(triangle)) ?? { triangles: [], area: 0, sharpness: 0 };
    if (patch.triangles.push(triangle) === 1) patches.set(triangle, patch);
    patch.area += areas[triangle];
    patch.sharpness += sharpness[triangle];
  }

  const whole = areas.reduce((sum, area) => sum + area, 0);
  const facets: Facet[] = [];
  const curves: Curve[] = [];
  for (const patch of [...patches.values()]
    .filter(({ area }) => area > tinyFace * whole)
    .sort((a, b) => b.area - a.area)) {
    const [first] = patch.triangles;
    const bounds = boundsOfTriangles(mesh, patch.triangles);
    const extents = axes.map((axis) => bounds.max[axis] - bounds.min[axis]);
    if (facing[first] < 0) {
      const varying = axes.filter((axis) =>
        patch.triangles.some((triangle) => Math.abs(normals[3 * triangle + axis]) > 1e-3),
      );
      curves.push({
        bounds,
        axes: varying,
        radius: Math.max(minRadius * size, Math.min(...varying.map((axis) => extents[axis])) / 2),
      });
    } else if (facets.length < maxFacets && (patch.sharpness > 0 || patch.area > largeFace * whole)) {
      const axis = facing[first] as Axis;
      const isSheet = first >= mesh.closedCount;
      const sides = isSheet ? ([-1, 1] as const) : [normals[3 * first + axis] > 0 ? (1 as const) : (-1 as const)];
      facets.push(...sides.map((side) => facetAt(axis, bounds.min[axis], side, bounds)));
      if (isSheet) facets.push(...borderFacets(mesh, rings, patch, axis, noise));
    }
  }
  return { facets, curves };
}
