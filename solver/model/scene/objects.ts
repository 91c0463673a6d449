// Objects as the solvers see them: groups and arrays are unfolded, and transforms are applied.
import type { Affine } from '../../geometry/affine.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import type { LabelRegion } from '../../geometry/label-grid.ts';
import type { Vec2 } from '../../geometry/outline.ts';
import type { Surface } from '../../geometry/triangles.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import type { Item, Material } from './base.ts';

/** What the user asks of the mesh. Each method has its own defaults. */
export interface MeshSize {
  minCell?: number;
  /** At `normal` accuracy. A method whose elements are not Yee cells scales them by this over the default. */
  cellsPerWavelength?: number;
}

export const defaultCellsPerWavelength = 22;

/** An array's copies share their original's `path`. Names are unique. */
export interface Body extends Item {
  material: Material;
  /** For the view alone. Set also where a parent is hidden. */
  hidden?: boolean;
  /** From 2 on, for an array's copy, whose name ends in `#` and this number. */
  copy?: number;
  /** Its own, or else its parent's. What it lacks is the scene's. */
  mesh?: MeshSize;
}

/** At least two points, and no two in a row alike. */
export interface Wire extends Body {
  type: 'wire';
  points: Vec3[];
  radius: number;
  /** The radius runs evenly to this at the last point. */
  endRadius?: number;
  insulation?: { epsR: number; thickness: number };
}

/** A sheet where `min` equals `max` on one axis. */
export interface Box extends Body, Bounds {
  type: 'box';
}

export interface Sphere extends Body {
  type: 'sphere';
  center: Vec3;
  radius: number;
}

export interface Cylinder extends Body {
  type: 'cylinder';
  from: Vec3;
  to: Vec3;
  radius: number;
}

/** A sheet. Its outline is flat, does not cross itself, and does not repeat its first point. */
export interface Polygon extends Body {
  type: 'polygon';
  points: Vec3[];
}

/** A sheet: the unit circle in the frame's xy plane, less a circle of radius `hole`. */
export interface Disc extends Body {
  type: 'disc';
  frame: Affine;
  hole: number;
}

/** The frame's unit sphere. */
export interface Ellipsoid extends Body {
  type: 'ellipsoid';
  frame: Affine;
}

export interface Extrusion extends Body {
  type: 'extrude';
  points: Vec3[];
  along: Vec3;
}

/** An anticlockwise outline of (radius, z), swept about the frame's z axis from its x axis toward its y axis. */
export interface Revolution extends Body {
  type: 'revolve';
  frame: Affine;
  profile: Vec2[];
  angle: number;
}

/** Repaired, in metres and in place. */
export interface ImportedMesh extends Body, Surface {
  type: 'mesh';
  file: string;
  /** What the repair did or could not do. */
  warnings: string[];
}

/** The voxels of a labelled model that are of one material. The frame takes the grid's own numbers to metres. */
export interface VoxelSolid extends Body {
  type: 'voxels';
  file: string;
  region: LabelRegion;
  frame: Affine;
}

export interface BooleanSolid extends Body {
  type: 'union' | 'subtract' | 'intersect';
  children: Solid[];
}

/** Sheets too: `isSheet` tells them apart. */
export type Solid =
  | Box
  | Sphere
  | Cylinder
  | Polygon
  | Disc
  | Ellipsoid
  | Extrusion
  | Revolution
  | ImportedMesh
  | VoxelSolid
  | BooleanSolid;
export type SceneObject = Wire | Solid;

/** An object's geometry alone. */
export type Form<T extends SceneObject = SceneObject> = T extends unknown ? Omit<T, keyof Body> : never;
