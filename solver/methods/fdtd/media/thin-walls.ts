// Metal thinner than a cell. Cut edges would let the field through it, so whole faces become metal, and the wall is
// stepped. A face is looked at along the line between the centres of its two cells. `slanted-metal.ts` then sizes the
// samples on either side for the wall's true place.

import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsHold } from '../../../geometry/bounds.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  dot,
  lerp,
  minus,
  norm,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import { type Chord, normalAt } from '../../../model/shapes/shape.ts';
import { metalAlong, type Part, type Stretch } from '../../../model/structure/assembly.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { domainOf } from '../mesh/placement.ts';
import { lineOrigin, type SamplingFrame } from '../mesh/sampling-frame.ts';
import { type Medium, metal } from './mixing/medium.ts';
import type { Sample, Voxels } from './voxels.ts';

/** Marks the faces of stepped walls. */
export const thinWall: Medium = { ...metal, loss: 1 };

/** How many cells away a wall's surfaces are looked for. */
export const wallReach = 3;
/** No sheet's chord is longer than this many tolerances, unless the line all but lies in it. */
const sheetChord = 10;
/** The two sides of a wall are within 45° of parallel. A line that only grazes a thick body meets no such pair. */
const parallelCosine = 0.7;
/**
 * In tolerances. A sheet at 45° runs through the centres of cells, and rounding would put each on one side for some of
 * its faces and on the other for the rest. So all are looked at from a little aside, in no simple direction.
 */
export const centreShift: Vec3 = [1 / Math.PI, 1 / Math.E ** 2, Math.SQRT1_2];
const maxCached = 200_000;

/** A place outside metal that stands for a cell, and the way to it from the centre, in cells. */
interface CellPoint {
  point: Vec3;
  way: Vec3;
}

export class ThinWalls {
  /** Cut faces whose centres a sheet on a mesh plane covers. They stay cut, unless a stepped wall meets them. */
  private readonly rims: Sample[] = [];
  private readonly mesh: YeeMesh;
  private readonly frame: SamplingFrame;
  private readonly domain: Bounds;
  /** Toward a cell's faces, then toward its edges and corners. */
  private readonly ways: Vec3[];
  private readonly cellPoints = new Map<number, CellPoint | undefined>();

  constructor(mesh: YeeMesh, frame: SamplingFrame) {
    this.mesh = mesh;
    this.frame = frame;
    this.domain = domainOf(mesh);
    const [xs, ys, zs] = mesh.axes.map(({ isFlat }) => (isFlat ? [0] : [0, -1, 1]));
    this.ways = xs
      .flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])))
      .sort((a, b) => norm(a) - norm(b))
      .slice(1);
  }

  private shiftOn(axis: Axis): number {
    return this.mesh.axes[axis].isFlat ? 0 : centreShift[axis] * this.frame.tolerance;
  }

  private centreOf(cell: Index): Vec3 {
    return perAxis((axis) => {
      const [from, to] = this.frame.cell(axis, cell[axis]);
      return (from + to) / 2 + this.shiftOn(axis);
    });
  }

  private sizesOf(cell: Index): Vec3 {
    return perAxis((axis) => (this.mesh.axes[axis].isFlat ? 0 : this.mesh.edgeLength(axis, cell)));
  }

  /** What is far thinner than any sheet is left by rounding, where two faces are flush. */
  private metalOn(parts: readonly Part[], origin: Vec3, direction: Vec3, range: Chord): Stretch[] {
    return metalAlong(parts, [origin], direction, range).filter(
      ({ from, to }) => to - from > this.frame.tolerance / 100,
    );
  }

  /** Along an axis through a point, by the coordinate on that axis. */
  private metalThrough(parts: readonly Part[], point: Vec3, axis: Axis, reach: number): Stretch[] {
    const [u, v] = acrossAxes(axis);
    return this.metalOn(parts, lineOrigin(axis, point[u], point[v]), unitVectors[axis], [
      point[axis] - reach,
      point[axis] + reach,
    ]);
  }

  /** Whether a chord across a face is that of a wall, thinner than a cell, whose middle lies between the two centres. */
  private isWallMiddle(parts: readonly Part[], chord: Stretch, normal: Axis, index: Index): boolean {
    const { frame } = this;
    const [from, to] = frame.dualCell(normal, index[normal]).map((end) => end + this.shiftOn(normal));
    const [middle, length] = [(chord.from + chord.to) / 2, chord.to - chord.from];
    if (middle < from || middle >= to) return false;
    if (length < sheetChord * frame.tolerance) {
      const isOnFace = Math.abs(middle - frame.line(normal, index[normal])) <= (sheetChord * frame.tolerance) / 2;
      if (isOnFace) this.rims.push({ axis: normal, index });
      return !isOnFace;
    }
    const [centre, sizes] = [this.centreOf(index), this.sizesOf(index)];
    if (length > wallReach * sizes[normal]) return false;
    const [enter, exit] = [chord.from, chord.to].map((at) => {
      const point = perAxis((axis) => (axis === normal ? at : centre[axis]));
      const gapTo = ({ shape }: Part) => Math.abs(shape.signedDistance(point));
      const found = normalAt(parts.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a)).shape, point, frame.tolerance / 8);
      return times(found, Math.sign(found[normal]));
    });
    const cellDepth = axes.reduce((sum: number, axis) => sum + Math.abs(enter[axis]) * sizes[axis], 0);
    return dot(enter, exit) > parallelCosine && length * enter[normal] < 0.998 * cellDepth;
  }

  /** The cell's centre, or where that is in metal, the nearest way out. None deep in metal. */
  private findCellPoint(parts: readonly Part[], cell: Index): CellPoint | undefined {
    const [centre, sizes] = [this.centreOf(cell), this.sizesOf(cell)];
    let best: { point: Vec3; way: Vec3; depth: number } | undefined;
    for (const way of this.ways) {
      if (best && norm(way) > 1) break;
      const step = perAxis((axis) => way[axis] * sizes[axis]);
      const length = norm(step);
      const [first, next] = this.metalOn(parts, centre, times(step, 1 / length), [0, length]);
      if (!first || first.from > 0) return { point: centre, way: [0, 0, 0] };
      const depth = first.to / length;
      const point = plus(centre, times(step, Math.min(depth + 0.02, (depth + (next?.from ?? length) / length) / 2)));
      if (depth < (best?.depth ?? 1) && boundsHold(this.domain, { min: point, max: point }))
        best = { point, way, depth };
    }
    return best;
  }

  private cellPoint(parts: readonly Part[], cell: Index): CellPoint | undefined {
    const key = this.frame.edgeKey(0, cell);
    if (this.cellPoints.size > maxCached) this.cellPoints.clear();
    if (!this.cellPoints.has(key)) this.cellPoints.set(key, this.findCellPoint(parts, cell));
    return this.cellPoints.get(key);
  }

  private metalBetween(parts: readonly Part[], from: Vec3, to: Vec3): Part | undefined {
    const length = norm(minus(to, from));
    return length > 0 ? this.metalOn(parts, from, times(minus(to, from), 1 / length), [0, length])[0]?.part : undefined;
  }

  /**
   * The metal that parts the points of a face's two cells, unless a short way leads round it. This is what makes a
   * closed shell tight: a chain of cells with open faces between them would give a path through it outside metal.
   */
  private barrier(parts: readonly Part[], normal: Axis, index: Index): Part | undefined {
    const [a, b] = [shifted(index, normal, -1), index].map((cell) => this.cellPoint(parts, cell));
    const wall = a && b && this.metalBetween(parts, a.point, b.point);
    if (!wall) return undefined;
    const [middle, sizes] = [lerp(a.point, b.point, 0.5), this.sizesOf(index)];
    const leadsRound = (way: Vec3) => {
      const turn = perAxis((axis) => middle[axis] + way[axis] * sizes[axis]);
      const isInside = boundsHold(this.domain, { min: turn, max: turn });
      return isInside && !this.metalBetween(parts, a.point, turn) && !this.metalBetween(parts, turn, b.point);
    };
    const outward = plus(a.way, b.way);
    return [times(outward, 0.25), outward, ...this.ways].some(leadsRound) ? undefined : wall;
  }

  /** The wall that makes a face metal, if any. `parts` holds all that lie within `wallReach` cells. */
  across(parts: readonly Part[], normal: Axis, index: Index): Part | undefined {
    const { first, last } = this.mesh.axes[normal];
    if (index[normal] < first || index[normal] > last) return undefined;
    const [centre, before] = [index, shifted(index, normal, index[normal] > first ? -1 : 0)].map((cell) =>
      this.centreOf(cell),
    );
    const reach = (wallReach + 1) * this.mesh.edgeLength(normal, index);
    const chords = this.metalThrough(parts, centre, normal, reach);
    const middle = chords.find((chord) => this.isWallMiddle(parts, chord, normal, index));
    if (middle) return middle.part;
    const isMet = chords.some(
      ({ from, to }) =>
        from <= centre[normal] && to >= before[normal] && to - from >= sheetChord * this.frame.tolerance,
    );
    return isMet && index[normal] > first && index[normal] < last ? this.barrier(parts, normal, index) : undefined;
  }

  /** Makes the edges of the faces that are marked `thinWall` metal. */
  seal(voxels: Voxels): void {
    const { mesh, edges, faces } = voxels;
    const slotsAround = ({ axis, index }: Sample) =>
      mesh.hasFace(axis, index) ? voxels.edgesAround(axis, index).map((edge) => voxels.slotOfEdge(edge)) : [];
    const sealed = new Map<Slot, Medium>();
    faces.visitWhere(
      (medium) => medium === thinWall,
      (axis, node) => {
        for (const slot of slotsAround({ axis, index: mesh.indexOf(node) })) sealed.set(slot, metal);
      },
    );
    const met = this.rims.map(slotsAround).filter((slots) => slots.some((slot) => sealed.has(slot)));
    for (const slot of met.flat()) sealed.set(slot, metal);
    edges.set(sealed);
  }
}
