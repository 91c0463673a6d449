// The passes of error-bounded remeshing: split, collapse, flip and relax. No edge or corner is sacred, and so detail that
// lies within the tolerance goes. A sharp edge stays since moving it would break the tolerance.
import { edgeKey, runsFrom, thirdOf } from '../../../../geometry/edge-keys.ts';
import { nearestOnSegment, type TriangleSet } from '../../../../geometry/nearest.ts';
import { distance, dot, lerp, norm, normalized, plus, times, type Vec3 } from '../../../../geometry/vector.ts';
import { type Edit, type EditableMesh, hasCorner, replacedIn, type Sample, type Triangle } from './editable-mesh.ts';
import { Guard } from './guard.ts';
import { seamTolerance } from './narrows.ts';
import { bestPlace } from './placement.ts';

/** Relative to the size. */
export const longest = 1.4;
/** In tolerances: an edge up to this long is detail. */
const detailLength = 2.5;
/** The fraction of the tolerance that one edit may take: a collapse of any longer edge, and a flip or a move. */
const maxStep = { collapse: 0.3, tidying: 0.15 };
/** Sines of the least angle: down to which a collapse may worsen a triangle, and from which one is left alone. */
const [fairShape, goodShape] = [0.2, 0.6];

/** The least shape, or if some are folded, minus their number. */
function worst(triangles: readonly Triangle[]): number {
  let minimum = 1;
  for (const { shape } of triangles) minimum = shape > 0 ? Math.min(minimum, shape) : Math.min(minimum, 0) - 1;
  return minimum;
}

const areAlike = (a: Triangle, b: Triangle) => dot(a.normal, b.normal) > 1 - 1e-12;

export const isFlat = (triangles: readonly Triangle[]): boolean =>
  triangles.every((triangle) => areAlike(triangle, triangles[0]));

export class Decimator {
  private readonly mesh: EditableMesh;
  private readonly given: TriangleSet<Triangle>;
  private readonly findSize: (vertex: number) => number;
  private sizes: number[] = [];
  /** For each edge, the number of edits that had been made when it was last tried in vain. */
  private readonly failures = { collapse: new Map<number, number>(), flip: new Map<number, number>() };
  private guard?: Guard;

  constructor(mesh: EditableMesh, given: TriangleSet<Triangle>, findSize: (vertex: number) => number) {
    this.mesh = mesh;
    this.given = given;
    this.findSize = findSize;
  }

  /** Call it after triangles were added, and now and then, as sizes and bounding boxes grow stale. */
  refresh(): void {
    this.guard = undefined;
    this.sizes = [];
  }

  private get guarded(): Guard {
    this.guard ??= new Guard(this.mesh);
    return this.guard;
  }

  private size(vertex: number): number {
    while (this.sizes.length <= vertex) this.sizes.push(0);
    this.sizes[vertex] ||= this.findSize(vertex);
    return this.sizes[vertex];
  }

  private relativeLength(a: number, b: number): number {
    return (2 * distance(this.mesh.points[a], this.mesh.points[b])) / (this.size(a) + this.size(b));
  }

  /** The shortest first. */
  private edgesWhere(test: (relativeLength: number) => boolean) {
    const found: { a: number; b: number; length: number }[] = [];
    this.mesh.forEachEdge((a, b) => {
      const length = this.relativeLength(a, b);
      if (test(length)) found.push({ a, b, length });
    });
    return found.sort((p, q) => p.length - q.length);
  }

  /** False if it failed before, and nothing has changed there since. */
  private isWorthTrying(failures: Map<number, number>, a: number, b: number): boolean {
    const { vertices } = this.mesh;
    return (failures.get(edgeKey(a, b)) ?? -1) < Math.max(vertices[a].changedAt, vertices[b].changedAt);
  }

  /** Gives how many. */
  split(limit: number): number {
    const long = this.edgesWhere((length) => length > limit).reverse();
    for (const { a, b } of long) this.mesh.splitEdge(a, b);
    if (long.length > 0) this.guard = undefined;
    return long.length;
  }

  /** The triangles around some vertices, with `kept` in their place. */
  private merging(gone: readonly number[], kept: number): Edit {
    const { mesh } = this;
    const before = [...mesh.vertices[gone[0]].triangles];
    if (gone.length > 1)
      for (const own of mesh.vertices[gone[1]].triangles) if (!hasCorner(own, gone[0])) before.push(own);
    const after: Triangle[] = [];
    for (const triangle of before) {
      const corners = replacedIn(replacedIn(triangle.corners, gone[0], kept), gone[gone.length - 1], kept);
      if (corners[0] !== corners[1] && corners[1] !== corners[2] && corners[2] !== corners[0])
        after.push(mesh.reshaped(triangle, corners));
    }
    return { before, after };
  }

  /** `step` is how far the surface may move from where it is now. */
  private tryMerge(gone: readonly number[], kept: number, step: number, minShape: (before: number) => number): boolean {
    const { mesh, guarded } = this;
    const edit = this.merging(gone, kept);
    const { before, after } = edit;
    if (after.length === 0 || worst(after) < minShape(worst(before))) return false;
    if (!gone.every((vertex) => guarded.isWithin(mesh.points[vertex], after, step))) return false;
    const isNew = mesh.vertices[kept].triangles.length === 0;
    const keepsSurface = isNew
      ? isFlat(before)
      : after.every((own) => own.shape > 0 && before.some((old) => old.slot === own.slot && areAlike(old, own)));
    if (isNew && !keepsSurface) {
      const point = mesh.points[kept];
      if (!guarded.isWithin(point, before, step) || (mesh.hasGround && point[2] <= 0)) return false;
      if (this.given.nearest(point).distance > mesh.vertices[kept].tolerance) return false;
    }
    return guarded.tryEdit(edit, keepsSurface);
  }

  /** Puts a new vertex near `wanted` in place of free ones. Gives it, or undefined. */
  private tryMove(gone: readonly number[], wanted: Vec3, attempt: (vertex: number) => boolean): number | undefined {
    const { mesh } = this;
    const own = gone.map((vertex) => mesh.vertices[vertex]);
    const around = own.length > 1 ? [...new Set([...own[0].triangles, ...own[1].triangles])] : own[0].triangles;
    const size = Math.min(this.size(gone[0]), this.size(gone[gone.length - 1]));
    const vertex = mesh.addVertex(
      bestPlace(mesh, around, wanted),
      Math.min(own[0].tolerance, own[own.length - 1].tolerance),
      own.some(({ isInGap }) => isInGap),
    );
    while (this.sizes.length < vertex) this.sizes.push(0);
    this.sizes[vertex] = size;
    if (attempt(vertex)) return vertex;
    this.sizes[vertex] = 0;
    mesh.dropVertex();
    return undefined;
  }

  /** The samples of the seams that would lead to `kept`. Undefined if a seam would move too far, or meet another. */
  private seamsAfter(gone: number, kept: number): [other: number, samples: Sample[]][] | undefined {
    const { mesh } = this;
    const { seams } = mesh.vertices[gone];
    if (seams.length === 0) return [];
    const others = seams.filter((other) => other !== kept);
    if (others.length === seams.length || others.length === 0) return undefined;
    if (others.some((other) => mesh.vertices[kept].seams.includes(other))) return undefined;
    if (mesh.hasGround && mesh.points[gone][2] === 0 && mesh.points[kept][2] !== 0) return undefined;
    const samplesTo = (other: number) => mesh.seamSamples.get(edgeKey(gone, other)) ?? [];
    const own = { point: mesh.points[gone], tolerance: seamTolerance(mesh, gone) };
    const moved = others.map((other): [number, Sample[]] => [other, [own, ...samplesTo(other), ...samplesTo(kept)]]);
    const staysNear = ([other, samples]: [number, Sample[]]) =>
      samples.every(
        ({ point, tolerance }) =>
          distance(point, nearestOnSegment(point, mesh.points[kept], mesh.points[other])) <= tolerance,
      );
    return moved.every(staysNear) ? moved : undefined;
  }

  /** Gives the vertex that is left, or undefined. */
  private tryCollapse(a: number, b: number): number | undefined {
    const { mesh } = this;
    const { points, vertices } = mesh;
    if (mesh.pinchesOf(a, b).length > 0) return undefined;
    // Two triangles would be left of a tetrahedron.
    if (vertices[a].triangles.length === 3 && vertices[b].triangles.length === 3 && mesh.isFree(a) && mesh.isFree(b))
      return undefined;
    const tolerance = Math.min(vertices[a].tolerance, vertices[b].tolerance);
    const isDetail = distance(points[a], points[b]) < detailLength * vertices[a].triangles[0].face.tolerance;
    const step = isDetail ? tolerance : maxStep.collapse * tolerance;
    const minShape = (before: number) => (before > 0 ? Math.min(fairShape, before * (isDetail ? 0.5 : 0.9)) : before);
    const allowance = Math.min(0.1, this.relativeLength(a, b));
    const staysShort = (from: number, to: number) =>
      mesh.neighbours(from).every((other) => {
        const length = this.relativeLength(to, other);
        return length <= longest || (isDetail && length <= this.relativeLength(from, other) + allowance);
      });
    const onto = (gone: number, kept: number) => {
      const seams = vertices[gone].isPinned ? undefined : this.seamsAfter(gone, kept);
      if (!seams || !staysShort(gone, kept)) return undefined;
      const opposite = mesh.trianglesOn(gone, kept).map(({ corners }) => thirdOf(corners, gone, kept));
      const grounds = (other: number) =>
        other !== kept &&
        mesh.isOnGround(kept, other) &&
        !opposite.includes(other) &&
        !vertices[gone].seams.includes(other);
      if (mesh.hasGround && mesh.neighbours(gone).some(grounds)) return undefined;
      if (!this.tryMerge([gone], kept, step, minShape)) return undefined;
      for (const other of vertices[gone].seams) mesh.unlink(gone, other);
      for (const [other, samples] of seams) mesh.link(kept, other, samples);
      vertices[kept].isInGap ||= vertices[gone].isInGap;
      return kept;
    };
    const between = () =>
      mesh.isFree(a) && mesh.isFree(b)
        ? this.tryMove(
            [a, b],
            lerp(points[a], points[b], 0.5),
            (vertex) => staysShort(a, vertex) && staysShort(b, vertex) && this.tryMerge([a, b], vertex, step, minShape),
          )
        : undefined;
    if (isFlat(vertices[a].triangles)) return onto(a, b) ?? between() ?? onto(b, a);
    if (isFlat(vertices[b].triangles)) return onto(b, a) ?? between() ?? onto(a, b);
    return between() ?? onto(a, b) ?? onto(b, a);
  }

  /** Of the edges whose relative length is under `limit`. Gives how many. */
  collapse(limit: number): number {
    const { mesh } = this;
    const successors = new Map<number, number>();
    const current = (vertex: number): number => {
      const next = successors.get(vertex);
      return next === undefined ? vertex : current(next);
    };
    let count = 0;
    for (const edge of this.edgesWhere((length) => length < limit)) {
      const [a, b] = [current(edge.a), current(edge.b)];
      // One that has grown waits for the next pass, so that no vertex gathers all the others.
      if (a === b || this.relativeLength(a, b) > Math.min(limit, Math.max(1.5 * edge.length, limit / 2))) continue;
      if (!this.isWorthTrying(this.failures.collapse, a, b) || mesh.trianglesOn(a, b).length === 0) continue;
      const kept = this.tryCollapse(a, b);
      if (kept === undefined) this.failures.collapse.set(edgeKey(a, b), mesh.edits);
      else {
        for (const end of [a, b]) if (end !== kept) successors.set(end, kept);
        count++;
      }
    }
    return count;
  }

  private tryFlip(a: number, b: number, before: Triangle[], isFlatOnly: boolean): boolean {
    const { mesh } = this;
    const { points, vertices } = mesh;
    if (!runsFrom(before[0].corners, a, b)) before.reverse();
    const [left, right] = before.map(({ corners }) => thirdOf(corners, a, b));
    const keepsSurface = isFlat(before);
    if (isFlatOnly && !keepsSurface) return false;
    if (left === right || mesh.trianglesOn(left, right).length > 0 || mesh.isOnGround(left, right)) return false;
    const { guarded } = this;
    const sum = plus(times(before[0].normal, before[0].shape + 1e-9), times(before[1].normal, before[1].shape + 1e-9));
    if (norm(sum) === 0) return false;
    const normal = normalized(sum);
    const after = [
      mesh.reshaped({ ...before[0], normal }, [a, right, left]),
      mesh.reshaped({ ...before[1], normal }, [b, left, right]),
    ];
    if (worst(after) <= worst(before) + 1e-6) return false;
    if (!keepsSurface) {
      const step = maxStep.tidying * Math.min(vertices[a].tolerance, vertices[b].tolerance);
      const old = nearestOnSegment(lerp(points[left], points[right], 0.5), points[a], points[b]);
      const crossing = nearestOnSegment(old, points[left], points[right]);
      if (!guarded.isWithin(old, after, step) || !guarded.isWithin(crossing, before, step)) return false;
    }
    return guarded.tryEdit({ before, after }, keepsSurface);
  }

  /** Each flip raises the least angle, so they come to an end. */
  flip(isFlatOnly = false): void {
    const { mesh } = this;
    const stack: [number, number][] = [];
    mesh.forEachEdge((a, b) => stack.push([a, b]));
    for (let edge = stack.pop(); edge; edge = stack.pop()) {
      const [a, b] = edge;
      const before = mesh.trianglesOn(a, b);
      if (before.length !== 2 || worst(before) > goodShape || mesh.vertices[a].seams.includes(b)) continue;
      if (!this.isWorthTrying(this.failures.flip, a, b)) continue;
      if (this.tryFlip(a, b, before, isFlatOnly))
        for (const far of before.map(({ corners }) => thirdOf(corners, a, b))) stack.push([a, far], [b, far]);
      else if (!isFlatOnly) this.failures.flip.set(edgeKey(a, b), mesh.edits);
    }
  }

  /** Moves vertices toward the middle of their triangles, where that betters the worst of them. */
  relax(): void {
    const { mesh } = this;
    for (let vertex = 0, count = mesh.vertices.length; vertex < count; vertex++) {
      const { triangles, tolerance } = mesh.vertices[vertex];
      if (triangles.length === 0 || !mesh.isFree(vertex) || worst(triangles) > Math.SQRT1_2) continue;
      const around = mesh.neighbours(vertex);
      const middle = times(around.map((other) => mesh.points[other]).reduce(plus), 1 / around.length);
      this.tryMove([vertex], lerp(mesh.points[vertex], middle, 0.7), (moved) =>
        this.tryMerge([vertex], moved, maxStep.tidying * tolerance, (before) => before + 1e-3),
      );
    }
  }
}
