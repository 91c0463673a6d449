// Objects as triangles, for drawing and export. The solvers use their exact shapes instead.
import type { ManifoldToplevel } from 'manifold-3d';
import type { TriangleMesh } from '../../geometry/triangles.ts';
import type { Form } from '../scene/scene.ts';
import { booleanTriangles, loadManifold } from './boolean-triangles.ts';
import { plainTriangles } from './plain-triangles.ts';

export type { TriangleMesh };

const made = new WeakMap<Form, TriangleMesh>();
let loading: Promise<ManifoldToplevel> | undefined;
let library: ManifoldToplevel | undefined;

/** At once, but undefined for a Boolean until `trianglesOf` has been awaited for any one Boolean. */
export function readyTriangles(object: Form): TriangleMesh | undefined {
  const triangles =
    made.get(object) ?? ('children' in object ? library && booleanTriangles(object, library) : plainTriangles(object));
  if (triangles) made.set(object, triangles);
  return triangles;
}

/** In metres. A wire is a tube, and a sheet has one side. The same object always gives the same arrays. */
export async function trianglesOf(object: Form): Promise<TriangleMesh> {
  const ready = readyTriangles(object);
  if (ready) return ready;
  loading ??= loadManifold();
  library = await loading;
  return trianglesOf(object);
}

/** After this, `readyTriangles` has every one of these objects. */
export async function loadBooleansOf(objects: readonly Form[]): Promise<void> {
  await Promise.all(objects.filter((object) => 'children' in object).map(trianglesOf));
}
