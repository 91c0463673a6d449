// The correction for the field singularity at metal edges.
//
// Near a sharp edge the potential goes as Im z^ν, with ν = ½ for a sheet and ⅔ for a
// right-angled corner, and differences over one cell overstate the flux: the metal acts as if it were a third of
// a cell larger. Each mesh edge that leaves the metal edge gets the ratio of the true flux to the assumed one,
// and the face beside it the inverse, which keeps the speed of a wave along the edge.

import { boundsMeet, grown, overlapOf } from '../../../geometry/bounds.ts';
import type { Facet } from '../../../geometry/feature-types.ts';
import { type Axis, acrossAxes, perAxis } from '../../../geometry/vector.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { metalFacets } from '../../../model/structure/metal-facets.ts';
import { type Index, type Slot, shifted, type YeeMesh } from '../grid/yee-mesh.ts';
import { meshTolerance } from '../mesh/placement.ts';
import { type MediumMap, scaled } from './mixing/medium.ts';
import type { Sample, Voxels } from './voxels.ts';

/** For an edge of this length at an angle from the metal's face, between cells of the given widths. */
function fluxRatio(nu: number, angle: number, length: number, before: number, after: number): number {
  const streamAt = (side: number) =>
    Math.hypot(length / 2, side) ** nu * Math.cos(nu * (angle + Math.atan2(side, length / 2)));
  const flux = streamAt(-before / 2) - streamAt(after / 2);
  const voltage = length ** nu * Math.sin(nu * angle);
  return flux / ((voltage * (before + after)) / (2 * length));
}

/** A mesh edge that leaves a metal edge, with the lengths of its neighbours a quarter turn before and after. */
export interface Spoke extends Sample {
  ratio: number;
  before: number;
  after: number;
}

/** A node, and the same on the opposite face if it lies on a periodic face of `axis`. */
function copiesOf(mesh: YeeMesh, node: Index, axis: Axis): Index[] {
  const { isPeriodic, cells } = mesh.axes[axis];
  return isPeriodic && node[axis] % cells === 0 ? [node, shifted(node, axis, cells - 2 * node[axis])] : [node];
}

/**
 * At one node of a metal edge that runs along `axis`, in turn from one face. None where the edge is not sharp, nor on a
 * periodic face unless it `wraps`.
 */
function ratiosAt(voxels: Voxels, axis: Axis, index: Index, wraps: boolean): Spoke[] {
  const { mesh } = voxels;
  const [u, v] = acrossAxes(axis);
  const spokes = [0, -1].flatMap((by) =>
    [u, v].map((toward): Sample => {
      const { isPeriodic, cells } = mesh.axes[toward];
      const step = wraps && isPeriodic ? ((index[toward] + by + cells) % cells) - index[toward] : by;
      return { axis: toward, index: shifted(index, toward, step) };
    }),
  );
  if (spokes.some((spoke) => mesh.axes[spoke.axis].isFlat || !mesh.hasEdge(spoke.axis, spoke.index))) return [];
  const open = spokes.map((spoke) =>
    Math.min(...copiesOf(mesh, spoke.index, spoke.axis === u ? v : u).map((at) => voxels.edge(spoke.axis, at).open)),
  );
  const face = open.findIndex((fraction, i) => fraction === 0 && open[(i + 1) % 4] > 0);
  const count = open.filter((fraction) => fraction === 1).length;
  const isSharp = face >= 0 && open[(face + 2) % 4] === 1 && open.every((fraction) => fraction === 0 || fraction === 1);
  if (!isSharp) return [];
  const lengthOf = (turn: number) => mesh.edgeLength(spokes[turn % 4].axis, spokes[turn % 4].index);
  return Array.from({ length: count }, (_, i) => {
    const turn = face + i + 1;
    const angle = ((i + 1) * Math.PI) / 2;
    const [before, after] = [lengthOf(turn - 1), lengthOf(turn + 1)];
    return {
      ...spokes[turn % 4],
      before,
      after,
      ratio: fluxRatio(2 / (count + 1), angle, lengthOf(turn), before, after),
    };
  });
}

/**
 * The first node of each mesh edge where two of a part's faces meet. One that reaches the domain's face goes on through
 * the layers.
 */
function* meetings({ mesh }: Voxels, facets: readonly Facet[], tolerance: number): Generator<Sample> {
  for (const a of facets) {
    const [v, axis] = acrossAxes(a.axis);
    const reach = grown(a.bounds, 8 * tolerance);
    const { first, last, cells, isFlat } = mesh.axes[axis];
    for (const b of facets) {
      if (b.axis !== v || !boundsMeet(reach, b.bounds)) continue;
      const { min, max } = overlapOf(reach, b.bounds);
      const [p, q] = [mesh.axes[a.axis].nearest(a.at), mesh.axes[v].nearest(b.at)];
      const [low, high] = [min, max].map((end) => mesh.axes[axis].nearest(end[axis]));
      for (let i = low <= first ? 0 : low; i < (isFlat || high >= last ? cells : high); i++) {
        yield { axis, index: perAxis((each) => (each === axis ? i : each === v ? q : p)) };
      }
    }
  }
}

/** A mesh edge along a sharp metal edge. */
export interface SharpEdge extends Sample {
  part: Part;
  /** The spokes at each of its two nodes. */
  ends: Spoke[][];
  /** The spokes of one end, each with the face between it and its like at the other. */
  sides: (Spoke & { face: Slot })[];
}

/** One may come more than once. */
export function* sharpEdges(voxels: Voxels, parts: readonly Part[], wraps = false): Generator<SharpEdge> {
  const { mesh } = voxels;
  const tolerance = meshTolerance(mesh);
  for (const [i, facets] of metalFacets(parts, tolerance).entries()) {
    for (const { axis, index } of meetings(voxels, facets, tolerance)) {
      if (!voxels.isMetalEdge(axis, index)) continue;
      const ends = [index, mesh.step(index, axis, 1)].map((end) => ratiosAt(voxels, axis, end, wraps));
      // Where the edge runs into other metal, one end still shows its kind.
      const sides = ends
        .find((spokes) => spokes.length > 0)
        ?.map((spoke) => {
          const corner = perAxis((a) => (a === axis ? index : spoke.index)[a]);
          return { ...spoke, face: mesh.face((3 - axis - spoke.axis) as Axis, corner) };
        });
      if (sides) yield { axis, index, part: parts[i], ends, sides };
    }
  }
}

function applyRatios(media: MediumMap, ratios: Map<Slot, number>, power: 1 | -1): void {
  media.set(new Map([...ratios].map(([slot, ratio]) => [slot, scaled(media.at(slot), ratio ** power)])));
}

/** Gives the mesh edges that it changed. */
export function correctSharpEdges(voxels: Voxels, parts: readonly Part[]): Slot[] {
  const [edgeRatios, faceRatios] = [new Map<Slot, number>(), new Map<Slot, number>()];
  const lower = (ratios: Map<Slot, number>, slot: Slot, ratio: number) =>
    ratios.set(slot, Math.min(ratio, ratios.get(slot) ?? Infinity));
  const { mesh } = voxels;
  for (const { axis: along, ends, sides } of sharpEdges(voxels, parts, true)) {
    const third = (axis: Axis) => (3 - along - axis) as Axis;
    for (const { axis, index, ratio } of ends.flat())
      for (const copy of copiesOf(mesh, index, third(axis))) lower(edgeRatios, mesh.edge(axis, copy), ratio);
    for (const { axis, face, ratio } of sides)
      for (const copy of copiesOf(mesh, voxels.sampleOf(face).index, third(axis)))
        lower(faceRatios, mesh.face(third(axis), copy), ratio);
  }
  applyRatios(voxels.edges, edgeRatios, 1);
  applyRatios(voxels.faces, faceRatios, -1);
  return [...edgeRatios.keys()];
}
