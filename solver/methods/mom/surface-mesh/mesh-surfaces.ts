// From a scene to the triangles that the surface method of moments solves. The ways of making them are tried in turn,
// from the most exact to the most forgiving.

import { errorAt } from '../../../base/diagnostic.ts';
import { diagonalOf, unionOf } from '../../../geometry/bounds.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import { type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';
import { boundsOfObject, isSolid } from '../../../model/structure/assembly.ts';
import { aligned, withPrismsForCylinders } from './align.ts';
import { type Boundaries, type Defect, findBoundaries, hasCracks, Media } from './boundaries.ts';
import { crossEachOther } from './crossings.ts';
import { Sizing } from './density.ts';
import { findDistortions } from './distortion.ts';
import { areaOfFacet, type Facet, type Faceting, facetsOf } from './facets.ts';
import { describeOmissions, type Omission, refuseAt } from './mesh-diagnostics.ts';
import { checkMeshable } from './meshable.ts';
import { Mesher, type Task, tooMany } from './mesher.ts';
import { sliverAngle, worstTriangle } from './quality.ts';
import { sampledBoundaries } from './sampled-boundaries.ts';
import { siteStrips } from './site-strips.ts';
import { snapped } from './snap.ts';
import type { MeshOptions, SurfaceMesher, SurfaceMeshing } from './types.ts';
import { VoxelModel } from './voxel-model.ts';

const defaultMaxTriangles = 200_000;
/** Imports with more facets, and more than this many for each triangle that they need, are quicker sampled than cut. */
const dense = { facets: 50_000, ratio: 20 };
/** An import is decimated if its patches and curves take this many times the triangles that its area needs. */
const maxImportRatio = 3;
/** No gap is closed that is over this fraction of a lumped site's length or width. */
const maxOfSite = 1 / 20;

const countOf = ({ mesh }: SurfaceMeshing) => mesh?.partOf.length ?? Infinity;

function meshBoundaries(task: Task, boundaries: Boundaries, isExact: boolean): SurfaceMeshing | Defect {
  if (boundaries.triangles.length === 0) return noSurface;
  const mesher = new Mesher(task, boundaries);
  if (mesher.plainCount > task.maxTriangles) return tooMany(task);
  if (mesher.wires.diagnostics.length > 0) return { diagnostics: mesher.wires.diagnostics };
  const remeshed = isExact ? mesher.remeshed() : undefined;
  if (!remeshed) return mesher.decimated(!isExact);
  if (!remeshed.mesh) return remeshed;
  const isCostly = mesher.hasImport && !mesher.isFed && countOf(remeshed) > maxImportRatio * mesher.plainCount;
  const { angle } = worstTriangle(remeshed.mesh);
  if (!isCostly && angle >= sliverAngle) return remeshed;
  const decimated = mesher.decimated(false);
  if (!('diagnostics' in decimated && decimated.mesh)) return remeshed;
  const own = worstTriangle(decimated.mesh).angle;
  const isBetter =
    angle < sliverAngle ? own > 2 * angle : own >= sliverAngle && 2 * countOf(decimated) < countOf(remeshed);
  return isBetter ? decimated : remeshed;
}

const noSurface: SurfaceMeshing = {
  diagnostics: [
    errorAt(
      'objects',
      'The solids and sheets leave no surface: they are vacuum, cut away, or in the ground. Remove them, or move them.',
    ),
  ],
};

/** A shell is not cut by itself. So where one crosses itself, faces that are buried only in part are dropped whole. */
function mayLackFaces(boundaries: Boundaries, { points, facets }: Faceting): boolean {
  const areaOf = (at: Faceting['points'], own: readonly Facet[] = []) =>
    own.reduce((sum, facet) => sum + areaOfFacet(at, facet), 0);
  const kept = Map.groupBy(boundaries.triangles, ({ shell }) => shell);
  return [...Map.groupBy(facets, ({ shell }) => shell)].some(
    ([shell, own]) =>
      own[0].primitive.type === 'mesh' &&
      areaOf(boundaries.points, kept.get(shell)) < 0.9999 * areaOf(points, own) &&
      crossEachOther(points, own),
  );
}

function newMeshing(scene: Scene, options: Required<MeshOptions>): SurfaceMeshing {
  const drawn = scene.objects.filter(isSolid);
  const diagnostics = drawn.flatMap((solid) => checkMeshable(solid, options.frequency));
  if (diagnostics.length > 0) return { diagnostics };
  const strips = siteStrips(scene);
  const followers = strips.flatMap(({ halves, leads }) => [...leads.flat(), ...halves]);
  if (drawn.length === 0) return noSurface;
  const hasGround = scene.ground?.type === 'perfect';
  const diagonal = diagonalOf(unionOf(drawn.map(boundsOfObject)));
  const finest = new Sizing(scene, new Media(options.frequency), options.frequency).finest(drawn, diagonal);
  const ofSites = maxOfSite * Math.min(...strips.flatMap(({ length, width }) => [length, width]));
  const [size, tolerance, maxStep] = [finest.size, Math.min(finest.tolerance, ofSites), finest.maxStep];
  const solids = [...withPrismsForCylinders(drawn.map(aligned), size), ...followers];
  const { faceting, omissions: offsets } = snapped(solids, facetsOf(solids), {
    ...{ size, tolerance, maxStep, followers: new Set(followers) },
    isMetal: ({ material }) => isMetal(material, options.frequency),
  });
  const taskFor = (media: Media, omissions: Omission[]): Task => {
    return { ...options, scene, strips, diagonal, omissions, sizing: new Sizing(scene, media, options.frequency) };
  };

  const imported = faceting.facets.filter(({ primitive }) => primitive.type === 'mesh');
  const area = imported.reduce((sum, facet) => sum + areaOfFacet(faceting.points, facet), 0);
  const isDense = imported.length > Math.max(dense.facets, (dense.ratio * 2 * area) / size ** 2);
  const exact = isDense ? undefined : findBoundaries(solids, options.frequency, hasGround, faceting);
  const meshed =
    exact && !hasCracks(exact, tolerance) && !mayLackFaces(exact, faceting)
      ? meshBoundaries(taskFor(exact.media, offsets), exact, true)
      : undefined;
  if (meshed && 'diagnostics' in meshed) return meshed;

  function sampled(isFitted: boolean): SurfaceMeshing | Defect {
    const media = new Media(options.frequency);
    const sampling = { solids, faceting, strips, media, hasGround, size, tolerance };
    const model = new VoxelModel(sampling);
    const { boundaries, omissions } = sampledBoundaries(model, sampling, isFitted);
    const made = meshBoundaries(taskFor(media, [...offsets, ...omissions]), boundaries, false);
    if (!('diagnostics' in made && made.mesh) || scene.ports.length === 0) return made;
    const distortions = describeOmissions(findDistortions(made.mesh, model, sampling), scene);
    return { ...made, diagnostics: [...distortions, ...made.diagnostics] };
  }
  const fitted = sampled(true);
  const last = 'diagnostics' in fitted ? fitted : sampled(false);
  return 'diagnostics' in last ? last : { diagnostics: [refuseAt(last.point, last.items, scene)] };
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
