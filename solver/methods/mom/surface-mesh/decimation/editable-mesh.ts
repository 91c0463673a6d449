// Triangles that change by edits, each of which can be judged before it is made. Any number may share an edge.
import { edgeKey, runsFrom, thirdOf } from '../../../../geometry/edge-keys.ts';
import { type Corners, squaredDistance } from '../../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../../geometry/triangles.ts';
import { dot, lerp, normalized, type Vec3 } from '../../../../geometry/vector.ts';

/** What some triangles have in common. */
export interface FaceRules {
  /** Where two kinds meet is a seam. */
  kind: number;
  /** The regions to either side. */
  front: number;
  back: number;
  isMetal: boolean;
  /** The length of an edge, far from any detail. */
  size: number;
  /** Detail draws it no lower. */
  minSize: number;
  /** How far the surface may move. */
  tolerance: number;
  /** Small holes stay, as something behind them is coupled through them alone. */
  keepsHoles: boolean;
}

/** A point of the surface as it was given, which must stay within its tolerance of the mesh. */
export interface Sample {
  point: Vec3;
  tolerance: number;
}

export interface GivenTriangle {
  corners: Corners;
  /** The way that it should face, which a sliver's corners do not tell. */
  normal: Vec3;
  face: FaceRules;
}

export interface Triangle extends GivenTriangle {
  /** The number of the given triangle that it comes from. */
  source: number;
  /** Its place in the mesh, which it takes over from the one that it replaces. */
  slot: number;
  /** The sine of its least angle, or 0 if it is folded over. */
  shape: number;
  samples: Sample[];
}

export interface Vertex {
  /** Empty once it is removed. */
  triangles: Triangle[];
  /** Its neighbours along free edges, junctions, the ground and borders between kinds. */
  seams: number[];
  isPinned: boolean;
  tolerance: number;
  /** It lies in a narrow gap that carries a field. */
  isInGap: boolean;
  /** The number of edits that had been made when its triangles last changed. */
  changedAt: number;
}

export interface Edit {
  before: Triangle[];
  after: Triangle[];
}

/** A triangle that an edit turns further than this cosine is folded over. */
const minCosine = 0.2;

export const replacedIn = ([a, b, c]: Corners, old: number, next: number): Corners => [
  a === old ? next : a,
  b === old ? next : b,
  c === old ? next : c,
];

export const hasCorner = ({ corners }: Triangle, vertex: number): boolean =>
  corners[0] === vertex || corners[1] === vertex || corners[2] === vertex;

export class EditableMesh {
  readonly points: Vec3[] = [];
  readonly vertices: Vertex[] = [];
  readonly hasGround: boolean;
  slots: (Triangle | undefined)[] = [];
  /** The points of the given seams, by the edge that now stands for them. */
  readonly seamSamples = new Map<number, Sample[]>();
  edits = 0;

  constructor(points: readonly Vec3[], given: readonly GivenTriangle[], hasGround: boolean) {
    this.hasGround = hasGround;
    for (const point of points) this.addVertex(point, Infinity);
    for (const [slot, { corners, normal, face }] of given.entries()) {
      this.add(this.reshaped({ normal, face, source: slot, slot }, corners));
      for (const vertex of corners)
        this.vertices[vertex].tolerance = Math.min(this.vertices[vertex].tolerance, face.tolerance);
    }
    this.forEachEdge((a, b) => {
      if (this.isSeam(a, b)) this.link(a, b, []);
    });
  }

  isSeam(a: number, b: number): boolean {
    const [p, q, more] = this.trianglesOn(a, b);
    if (!q || more) return p !== undefined;
    return (
      p.face.kind !== q.face.kind || runsFrom(p.corners, a, b) === runsFrom(q.corners, a, b) || this.isOnGround(a, b)
    );
  }

  get triangles(): Triangle[] {
    return this.slots.filter((triangle) => triangle !== undefined);
  }

  addVertex(point: Vec3, tolerance: number, isInGap = false): number {
    this.vertices.push({ triangles: [], seams: [], isPinned: false, tolerance, isInGap, changedAt: this.edits });
    return this.points.push(point) - 1;
  }

  /** Takes back the last `addVertex`. */
  dropVertex(): void {
    this.vertices.pop();
    this.points.pop();
  }

  isOnGround(a: number, b: number): boolean {
    return this.hasGround && this.points[a][2] === 0 && this.points[b][2] === 0;
  }

  /** It may go anywhere on the surface. */
  isFree(vertex: number): boolean {
    return this.vertices[vertex].seams.length === 0 && !this.vertices[vertex].isPinned;
  }

  cornersOf({ corners }: Triangle): Vec3[] {
    return [this.points[corners[0]], this.points[corners[1]], this.points[corners[2]]];
  }

  /** A triangle to take another's place. */
  reshaped(
    { normal, face, source, slot }: Omit<Triangle, 'corners' | 'shape' | 'samples'>,
    corners: Corners,
  ): Triangle {
    const a = this.points[corners[0]];
    const b = this.points[corners[1]];
    const c = this.points[corners[2]];
    const own = normalOfTriangle([a, b, c]);
    const p = squaredDistance(a, b);
    const q = squaredDistance(b, c);
    const r = squaredDistance(c, a);
    const squaredArea = dot(own, own);
    const sine = Math.sqrt(squaredArea / Math.max(p * q, q * r, r * p));
    const isSound = sine > 1e-7 && dot(own, normal) > minCosine * Math.sqrt(squaredArea);
    const shape = isSound ? sine : 0;
    return { corners, normal: isSound ? normalized(own) : normal, face, source, slot, shape, samples: [] };
  }

  trianglesOn(a: number, b: number): Triangle[] {
    return this.vertices[a].triangles.filter((triangle) => hasCorner(triangle, b));
  }

  neighbours(vertex: number): number[] {
    const found: number[] = [];
    for (const { corners } of this.vertices[vertex].triangles)
      for (let i = 0; i < 3; i++) if (corners[i] !== vertex && !found.includes(corners[i])) found.push(corners[i]);
    return found;
  }

  forEachEdge(visit: (a: number, b: number) => void): void {
    for (let a = 0; a < this.vertices.length; a++)
      if (this.vertices[a].triangles.length > 0) for (const b of this.neighbours(a)) if (a < b) visit(a, b);
  }

  link(a: number, b: number, samples: Sample[]): void {
    this.vertices[a].seams.push(b);
    this.vertices[b].seams.push(a);
    this.seamSamples.set(edgeKey(a, b), samples);
  }

  unlink(a: number, b: number): void {
    this.vertices[a].seams = this.vertices[a].seams.filter((other) => other !== b);
    this.vertices[b].seams = this.vertices[b].seams.filter((other) => other !== a);
    this.seamSamples.delete(edgeKey(a, b));
  }

  private add(triangle: Triangle): void {
    this.slots[triangle.slot] = triangle;
    for (const vertex of triangle.corners) {
      this.vertices[vertex].triangles.push(triangle);
      this.vertices[vertex].changedAt = this.edits;
    }
  }

  apply({ before, after }: Edit): void {
    this.edits++;
    for (const triangle of before) {
      this.slots[triangle.slot] = undefined;
      for (const vertex of triangle.corners) {
        const { triangles } = this.vertices[vertex];
        triangles[triangles.indexOf(triangle)] = triangles[triangles.length - 1];
        triangles.pop();
      }
    }
    for (const triangle of after) this.add(triangle);
  }

  /** Closes up the slots, and gives the triangles in their order. */
  compact(): Triangle[] {
    const { triangles } = this;
    for (const [slot, triangle] of triangles.entries()) triangle.slot = slot;
    this.slots = [...triangles];
    return triangles;
  }

  /** Puts `vertex` in place of each of some corners in turn, which leaves the surface as it is. */
  split(triangle: Triangle, corners: readonly number[], vertex: number): Triangle[] {
    const after = corners.map((corner, i) =>
      this.reshaped(
        { ...triangle, slot: i === 0 ? triangle.slot : this.slots.length + i - 1 },
        replacedIn(triangle.corners, corner, vertex),
      ),
    );
    for (const sample of triangle.samples) {
      const gaps = corners.map((corner) => squaredDistance(this.points[corner], sample.point));
      after[gaps.indexOf(Math.max(...gaps))].samples.push(sample);
    }
    this.apply({ before: [triangle], after });
    return after;
  }

  /** Gives the new vertex. */
  splitEdge(a: number, b: number, point = lerp(this.points[a], this.points[b], 0.5)): number {
    const [from, to] = [this.vertices[a], this.vertices[b]];
    const middle = this.addVertex(point, Math.min(from.tolerance, to.tolerance), from.isInGap && to.isInGap);
    for (const triangle of this.trianglesOn(a, b)) this.split(triangle, [a, b], middle);
    const samples = this.seamSamples.get(edgeKey(a, b));
    if (!samples) return middle;
    const isFirst = (sample: Sample) =>
      squaredDistance(sample.point, this.points[a]) < squaredDistance(sample.point, this.points[b]);
    this.unlink(a, b);
    this.link(a, middle, samples.filter(isFirst));
    this.link(
      middle,
      b,
      samples.filter((sample) => !isFirst(sample)),
    );
    return middle;
  }

  /** The neighbours that both ends of an edge have, but for the far corners of its triangles. Collapsing it would pinch there. */
  pinchesOf(a: number, b: number): number[] {
    const opposite = this.trianglesOn(a, b).map(({ corners }) => thirdOf(corners, a, b));
    const theirs = this.neighbours(b);
    return this.neighbours(a).filter((other) => theirs.includes(other) && !opposite.includes(other));
  }
}
