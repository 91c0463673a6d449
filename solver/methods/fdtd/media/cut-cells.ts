// How metal cuts an edge or a face, for the Dey–Mittra conformal update (1997): Faraday's law is taken
// around the open part of each face only.

import { type Axis, acrossAxes, normalized, perAxis, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { type Part, type Stretch, stretchesAlong } from '../../../model/structure/assembly.ts';
import { type Index, shifted } from '../grid/yee-mesh.ts';
import { lineOrigin, type SamplingFrame } from '../mesh/sampling-frame.ts';

/** A smaller fraction of an edge counts as none of it. */
export const sliver = 2e-3;
/** How far inside a face its outline is traced, in tolerances: clear of any sheet on its edges. */
const inset = 10;
const maxCached = 200_000;

export interface EdgeCut {
  /** The fraction of the length that is outside metal. */
  open: number;
  /** The metal that it passes through, in order. */
  metal: Stretch[];
}

interface WallPoint {
  point: Vec3;
  /** Into the wall, in the plane of the face. */
  toward: Vec3;
}

export interface FaceCut {
  /** The fraction of the area that is outside metal. */
  open: number;
  /** The length of metal wall around the open part, over the face's whole area. */
  wallDensity: number;
  wall?: Part;
  /** Whether metal meets its outline in several places. */
  isCrowded: boolean;
  wallMiddle?(): WallPoint | undefined;
}

const lengthOf = (chord?: Chord) => (chord ? chord[1] - chord[0] : 0);

/** The open part of an edge. Metal that reaches neither of its ends cannot be held by it. */
function openPart(metal: readonly Stretch[], [from, to]: Chord): Chord | undefined {
  const sliverLength = sliver * (to - from);
  let [start, end] = [from, to];
  for (const stretch of metal) if (stretch.from <= start + sliverLength) start = Math.max(start, stretch.to);
  for (const stretch of metal.toSorted((a, b) => b.to - a.to))
    if (stretch.to >= end - sliverLength) end = Math.min(end, stretch.from);
  return end - start > sliverLength ? [start, end] : undefined;
}

/** Anticlockwise about a face: whether each side runs along its first axis, is on the far side, and is walked backward. */
const faceSides = [
  { isFirst: true, far: 0, isBackward: false },
  { isFirst: false, far: 1, isBackward: false },
  { isFirst: true, far: 1, isBackward: true },
  { isFirst: false, far: 0, isBackward: true },
] as const;

export class MetalCutter {
  private readonly frame: SamplingFrame;
  /** Each edge is asked for again by its four faces. */
  private readonly edges = new Map<number, EdgeCut>();

  constructor(frame: SamplingFrame) {
    this.frame = frame;
  }

  /** On the lines along `axis` through each pair of coordinates, and no sliver. Stretches may overlap. */
  private metalOn(
    parts: readonly Part[],
    axis: Axis,
    range: Chord,
    us: readonly number[],
    vs: readonly number[],
  ): Stretch[] {
    const found: Stretch[] = [];
    for (const u of us) {
      for (const v of vs) {
        for (const stretch of stretchesAlong(parts, lineOrigin(axis, u, v), unitVectors[axis], range)) {
          if (stretch.part?.isMetal && stretch.to - stretch.from > sliver * lengthOf(range)) found.push(stretch);
        }
      }
    }
    return found.length > 1 ? found.sort((a, b) => a.from - b.from) : found;
  }

  /** `parts` holds all that can be seen from the edge. */
  edge(parts: readonly Part[], axis: Axis, index: Index): EdgeCut {
    const { frame, edges } = this;
    const key = frame.edgeKey(axis, index);
    let cut = edges.get(key);
    if (!cut) {
      const [u, v] = acrossAxes(axis);
      const range = frame.cell(axis, index[axis]);
      const metal = this.metalOn(parts, axis, range, frame.besideLine(u, index[u]), frame.besideLine(v, index[v]));
      cut = { open: metal.length > 0 ? lengthOf(openPart(metal, range)) / lengthOf(range) : 1, metal };
      if (edges.size > maxCached) edges.clear();
      edges.set(key, cut);
    }
    return cut;
  }

  /** The ends of the open parts of a face's outline, as fractions of its sides. */
  private corners(parts: readonly Part[], normal: Axis, index: Index, cuts: readonly EdgeCut[]): [number, number][] {
    const { frame } = this;
    const [u, v] = acrossAxes(normal);
    const beside = frame.besideLine(normal, index[normal]);
    return faceSides.flatMap(({ isFirst, far, isBackward }, i) => {
      const [along, across] = isFirst ? [u, v] : [v, u];
      const [range, side] = [frame.cell(along, index[along]), frame.cell(across, index[across])];
      const depth = Math.min(inset * frame.tolerance, lengthOf(side) / 2);
      const inside = [far ? side[1] - depth : side[0] + depth];
      const traced =
        cuts[i].metal.length === 0
          ? []
          : this.metalOn(parts, along, range, isFirst ? inside : beside, isFirst ? beside : inside);
      const fractions = (openPart(traced, range) ?? []).map((end) => (end - range[0]) / lengthOf(range));
      return (isBackward ? fractions.reverse() : fractions).map((t): [number, number] =>
        isFirst ? [t, far] : [far, t],
      );
    });
  }

  /** Whether metal meets a face's outline in several places, of which one ends within a side. */
  private isCrowded(normal: Axis, index: Index, cuts: readonly EdgeCut[]): boolean {
    let ends = 0;
    const corners = cuts.map(({ metal }, i) => {
      const along = acrossAxes(normal)[i % 2];
      const [start, end] = this.frame.cell(along, index[along]);
      const sliverLength = sliver * (end - start);
      let reached = start;
      for (const { from, to } of metal) {
        if (from > reached + sliverLength) ends += reached > start ? 2 : 1;
        reached = Math.max(reached, to);
      }
      if (reached > start && reached < end - sliverLength) ends++;
      const held = [metal[0]?.from <= start + sliverLength, reached >= end - sliverLength];
      return faceSides[i].isBackward ? held.reverse() : held;
    });
    const atCorners = corners.filter(([, last], i) => last !== corners[(i + 1) % 4][0]).length;
    return ends > 0 && ends + atCorners > 2;
  }

  /** The open part is taken as the polygon through the ends of the open parts of the face's outline. */
  face(parts: readonly Part[], normal: Axis, index: Index, sizes: Vec3): FaceCut {
    const [u, v] = acrossAxes(normal);
    const cuts = [
      this.edge(parts, u, index),
      this.edge(parts, v, shifted(index, u, 1)),
      this.edge(parts, u, shifted(index, v, 1)),
      this.edge(parts, v, index),
    ];
    const isCrowded = cuts.some(({ metal }) => metal.length > 0) && this.isCrowded(normal, index, cuts);
    if (cuts.every(({ open }) => open === 1)) return { open: 1, wallDensity: 0, isCrowded };
    const openOutline = sizes[u] * (cuts[0].open + cuts[2].open) + sizes[v] * (cuts[1].open + cuts[3].open);
    if (openOutline === 0) return { open: 0, wallDensity: 0, isCrowded };
    const corners = this.corners(parts, normal, index, cuts);
    let [area, outline] = [0, 0];
    corners.forEach(([x, y], i) => {
      const [nextX, nextY] = corners[(i + 1) % corners.length];
      area += (x * nextY - nextX * y) / 2;
      outline += Math.hypot((nextX - x) * sizes[u], (nextY - y) * sizes[v]);
    });
    return {
      open: area > 1 - sliver ? 1 : Math.max(area, sliver ** 2),
      wallDensity: Math.max(0, outline - openOutline) / (sizes[u] * sizes[v]),
      isCrowded,
      wall: cuts.find(({ open }) => open < 1)?.metal[0].part,
      wallMiddle: () => this.wallMiddle(normal, index, corners, cuts),
    };
  }

  /** The corners come in pairs, one for each open side, and the wall joins each pair to the next. */
  private wallMiddle(
    normal: Axis,
    index: Index,
    corners: readonly [number, number][],
    cuts: readonly EdgeCut[],
  ): WallPoint | undefined {
    // A wall that passes through a side cuts off nothing.
    const side = faceSides[cuts.findIndex(({ open }) => open === 0)];
    let [longest, middle] = [2 * sliver, side && (side.isFirst ? [0.5, side.far] : [side.far, 0.5])];
    let inward = middle?.map((place) => place - 0.5);
    for (let i = 1; i < corners.length; i += 2) {
      const [[x, y], [nextX, nextY]] = [corners[i], corners[(i + 1) % corners.length]];
      const length = Math.hypot(nextX - x, nextY - y);
      if (length > longest)
        [longest, middle, inward] = [length, [(x + nextX) / 2, (y + nextY) / 2], [nextY - y, x - nextX]];
    }
    if (!middle || !inward) return undefined;
    const toward = perAxis((axis) =>
      axis === normal ? 0 : inward[acrossAxes(normal).indexOf(axis)] / lengthOf(this.frame.cell(axis, index[axis])),
    );
    const point = perAxis((axis) => {
      const [from, to] = this.frame.cell(axis, index[axis]);
      const place = acrossAxes(normal).indexOf(axis);
      return place < 0 ? this.frame.line(axis, index[axis]) : from + middle[place] * (to - from);
    });
    return { point, toward: normalized(toward) };
  }
}
