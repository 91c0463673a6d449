// The thickness and the crowded current at a plate's rim that is slanted or curved in the plate's plane, and the
// crowded current at the rim of a sheet that is itself slanted.
//
// The samples around such a rim hold the field of a sheet, w = √(s + jt). What the mesh misses of the energy and of the
// loss for each length of rim is known for that field, and is shared among those samples. `edge-profiles.ts` does the
// same for a rim along an axis.

import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { pointOn } from '../../../geometry/line-segment.ts';
import { type Axis, perAxis } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import type { Material } from '../../../model/scene/scene.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { axisOfSlot, type Index, isMagnetic, nodeOfSlot, type Slot, shifted } from '../grid/yee-mesh.ts';
import { meshTolerance } from '../mesh/placement.ts';
import type { Band } from '../settings/band.ts';
import { stopInPlate, thicknessAtEdge } from './edge-profiles.ts';
import { inParallel, type Medium, scaled } from './mixing/medium.ts';
import type { PlateEdge } from './plates.ts';
import type { Rim } from './rims.ts';
import { edgeSkin, scaledBeneathSkins, stripSkin, withoutSkins, withSkin } from './skin.ts';
import { type LocalField, rimField, stripField } from './statics/local-fields.ts';
import type { NarrowStrip, Voxels } from './voxels.ts';

/** Of the cell over the plate. The field half a cell up has the ∫|H|² of one on the plate that stops this far short. */
const stopInSkin = Math.SQRT1_2 / 2;
/** A thickness t adds the energy of the field that it displaces, from this fraction of t inward (Wheeler). */
const stopOfThickness = 1 / (4 * Math.PI * Math.E);

/** The samples that touch the metal at a cut face, and that metal's nodes. */
function samplesAt(voxels: Voxels, normal: Axis, index: Index) {
  const { mesh } = voxels;
  const [edges, faces, nodes] = [new Set<Slot>(), [mesh.face(normal, index)], [] as Index[]];
  for (const side of voxels.edgesAround(normal, index)) {
    const onMetal = [side.index, shifted(side.index, side.axis, 1)].filter((end) => voxels.isMetalNode(end));
    if (onMetal.length === 0) continue;
    nodes.push(...onMetal);
    if (!voxels.isMetalEdge(side.axis, side.index)) edges.add(voxels.slotOfEdge(side));
    for (const by of [-1, 0].filter((each) => mesh.hasEdge(normal, shifted(index, normal, each)))) {
      faces.push(mesh.face((3 - normal - side.axis) as Axis, shifted(side.index, normal, by)));
      for (const node of onMetal) edges.add(mesh.edge(normal, shifted(node, normal, by)));
    }
  }
  return { edges: [...edges], faces, nodes };
}

/** The square of a sample's value in the field, times its volume. */
function energyOf({ mesh }: Voxels, slot: Slot, field: LocalField): number {
  const [axis, index, middle] = [axisOfSlot(slot), mesh.indexOf(nodeOfSlot(slot)), mesh.positionOf(slot)];
  const [along, i] = [mesh.axes[axis], index[axis]];
  if (along.isFlat) return 0;
  const ends = isMagnetic(slot)
    ? [along.centre(i) - along.dual(i), along.centre(i)]
    : [along.lines[i], along.lines[i + 1]];
  const [from, to] = ends.map(
    (at) => field.at(perAxis((a) => (a === axis ? at : middle[a])))[isMagnetic(slot) ? 0 : 1],
  );
  return ((to - from) / (ends[1] - ends[0])) ** 2 * mesh.volumeOf(slot);
}

/** `rims` are those of cut faces, whose samples have been fitted. Gives the edges whose highest frequency may have risen. */
export function addRimProfiles(
  voxels: Voxels,
  rims: readonly Rim[],
  parts: readonly Part[],
  plates: ReadonlyMap<Slot, PlateEdge[]>,
  band: Band,
): Slot[] {
  const { mesh } = voxels;
  const tolerance = meshTolerance(mesh);
  const metals = parts.filter(({ isMetal }) => isMetal);
  const [loaded, stiffened, cut] = [new Map<Slot, Medium>(), new Map<Slot, number>(), new Set<Slot>()];
  const skins: [face: Slot, skin: Material, density: number][] = [];
  for (const rim of rims) {
    const [normal, middle] = [rim.normal.indexOf(1) as Axis, pointOn(rim.line, rim.line.length / 2)];
    const place = mesh.coordinatesOf(middle);
    const index = perAxis((a) =>
      a === normal ? Math.round(place[a]) : Math.min(Math.floor(place[a]), mesh.axes[a].cells - 1),
    );
    const { edges, faces, nodes } = samplesAt(voxels, normal, index);
    const held = nodes
      .flatMap((node) => voxels.edgesAt(node))
      .flatMap((edge) => plates.get(voxels.slotOfEdge(edge)) ?? [])
      .find(({ plate }) => plate.normal === normal);
    const holds = (node: Index, { shape }: Part) => {
      const point = mesh.pointOf(node);
      return (
        boundsMeet(shape.bounds, grown({ min: point, max: point }, rim.cell / 100)) &&
        shape.signedDistance(point) < rim.cell / 100
      );
    };
    const metal =
      held?.plate.metal ?? metals.findLast((part) => nodes.some((node) => holds(node, part)))?.solid.material;
    if (!metal || (!held && isPerfectConductor(metal))) continue;

    const field = rimField(rim, tolerance);
    const total = (slots: readonly Slot[], weightOf: (slot: Slot) => number = () => 1) =>
      slots.reduce((sum, slot) => sum + weightOf(slot) * energyOf(voxels, slot, field), 0);
    const stop = stopInSkin * mesh.axes[normal].dual(index[normal]);
    const [below, above] = held?.plate.rises ?? [0, 0];
    let stiffening = 0;
    if (held && below + above > 0) {
      const energy = (rim.line.length / 4) * Math.log(stop / (stopOfThickness * (below + above)));
      const displaced = inParallel(scaled(held.beside[0], below), held.beside[1], above);
      const [electric, magnetic] = [total(edges), total(faces, (slot) => voxels.faces.at(slot).capacity)];
      for (const slot of edges)
        loaded.set(slot, inParallel(loaded.get(slot) ?? voxels.edges.at(slot), displaced, energy / electric));
      stiffening = ((below + above) * energy) / magnetic;
      for (const slot of faces) stiffened.set(slot, (stiffened.get(slot) ?? 1) + stiffening);
    }
    if (isPerfectConductor(metal)) continue;
    const thickness = held?.plate.thickness ?? thicknessAtEdge(metal, band);
    const skin = edgeSkin(metal, thickness, band, stop, stopInPlate * rim.cell);
    // A stiffer face carries more current. On a square mesh the rest of the network has the face's own reluctance.
    const gain = (1 + stiffening) / (1 + stiffening / 2);
    const density = rim.line.length / (gain ** 2 * total(faces));
    for (const slot of faces) skins.push([slot, skin, density]);
    cut.add(faces[0]);
  }
  const changed = new Map<Slot, Medium>();
  for (const slot of cut) changed.set(slot, withoutSkins(voxels.faces.at(slot)));
  for (const [slot, factor] of stiffened)
    changed.set(slot, scaledBeneathSkins(changed.get(slot) ?? voxels.faces.at(slot), 1 / factor));
  for (const [slot, skin, density] of skins)
    changed.set(slot, withSkin(changed.get(slot) ?? voxels.faces.at(slot), skin, density));
  voxels.edges.set(loaded);
  voxels.faces.set(changed);
  return [...stiffened.keys()].flatMap((slot) =>
    voxels.edgesAround(axisOfSlot(slot), mesh.indexOf(nodeOfSlot(slot))).map((edge) => voxels.slotOfEdge(edge)),
  );
}

/** `rims` has the faces that are fitted to each. They lie about half the depth of a cell from the sheet. */
export function addSteppedRimLoss(
  voxels: Voxels,
  rims: ReadonlyMap<Rim, readonly Slot[]>,
  parts: readonly Part[],
  band: Band,
): void {
  const { mesh, faces } = voxels;
  const metals = parts.filter(({ isMetal }) => isMetal);
  if (metals.every(({ solid }) => isPerfectConductor(solid.material))) return;
  const changed = new Map<Slot, Medium>();
  for (const [rim, around] of rims) {
    const { origin, normal, cell } = rim;
    const vicinity = grown({ min: origin, max: origin }, cell / 100);
    const holds = ({ shape }: Part) => boundsMeet(shape.bounds, vicinity) && shape.signedDistance(origin) < cell / 100;
    const metal = metals.findLast(holds)?.solid.material;
    if (!metal || isPerfectConductor(metal)) continue;
    const field = rimField(rim, 0);
    const energy = around.reduce((sum, slot) => sum + energyOf(voxels, slot, field), 0);
    const sizes = mesh.sizesAt(mesh.coordinatesOf(origin));
    const depth = normal.reduce((sum, part, axis) => sum + Math.abs(part) * sizes[axis], 0);
    const thickness = metal.thickness ?? (rim.thickness || thicknessAtEdge(metal, band));
    const skin = edgeSkin(metal, thickness, band, stopInSkin * depth, stopInPlate * cell);
    // Along a flat axis, sums are per metre.
    const length = mesh.axes.some(({ isFlat }) => isFlat) ? 1 : rim.line.length;
    for (const slot of energy > 0 ? around : []) changed.set(slot, withSkin(faces.at(slot), skin, length / energy));
  }
  faces.set(changed);
}

/** `strips` has the samples that are fitted to each. The faces among them carry its loss, for a current of 2π. */
export function addStripLoss(
  voxels: Voxels,
  strips: ReadonlyMap<NarrowStrip, readonly Slot[]>,
  thicknessOf: (strip: NarrowStrip) => number,
  band: Band,
): void {
  const { mesh, faces } = voxels;
  const changed = new Map<Slot, Medium>();
  for (const [strip, around] of strips) {
    const { width, line, part } = strip;
    const metal = part.solid.material;
    if (isPerfectConductor(metal)) continue;
    const own = around.filter(isMagnetic);
    const energy = own.reduce(
      (sum, slot) => sum + energyOf(voxels, slot, stripField(strip, width / 2, mesh.positionOf(slot))),
      0,
    );
    const thickness = metal.thickness ?? (thicknessOf(strip) || thicknessAtEdge(metal, band));
    const skin = stripSkin(metal, thickness, width, band);
    const density = ((2 * Math.PI) ** 2 * line.length) / (width * energy);
    for (const slot of energy > 0 ? own : []) changed.set(slot, withSkin(withoutSkins(faces.at(slot)), skin, density));
  }
  faces.set(changed);
}
