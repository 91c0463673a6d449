import { metresPer } from '../../../base/units.ts';
import { scaling } from '../../../geometry/affine.ts';
import { joinedTriangles, mappedTriangles } from '../../../geometry/triangles.ts';
import { times } from '../../../geometry/vector.ts';
import type { Scene } from '../../scene/scene.ts';
import { trianglesOf } from '../../shapes/tessellate.ts';
import { binaryStl } from './stl.ts';
import { refusal } from './text-fields.ts';

/** Binary STL in the design's unit, which its header names. Each object is a shell of its own, hidden or not. */
export async function writeStl({ objects, unit }: Scene): Promise<Uint8Array> {
  if (objects.length === 0) throw refusal('The design has no objects to write as STL. Draw one first.');
  const all = joinedTriangles(await Promise.all(objects.map(trianglesOf)));
  return binaryStl(
    mappedTriangles(all, scaling(times([1, 1, 1], 1 / metresPer[unit]), [0, 0, 0])),
    `Fieldwright UNITS=${unit}`,
  );
}
