// Gaps that the mesh bridges within one piece of metal, as in a split ring. The count of pieces is then right, but a
// loop has been closed. A gap has a voltage across it, and so matters, if the way round it through the metal is long.

import { eps0 } from '../../../base/constants.ts';
import { frameAt } from '../../../geometry/affine.ts';
import { type Bounds, boundsMeet, boundsOfPoints, centreOf, grown } from '../../../geometry/bounds.ts';
import { type Axis, axes, distance, dot, lerp, minus, normalized, plus, type Vec3 } from '../../../geometry/vector.ts';
import { metalAlong, type Part } from '../../../model/structure/assembly.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { type MeshedScene, omegaImpedanceOf, resonantLengthOf } from './build-mesh.ts';
import { contactReactance } from './gap-constraints.ts';
import { cellAt, type GapSample, sampleGaps } from './gap-samples.ts';

/** Of a cell. Steps lie so near the thin metal that they stand for. */
const stepReach = 0.6;

interface Edge {
  axis: Axis;
  index: Index;
}

/** The metal as the mesh holds it. */
interface MetalEdges {
  mesh: YeeMesh;
  isMetalEdge(axis: Axis, index: Index): boolean;
  edgesAt(index: Index): Edge[];
}

export interface ClosedGap extends GapSample {
  /** Around the bridges. */
  place: Bounds;
}

/** A metal edge that crosses the middle plane of a gap, where the drawing has no metal in that plane. */
interface Bridge {
  edge: Edge;
  crossing: Vec3;
}

const endsOf = ({ axis, index }: Edge): Index[] => [index, shifted(index, axis, 1)];

/** Those near a sample, and all that follow on from them. It adds them to `cut`, and passes over those already there. */
function bridgesAt(
  parts: readonly Part[],
  pins: readonly Part[],
  metal: MetalEdges,
  { middle, normal }: GapSample,
  cut: Set<Slot>,
): Bridge[] {
  const { mesh } = metal;
  const [u, v] = frameAt(middle, normal).basis;
  const inPlane = [u, v, normalized(plus(u, v)), normalized(minus(u, v))];
  function isDrawn(point: Vec3): boolean {
    const reach = stepReach * cellAt(mesh, point);
    const vicinity = grown({ min: point, max: point }, reach);
    const isNear = ({ shape }: Part) => boundsMeet(shape.bounds, vicinity);
    // A line would miss a thin pin.
    if (pins.some(isNear)) return true;
    const near = parts.filter(isNear);
    return inPlane.some((direction) => metalAlong(near, [point], direction, [-reach, reach]).length > 0);
  }
  const bridges: Bridge[] = [];
  const seen = new Set<number>();
  const centres = [mesh.nearestNode(middle)];
  const [xs, ys, zs] = mesh.axes.map(({ isFlat }) => (isFlat ? [0] : [0, -1, 1]));
  const offsets = xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
  for (const centre of centres) {
    for (const index of offsets.map((offset) => plus(centre, offset))) {
      if (!mesh.hasNode(index) || seen.has(mesh.node(index))) continue;
      seen.add(mesh.node(index));
      for (const axis of axes) {
        if (mesh.axes[axis].isFlat || cut.has(mesh.edge(axis, index)) || !metal.isMetalEdge(axis, index)) continue;
        const [from, to] = endsOf({ axis, index }).map((end) => mesh.pointOf(end));
        const [before, after] = [from, to].map((end) => dot(minus(end, middle), normal));
        if (before < 0 === after < 0) continue;
        const crossing = lerp(from, to, before / (before - after));
        if (isDrawn(crossing)) continue;
        cut.add(mesh.edge(axis, index));
        bridges.push({ edge: { axis, index }, crossing });
        centres.push(...endsOf({ axis, index }));
      }
    }
  }
  return bridges;
}

/** Whether the metal runs on for `length` from both ends of a bridge without meeting, once the bridges are `cut`. */
function isLongWayRound(metal: MetalEdges, bridge: Edge, cut: ReadonlySet<Slot>, length: number): boolean {
  const { mesh } = metal;
  const queue = endsOf(bridge).map((index, side) => ({ index, side, travelled: 0 }));
  const sides = new Map(queue.map(({ index, side }) => [mesh.node(index), side]));
  const runsOn = [false, false];
  for (const { index, side, travelled } of queue) {
    runsOn[side] ||= travelled >= length;
    for (const edge of travelled < length ? metal.edgesAt(index) : []) {
      const { axis } = edge;
      if (mesh.axes[axis].isFlat || cut.has(mesh.edge(axis, edge.index)) || !metal.isMetalEdge(axis, edge.index))
        continue;
      const next = endsOf(edge)[edge.index[axis] < index[axis] ? 0 : 1];
      const known = sides.get(mesh.node(next));
      if (known === 1 - side) return false;
      if (known !== undefined) continue;
      sides.set(mesh.node(next), side);
      queue.push({ index: next, side, travelled: travelled + mesh.edgeLength(axis, edge.index) });
    }
  }
  return runsOn.every(Boolean);
}

/** `pins` are the parts that are modelled within their cells. */
export function closedGaps(meshed: MeshedScene, metal: MetalEdges, pins: readonly Part[]): ClosedGap[] {
  const { mesh, metalwork, floor } = meshed;
  const [length, omegaImpedance] = [resonantLengthOf(meshed), omegaImpedanceOf(meshed)];
  const cut = new Set<Slot>();
  const bridged = sampleGaps(metalwork, mesh).map((gap) => ({
    gap,
    bridges: bridgesAt(metalwork.parts, pins, metal, gap, cut),
  }));
  return bridged.flatMap(({ gap, bridges }) => {
    if (bridges.length === 0) return [];
    const place = boundsOfPoints(bridges.map(({ crossing }) => crossing));
    const area = bridges.reduce(
      (sum, { edge: { axis, index } }) => sum + mesh.dualArea(axis, index) * Math.abs(gap.normal[axis]),
      0,
    );
    const isContact =
      mesh.axes.every(({ isFlat }) => !isFlat) && gap.width < contactReactance * omegaImpedance * eps0 * area;
    if (isContact || floor?.isRemote(gap.parts, place)) return [];
    const offCentre = ({ crossing }: Bridge) => distance(crossing, centreOf(place));
    const { edge } = bridges.reduce((a, b) => (offCentre(b) < offCentre(a) ? b : a));
    return isLongWayRound(metal, edge, cut, length) ? { ...gap, place } : [];
  });
}
