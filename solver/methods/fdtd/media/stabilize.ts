// Keeps cut cells and corrected edges stable at a fixed fraction of the plain mesh's CFL limit.
//
// With edge voltages e, each face stores R·(Σ ±e)² and each edge C·e². By Cauchy–Schwarz with any positive weights w,
// no mode exceeds ω² = max over edges of Σ R·(Σ w)/(w·C), summed over the edge's faces. The weights start as the edges'
// open lengths. Where the bound is past the limit, the edge with the largest term gets more capacity and as much less
// weight, which lowers the bound everywhere. That edge lies close along a wall, where E all but vanishes, so this costs
// no order of accuracy, as enlarging the cut face or loading the edges that end on the wall would.
//
// Absorbing layers amplify backward waves, and a guide has those if its load alternates along it, or if its TE and TM
// waves are coupled, as by a load on an edge across it. So in the layers a load is the same at every depth, and goes to
// the E and H that point into them, which leaves β² = k² − kc².

import { c0 } from '../../../base/constants.ts';
import { type Axis, acrossAxes, axes } from '../../../geometry/vector.ts';
import type { Mirror } from '../../../model/scene/scene.ts';
import {
  axisOfSlot,
  type Index,
  isMagnetic,
  isOnLine,
  nodeOfSlot,
  type Slot,
  shifted,
  type YeeMesh,
} from '../grid/yee-mesh.ts';
import { imagesOf, mirrorMedia } from './mirror-media.ts';
import { type Medium, scaled } from './mixing/medium.ts';
import type { Sample, Voxels } from './voxels.ts';

/** The bound above overstates a plain edge by up to 1.37, and a corrected one reaches about 1.55. */
export const irregularSpectralFactor = 1.6;
/** Found by trial: the most that slanted metal may raise it to, for this fraction of its edges. The rest are slivers. */
const maxSpectralFactor = 3;
const sparedFraction = 0.97;
/** The sweeps that lower those edges' weights, and the least factor on one. */
const relaxations = 12;
const minGain = 1 / 4;
/**
 * The exception: the edges of a small corner triangle carry a full field, so its area is raised, to this × its width.
 * A neighbour gives up as much, which keeps the second order.
 */
const minAreaPerWidth = 0.3;

function areaOf(mesh: YeeMesh, normal: Axis, index: Index): number {
  const [u, v] = acrossAxes(normal);
  return mesh.edgeLength(u, index) * mesh.edgeLength(v, index);
}

/** The face in the same plane that lies across the most open side, if it has area to spare. */
function donorFor(voxels: Voxels, normal: Axis, index: Index, open: readonly number[]): Index | undefined {
  const [u, v] = acrossAxes(normal);
  const side = open.indexOf(Math.max(...open));
  const donor = shifted(index, side % 2 === 0 ? v : u, side === 1 || side === 2 ? 1 : -1);
  if (!voxels.mesh.hasFace(normal, donor)) return undefined;
  const isOpen = voxels.edgesAround(normal, donor).every((edge) => voxels.edge(edge.axis, edge.index).open > 0);
  return isOpen || voxels.face(normal, donor).open < 1 ? donor : undefined;
}

/** Gives the edges of every face that is cut or changed. */
function enlargeCorners(voxels: Voxels): Sample[] {
  const { mesh, faces } = voxels;
  const touched: Sample[] = [];
  const gains = new Map<Slot, number>();
  const add = (slot: Slot, fraction: number) => gains.set(slot, (gains.get(slot) ?? 0) + fraction);
  faces.visitWhere(
    ({ open }) => open > 0 && open < 1,
    (normal, node, medium) => {
      const index = mesh.indexOf(node);
      if (!mesh.hasFace(normal, index)) return;
      const sides = voxels.edgesAround(normal, index);
      touched.push(...sides);
      const open = sides.map((side) => voxels.edge(side.axis, side.index).open);
      const lack = minAreaPerWidth * Math.min(Math.max(open[0], open[2]), Math.max(open[1], open[3])) - medium.open;
      if (lack <= 0) return;
      add(mesh.face(normal, index), lack);
      const donor = donorFor(voxels, normal, index, open);
      if (!donor || voxels.face(normal, donor).open < 4 * lack) return;
      add(mesh.face(normal, donor), (-lack * areaOf(mesh, normal, index)) / areaOf(mesh, normal, donor));
      touched.push(...voxels.edgesAround(normal, donor));
    },
  );
  const resized = (medium: Medium, gain: number) => scaled(medium, Math.max(0.5, 1 + gain / medium.open));
  faces.set(new Map([...gains].map(([slot, gain]) => [slot, resized(faces.at(slot), gain)])));
  return touched;
}

/** A term of the bound on ω², with the edge whose weight it holds and the face whose reluctance. */
interface BoundTerm {
  slot: Slot;
  face: Slot;
  term: number;
}

/** Those at one edge, before any sample is made heavier. */
function spectralBoundTerms(
  voxels: Voxels,
  axis: Axis,
  index: Index,
  voltages: ReadonlyMap<Slot, number>,
): BoundTerm[] {
  const { mesh } = voxels;
  const weight = (edge: Sample) => {
    const { open, capacity } = voxels.edge(edge.axis, edge.index);
    // An edge in a film is metal, and yet has a field.
    return (
      (open ? (voltages.get(voxels.slotOfEdge(edge)) ?? open) : 1 / capacity) * mesh.edgeLength(edge.axis, edge.index)
    );
  };
  const capacitance = (voxels.edge(axis, index).capacity * mesh.dualArea(axis, index)) / mesh.edgeLength(axis, index);
  const scale = (c0 * c0) / (weight({ axis, index }) * capacitance);
  return voxels.facesAround(axis, index).flatMap((face) => {
    const [u, v] = acrossAxes(face.axis);
    const inductance = voxels.face(face.axis, face.index).capacity * areaOf(mesh, face.axis, face.index);
    const reluctance = mesh.axes[face.axis].dual(face.index[face.axis]) / inductance;
    // Two sides that face each other across a flat axis are one edge, and cancel.
    return voxels
      .edgesAround(face.axis, face.index)
      .filter((side) => !mesh.axes[side.axis === u ? v : u].isFlat)
      .map((side) => ({
        slot: voxels.slotOfEdge(side),
        face: mesh.face(face.axis, face.index),
        term: scale * reluctance * weight(side),
      }));
  });
}

/** Edges that are fitted to slanted metal have the strongest field of all, so the limit rises to spare them any load. */
function limitFor(voxels: Voxels, voltages: ReadonlyMap<Slot, number>, plainLimit: number): number {
  const bounds = Float64Array.from(voltages.keys(), (slot) => {
    const [axis, index] = [axisOfSlot(slot), voxels.mesh.indexOf(nodeOfSlot(slot))];
    if (voxels.edge(axis, index).open === 0) return 0;
    return spectralBoundTerms(voxels, axis, index, voltages).reduce((sum, { term }) => sum + term, 0);
  }).sort();
  const needed = (bounds[Math.floor(sparedFraction * bounds.length)] ?? 0) / plainLimit;
  // In tenths, so that processors which round differently agree.
  return Math.max(irregularSpectralFactor, Math.min(maxSpectralFactor, Math.ceil(10 * needed) / 10)) * plainLimit;
}

/**
 * The weights with which each fitted edge just meets the limit. One with room to spare then weighs less on its
 * neighbours, so that few need any load. No weight is raised, as that would load the plain edges beside it.
 */
function relaxed(voxels: Voxels, voltages: ReadonlyMap<Slot, number>, limit: number): Map<Slot, number> {
  const slots = [...voltages.keys()].filter((slot) => voxels.edges.at(slot).open > 0);
  const places = new Map(slots.map((slot, i) => [slot, i]));
  const rows = slots.map((slot) => {
    const { axis, index } = voxels.sampleOf(slot);
    const terms = spectralBoundTerms(voxels, axis, index, voltages);
    return {
      terms: Float64Array.from(terms, ({ term }) => term),
      of: Int32Array.from(terms, (own) => places.get(own.slot) ?? -1),
    };
  });
  let gains = new Float64Array(slots.length).fill(1);
  for (let sweep = 0; sweep < relaxations; sweep++) {
    const before = gains;
    gains = before.map((gain, i) => {
      const { terms, of } = rows[i];
      const bound = terms.reduce((sum, term, n) => sum + term * (before[of[n]] ?? 1), 0) / gain;
      return Math.max(minGain, Math.min(gain, (gain * bound) / (0.97 * limit)));
    });
  }
  return new Map(slots.map((slot, i) => [slot, gains[i] * (voltages.get(slot) ?? 1)]));
}

/** The axes along which a sample lies in absorbing layers, each with the steps from it to their two ends. */
function layersAt(mesh: YeeMesh, slot: Slot): { axis: Axis; from: number; to: number }[] {
  const index = mesh.indexOf(nodeOfSlot(slot));
  return axes.flatMap((axis) => {
    const { first, last, nodes } = mesh.axes[axis];
    const [at, onLine] = [index[axis], Number(isOnLine(slot, axis))];
    if (at < first) return { axis, from: -at, to: first - 1 - at };
    return last < nodes - 1 && at >= last + onLine
      ? { axis, from: last + onLine - at, to: nodes - 2 + onLine - at }
      : [];
  });
}

/** A sample, and its like at every depth of the layers that it lies in. */
const throughLayers = (mesh: YeeMesh, slot: Slot): Slot[] =>
  layersAt(mesh, slot).reduce(
    (slots, { axis, from, to }) =>
      slots.flatMap((own) =>
        Array.from({ length: to - from + 1 }, (_, i) => own + 6 * (from + i) * mesh.strides[axis]),
      ),
    [slot],
  );

/** With the part of the bound at `edge` that its load divides. `now` are the terms' values under the loads so far. */
function sampleToLoad(
  mesh: YeeMesh,
  edge: Slot,
  terms: readonly BoundTerm[],
  now: readonly number[],
  excess: number,
): [Slot, number] {
  const inward = layersAt(mesh, edge).map(({ axis }) => axis);
  const parts = new Map<Slot, number>();
  terms.forEach(({ slot, face }, n) => {
    const sample = [slot, face].find((own) => inward.includes(axisOfSlot(own)));
    if (sample !== undefined) parts.set(sample, (parts.get(sample) ?? 0) + now[n]);
  });
  if ([...parts.values()].reduce((sum, part) => sum + part, 0) > excess)
    return [...parts].reduce((most, own) => (own[1] > most[1] ? own : most));
  const largest = Math.max(...now);
  return [terms[now.indexOf(largest)].slot, largest];
}

/**
 * Gives the bound on ω², which is `plainLimit` unless the mesh has an irregular sample. The media come out the same on
 * both sides of each mirror plane. `fitted` has the voltages of the edges that are fitted to the metal's field, as their
 * first weights.
 */
export function stabilize(
  voxels: Voxels,
  corrected: readonly Slot[],
  plainLimit: number,
  mirrors: readonly Mirror[] = [],
  fitted: ReadonlyMap<Slot, number> = new Map(),
): number {
  const { mesh, edges, faces } = voxels;
  const suspects = new Set([...corrected, ...enlargeCorners(voxels).map((edge) => voxels.slotOfEdge(edge))]);
  mirrorMedia(voxels, mirrors);
  const limit = limitFor(voxels, fitted, plainLimit);
  const voltages = relaxed(voxels, fitted, limit);
  for (const slot of voltages.keys()) suspects.add(slot);
  const factors = new Map<Slot, number>();
  for (const suspect of suspects) {
    const [axis, index] = [axisOfSlot(suspect), mesh.indexOf(nodeOfSlot(suspect))];
    if (voxels.edge(axis, index).capacity === Infinity) continue;
    const terms = spectralBoundTerms(voxels, axis, index, voltages);
    for (;;) {
      const now = terms.map(({ slot, face, term }) => term / (factors.get(slot) ?? 1) / (factors.get(face) ?? 1));
      const excess = now.reduce((sum, term) => sum + term, 0) - limit;
      if (!(excess > 1e-9 * limit)) break;
      const [slot, largest] = sampleToLoad(mesh, suspect, terms, now, excess);
      const factor = ((factors.get(slot) ?? 1) * largest) / Math.max(largest / 2, largest - excess);
      for (const image of imagesOf(mesh, mirrors, slot))
        for (const each of throughLayers(mesh, image)) factors.set(each, factor);
    }
  }
  const loaded = (medium: Medium, factor: number) => ({ ...medium, capacity: medium.capacity * factor });
  for (const media of [edges, faces]) {
    const own = [...factors].filter(([slot]) => isMagnetic(slot) === (media === faces));
    media.set(new Map(own.map(([slot, factor]) => [slot, loaded(media.at(slot), factor)])));
  }
  return suspects.size > 0 ? limit : plainLimit;
}
