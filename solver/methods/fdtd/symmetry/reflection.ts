// Whether objects are each other's images in a plane through the origin. Their numbers are compared, and for shapes with
// flat faces every corner, face and crease, so that the answer is certain.

import { type Bounds, boundsOfPoints, diagonalOf, sortedSizes } from '../../../geometry/bounds.ts';
import { cornerCosine } from '../../../geometry/feature-types.ts';
import { distanceTo, type LineSegment, lineSegment } from '../../../geometry/line-segment.ts';
import { nextSide, sideRings, triangleOfSide } from '../../../geometry/mesh-edges.ts';
import { cornersOfTriangle, normalOfTriangle, type TriangleMesh, vertexOf } from '../../../geometry/triangles.ts';
import { type Axis, distance, dot, lerp, norm, normalized, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Box, Extrusion, ImportedMesh, Polygon, SceneObject, Solid } from '../../../model/scene/scene.ts';
import { plainTriangles } from '../../../model/shapes/plain-triangles.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { isSheet } from '../../../model/shapes/sheets.ts';
import { mirrored } from './images.ts';

/** Comparing two shapes must stay quick. */
const maxTriangles = 10_000;
const maxCreases = 2000;

type Polyhedron = Box | Polygon | Extrusion | ImportedMesh;

const isPolyhedron = (solid: Solid): solid is Polyhedron => ['box', 'polygon', 'extrude', 'mesh'].includes(solid.type);

/** With the borders of sheets. A triangle that is no higher than `jitter` may face any way, and makes none. */
function creasesOf(mesh: TriangleMesh, jitter: number): LineSegment[] {
  const rings = sideRings(mesh);
  const normals = Array.from({ length: rings.length / 3 }, (_, triangle) => {
    const corners = cornersOfTriangle(mesh, triangle);
    const normal = normalOfTriangle(corners);
    return norm(normal) > jitter * diagonalOf(boundsOfPoints(corners)) ? normalized(normal) : undefined;
  });
  function isCrease(side: number, other: number): boolean {
    const [a, b] = [side, other].map((each) => normals[triangleOfSide(each)]);
    return side === other || (side < other && a !== undefined && b !== undefined && dot(a, b) < cornerCosine);
  }
  return [...rings.keys()]
    .filter((side) => isCrease(side, rings[side]))
    .map((side) => lineSegment(vertexOf(mesh, mesh.indices[side]), vertexOf(mesh, mesh.indices[nextSide(side)])));
}

export class Reflection {
  private readonly axis: Axis;
  private readonly rounding: number;
  /** How far a solid may be from its image. */
  private readonly jitter: number;

  constructor(axis: Axis, rounding: number, jitter: number) {
    this.axis = axis;
    this.rounding = rounding;
    this.jitter = Math.max(rounding, jitter);
  }

  /** In the same order, or the reverse. */
  private paths(a: readonly Vec3[], b: readonly Vec3[], tolerance = this.jitter): boolean {
    const follows = (other: readonly Vec3[]) =>
      a.every((point, i) => distance(mirrored(point, this.axis), other[i]) <= tolerance);
    return a.length === b.length && (follows(b) || follows(b.toReversed()));
  }

  boxes(a: Bounds, b: Bounds): boolean {
    const corner = (own: Vec3, other: Vec3) => perAxis((axis) => (axis === this.axis ? other : own)[axis]);
    return this.paths([a.min], [corner(b.min, b.max)]) && this.paths([a.max], [corner(b.max, b.min)]);
  }

  /** Whether the image of one's surface lies on the other's, with its creases on creases. */
  private liesOn(a: Polyhedron, b: Polyhedron): boolean {
    const [own, other] = [a, b].map(plainTriangles);
    if (own.indices.length > 3 * maxTriangles) return false;
    const shape = shapeOf(b);
    const isOn = (point: Vec3) => Math.abs(shape.signedDistance(mirrored(point, this.axis))) <= this.jitter;
    for (let vertex = 0; 3 * vertex < own.positions.length; vertex++) if (!isOn(vertexOf(own, vertex))) return false;
    for (let triangle = 0; 3 * triangle < own.indices.length; triangle++) {
      const [p, q, r] = cornersOfTriangle(own, triangle);
      if (!isOn(lerp(lerp(p, q, 0.5), r, 1 / 3))) return false;
    }
    const [creases, images] = [creasesOf(own, this.jitter), creasesOf(other, 0)];
    const isOnCrease = (point: Vec3) => images.some((image) => distanceTo(image, point) <= this.jitter);
    return (
      creases.length <= maxCreases &&
      creases.every(({ from, to }) => isOnCrease(mirrored(lerp(from, to, 0.5), this.axis)))
    );
  }

  private solids(a: Solid, b: Solid): boolean {
    if ('children' in a || 'children' in b) {
      if (!('children' in a && 'children' in b) || a.type !== b.type) return false;
      const kept = Number(a.type === 'subtract');
      const haveImages = (own: Solid[], other: Solid[]) =>
        own.every((child, i) => other.some((image, j) => i < kept === j < kept && this.solids(child, image)));
      return haveImages(a.children, b.children) && haveImages(b.children, a.children);
    }
    if (a.type === 'sphere' && b.type === 'sphere') return a.radius === b.radius && this.paths([a.center], [b.center]);
    if (a.type === 'cylinder' && b.type === 'cylinder')
      return a.radius === b.radius && this.paths([a.from, a.to], [b.from, b.to]);
    if (!isPolyhedron(a) || !isPolyhedron(b) || isSheet(a) !== isSheet(b)) return false;
    const { bounds } = shapeOf(a);
    if (!this.boxes(bounds, shapeOf(b).bounds)) return false;
    if (a.type === 'box' && b.type === 'box') return true;
    // The steps that stand for a slanted sheet are not their own image.
    if (isSheet(a) && sortedSizes(bounds)[0] > this.jitter) return false;
    return this.liesOn(a, b) && (a === b || this.liesOn(b, a));
  }

  objects(a: SceneObject, b: SceneObject): boolean {
    if (a.material !== b.material) return false;
    if (a.type !== 'wire' && b.type !== 'wire') return this.solids(a, b);
    return (
      a.type === 'wire' && b.type === 'wire' && a.radius === b.radius && this.paths(a.points, b.points, this.rounding)
    );
  }
}
