// A sheet's thickness adds capacitance at its free edges and takes inductance away, as if a thin sheet were wider
// (Wheeler). So those edges are moved outward by that much.

import { TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { dot, minus, norm, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { permittivity } from '../../../model/materials/response.ts';
import type { Boundaries } from './boundaries.ts';
import type { CrossSection, MetalEdge } from './cross-section.ts';
import type { Skeleton } from './skeleton.ts';
import type { Triangle, WorkingMesh } from './working-mesh.ts';

/**
 * With x the least of the width, the slot and the height over 2π, conformal mapping gives (t/2π)(1 + ln 4πx/t) for
 * t ≪ x. The three are joined as in Wheeler's formula for microstrip, and a slot closes exponentially.
 */
function edgeExtension(thickness: number, { width, slot, height }: CrossSection): number {
  const inverse = Math.hypot(1 / height, 1 / (Math.PI * width), 1 / (Math.PI * (slot + thickness)));
  const extension = (thickness / (2 * Math.PI)) * (1 + Math.log(1 + 4 / (thickness * inverse)));
  return slot < Infinity ? (-slot / 2) * Math.expm1((-2 * extension) / slot) : extension;
}

interface Push {
  /** The far end of the edge. */
  along: number;
  outward: Vec3;
  by: number;
}

/** Of its area, what a triangle beside a vertex must keep, and the cosine by which it may tilt. */
const [minArea, minCosine] = [0.4, 0.99];

/** A vertex on a seam with other faces stays on it. */
function shiftOf(mesh: WorkingMesh, vertex: number, pushes: readonly Push[]): Vec3 | undefined {
  const { point } = mesh.vertices[vertex];
  const seams = mesh
    .neighbours(vertex)
    .filter((other) => mesh.curveOn(vertex, other) !== undefined && !pushes.some(({ along }) => along === other))
    .map((other) => normalized(minus(mesh.vertices[other].point, point)));
  const own = pushes.filter(({ by }) => by > 0);
  if (seams.length > 0) {
    const [seam] = seams;
    const steps = own.flatMap(({ outward, by }) => (Math.abs(dot(outward, seam)) > 0.5 ? by / dot(outward, seam) : []));
    if (steps.length === 0 || seams.some((other) => Math.abs(dot(other, seam)) < minCosine)) return undefined;
    return times(seam, steps.reduce((a, b) => a + b) / steps.length);
  }
  if (own.length !== 2) return undefined;
  const [a, b] = own;
  const cosine = dot(a.outward, b.outward);
  if (Math.abs(cosine) > 0.7)
    return times(plus(a.outward, b.outward), Math.min(a.by, b.by) / Math.max(0.3, 1 + cosine));
  return times(
    plus(times(a.outward, a.by - cosine * b.by), times(b.outward, b.by - cosine * a.by)),
    1 / (1 - cosine ** 2),
  );
}

/**
 * Moves the vertices, but not `junctions` with wires. The result gives, for a triangle that is later cut from these,
 * the factor by which its area has grown. It is undefined if no sheet has a thickness that matters.
 */
export function extendThickEdges(
  mesh: WorkingMesh,
  { patches }: Skeleton,
  { media }: Boundaries,
  edges: readonly MetalEdge[],
  junctions: readonly number[],
  frequency: number,
): ((triangle: Triangle) => number) | undefined {
  const pushes = new Map<number, Push[]>();
  const epsR = media.regions.map(({ material }) => abs(permittivity(material, 0, frequency)));
  for (const { a, b, triangle, inward, section, isFree } of edges) {
    if (!isFree) continue;
    const { face, size } = patches[triangle.patch];
    const { thickness = 0 } = face.metal ?? {};
    // The metal stands in the thinner medium. With εeff the mean of the two, this fraction gives a line its impedance.
    const sides = [epsR[face.front], epsR[face.back]];
    const fraction = 1 / 2 + Math.min(...sides) / (sides[0] + sides[1]);
    const width = Math.min(section.width, 10 * size);
    const matters = thickness > 1e-4 * Math.min(width, section.gap);
    const by = matters ? fraction * edgeExtension(thickness, { ...section, width }) : 0;
    for (const vertex of [a, b])
      pushes.set(vertex, [...(pushes.get(vertex) ?? []), { along: a + b - vertex, outward: times(inward, -1), by }]);
  }
  const normalOf = ({ corners }: Triangle) => normalOfTriangle(corners.map((vertex) => mesh.vertices[vertex].point));
  const shifts = [...pushes].flatMap(([vertex, own]) => {
    const shift = !junctions.includes(vertex) && shiftOf(mesh, vertex, own);
    return shift ? [{ vertex: mesh.vertices[vertex], shift }] : [];
  });
  if (shifts.length === 0) return undefined;
  const metal = [...mesh.triangles].filter(({ patch }) => patches[patch].face.metal);
  const drawn = new Map(metal.map((triangle) => [triangle, norm(normalOf(triangle))]));
  for (const { vertex, shift } of shifts) {
    const [{ point, triangles }, before] = [vertex, vertex.triangles.map(normalOf)];
    const isSound = (triangle: Triangle, i: number) =>
      dot(normalOf(triangle), normalized(before[i])) >
      Math.max(minArea * norm(before[i]), minCosine * norm(normalOf(triangle)));
    for (const fraction of [1, 1 / 2, 1 / 4, 0]) {
      vertex.point = plus(point, times(shift, fraction));
      if (triangles.every(isSound)) break;
    }
  }
  const points = mesh.vertices.map(({ point }) => point);
  const grown = metal.map((triangle) => ({
    ...triangle,
    growth: norm(normalOf(triangle)) / (drawn.get(triangle) ?? 1),
  }));
  const surface = new TriangleSet(points, grown);
  return ({ corners, patch }) => {
    if (!patches[patch].face.metal?.thickness) return 1;
    const centre = times(corners.map((vertex) => mesh.vertices[vertex].point).reduce(plus), 1 / 3);
    return surface.nearest(centre).triangle.growth;
  };
}
