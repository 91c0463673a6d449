// Where one vertex best stands for those inside some triangles: nearest to their planes, and enclosing the same volume
// (Lindstrom and Turk, Fast and Memory Efficient Polygonal Simplification, 1998).
import { normalOfTriangle } from '../../../../geometry/triangles.ts';
import { cross, dot, minus, norm, plus, times, type Vec3 } from '../../../../geometry/vector.ts';
import type { EditableMesh, Triangle } from './editable-mesh.ts';

/** Against all the planes together: the pull toward the wanted point, and the weight of the volume. */
const weights = { pull: 0.01, volume: 10 };
/** The pull is moved to the last answer so often, which leaves it no effect across a sharp edge. */
const iterations = 3;

/** Where the planes leave it free, as along a flat or an edge, it is near `wanted`. */
export function bestPlace(mesh: EditableMesh, triangles: readonly Triangle[], wanted: Vec3): Vec3 {
  const matrix = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  const right = [0, 0, 0];
  function addPlane(normal: Vec3, height: number, weight: number): void {
    for (let i = 0; i < 3; i++) {
      right[i] += weight * height * normal[i];
      for (let j = 0; j < 3; j++) matrix[3 * i + j] += weight * normal[i] * normal[j];
    }
  }
  let sum: Vec3 = [0, 0, 0];
  let [volume, area, total] = [0, 0, 0];
  for (const triangle of triangles) {
    const corners = mesh.cornersOf(triangle);
    const [normal, offset] = [normalOfTriangle(corners), minus(corners[0], wanted)];
    // By the root of its area, the narrow rim of a plate still counts.
    const weight = Math.sqrt(norm(normal));
    addPlane(triangle.normal, dot(triangle.normal, offset), weight);
    sum = plus(sum, normal);
    volume += dot(normal, offset);
    area += weight * weight;
    total += weight;
  }
  if (total === 0) return wanted;
  // Around a tip or a rim, the volume would be made up by a long spike.
  if (norm(sum) > area / 3) addPlane(times(sum, 1 / norm(sum)), volume / norm(sum), weights.volume * total);
  const pull = weights.pull * total;
  const a: Vec3 = [matrix[0] + pull, matrix[1], matrix[2]];
  const b: Vec3 = [matrix[3], matrix[4] + pull, matrix[5]];
  const c: Vec3 = [matrix[6], matrix[7], matrix[8] + pull];
  const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
  const scale = 1 / dot(a, adjugate[0]);
  let shift: Vec3 = [0, 0, 0];
  for (let i = 0; i < iterations; i++) {
    const load: Vec3 = [right[0] + pull * shift[0], right[1] + pull * shift[1], right[2] + pull * shift[2]];
    shift = [scale * dot(adjugate[0], load), scale * dot(adjugate[1], load), scale * dot(adjugate[2], load)];
  }
  return plus(wanted, shift);
}
