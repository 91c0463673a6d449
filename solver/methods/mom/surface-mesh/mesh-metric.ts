// The mesh metric: edge lengths relative to the size field, and the quality of triangles. Measuring is most of
// remeshing's time, so what it reads of each vertex is kept in one line of the cache, and it makes no vectors.
import type { Vec3 } from '../../../geometry/vector.ts';
import type { SizeField } from './size-field.ts';
import type { Skeleton } from './skeleton.ts';
import type { Triangle, Vertex } from './working-mesh.ts';

/** A record holds the point; its size, or 0 until that is asked for; and the way it faces on one patch, with that patch. */
const [sizeAt, facingAt, patchAt, recordSize] = [3, 4, 7, 8];

export class MeshMetric {
  readonly #vertices: readonly Vertex[];
  readonly #skeleton: Skeleton;
  readonly #field: SizeField;
  #table: Float64Array;

  constructor(vertices: readonly Vertex[], skeleton: Skeleton, field: SizeField) {
    this.#vertices = vertices;
    this.#skeleton = skeleton;
    this.#field = field;
    this.#table = new Float64Array(recordSize * vertices.length);
    for (const vertex of vertices.keys()) this.place(vertex);
  }

  /** Call it when a vertex is new or has moved. Its size stays until `resize`. */
  place(vertex: number): void {
    const at = recordSize * vertex;
    if (at >= this.#table.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.#table);
      this.#table = grown;
    }
    const { point } = this.#vertices[vertex];
    for (let axis = 0; axis < 3; axis++) this.#table[at + axis] = point[axis];
    this.#table[at + patchAt] = -1;
  }

  resize(vertex: number): void {
    this.#table[recordSize * vertex + sizeAt] = 0;
  }

  /** What its edges should measure. */
  size(vertex: number): number {
    return this.#table[recordSize * vertex + sizeAt] || this.#findSize(vertex);
  }

  /** An edge's length, relative to the mean of the sizes at its ends. */
  relativeLength(a: number, b: number): number {
    return (2 * Math.sqrt(this.#squaredLength(recordSize * a, recordSize * b))) / (this.size(a) + this.size(b));
  }

  /** The sine of the least angle. It is marked down from a tilt of 37° off the surface, and is 0 for a fold. */
  shape({ corners, patch }: Triangle): number {
    const t = this.#table;
    const a = recordSize * corners[0];
    const b = recordSize * corners[1];
    const c = recordSize * corners[2];
    if (t[a + patchAt] !== patch) this.#findFacing(corners[0], patch);
    if (t[b + patchAt] !== patch) this.#findFacing(corners[1], patch);
    if (t[c + patchAt] !== patch) this.#findFacing(corners[2], patch);
    let [normalSquared, facingSquared, along] = [0, 0, 0];
    for (let axis = 0, u = 1, v = 2; axis < 3; u = v, v = axis++) {
      const normal = this.#normalPart(a, b, c, u, v);
      const facing = t[a + facingAt + axis] + t[b + facingAt + axis] + t[c + facingAt + axis];
      normalSquared += normal * normal;
      facingSquared += facing * facing;
      along += normal * facing;
    }
    const p = this.#squaredLength(a, b);
    const q = this.#squaredLength(b, c);
    const r = this.#squaredLength(c, a);
    const sine = Math.sqrt(normalSquared) / Math.sqrt(Math.max(p * q, q * r, r * p));
    const cosine = along / (Math.sqrt(normalSquared) * Math.sqrt(facingSquared));
    if (!(sine > 1e-9 && cosine > 0)) return 0;
    return cosine < 0.8 ? sine * (cosine / 0.8) ** 4 : sine;
  }

  /** Where the triangles around a vertex would be equal in sizes, overshot by half. Undefined if they have no area. */
  centreAmong(vertex: number, triangles: readonly Triangle[]): Vec3 | undefined {
    const t = this.#table;
    const own = recordSize * vertex;
    let [x, y, z, total] = [0, 0, 0, 0];
    for (const { corners } of triangles) {
      const a = recordSize * corners[0];
      const b = recordSize * corners[1];
      const c = recordSize * corners[2];
      const size = this.size(corners[0]) + this.size(corners[1]) + this.size(corners[2]);
      const weight = this.#twiceArea(a, b, c) / size ** 2;
      x += ((t[a] + (t[b] + t[c])) * (1 / 3) - t[own]) * weight;
      y += ((t[a + 1] + (t[b + 1] + t[c + 1])) * (1 / 3) - t[own + 1]) * weight;
      z += ((t[a + 2] + (t[b + 2] + t[c + 2])) * (1 / 3) - t[own + 2]) * weight;
      total += weight;
    }
    if (!(total > 0)) return undefined;
    return [t[own] + x * (1.5 / total), t[own + 1] + y * (1.5 / total), t[own + 2] + z * (1.5 / total)];
  }

  /** The part of (b − a) × (c − a) that is at right angles to the axes u and v. */
  #normalPart(a: number, b: number, c: number, u: number, v: number): number {
    const t = this.#table;
    return (t[b + u] - t[a + u]) * (t[c + v] - t[a + v]) - (t[b + v] - t[a + v]) * (t[c + u] - t[a + u]);
  }

  #twiceArea(a: number, b: number, c: number): number {
    return Math.sqrt(
      this.#normalPart(a, b, c, 1, 2) ** 2 +
        this.#normalPart(a, b, c, 2, 0) ** 2 +
        this.#normalPart(a, b, c, 0, 1) ** 2,
    );
  }

  #squaredLength(a: number, b: number): number {
    const t = this.#table;
    return (t[a] - t[b]) ** 2 + (t[a + 1] - t[b + 1]) ** 2 + (t[a + 2] - t[b + 2]) ** 2;
  }

  #findSize(vertex: number): number {
    const { point, triangles } = this.#vertices[vertex];
    let [full, floor] = [Infinity, Infinity];
    for (const { patch } of triangles) {
      full = Math.min(full, this.#skeleton.patches[patch].size);
      floor = Math.min(floor, this.#skeleton.patches[patch].minSize);
    }
    const size = Math.max(Math.min(floor, full), this.#field.at(point, full));
    this.#table[recordSize * vertex + sizeAt] = size;
    return size;
  }

  /** The way that the true surface faces there. A fixed corner may be a tip, which faces no one way, so it counts less. */
  #findFacing(vertex: number, patch: number): void {
    const { curved, triangles } = this.#skeleton.patches[patch];
    const { normals, point, isFixed } = this.#vertices[vertex];
    let { normal } = triangles[0];
    if (curved) {
      const known = normals.find((own) => own.patch === patch);
      normal = (known ?? curved.nearest(point).triangle).normal;
      if (!known) normals.push({ patch, normal });
    }
    const at = recordSize * vertex;
    for (let axis = 0; axis < 3; axis++)
      this.#table[at + facingAt + axis] = normal[axis] * (curved && isFixed ? 0.1 : 1);
    this.#table[at + patchAt] = patch;
  }
}
