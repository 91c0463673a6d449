// Rows of long, narrow triangles along the free edges of sheets. Current and charge go there as 1/√distance, and
// triangles of depth d make the edge seem to lie about d/18 further in. That matters against a narrow strip or gap.
// The rows are fine across the edge alone, so they cost far fewer unknowns than small triangles would.

import { edgeKey, thirdOf } from '../../../geometry/edge-keys.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, dot, lerp, minus, norm, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { SurfaceDensity } from '../settings/accuracy.ts';
import { gradeCorner } from './corner-grading.ts';
import { inwardFrom, type MetalEdge } from './cross-section.ts';
import type { Triangle, WorkingMesh } from './working-mesh.ts';

/** The triangles of one patch around a vertex, between two curves. Each runs from the vertex to a `rim` pair. */
interface Fan {
  triangles: Triangle[];
  rim: number[];
}

/** The rows at one vertex of a free edge, on one patch. */
interface Stack {
  vertex: number;
  patch: number;
  /** The far end of a free edge that bounds its fan. */
  along: number;
  /** A step by this takes the vertex a unit of length from the fan's two sides. */
  direction: Vec3;
  /** From the edge, ascending. */
  depths: number[];
  /** The metal goes round a corner here, at the end of a slot that is narrow against the metal around it. */
  endsSlot: boolean;
}

/** A row is added where it is at least this many times thinner than the triangles that are there. */
const minRatio = 2;
const maxRows = 5;
/** The first row is at most this many times thinner than those triangles, even where a gap tapers to nothing. */
const maxRatio = 1000;
/** The fraction of the triangles' depth that the rows may take, which leaves room for those of the opposite edge. */
const maxFraction = 0.4;
/**
 * A solid's rows begin this many times as deep, and grow this many times as fast. Chosen by trial: its current goes only
 * as distance^−⅓, and each row is laid on two faces.
 */
const solidCoarsening = 6;
/** An edge that turns by less than 45° has no corner. */
const cornerCosine = Math.SQRT1_2;

/**
 * From `first` up to, but without, `last`. Beside a slot g wide the current goes as 1/√(d (d + g)), which is steeper beyond
 * g than near the edge. It falls by the same factor, about √`ratio`, across each row.
 */
function rowDepths(first: number, last: number, gap: number, ratio: number): number[] {
  const [from, to] = [first, last].map((depth) => depth * (1 + depth / gap));
  const count = Math.max(1, Math.min(maxRows, Math.round(Math.log(to / from) / Math.log(ratio))));
  return Array.from({ length: count }, (_, row) => {
    const level = from * (to / from) ** (row / count);
    return (2 * level) / (1 + Math.sqrt(1 + (4 * level) / gap));
  });
}

/** The fan that begins or ends with the triangle of `patch` on the curve's edge from `vertex` to `along`. */
function fanAt(mesh: WorkingMesh, vertex: number, along: number, patch: number): Fan {
  const fan: Fan = { triangles: [], rim: [along] };
  for (let last = along; ; ) {
    const next = mesh.trianglesOn(vertex, last).find((t) => t.patch === patch && !fan.triangles.includes(t));
    if (!next) return fan;
    last = thirdOf(next.corners, vertex, last);
    fan.triangles.push(next);
    fan.rim.push(last);
    if (mesh.curveOn(vertex, last) !== undefined) return fan;
  }
}

class RowBuilder {
  private readonly mesh: WorkingMesh;
  private readonly rows: SurfaceDensity['edgeRow'];
  private readonly edges: Map<number, MetalEdge[]>;

  constructor(mesh: WorkingMesh, edges: readonly MetalEdge[], { edgeRow }: SurfaceDensity) {
    this.rows = edgeRow;
    this.mesh = mesh;
    this.edges = Map.groupBy(edges, ({ a, b }) => edgeKey(a, b));
  }

  private readonly at = (vertex: number): Vec3 => this.mesh.vertices[vertex].point;

  /** How many steps by `direction` the vertex could take before one of the fan's triangles folded over. */
  private room(vertex: number, { rim }: Fan, direction: Vec3): number {
    let room = Math.max(...rim.map((other) => distance(this.at(vertex), this.at(other)))) / norm(direction);
    for (let i = 1; i < rim.length; i++) {
      const [a, b] = [this.at(rim[i - 1]), this.at(rim[i])];
      const inward = inwardFrom(a, b, this.at(vertex));
      const approach = -dot(direction, inward);
      if (approach > 0) room = Math.min(room, dot(minus(this.at(vertex), a), inward) / approach);
    }
    return room;
  }

  /** Within a solid's thickness of its edge the singularity is weaker, so that only a narrow gap needs finer rows. */
  private firstDepth({ a, b, triangle, section: { width, gap }, isFree }: MetalEdge): number {
    const { ofWidth, ofGap } = this.rows;
    if (isFree) return Math.min(ofWidth * width, ofGap * gap);
    const side = this.edges.get(edgeKey(a, b))?.find((other) => other.triangle !== triangle)?.section.width ?? Infinity;
    return Math.min(Math.max(ofWidth * width, 2 * side), solidCoarsening * ofGap * gap);
  }

  /** Undefined where no row is needed, or where the fan is planned from its other side. */
  plan(vertex: number, along: number, patch: number): Stack | undefined {
    const { at, edges } = this;
    const fan = fanAt(this.mesh, vertex, along, patch);
    const { rim } = fan;
    const last = rim[rim.length - 1];
    if (edges.has(edgeKey(vertex, last)) && last <= along) return undefined;
    const sides = [rim, rim.toReversed()].map(([end, next]) => inwardFrom(at(vertex), at(end), at(next)));
    const bisector = plus(sides[0], sides[1]);
    const isReflex = dot(sides[0], minus(at(last), at(vertex))) < 0;
    // At the tip of a slit, a vertex straight ahead would lie almost in line with both edges.
    if (norm(bisector) < (isReflex ? 0.5 : 1e-3)) return undefined;
    const mitre = 2 / norm(bisector);
    const direction = times(normalized(bisector), isReflex ? Math.min(mitre, Math.SQRT2) : mitre);
    const { ratio } = this.rows;
    const own = [along, last]
      .flatMap((end) => edges.get(edgeKey(vertex, end)) ?? [])
      .filter(({ isFree, triangle }) => isFree || triangle.patch === patch);
    if (own.length === 0) return undefined;
    const sections = own.map(({ section }) => section);
    const wanted = Math.min(...own.map((edge) => this.firstDepth(edge)));
    // Triangles that span a strip serve each of its edges with half their depth.
    const depth = Math.min(this.room(vertex, fan, direction), ...sections.map(({ width }) => width / 2));
    if (depth < minRatio * wanted) return undefined;
    const slot = Math.min(...sections.map((section) => section.slot));
    const depths = rowDepths(
      Math.max(wanted, depth / maxRatio),
      depth,
      slot,
      own.some(({ isFree }) => isFree) ? ratio : solidCoarsening * ratio,
    );
    const endsSlot =
      isReflex && dot(sides[0], sides[1]) < cornerCosine && sections.every(({ width }) => width > 2 * slot);
    return { vertex, patch, along, direction, depths, endsSlot };
  }

  /** Gives the new vertices. A seam that runs inward from the edge is split too, so that the row goes on across it. */
  addRow(stacks: readonly Stack[], row: number): number[] {
    const { mesh, at } = this;
    const added: number[] = [];
    const seams = new Map<number, number>();
    const { vertex } = stacks[0];
    for (const { along, patch, direction, depths } of stacks) {
      if (row >= depths.length) continue;
      const fan = fanAt(mesh, vertex, along, patch);
      const depth = Math.min(depths[row], maxFraction * this.room(vertex, fan, direction));
      const point = plus(at(vertex), times(direction, depth));
      if (depth < depths[row] / minRatio ** 2 || !this.staysFlat(vertex, fan, point)) continue;
      const last = fan.rim[fan.rim.length - 1];
      added.push(mesh.splitVertex(vertex, fan.triangles, [along, last], point));
      if (!this.edges.has(edgeKey(vertex, last))) seams.set(last, Math.min(depth, seams.get(last) ?? Infinity));
    }
    for (const [end, depth] of seams) {
      const fraction = Math.min(maxFraction, depth / distance(at(vertex), at(end)));
      added.push(mesh.splitEdge(vertex, end, lerp(at(vertex), at(end), fraction)));
    }
    return added;
  }

  /** On a curved sheet, a narrow triangle could be tilted far out of the surface. */
  private staysFlat(vertex: number, { triangles }: Fan, point: Vec3): boolean {
    return triangles.every(({ corners }) => {
      const [before, after] = [this.at(vertex), point].map((place) =>
        normalized(normalOfTriangle(corners.map((corner) => (corner === vertex ? place : this.at(corner))))),
      );
      return dot(before, after) > 0.8;
    });
  }
}

/**
 * Gives the vertices of the rows, at which triangles are slender by intent. `junctions` with wires get no row. The face
 * of a dielectric gets rows beside the metal's, as its tangential field is singular there too.
 */
export function addEdgeRows(
  mesh: WorkingMesh,
  edges: readonly MetalEdge[],
  junctions: readonly number[],
  density: SurfaceDensity,
): Set<number> {
  const builder = new RowBuilder(mesh, edges, density);
  const stacks = edges.flatMap(({ a, b }) =>
    [a, b]
      .filter((vertex) => !junctions.includes(vertex))
      .flatMap((vertex) =>
        mesh.trianglesOn(a, b).flatMap(({ patch }) => builder.plan(vertex, a + b - vertex, patch) ?? []),
      ),
  );
  const byVertex = Map.groupBy(stacks, ({ vertex }) => vertex);
  const graded = new Set(byVertex.keys());
  for (let row = maxRows - 1; row >= 0; row--)
    for (const own of byVertex.values()) for (const vertex of builder.addRow(own, row)) graded.add(vertex);
  for (const { vertex, depths } of stacks.filter(({ endsSlot }) => endsSlot))
    for (const added of gradeCorner(mesh, vertex, depths[0])) graded.add(added);
  return graded;
}
