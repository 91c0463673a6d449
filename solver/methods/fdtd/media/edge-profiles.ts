// Gives the samples around each sharp edge the capacitance of a plate's thickness, and the loss of the current that
// crowds there. `statics/edge-section.ts` finds how much.

import { plus, times, unitVectors } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { skinDepth } from '../../../model/materials/surface-impedance.ts';
import type { Material } from '../../../model/scene/scene.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { Slot } from '../grid/yee-mesh.ts';
import type { Band } from '../settings/band.ts';
import { inParallel, type Medium, scaled } from './mixing/medium.ts';
import type { PlateEdge } from './plates.ts';
import type { PlatedWall } from './platings.ts';
import { sharpEdges } from './sharp-edges.ts';
import { edgeSkin, wallSkin, withoutSkins, withSkin } from './skin.ts';
import { edgeSections } from './statics/edge-section.ts';
import type { Sample, Voxels } from './voxels.ts';

/** The loss at an edge of no thickness has no limit, so a sheet that is given none has this many skin depths. */
const defaultSkinDepths = 10;
/**
 * Of the cell. The mesh edge on a plate's outline spreads the current of half a cell evenly, and so has the loss of a
 * singular current that stops this far short.
 */
export const stopInPlate = Math.exp(-4) / 2;

/** Of a sheet that is opaque. */
export const thicknessAtEdge = (metal: Material, { lowest }: Band): number =>
  metal.thickness ?? defaultSkinDepths * skinDepth(metal, lowest);

/** The wall that each spoke of an edge leaves, a little way in from the edge. One in a plate's plane has none. */
function wallsAt(
  { mesh, platings }: Voxels,
  part: Part,
  edge: Sample,
  spokes: readonly Sample[],
): (PlatedWall | undefined)[] {
  if (!platings.mayCover(part)) return [];
  const lengths = spokes.map(({ axis, index }) => mesh.edgeLength(axis, index));
  const inward = spokes.map(({ axis, index }) => times(unitVectors[axis], index[axis] === edge.index[axis] ? -1 : 1));
  const offsets = inward.map((direction) => times(direction, Math.min(...lengths) / 4));
  const inside = offsets.reduce((a, b) => plus(a, b), mesh.positionOf(mesh.edge(edge.axis, edge.index)));
  return inward.map((toward, i) =>
    spokes.length === 3 && spokes.filter(({ axis }) => axis === spokes[i].axis).length === 1
      ? undefined
      : platings.on(part, inside, toward, lengths[i]),
  );
}

/** The parts have been placed, and their sharp edges corrected. */
export function addEdgeProfiles(
  voxels: Voxels,
  parts: readonly Part[],
  plates: ReadonlyMap<Slot, PlateEdge[]>,
  band: Band,
): void {
  if (plates.size === 0 && parts.every(({ isMetal, solid }) => !isMetal || isPerfectConductor(solid.material))) return;
  const { mesh, edges, faces } = voxels;
  const sectionOf = edgeSections();
  const seen = new Set<Slot>();
  const [loaded, bare] = [new Map<Slot, Medium>(), new Map<Slot, Medium>()];
  const skins: [face: Slot, skin: Material, density: number][] = [];
  for (const edge of sharpEdges(voxels, parts)) {
    const { sides, ends, part } = edge;
    const [slot, [first]] = [voxels.slotOfEdge(edge), sides];
    const held = sides.length === 3 ? plates.get(slot)?.find(({ plate }) => plate.normal === first.axis) : undefined;
    if (seen.has(slot)) continue;
    const unplated = held?.plate ?? { metal: part.solid.material, thickness: Infinity };
    const walls = wallsAt(voxels, held?.plate.part ?? part, edge, sides);
    if (!held && isPerfectConductor(unplated.metal) && !walls.some(Boolean)) continue;
    seen.add(slot);

    const lengths = sides.map(({ axis, index }) => mesh.edgeLength(axis, index));
    const [below, above] = held?.plate.rises ?? [0, 0];
    const { capacities, widths, edgeWidths, stop } = sectionOf({
      sizes: [first.before, lengths[0], first.after, sides[1].after],
      ratios: sides.map(({ ratio }) => ratio),
      rises: first.index[first.axis] === edge.index[first.axis] ? [above, below] : [below, above],
    });
    if (held && below + above > 0) {
      // The thickness displaces what lies on its side of the line.
      const displaced = inParallel(scaled(held.beside[0], below), held.beside[1], above);
      for (const spokes of ends.filter(({ length }) => length === sides.length)) {
        for (const [i, own] of spokes.map((spoke) => voxels.slotOfEdge(spoke)).entries())
          loaded.set(own, inParallel(edges.at(own), displaced, capacities[i] / (below + above)));
      }
    }
    sides.forEach(({ face, ratio, before, after, axis, index }, i) => {
      const rise = axis !== first.axis ? 0 : index[axis] === edge.index[axis] ? above : below;
      const medium = bare.get(face) ?? withoutSkins(faces.at(face));
      bare.set(face, scaled(medium, 1 / (1 + (capacities[i] * (1 - rise / lengths[i])) / ratio)));
      const wall = walls[i] ?? (sides.length === 3 && axis !== first.axis ? walls.find(Boolean) : undefined);
      const { metal, thickness } = wall ?? unplated;
      if (isPerfectConductor(metal)) return;
      const area = (lengths[i] * (before + after)) / 2;
      skins.push([face, wallSkin(metal, held ? thickness : Infinity, band), widths[i] / area]);
      if (edgeWidths[i] === 0) return;
      const depth = held ? wall?.depth || held.plate.thickness : thicknessAtEdge(metal, band);
      skins.push([face, edgeSkin(metal, depth, band, stop, stopInPlate * first.before), edgeWidths[i] / area]);
    });
  }
  for (const [face, skin, density] of skins) bare.set(face, withSkin(bare.get(face) ?? faces.at(face), skin, density));
  edges.set(loaded);
  faces.set(bare);
}
