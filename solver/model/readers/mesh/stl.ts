// STL: triangles one by one, with no shared vertices and no unit. Its normals are ignored, as they are often wrong.

import { limits } from '../../../base/limits.ts';
import { cornersOfTriangle, normalOfTriangle, type TriangleMesh } from '../../../geometry/triangles.ts';
import { normalized } from '../../../geometry/vector.ts';
import { filledLines } from '../lines.ts';
import { type GroupedMesh, nameGiver } from './groups.ts';
import { checkTriangleCount, refusal, Vertices } from './text-fields.ts';

const headerBytes = 80;
const firstTriangle = headerBytes + 4;
const triangleBytes = 50;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const unshared = (positions: Float64Array): TriangleMesh => ({
  positions,
  indices: new Uint32Array(positions.length / 3).map((_, i) => i),
});

/** How many bytes a binary file with this header has. The word `solid` proves nothing, as binary headers have it too. */
export const binaryStlLength = (bytes: Uint8Array): number =>
  firstTriangle + (bytes.length < firstTriangle ? 0 : triangleBytes * viewOf(bytes).getUint32(headerBytes, true));

/** The decimal of six digits that was meant, where there is one: 1.6 is stored as 1.60000002, and would miss a face at 1.6. */
function meant(single: number): number {
  const scale = 10 ** (5 - Math.floor(Math.log10(Math.abs(single))));
  const decimal = Math.round(single * scale) / scale;
  return Math.fround(decimal) === single ? decimal : single;
}

export function readBinaryStl(bytes: Uint8Array): TriangleMesh {
  const view = viewOf(bytes);
  checkTriangleCount(view.getUint32(headerBytes, true));
  const positions = new Float64Array(9 * view.getUint32(headerBytes, true));
  for (let i = 0; i < positions.length; i++) {
    const triangle = Math.floor(i / 9);
    const single = view.getFloat32(firstTriangle + triangleBytes * triangle + 12 + 4 * (i % 9), true);
    if (!Number.isFinite(single))
      throw refusal(`Triangle ${triangle + 1} has a coordinate that is not a number. Export the file again.`);
    positions[i] = meant(single);
  }
  return unshared(positions);
}

export function readAsciiStl(text: string): GroupedMesh {
  const [solids, freeName] = [[{ names: [] as string[], first: 0 }], nameGiver()];
  const vertices = new Vertices();
  let [corners, isEnded, lastLine] = [0, false, 1];
  for (const [line, content] of filledLines(text, limits.mesh)) {
    lastLine = line;
    const words = content.trim().split(/\s+/);
    const keyword = words[0].toLowerCase();
    if (keyword === 'vertex') {
      vertices.add(words, line);
      corners++;
      isEnded = false;
    } else if (keyword === 'endloop' || keyword === 'endfacet') {
      if (corners !== 3 && corners > 0)
        throw refusal(`This facet has ${corners} vertices, not three. Export the file again.`, line);
      corners = 0;
    } else if (keyword === 'solid') {
      solids.push({ names: [freeName(words.slice(1).join(' ') || 'solid')], first: Math.floor(vertices.count / 3) });
    } else if (keyword === 'endsolid' || keyword === 'end') isEnded = true;
  }
  if (corners > 0 || (!isEnded && vertices.count > 0)) {
    throw refusal("The file ends before 'endsolid', so it is cut short. Copy or export it again.", lastLine);
  }
  const groups = solids.map(({ names, first }, i) => ({
    names,
    count: (solids[i + 1]?.first ?? vertices.count / 3) - first,
  }));
  return { ...unshared(Float64Array.from(vertices.coordinates)), groups };
}

export function binaryStl({ positions, indices }: TriangleMesh, title: string): Uint8Array {
  const count = indices.length / 3;
  const bytes = new Uint8Array(firstTriangle + triangleBytes * count);
  const view = viewOf(bytes);
  new TextEncoder().encodeInto(title.padEnd(headerBytes), bytes.subarray(0, headerBytes));
  view.setUint32(headerBytes, count, true);
  for (let triangle = 0; triangle < count; triangle++) {
    const corners = cornersOfTriangle({ positions, indices }, triangle);
    const normal = normalized(normalOfTriangle(corners));
    [normal, ...corners].flat().forEach((value, i) => {
      view.setFloat32(firstTriangle + triangleBytes * triangle + 4 * i, value || 0, true);
    });
  }
  return bytes;
}
