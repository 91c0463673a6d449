// The models of metal within the cells, in the order in which each builds on the last.

import type { Part } from '../../../model/structure/assembly.ts';
import { isMagnetic, type Slot } from '../grid/yee-mesh.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { thinPins, withoutPins } from '../mesh/pins.ts';
import { platesOf } from '../mesh/plates.ts';
import { soilParts } from '../settings/ground.ts';
import { addEdgeProfiles } from './edge-profiles.ts';
import { restoreMovedFaces } from './moved-faces.ts';
import { NarrowGaps } from './narrow-gaps.ts';
import { stripThickness } from './narrow-strips.ts';
import { fitPins } from './pins.ts';
import { layPlates } from './plates.ts';
import { addRimProfiles, addSteppedRimLoss, addStripLoss } from './rim-profiles.ts';
import { correctSharpEdges } from './sharp-edges.ts';
import { correctSlantedMetal, type Fitted } from './slanted-metal.ts';
import { fitStraightEdges, straightEdges } from './straight-edges.ts';
import type { Voxels } from './voxels.ts';

/** `drawn` are all the parts, and `placed` the same as the voxels have them. Gives what `stabilize` needs to know. */
export function fitMetal(
  voxels: Voxels,
  meshed: MeshedScene,
  drawn: readonly Part[],
  placed: readonly Part[],
): Pick<Fitted, 'voltages' | 'touched'> {
  const { scene, band, metalwork, region } = meshed;
  const { tolerance } = metalwork;
  const pins = thinPins(meshed);
  const parts = withoutPins(placed, pins);
  const drawnPlates = platesOf(drawn, tolerance);
  const thicknessOf = stripThickness(drawnPlates);

  const plates = layPlates(voxels, drawnPlates, parts, band);
  const corrected = correctSharpEdges(voxels, parts);
  addEdgeProfiles(voxels, parts, plates, band);
  const straight = straightEdges(voxels, parts);
  const gaps = new NarrowGaps(voxels, parts, plates);
  const inGaps = new Set(gaps.fitStraight());
  const slanted = correctSlantedMetal(voxels, parts, [...corrected, ...inGaps], gaps.slanted, thicknessOf);
  const walled = [...gaps.fitRest(slanted.inGaps), ...gaps.addProfiles(band)];
  addStripLoss(voxels, slanted.strips, thicknessOf, band);
  const stiffened = addRimProfiles(voxels, slanted.rims, parts, plates, band);
  addSteppedRimLoss(voxels, slanted.stepped, parts, band);
  const restored = restoreMovedFaces(voxels, withoutPins(drawn, pins), drawnPlates, tolerance);
  const asDrawn = { parts: [...soilParts(scene, region), ...metalwork.parts], tolerance };
  const fitted = fitStraightEdges(voxels, asDrawn, straight, inGaps, band);
  const atPins = fitPins(voxels, pins, band);

  const voltages = new Map<Slot, number>(slanted.voltages);
  for (const slot of [...inGaps, ...fitted].filter((each) => !isMagnetic(each) && !voltages.has(each)))
    voltages.set(slot, inGaps.has(slot) ? 1 : voxels.edges.at(slot).open);
  for (const [slot, voltage] of atPins.voltages) voltages.set(slot, voltage * (voltages.get(slot) ?? 1));
  const beside = voxels.edgesBeside([...inGaps, ...walled, ...restored, ...fitted]);
  return { voltages, touched: [...corrected, ...slanted.touched, ...stiffened, ...atPins.touched, ...beside] };
}
