// Strips in a plate that are narrower than a cell, and so may pass between its nodes. Each gets a path of metal edges
// through the nearest nodes. `slanted-metal.ts` then sizes the samples around it for the field of the true strip.

import { boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { lineSegment } from '../../../geometry/line-segment.ts';
import {
  type Axis,
  acrossAxes,
  cross,
  distance,
  dot,
  lerp,
  minus,
  normalized,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import { metalAlong, type Part } from '../../../model/structure/assembly.ts';
import { type Index, type Slot, shifted } from '../grid/yee-mesh.ts';
import type { Plate } from '../mesh/plates.ts';
import { SamplingFrame } from '../mesh/sampling-frame.ts';
import { sliver } from './cut-cells.ts';
import { metal } from './mixing/medium.ts';
import type { MetalListener } from './voxelize.ts';
import type { NarrowStrip, Sample, Voxels } from './voxels.ts';

/** Lines across a face, each way, along which its metal is traced. */
const tracesAcross = 6;
/** In tolerances. Placed metal that is thinner lies on one line. */
const maxPlateChord = 10;
/** In cells. A wider strip has its two rims. */
const maxWidth = 1;

/** A chord of metal on a line in a face. */
interface Trace {
  along: Axis;
  /** From 0 to `tracesAcross`, which are the face's sides. */
  line: number;
  from: Vec3;
  to: Vec3;
  part: Part;
}

/** Where metal crosses a side of a face. */
interface Crossing {
  key: string;
  middle: Vec3;
  part: Part;
  /** The side's nodes that lie in it; or else both, the nearer first. */
  nodes: Index[];
  holdsNode: boolean;
  /** Or else in a solid that the strip runs into. */
  isInPlate: boolean;
}

/** The width of a band that holds the origin, from its chords along two axes, and the cosines of its normal. */
export function bandAcross(chords: readonly Chord[]): { width: number; cosines: number[] } {
  const slopes = chords.map(([from, to]) => 1 / (to - from));
  const width = 1 / Math.hypot(...slopes);
  return { width, cosines: slopes.map((slope) => slope * width) };
}

class StripTracer {
  private readonly voxels: Voxels;
  private readonly frame: SamplingFrame;

  constructor(voxels: Voxels) {
    this.voxels = voxels;
    this.frame = new SamplingFrame(voxels.mesh);
  }

  private pointOf(index: Index): Vec3 {
    return perAxis((axis) => this.frame.line(axis, index[axis]));
  }

  private tracesOf({ axis: normal, index }: Sample, parts: readonly Part[]): Trace[] {
    const { frame } = this;
    return acrossAxes(normal).flatMap((along) => {
      const across = (3 - normal - along) as Axis;
      const [range, [low, high]] = [frame.cell(along, index[along]), frame.cell(across, index[across])];
      return Array.from({ length: tracesAcross + 1 }, (_, line) => {
        const at = (place: number, aside = 0) =>
          perAxis((a) =>
            a === along
              ? place
              : a === across
                ? low + ((high - low) * line) / tracesAcross + aside
                : frame.line(a, index[a]),
          );
        const origins = line % tracesAcross ? [at(0)] : [at(0, -frame.tolerance), at(0, frame.tolerance)];
        return metalAlong(parts, origins, unitVectors[along], range).flatMap(({ from, to, part }) =>
          part && to - from > sliver * (range[1] - range[0]) ? { along, line, from: at(from), to: at(to), part } : [],
        );
      }).flat();
    });
  }

  private isInPlate(point: Vec3, normal: Axis, parts: readonly Part[]): boolean {
    const reach = maxPlateChord * this.frame.tolerance;
    const [chord] = metalAlong(parts, [point], unitVectors[normal], [-reach, reach]);
    return chord !== undefined && chord.to - chord.from < reach;
  }

  /** For each piece of a plate in a face, where it crosses the face's outline. */
  piecesOf(face: Sample, parts: readonly Part[]): Crossing[][] {
    const traces = this.tracesOf(face, parts);
    const pieces = new DisjointSets(traces.length);
    const middleOf = ({ from, to }: Trace) => lerp(from, to, 0.5);
    function meet(a: Trace, b: Trace): boolean {
      const holds = (own: Trace, { from }: Trace) =>
        own.from[own.along] <= from[own.along] && from[own.along] <= own.to[own.along];
      if (a.along !== b.along) return holds(a, b) && holds(b, a);
      if (Math.abs(a.line - b.line) !== 1) return false;
      const way = lineSegment(middleOf(a), middleOf(b));
      const [first] = metalAlong(parts, [way.from], way.tangent, [0, way.length]);
      return first !== undefined && first.to - first.from > (1 - sliver) * way.length;
    }
    for (const [i, a] of traces.entries())
      for (const [j, b] of traces.slice(0, i).entries())
        if (pieces.find(i) !== pieces.find(j) && meet(a, b)) pieces.join(i, j);

    const crossings = traces.flatMap((trace, i) => {
      const { along, line, part } = trace;
      const middle = middleOf(trace);
      if (line % tracesAcross) return [];
      const start = shifted(face.index, (3 - face.axis - along) as Axis, line / tracesAcross);
      const ends = [start, shifted(start, along, 1)];
      const [low, high] = this.frame.cell(along, start[along]);
      const isHeld = [trace.from[along] - low, high - trace.to[along]].map((gap) => gap <= sliver * (high - low));
      const [holdsNode, isInPlate] = [isHeld.includes(true), this.isInPlate(middle, face.axis, parts)];
      if (!holdsNode && !isInPlate) return [];
      // Of two that are as near, it is the one nearer to the origin, so that mirror images stay so.
      const beyond = (middle[along] - (low + high) / 2) / (high - low);
      const isHighNearer = Math.abs(beyond) < 1e-6 ? high <= 0 : beyond > 0;
      const nodes = holdsNode ? ends.filter((_, end) => isHeld[end]) : isHighNearer ? ends.toReversed() : ends;
      const key = `${this.voxels.mesh.edge(along, start)} ${Math.round((100 * (middle[along] - low)) / (high - low))}`;
      return { piece: pieces.find(i), key, middle, part, nodes, holdsNode, isInPlate };
    });
    return [...Map.groupBy(crossings, ({ piece }) => piece).values()];
  }

  /** Along the outline of their face. Across it, the way is by the corner that is nearer to `middle` and free. */
  pathBetween(a: Index, b: Index, middle: Vec3, isFree: (node: Index) => boolean): Sample[] {
    const moves = [0, 1, 2].filter((axis) => a[axis] !== b[axis]) as Axis[];
    const edgeOf = (from: Index, axis: Axis) => ({ axis, index: shifted(from, axis, Math.min(0, b[axis] - a[axis])) });
    if (moves.length < 2) return moves.map((axis) => edgeOf(a, axis));
    const ways = moves.map((axis) => ({ axis, corner: shifted(a, axis, b[axis] - a[axis]) }));
    const [way] = ways
      .filter(({ corner }) => isFree(corner))
      .sort((p, q) => distance(this.pointOf(p.corner), middle) - distance(this.pointOf(q.corner), middle));
    return way ? [edgeOf(a, way.axis), edgeOf(way.corner, moves[0] === way.axis ? moves[1] : moves[0])] : [];
  }

  /** The strip from one crossing to another, if it is straight and narrow. */
  stripOf(
    { axis: normal, index }: Sample,
    [a, b]: readonly Pick<Crossing, 'middle' | 'part'>[],
    parts: readonly Part[],
    path: Sample[],
  ) {
    const across = acrossAxes(normal);
    const cell = Math.max(...across.map((axis) => this.voxels.mesh.edgeLength(axis, index)));
    const point = lerp(a.middle, b.middle, 0.5);
    const chords = across.map((axis): Chord => {
      const own = metalAlong(parts, [point], unitVectors[axis], [-Infinity, Infinity]);
      const chord = own.find(({ from, to }) => from <= 0 && to >= 0);
      return chord ? [chord.from, chord.to] : [0, 0];
    });
    const { width, cosines } = bandAcross(chords);
    const shorter = Number(cosines[1] > cosines[0]);
    const sizes = across.map((axis) => this.voxels.mesh.edgeLength(axis, index));
    if (!(width > 0 && width < maxWidth * Math.hypot(cosines[0] * sizes[0], cosines[1] * sizes[1]))) return [];
    const origin = plus(point, times(unitVectors[across[shorter]], (chords[shorter][0] + chords[shorter][1]) / 2));
    const way = minus(b.middle, a.middle);
    const isAlongAxis = way[across[shorter]] ** 2 < 1e-8 * dot(way, way);
    const tangent = normalized(
      isAlongAxis
        ? way
        : perAxis((axis) => (axis === normal ? 0 : Math.sign(way[axis]) * cosines[1 - across.indexOf(axis)])),
    );
    const [from, to] = [a, b].map(({ middle }) => plus(origin, times(tangent, dot(minus(middle, origin), tangent))));
    if (distance(from, to) < sliver * cell) return [];
    const frame = { origin, inward: cross(unitVectors[normal], tangent), normal: unitVectors[normal] };
    return [{ ...frame, line: lineSegment(from, to), cell, width, part: a.part, path }];
  }

  /** A strip that holds the nodes of one side of a cut face, and no others. */
  stripsOnSides(face: Sample, parts: readonly Part[]): NarrowStrip[] {
    const { voxels } = this;
    return voxels.edgesAround(face.axis, face.index).flatMap((side) => {
      const { axis, index } = side;
      const ends = [index, shifted(index, axis, 1)];
      const across = (3 - face.axis - axis) as Axis;
      const isAlone = (end: Index) =>
        voxels.isBare(end, face.axis) &&
        [end, shifted(end, across, -1)].every(
          (at) => voxels.mesh.hasEdge(across, at) && !voxels.isMetalEdge(across, at),
        );
      if (!voxels.isMetalEdge(axis, index) || !ends.every(isAlone)) return [];
      const near = this.near(face, parts);
      const range = this.frame.cell(axis, index[axis]);
      const at = (place: number) => perAxis((a) => (a === axis ? place : this.frame.line(a, index[a])));
      const part = metalAlong(near, [at(0)], unitVectors[axis], range).at(0)?.part;
      const crossings = part ? range.map((place) => ({ middle: at(place), part })) : [];
      const isPlate = part && this.isInPlate(at((range[0] + range[1]) / 2), face.axis, near);
      return isPlate ? this.stripOf(face, crossings, near, [side]) : [];
    });
  }

  near({ index }: Sample, parts: readonly Part[]): Part[] {
    const corners = [0, 1].map((by) => this.pointOf(perAxis((axis) => index[axis] + by)));
    const vicinity = grown(boundsOfPoints(corners), distance(corners[0], corners[1]));
    return parts.filter(({ shape }) => boundsMeet(shape.bounds, vicinity));
  }
}

const isSame = (a: Index, b: Index) => distance(a, b) === 0;

/** The shortest steps that join some sets of nodes, each of which is joined within itself. */
function joinsOf(sets: readonly Index[][]): [Index, Index][] {
  const [joined = [], ...rest] = sets.filter(({ length }) => length > 0).map((nodes) => [...nodes]);
  const joins: [Index, Index][] = [];
  while (rest.length > 0) {
    const steps = rest.flatMap((nodes, i) => nodes.flatMap((to) => joined.map((from) => ({ from, to, i }))));
    const { from, to, i } = steps.reduce((a, b) => (distance(b.from, b.to) < distance(a.from, a.to) ? b : a));
    joins.push([from, to]);
    joined.push(...rest.splice(i, 1)[0]);
  }
  return joins;
}

/** `parts` have been placed. */
export function layNarrowStrips(voxels: Voxels, parts: readonly Part[], onMetal: MetalListener): NarrowStrip[] {
  if (voxels.mesh.axes.some(({ isFlat }) => isFlat)) return [];
  const tracer = new StripTracer(voxels);
  const pieces = voxels.crowded.flatMap((face) => {
    const near = tracer.near(face, parts);
    return tracer
      .piecesOf(face, near)
      .flatMap((crossings) =>
        crossings.length > 1 && crossings.some(({ isInPlate }) => isInPlate) ? { face, near, crossings } : [],
      );
  });
  // Metal that crosses a side and ends, such as a corner, leads nowhere.
  const counts = Map.groupBy(
    pieces.flatMap(({ crossings }) => crossings),
    ({ key }) => key,
  );
  const leadsOn = ({ key, holdsNode }: Crossing) => !holdsNode && (counts.get(key)?.length ?? 0) > 1;
  const laid = new Map<Slot, Sample>();
  // One may be found from the faces on both its sides.
  const onSides = voxels.cutFaces().flatMap((face) => tracer.stripsOnSides(face, parts));
  const strips = [...new Map(onSides.map((strip) => [voxels.slotOfEdge(strip.path[0]), strip])).values()];
  for (const { face, near, crossings } of pieces) {
    const kept = crossings.some(leadsOn) ? crossings : crossings.filter(({ holdsNode }) => holdsNode);
    const isFree = (node: Index) =>
      !voxels.isMetalNode(node) ||
      kept.some(({ holdsNode, nodes }) => holdsNode && nodes.some((own) => isSame(own, node)));
    // A crossing between two nodes of other metal has none, and the check of connections tells of that.
    const choices = kept.map(({ holdsNode, nodes }) => (holdsNode ? nodes : nodes.filter(isFree).slice(0, 1)));
    if (choices.filter(({ length }) => length > 0).length < 2) continue;
    const middle = times(kept.map((crossing) => crossing.middle).reduce(plus), 1 / kept.length);
    const path = joinsOf(choices).flatMap(([a, b]) => tracer.pathBetween(a, b, middle, isFree));
    for (const edge of path) laid.set(voxels.slotOfEdge(edge), edge);
    for (const [i, nodes] of choices.entries()) if (nodes.length > 0) onMetal(kept[i].part, nodes[0]);
    const pairs = kept.flatMap((a, i) => kept.slice(0, i).map((b) => [a, b]));
    const [farthest] = pairs.sort(([a, b], [c, d]) => distance(c.middle, d.middle) - distance(a.middle, b.middle));
    strips.push(...tracer.stripOf(face, farthest, near, path));
  }
  voxels.edges.set(new Map([...laid.keys()].map((slot) => [slot, metal])));
  return strips;
}

/** Gives the drawn thickness of a strip, from the plate that it is part of. */
export function stripThickness(plates: readonly Plate[]): (strip: NarrowStrip) => number {
  const byName = Map.groupBy(plates, ({ part }) => part.solid.name);
  return ({ part, normal, origin }) => {
    const gapTo = ({ low, normal: axis }: Plate) => Math.abs(low - origin[axis]);
    const [plate] = (byName.get(part.solid.name) ?? [])
      .filter((own) => normal[own.normal])
      .sort((a, b) => gapTo(a) - gapTo(b));
    return plate ? plate.high - plate.low : 0;
  };
}
