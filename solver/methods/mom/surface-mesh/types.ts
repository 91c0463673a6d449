// The triangles that the surface method of moments solves. Lengths are in metres.

import type { Diagnostic } from '../../../base/diagnostic.ts';
import type { TriangleMesh } from '../../../geometry/triangles.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { Item, LumpedSite, Material, Scene, Wire } from '../../../model/scene/scene.ts';

/** The region that reaches to infinity. It is vacuum. */
export const exterior = 0;
/** In place of a region: the inside of solid metal, where there is no field. */
export const insideMetal = -1;

/** All the space of one isotropic material, which may be in several pieces. All vacuum is `exterior`. */
export interface MeshRegion {
  material: Material;
}

/**
 * What some triangles have in common. Their normals point into `front`, which is never `insideMetal`.
 *
 * | Kind                          | `metal` | `back`        |
 * | ----------------------------- | ------- | ------------- |
 * | The face of a solid conductor | set     | `insideMetal` |
 * | A sheet within one region     | set     | `front`       |
 * | A sheet on an interface       | set     | another       |
 * | A bare interface              | unset   | another       |
 */
export interface MeshPart {
  /** The object, or the lumped port or load, whose rectangle is a perfectly conducting sheet. */
  item: Item;
  front: number;
  back: number;
  metal?: Material;
}

/** An edge across which a lumped site's voltage falls. */
export interface DrivenEdge {
  vertices: readonly [number, number];
  /** A positive voltage drives current out of this triangle, over the edge. Undefined: out of the ground. */
  from?: number;
  /** And into this one. Undefined: into the ground. */
  to?: number;
}

/** A lumped port or load. One that is drawn as a line is given a narrow strip. */
export interface MeshedSite {
  site: LumpedSite;
  /** The part of its strip over which the voltage falls. */
  triangles: number[];
  /** A line across the middle of the rectangle, from side to side. The site's current is the sum over these. */
  edges: DrivenEdge[];
  /** Along the current, and across it. A field V/length over `triangles` is the same source, spread over the gap. */
  length: number;
  width: number;
}

/** A wire's end that lies on metal. */
export interface Attachment {
  wire: Wire;
  end: 'first' | 'last';
  vertex: number;
  /** The vertex. On a curved body it is a little off the wire's end as drawn, which should be moved here. */
  position: Vec3;
}

export interface MeshQuality {
  /** In degrees. */
  leastAngle: number;
  /** The mean over the triangles of each one's least angle. */
  meanLeastAngle: number;
  shortestEdge: number;
  longestEdge: number;
  area: number;
}

/**
 * Conforming: triangles meet only in whole edges and shared vertices, and any number may share an edge. Faces that lie
 * on the ground, or that have metal on both sides, are left out.
 */
export interface SurfaceMesh extends TriangleMesh {
  /** For each triangle, its index in `parts`. */
  partOf: Uint32Array;
  parts: MeshPart[];
  /** For each triangle, 1 if it is in or beside the rows along a free edge, and so may be slender by intent. */
  inEdgeRow: Uint8Array;
  /** For each triangle, its area over that of the metal it stands for. A thick sheet's edges are moved outward. */
  growth: Float64Array;
  regions: MeshRegion[];
  /** The lumped ports in the scene's order, then the lumped loads. */
  sites: MeshedSite[];
  attachments: Attachment[];
  /** The region that each of the scene's wires runs through. */
  wireRegions: Map<Wire, number>;
  /** Two vertices an edge, for those that lie on the ground at z = 0 exactly. */
  groundEdges: Uint32Array;
  quality: MeshQuality;
}

export interface MeshOptions {
  /** The mesh is fine enough up to here. Default: the highest frequency that is solved. */
  frequency?: number;
  /** A mesh that would have more triangles is refused before it is made. */
  maxTriangles?: number;
}

export interface SurfaceMeshing {
  /** Undefined where a diagnostic is an error. */
  mesh?: SurfaceMesh;
  diagnostics: Diagnostic[];
}

/** `meshSurfaces` in `mesh-surfaces.ts`. It is synchronous, and the same scene always gives the same mesh. */
export type SurfaceMesher = (scene: Scene, options?: MeshOptions) => SurfaceMeshing;
