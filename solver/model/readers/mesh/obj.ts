// Wavefront OBJ: vertices and faces, in objects and groups. Textures, normals and lines play no part.

import { limits } from '../../../base/limits.ts';
import { areaVector, inFrame, planeOf, triangulated } from '../../../geometry/outline.ts';
import { norm, perAxis } from '../../../geometry/vector.ts';
import { filledLines } from '../lines.ts';
import type { Group, GroupedMesh } from './groups.ts';
import { checkTriangleCount, refusal, Vertices } from './text-fields.ts';

/** A face may be concave. */
function trianglesOfFace(face: number[], coordinates: readonly number[]): number[] {
  if (face.length === 3) return face;
  const points = face.map((vertex) => perAxis((axis) => coordinates[3 * vertex + axis]));
  return norm(areaVector(points)) > 0 ? triangulated([inFrame(points, planeOf(points))]).map((i) => face[i]) : [];
}

/** The words of each statement, with its first line. A backslash continues it on the next. */
function* statementsOf(text: string): Generator<[line: number, words: string[]]> {
  let [first, begun] = [0, ''];
  for (const [line, content] of filledLines(text, limits.mesh)) {
    const part = content.replace(/#.*/, '').trim();
    first ||= line;
    if (begun.length > limits.mesh.lineLength)
      throw refusal(`A statement may have ${limits.mesh.lineLength} characters. Export the file again.`, first);
    if (part.endsWith('\\')) begun += `${part.slice(0, -1)} `;
    else {
      yield [first, (begun + part).trim().split(/\s+/)];
      [first, begun] = [0, ''];
    }
  }
  if (begun) yield [first, begun.trim().split(/\s+/)];
}

export function readObj(text: string): GroupedMesh {
  const points = new Vertices();
  const faces: { vertices: number[]; line: number; group: Group }[] = [];
  const groups: Group[] = [];
  let [object, group] = ['', { names: [], count: 0 } as Group];
  let triangles = 0;
  for (const [line, words] of statementsOf(text)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') points.add(words, line);
    if (keyword === 'o') object = words.slice(1).join(' ');
    if (keyword === 'o' || keyword === 'g')
      group = { names: [object, keyword === 'g' ? words.slice(1).join(' ') : ''].filter(Boolean), count: 0 };
    if (keyword === 'surf')
      throw refusal('This is a free-form surface. Export the model as polygons, or as STEP.', line);
    if (keyword !== 'f') continue;
    if (words.length < 4) throw refusal('A face needs three vertices or more. Export the file again.', line);
    if (words.length - 1 > limits.mesh.faceVertices) {
      const cause = `This face has ${words.length - 1} vertices, and the limit is ${limits.mesh.faceVertices}.`;
      throw refusal(`${cause} Export the model as triangles.`, line);
    }
    triangles += words.length - 3;
    checkTriangleCount(triangles, line);
    const numbers = words.slice(1).map((word) => Number(word.split('/')[0]));
    faces.push({ vertices: numbers.map((n) => (n < 0 ? points.count + n : n - 1)), line, group });
    if (groups.at(-1) !== group) groups.push(group);
  }
  const { count, coordinates } = points;
  const indices = faces.flatMap(({ vertices, line, group }) => {
    if (!vertices.every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < count))
      throw refusal(`This face names a vertex that is not among the file's ${count}. Export the file again.`, line);
    const corners = trianglesOfFace(vertices, coordinates);
    group.count += corners.length / 3;
    return corners;
  });
  return { positions: Float64Array.from(coordinates), indices: Uint32Array.from(indices), groups };
}
