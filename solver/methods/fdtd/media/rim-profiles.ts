// What `edge-profiles.ts` does for an edge along an axis, for a slanted rim: the loss of the current that crowds there,
// and the capacitance of a plate's thickness.
//
// On each side of a sheet the rim's field has |E|² = |H|² = 1/4x at a distance x. The mesh samples it at a height a, where
// the sum along the sheet is that of the true field stopped a/√2 short of the rim. The rest is added to the nearest samples.

import { boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { acrossAxes, perAxis, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { skinDepth } from '../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../model/scene/scene.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { axisOfSlot, isMagnetic, nodeOfSlot, type Slot, type YeeMesh } from '../grid/yee-mesh.ts';
import { meshTolerance } from '../mesh/placement.ts';
import type { Band } from '../settings/band.ts';
import { defaultSkinDepths, stopInPlate } from './edge-profiles.ts';
import { rimField } from './local-fields.ts';
import { inParallel, type Medium, scaled } from './medium.ts';
import type { PlateEdge } from './plates.ts';
import type { Rim } from './rims.ts';
import { edgeSkin, withoutSkins, withSkin } from './skin.ts';
import type { Voxels } from './voxels.ts';

/** Σ F²·volume of the rim's field, as the mesh holds it in these samples. */
function energyIn(mesh: YeeMesh, rim: Rim, slots: readonly Slot[]): number {
  const field = rimField(rim, rim.face === undefined ? 0 : meshTolerance(mesh));
  return slots.reduce((sum, slot) => {
    const [axis, middle] = [axisOfSlot(slot), mesh.positionOf(slot)];
    const along = mesh.axes[axis];
    if (along.isFlat) return sum;
    const length = along[isMagnetic(slot) ? 'dual' : 'primal'](mesh.indexOf(nodeOfSlot(slot))[axis]);
    const [start, end] = [-0.5, 0.5].map(
      (by) => field.at(perAxis((a) => middle[a] + (a === axis ? by * length : 0)))[isMagnetic(slot) ? 0 : 1],
    );
    return sum + mesh.volumeOf(slot) * ((end - start) / length) ** 2;
  }, 0);
}

function metalAt(metals: readonly Part[], point: Vec3, reach: number): Material | undefined {
  const vicinity = grown(boundsOfPoints([point]), reach);
  const holds = ({ shape }: Part) => boundsMeet(shape.bounds, vicinity) && shape.signedDistance(point) < reach;
  return metals.findLast(holds)?.solid.material;
}

/** `rims` has the faces that are fitted to each. */
export function addRimProfiles(
  voxels: Voxels,
  rims: ReadonlyMap<Rim, readonly Slot[]>,
  parts: readonly Part[],
  plates: ReadonlyMap<Slot, PlateEdge[]>,
  band: Band,
): void {
  const metals = parts.filter(({ isMetal }) => isMetal);
  if (plates.size === 0 && metals.every(({ solid }) => isPerfectConductor(solid.material))) return;
  const { mesh, edges, faces } = voxels;
  const [newEdges, newFaces] = [new Map<Slot, Medium>(), new Map<Slot, Medium>()];
  for (const [rim, fitted] of rims) {
    const { face, cell, normal, origin, inward } = rim;
    const carriers = face === undefined ? fitted : [face];
    const sizes = mesh.sizesAt(mesh.coordinatesOf(origin));
    const height = normal.reduce((sum, part, axis) => sum + (Math.abs(part) * sizes[axis]) / 2, 0);
    const stop = height * Math.SQRT1_2;
    const length = mesh.axes.some(({ isFlat }) => isFlat) ? 1 : rim.line.length;
    const magnetic = energyIn(mesh, rim, carriers);
    if (!(magnetic > 0)) continue;

    let held: PlateEdge | undefined;
    if (face !== undefined) {
      const sides = voxels.edgesAround(axisOfSlot(face), mesh.indexOf(nodeOfSlot(face)));
      held = sides
        .flatMap(({ axis, index }) => [index, mesh.step(index, axis, 1)].flatMap((node) => voxels.edgesAt(node)))
        .flatMap((edge) => plates.get(voxels.slotOfEdge(edge)) ?? [])
        .find(({ plate }) => !acrossAxes(axisOfSlot(face)).includes(plate.normal));
      // A sheet has no wall for this face to lose power in.
      let medium = withoutSkins(faces.at(face));
      const [below, above] = held?.plate.rises ?? [0, 0];
      if (held && below + above > 0) {
        // Wheeler's widening of a thick strip, less what the cells cut by the thickness have of it, for a unit thickness.
        const lack = (length * Math.max(0, 1 + Math.log((4 * Math.PI * stop) / (below + above)))) / 4;
        const open = sides.map((side) => voxels.slotOfEdge(side)).filter((slot) => edges.at(slot).open > 0);
        const displaced = inParallel(scaled(held.beside[0], below), held.beside[1], above);
        const electric = energyIn(mesh, rim, open);
        for (const slot of electric > 0 ? open : [])
          newEdges.set(slot, inParallel(newEdges.get(slot) ?? edges.at(slot), displaced, lack / electric));
        medium = scaled(medium, 1 / (1 + (lack * (below + above)) / (magnetic * medium.capacity)));
      }
      newFaces.set(face, medium);
    }
    const metal = held?.plate.metal ?? metalAt(metals, plus(origin, times(inward, cell / 8)), cell / 8);
    if (!metal || isPerfectConductor(metal)) continue;
    const thickness =
      held?.plate.thickness ?? metal.thickness ?? (rim.thickness || defaultSkinDepths * skinDepth(metal, band.lowest));
    const skin = edgeSkin(metal, thickness, band, stop, stopInPlate * cell);
    for (const slot of carriers)
      newFaces.set(slot, withSkin(newFaces.get(slot) ?? faces.at(slot), skin, length / magnetic));
  }
  edges.set(newEdges);
  faces.set(newFaces);
}
