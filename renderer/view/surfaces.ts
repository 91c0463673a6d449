// The triangles of solids, and their form for the GPU. Both are made once for an object that does not change.
import * as three from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { create } from 'zustand';
import { centreOf, diagonalOf } from '../../solver/geometry/bounds.ts';
import { boundsOfPositions, type TriangleMesh } from '../../solver/geometry/triangles.ts';
import type { Vec3 } from '../../solver/geometry/vector.ts';
import type { Form } from '../../solver/model/scene/scene.ts';
import { readyTriangles, trianglesOf } from '../../solver/model/shapes/tessellate.ts';

/** Booleans can be drawn only once their library has loaded. */
export const useBooleans = create<{ areReady: boolean; failure?: string }>(() => ({ areReady: false }));

const failed = new WeakSet<Form>();

/** Undefined while it is being made, or where it cannot be. */
export function surfaceOf(shape: Form): TriangleMesh | undefined {
  function fail(error: unknown): undefined {
    failed.add(shape);
    useBooleans.setState({ failure: `A solid cannot be drawn, though the solvers still see it. ${String(error)}` });
  }
  if (failed.has(shape)) return undefined;
  try {
    const surface = readyTriangles(shape);
    if (!surface) trianglesOf(shape).then(() => useBooleans.setState({ areReady: true }), fail);
    return surface;
  } catch (error) {
    return fail(error);
  }
}

export type Coordinates = number[] | Float32Array;

export const geometryOf = (positions: Coordinates): three.BufferGeometry =>
  new three.BufferGeometry().setAttribute('position', new three.Float32BufferAttribute(positions, 3));

export interface Drawable {
  faces: three.BufferGeometry;
  /** The creases. A surface of very many triangles has neither these nor smooth shading. */
  edges?: three.BufferGeometry;
  centre: Vec3;
  /** Metres for each unit of the geometry. */
  scale: number;
}

/** three.js matches vertices to a fixed precision, so every surface is given this size. */
const standardSize = 1000;
const maxSmoothedTriangles = 12_000;
const creaseDegrees = 28;

const drawables = new WeakMap<Float64Array, Drawable>();

export function drawableOf({ positions, indices }: TriangleMesh): Drawable {
  const known = drawables.get(positions);
  if (known) return known;
  const bounds = boundsOfPositions(positions);
  const [centre, scale] = [centreOf(bounds), diagonalOf(bounds) / standardSize || 1];
  const local = new Float32Array(positions.length);
  for (let i = 0; i < local.length; i++) local[i] = (positions[i] - centre[i % 3]) / scale;
  const plain = new three.BufferGeometry().setAttribute('position', new three.BufferAttribute(local, 3));
  plain.setIndex(new three.BufferAttribute(indices, 1));
  plain.boundingSphere = new three.Sphere(new three.Vector3(), standardSize / 2);
  const drawable: Drawable = { faces: plain, centre, scale };
  if (indices.length <= 3 * maxSmoothedTriangles) {
    drawable.edges = new three.EdgesGeometry(plain, creaseDegrees);
    drawable.faces = toCreasedNormals(plain, three.MathUtils.degToRad(creaseDegrees));
  }
  drawables.set(positions, drawable);
  return drawable;
}
