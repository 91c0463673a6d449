// From a scene to the triangles that the surface method of moments solves.

import { errorAt, isError, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency, formatLength, formatNumber } from '../../../base/format.ts';
import { TriangleSet } from '../../../geometry/nearest.ts';
import { cornersOfTriangle, normalOfTriangle } from '../../../geometry/triangles.ts';
import { norm, type Vec3 } from '../../../geometry/vector.ts';
import { type Item, type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import { isSolid, wiresOf } from '../../../model/structure/assembly.ts';
import { surfaceDensities } from '../settings/accuracy.ts';
import { aligned } from './align.ts';
import { assemble } from './assemble.ts';
import { type Boundaries, findBoundaries } from './boundaries.ts';
import { measureEdges } from './cross-section.ts';
import { type Crossing, findCrossings } from './crossings.ts';
import { fullSizes } from './density.ts';
import { addEdgeRows } from './edge-rows.ts';
import { gradeCurvature, gradeCurvedGaps, gradeCurves, gradeSites, gradeThinWalls, gradeWires } from './grading.ts';
import { imprintEdges } from './imprint.ts';
import { checkMeshable } from './meshable.ts';
import { minAngleOf } from './quality.ts';
import { remesh } from './remesh.ts';
import { type SiteStrip, siteStrips } from './site-strips.ts';
import { SizeField } from './size-field.ts';
import { findSkeleton } from './skeleton.ts';
import { extendThickEdges } from './thick-edges.ts';
import type { MeshOptions, SurfaceMesh, SurfaceMesher, SurfaceMeshing } from './types.ts';
import { volumeCorrectedPoints } from './volume-correction.ts';
import { pinEnd, placeWires } from './wire-ends.ts';
import { WorkingMesh } from './working-mesh.ts';

const defaultMaxTriangles = 200_000;
/** How often the mesh is made finer where its surfaces cross. */
const maxRefinements = 4;
/** And by what factor the number of triangles may grow in that. */
const maxGrowth = 8;
/** In degrees. Thinner triangles are warned of. */
const sliverAngle = 2;

const placeOf = (point: Vec3, { unit }: Scene) => `(${point.map((value) => formatLength(value, unit)).join(', ')})`;

function refusalAt(point: Vec3, items: readonly Item[], scene: Scene): SurfaceMeshing {
  const names = [...new Set(items.map(({ name }) => `'${name}'`))].join(' and ');
  const cause = `MoM cannot mesh ${names} near ${placeOf(point, scene)}, where surfaces graze each other.`;
  const remedy = 'Let them overlap or part them clearly, or solve with FDTD.';
  const [path, ...related] = items.map((item) => item.path);
  return { diagnostics: [errorAt(path, `${cause} ${remedy}`, related)] };
}

function tooMany({ frequency, maxTriangles }: Required<MeshOptions>): SurfaceMeshing {
  const cause = `The surfaces need over ${maxTriangles.toLocaleString('en')} triangles at ${formatFrequency(frequency)}, which is more than MoM can solve.`;
  const remedy =
    'Check the unit and the highest frequency, lower mesh.accuracy, draw thin rods as wires, or solve with FDTD.';
  return { diagnostics: [errorAt('mesh', `${cause} ${remedy}`)] };
}

function warnOfSlivers(mesh: SurfaceMesh, scene: Scene) {
  if (mesh.quality.leastAngle >= sliverAngle) return [];
  const angles = Array.from(mesh.inEdgeRow, (inRow, triangle) => (inRow ? Infinity : minAngleOf(mesh, triangle)));
  const leastAngle = angles.reduce((a, b) => Math.min(a, b));
  if (leastAngle >= sliverAngle) return [];
  const worst = angles.indexOf(leastAngle);
  const { name, path } = mesh.parts[mesh.partOf[worst]].item;
  const cause = `'${name}' has a face so narrow near ${placeOf(cornersOfTriangle(mesh, worst)[0], scene)} that a triangle there has an angle of ${formatNumber(leastAngle, 2)}°, which costs accuracy.`;
  return [warningAt(path, `${cause} Draw thin metal as a sheet, and line up edges that nearly meet.`)];
}

function meshBoundaries(scene: Scene, boundaries: Boundaries, strips: SiteStrip[], options: Required<MeshOptions>) {
  const { frequency, maxTriangles } = options;
  const { hasGround, media } = boundaries;
  const density = surfaceDensities[scene.mesh.accuracy];
  const sizes = fullSizes(boundaries, frequency, density);
  const surface = new TriangleSet(boundaries.points, boundaries.triangles);
  const minTriangles = boundaries.triangles.reduce(
    (sum, triangle, i) => sum + norm(normalOfTriangle(surface.cornersOf(triangle))) / sizes[i] ** 2,
    0,
  );
  if (minTriangles > maxTriangles) return tooMany(options);
  const wires = placeWires(wiresOf(scene), boundaries, surface);
  if (wires.diagnostics.length > 0) return { diagnostics: wires.diagnostics };

  const skeleton = findSkeleton(boundaries, sizes);
  const field = new SizeField(density.growth);
  gradeCurvature(field, boundaries, skeleton, density, 4 * maxTriangles);
  if (field.count >= 4 * maxTriangles) return tooMany(options);
  gradeThinWalls(field, surface, skeleton);
  gradeCurves(field, boundaries, skeleton, density);
  gradeCurvedGaps(field, boundaries, skeleton, density);
  gradeSites(field, strips, density);
  gradeWires(
    field,
    wiresOf(scene),
    surface,
    sizes.reduce((a, b) => Math.max(a, b)),
    density,
  );
  const working = new WorkingMesh(boundaries, skeleton);
  const attachments = wires.ends.map((end) => ({ ...end, vertex: pinEnd(working, skeleton, end) }));

  let crossings: Crossing[] = [];
  let triangleLimit = maxTriangles;
  for (let round = 0; round <= maxRefinements; round++) {
    const finer = crossings.map(({ point, size, patches }) =>
      Math.max(field.at(point, size) / 3, patches[0].size / 1000),
    );
    for (const [i, { point }] of crossings.entries()) field.add(point, finer[i]);
    const folds = remesh(working, skeleton, field, triangleLimit);
    if (!folds) break;
    if (round === 0) triangleLimit = Math.min(triangleLimit, maxGrowth * working.triangles.size + 1000);
    const points = volumeCorrectedPoints(working, skeleton, hasGround);
    crossings = findCrossings(points, [...working.triangles], folds, skeleton.patches);
    if (crossings.length > 0) continue;
    for (const [i, point] of points.entries()) working.vertices[i].point = point;
    const junctions = attachments.map(({ vertex }) => vertex);
    const edges = measureEdges(working, skeleton, hasGround, density);
    const growthOf = extendThickEdges(working, skeleton, boundaries, edges, junctions, frequency);
    const moved = growthOf ? measureEdges(working, skeleton, hasGround, density) : edges;
    const rowVertices = addEdgeRows(working, moved, junctions, density);
    for (const vertex of imprintEdges(working, skeleton, moved, density)) rowVertices.add(vertex);
    if (working.triangles.size > maxTriangles) return tooMany(options);
    const triangles = [...working.triangles]
      .sort((a, b) => a.patch - b.patch)
      .map((own) => ({ corners: own.corners, face: skeleton.patches[own.patch].face, growth: growthOf?.(own) }));
    const { mesh, diagnostics } = assemble({
      points: working.vertices.map(({ point }) => point),
      triangles,
      rowVertices,
      strips,
      attachments,
      hasGround,
      regions: media.regions,
      wireRegions: wires.regions,
    });
    return diagnostics.some(isError) ? { diagnostics } : { mesh, diagnostics: warnOfSlivers(mesh, scene) };
  }
  if (crossings.length === 0) return tooMany(options);
  const [{ point, patches }] = crossings;
  return refusalAt(
    point,
    patches.map(({ face }) => face.item),
    scene,
  );
}

function newMeshing(scene: Scene, options: Required<MeshOptions>): SurfaceMeshing {
  const solids = scene.objects.filter(isSolid);
  const diagnostics = solids.flatMap((solid) => checkMeshable(solid, options.frequency));
  if (diagnostics.length > 0) return { diagnostics };
  const strips = siteStrips(scene);
  const drawn = [...solids.map(aligned), ...strips.flatMap(({ halves, leads }) => [...leads.flat(), ...halves])];
  const found = drawn.length > 0 && findBoundaries(drawn, options.frequency, scene.ground?.type === 'perfect');
  if (found && 'items' in found) return refusalAt(found.point, found.items, scene);
  if (found && found.triangles.length > 0) return meshBoundaries(scene, found, strips, options);
  const cause = 'The solids and sheets leave no surface: they are vacuum, cut away, or in the ground.';
  return { diagnostics: [errorAt('objects', `${cause} Remove them, or move them.`)] };
}

/** A plan and the solve that follows it ask for the same mesh. */
const lastMade = new WeakMap<Scene, { key: string; meshing: SurfaceMeshing }>();

export const meshSurfaces: SurfaceMesher = (scene, given = {}) => {
  const { frequency = solvedFrequencies(scene).at(-1) ?? 0, maxTriangles = defaultMaxTriangles } = given;
  const key = `${frequency} ${maxTriangles}`;
  const last = lastMade.get(scene);
  if (last?.key === key) return last.meshing;
  const meshing = newMeshing(scene, { frequency, maxTriangles });
  lastMade.set(scene, { key, meshing });
  return meshing;
};
