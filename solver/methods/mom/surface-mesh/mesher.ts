// The two ways to mesh a set of boundaries: following their every edge and corner, or leaving out their detail.
import { isError } from '../../../base/diagnostic.ts';
import { grown } from '../../../geometry/bounds.ts';
import { TriangleSet } from '../../../geometry/nearest.ts';
import { polylineLength } from '../../../geometry/polyline.ts';
import { distance } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { wiresOf } from '../../../model/structure/assembly.ts';
import { assemble } from './assemble.ts';
import { type Boundaries, type Defect, defectIn } from './boundaries.ts';
import { type MetalEdge, measureEdges } from './cross-section.ts';
import { type Crossing, crossEachOther, findCrossings } from './crossings.ts';
import { decimatedBoundaries } from './decimated-boundaries.ts';
import type { Sizing } from './density.ts';
import { addEdgeRows } from './edge-rows.ts';
import { areaOfFacet } from './facets.ts';
import { gradeCurvature, gradeCurvedGaps, gradeCurves, gradeSites, gradeThinWalls, gradeWires } from './grading.ts';
import { imprintEdges } from './imprint.ts';
import { describeCost, describeOmissions, type Omission, refuseSize, warnOfSlivers } from './mesh-diagnostics.ts';
import { remesh } from './remesh.ts';
import type { SiteStrip } from './site-strips.ts';
import { SizeField } from './size-field.ts';
import { findSkeleton, type Skeleton } from './skeleton.ts';
import { extendThickEdges } from './thick-edges.ts';
import type { MeshOptions, SurfaceMeshing } from './types.ts';
import { volumeCorrectedPoints } from './volume-correction.ts';
import { pinEnd, placeWires } from './wire-ends.ts';
import { WorkingMesh } from './working-mesh.ts';

/** How often the mesh is made finer where its surfaces cross. */
const maxRefinements = 4;
/** And by what factor the number of triangles may grow in that. */
const maxGrowth = 8;
/** An import with more triangles is not searched for patches and curves. */
const maxTraced = 20_000;
/** More holes, vias and roundings that are shorter than a triangle's edge are not each followed in full. */
const maxSmallCurves = 50;
/** So many may be left where small holes were closed. */
const maxCrossings = 20;
/** In lengths of the triangle's edge beside it. */
const maxSlotWidth = 1 / 4;

export interface Task extends Required<MeshOptions> {
  scene: Scene;
  strips: SiteStrip[];
  sizing: Sizing;
  diagonal: number;
  /** What was changed before the boundaries were found. */
  omissions: Omission[];
}

export const tooMany = ({ scene, diagonal, frequency, maxTriangles }: Task): SurfaceMeshing => ({
  diagnostics: [refuseSize(scene, diagonal, frequency, maxTriangles)],
});

export class Mesher {
  /** The triangles that the area needs, far from any detail. */
  readonly plainCount: number;
  readonly wires: ReturnType<typeof placeWires>;
  private readonly task: Task;
  private readonly boundaries: Boundaries;
  private readonly sizes: number[];
  private readonly surface: TriangleSet<Boundaries['triangles'][number]>;

  constructor(task: Task, boundaries: Boundaries) {
    const { points, triangles } = boundaries;
    this.task = task;
    this.boundaries = boundaries;
    this.sizes = task.sizing.fullSizes(boundaries);
    this.surface = new TriangleSet(points, triangles);
    this.plainCount = triangles.reduce((sum, own, i) => sum + (2 * areaOfFacet(points, own)) / this.sizes[i] ** 2, 0);
    this.wires = placeWires(wiresOf(task.scene), boundaries, this.surface);
  }

  get isFed(): boolean {
    return this.task.strips.length + this.wires.ends.length > 0;
  }

  get hasImport(): boolean {
    return this.boundaries.triangles.some(({ primitive }) => primitive.type === 'mesh');
  }

  private gradeFeeds(field: SizeField): SizeField {
    const { scene, strips, sizing } = this.task;
    gradeSites(field, strips, sizing.density);
    const full = this.sizes.reduce((a, b) => Math.max(a, b));
    gradeWires(field, wiresOf(scene), this.surface, full, sizing.density);
    return field;
  }

  /** Whether an import has edges or bends within its tolerance, or any object has some within its smallest cell, or there are many small roundings. */
  private hasDetail({ curves, bends }: Skeleton): boolean {
    const { sizing } = this.task;
    const floorAt = (triangle: number) => {
      const { primitive, face } = this.boundaries.triangles[triangle];
      return primitive.type === 'mesh' || sizing.minSize(face.item) > 0
        ? sizing.tolerance(face.item, this.sizes[triangle])
        : 0;
    };
    return (
      curves.filter(({ points, size }) => points.length > 2 && polylineLength(points) < size).length > maxSmallCurves ||
      curves.some(({ points, sharing }) => sharing.every((triangle) => polylineLength(points) < floorAt(triangle))) ||
      bends.some(({ radius, triangle }) => radius < floorAt(triangle))
    );
  }

  /** Keeps every edge and corner. Undefined where there is too much detail for that, or where the triangles cross. */
  remeshed(): SurfaceMeshing | undefined {
    const { boundaries, sizes, task, surface } = this;
    const { maxTriangles, sizing } = task;
    const { density } = sizing;
    if (this.hasImport && boundaries.triangles.length > Math.max(maxTraced, 4 * this.plainCount)) return undefined;
    const skeleton = findSkeleton(boundaries, sizes, sizing);
    if (this.hasDetail(skeleton)) return undefined;
    const field = new SizeField(density.growth);
    gradeCurvature(field, boundaries, skeleton, density, 4 * maxTriangles);
    if (field.count >= 4 * maxTriangles) return tooMany(task);
    gradeThinWalls(field, surface, skeleton);
    gradeCurves(field, boundaries, skeleton, density);
    gradeCurvedGaps(field, boundaries, skeleton, density);
    this.gradeFeeds(field);
    const working = new WorkingMesh(boundaries, skeleton);
    const junctions = this.wires.ends.map((end) => pinEnd(working, skeleton, end));

    let crossings: Crossing[] = [];
    let triangleLimit = maxTriangles;
    for (let round = 0; round <= (this.hasImport ? 1 : maxRefinements); round++) {
      const finer = crossings.map(({ point, size, patches }) =>
        Math.max(field.at(point, size) / 3, patches[0].size / 1000),
      );
      for (const [i, { point }] of crossings.entries()) field.add(point, finer[i]);
      const folds = remesh(working, skeleton, field, triangleLimit);
      if (!folds) return round === 0 && !this.hasImport ? tooMany(task) : undefined;
      if (round === 0) triangleLimit = Math.min(triangleLimit, maxGrowth * working.triangles.size + 1000);
      const points = volumeCorrectedPoints(working, skeleton, boundaries.hasGround);
      crossings = findCrossings(points, [...working.triangles], folds, skeleton.patches);
      if (crossings.length > 0) continue;
      for (const [i, point] of points.entries()) working.vertices[i].point = point;
      return this.finished(boundaries, working, skeleton, junctions, skeleton.omissions);
    }
    return undefined;
  }

  /** Faces of one shell that pass through each other should be joined there, and are not. */
  private crossesAsDrawn({ point, size }: Crossing): boolean {
    const near = this.surface.within(grown({ min: point, max: point }, size / 4));
    return crossEachOther(this.boundaries.points, near);
  }

  /** Leaves out detail. Unless `isLastResort`, surfaces that cross are a defect too. */
  decimated(isLastResort: boolean): SurfaceMeshing | Defect {
    const { task } = this;
    const field = this.gradeFeeds(new SizeField(task.sizing.density.growth));
    const made = decimatedBoundaries(this.boundaries, { ...task, field, ends: this.wires.ends });
    if (!made) return tooMany(task);
    const { boundaries, omissions } = made;
    const defect = defectIn(boundaries);
    if (defect) return defect;
    const skeleton = findSkeleton(boundaries, task.sizing.fullSizes(boundaries));
    const working = new WorkingMesh(boundaries, skeleton);
    const crossings = isLastResort
      ? []
      : findCrossings(boundaries.points, [...working.triangles], [], skeleton.patches);
    const crossing = crossings.length > maxCrossings ? crossings[0] : crossings.find((own) => this.crossesAsDrawn(own));
    if (crossing) return { point: crossing.point, items: crossing.patches.map(({ face }) => face.item) };
    const junctions = this.wires.ends.map((end) => pinEnd(working, skeleton, end));
    return this.finished(boundaries, working, skeleton, junctions, omissions);
  }

  private finished(
    boundaries: Boundaries,
    working: WorkingMesh,
    skeleton: Skeleton,
    junctions: number[],
    omissions: Omission[],
  ): SurfaceMeshing {
    const { scene, strips, sizing, frequency, maxTriangles } = this.task;
    const { hasGround, media } = boundaries;
    const { density } = sizing;
    const isSlot = ({ a, b, section }: MetalEdge) =>
      section.slot < maxSlotWidth * distance(working.vertices[a].point, working.vertices[b].point);
    // With no feed, rows on a solid's every small hole and rib would cost more than the detail that was left out.
    const wantsRows = (edge: MetalEdge) => edge.isFree || boundaries === this.boundaries || this.isFed || isSlot(edge);
    const measured = () => measureEdges(working, skeleton, hasGround, density).filter(wantsRows);
    const edges = measured();
    const growthOf = extendThickEdges(working, skeleton, boundaries, edges, junctions, frequency);
    const moved = growthOf ? measured() : edges;
    const rowVertices = addEdgeRows(working, moved, junctions, density);
    for (const vertex of imprintEdges(working, skeleton, moved, density)) rowVertices.add(vertex);
    if (working.triangles.size > maxTriangles) return tooMany(this.task);
    const triangles = [...working.triangles]
      .sort((a, b) => a.patch - b.patch)
      .map((own) => ({ corners: own.corners, face: skeleton.patches[own.patch].face, growth: growthOf?.(own) }));
    const { mesh, diagnostics } = assemble({
      points: working.vertices.map(({ point }) => point),
      triangles,
      rowVertices,
      strips,
      attachments: this.wires.ends.map((end, i) => ({ ...end, vertex: junctions[i] })),
      hasGround,
      regions: media.regions,
      wireRegions: this.wires.regions,
    });
    if (diagnostics.some(isError)) return { diagnostics };
    const record = describeOmissions([...this.task.omissions, ...omissions], scene);
    return {
      mesh,
      diagnostics: [...warnOfSlivers(mesh, scene), ...record, ...describeCost(mesh, this.plainCount, scene)],
    };
  }
}
