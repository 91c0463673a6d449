import * as fc from 'fast-check';
import { cornersOfTriangle, normalOfTriangle } from '../../geometry/triangles.ts';
import { dot, norm } from '../../geometry/vector.ts';
import { withFiles } from '../readers/mesh/embed.ts';
import { binaryStl } from '../readers/mesh/stl.ts';
import { sceneOf } from '../resolve/resolve.ts';

export const made = (type, name, fields) => ({ type, name, material: 'pec', ...fields });
export const combined = (type, name, ...children) => made(type, name, { children });
export const turned = (object, axis, angle) => ({ ...object, transforms: [{ type: 'rotate', axis, angle }] });

/** In metres. */
export const objectsOf = (objects, rest = {}) => sceneOf({ format: 1, frequencies: [1e9], objects, ...rest }).objects;
export const solidOf = (object) => objectsOf([object])[0];

/** `[x, y, x, y, …]` as points in a plane of constant z. */
export const outline = (numbers, z = 0) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1], z]]));

export const filesOf = (name, triangles) => withFiles({ format: 1 }, { [name]: binaryStl(triangles, '') }).files;

export function measure(mesh) {
  let [volume, area] = [0, 0];
  for (let i = 0; i < mesh.indices.length / 3; i++) {
    const corners = cornersOfTriangle(mesh, i);
    volume += dot(corners[0], normalOfTriangle(corners)) / 6;
    area += norm(normalOfTriangle(corners)) / 2;
  }
  return { volume, area };
}

export const between = (low, high) => fc.integer({ min: 0, max: 997 }).map((i) => low + ((high - low) * i) / 997);
export const pointWithin = (low, high) => fc.tuple(between(low, high), between(low, high), between(low, high));
